"""An incident, and the elements of its organization."""
