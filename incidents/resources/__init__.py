"""Units: checking in, assignment, release, and moves between incidents."""
