"""An incident as it stood at any past moment, read from its journal and its tracks."""
