"""A map on paper, to scale."""
