"""Positions as people type and say them."""

from mapping.coordinates.position import NotAPosition, Position
from mapping.coordinates.reading import read_position
from mapping.coordinates.writing import dd, ddm, dms, usng, utm

__all__ = ["NotAPosition", "Position", "dd", "ddm", "dms", "read_position", "usng", "utm"]
