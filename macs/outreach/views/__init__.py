"""An agency's own settings, and what the people of an operation are told of failures."""
