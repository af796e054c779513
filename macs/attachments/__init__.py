"""Photos and documents, each attached to a record whose audience it shares."""
