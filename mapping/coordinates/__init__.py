"""Positions as people type and say them."""
