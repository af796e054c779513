"""The region's hospitals, which stand outside any journal."""
