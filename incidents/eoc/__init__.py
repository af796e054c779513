"""An emergency operations center: its level, boards and situation reports."""
