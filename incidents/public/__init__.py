"""The page and the feeds that need no account. They read publications and nothing else."""
