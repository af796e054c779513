"""Turns what a client sends into actions and positions. What it has said before makes none."""
