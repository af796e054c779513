"""Routes for accounts, which belong to agencies and stand outside any journal."""
