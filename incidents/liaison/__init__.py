"""Agencies' representatives, messages, invitations by link, and who is up to date."""
