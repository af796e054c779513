"""Each agency's units, which belong to it and stand outside any journal."""
