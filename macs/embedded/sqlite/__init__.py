"""A GeoDjango backend for stock SQLite."""
