"""Where things stand at an incident: divisions made from the ground, and advice about sites."""
