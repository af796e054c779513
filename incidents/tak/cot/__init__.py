"""Reads and writes Cursor-on-Target, with no database."""
