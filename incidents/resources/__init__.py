"""Units on an incident: dispatch, check-in, assignment, teams, and release."""
