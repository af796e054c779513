"""What liaison needs beyond actions."""
