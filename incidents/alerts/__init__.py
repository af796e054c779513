"""Alerts that others have issued, read from CAP files and feeds."""
