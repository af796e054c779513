"""The map as a file, holding just what its reader may see."""
