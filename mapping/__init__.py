"""GIS. It knows operations, and nothing of command."""
