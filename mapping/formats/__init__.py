"""Reads map files, however they were saved."""
