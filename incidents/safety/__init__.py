"""The Safety Officer's concerns: the safety message, rapid intervention teams, and rehab."""
