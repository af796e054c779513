"""An emergency operations center, and its links to the operations that it supports."""
