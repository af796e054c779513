"""An operation's map as a file."""
