"""Points, lines and areas on an operation's map."""
