"""Those hurt, killed or missing, whose names are kept apart from the journal."""
