"""Brings a map file into an operation or a reference layer."""
