"""Doctrine as data: profiles, positions, templates, and the engine that applies the rules."""
