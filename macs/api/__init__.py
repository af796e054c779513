"""What every HTTP route shares: strict parsing, input fields and problem documents."""
