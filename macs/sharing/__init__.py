"""Read-only links that show one operation to people with no account."""
