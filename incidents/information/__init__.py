"""Public information: cleared facts, releases and their approval, and the JIC."""
