"""From a table to a roster: what its columns mean, what each row says, and what that changes."""
