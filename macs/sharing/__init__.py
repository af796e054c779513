"""Links that show one operation to people with no account, and may let a crew report."""
