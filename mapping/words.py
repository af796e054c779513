"""Distances and directions as a summary gives them, for readers of either system of units."""

from mapping.geodesy import FOOT, MILE

_POINTS = "north north-east east south-east south south-west west north-west"


def distance_in_words(metres: float) -> str:
    """`100 m (328 ft)`, or `2.4 km (1.5 mi)`."""
    metric = f"{metres:,.0f} m" if metres < 1000 else f"{round(metres / 1000, 1):g} km"
    feet = f"{metres / FOOT:,.0f} ft" if metres < MILE / 2 else f"{round(metres / MILE, 1):g} mi"
    return f"{metric} ({feet})"


def compass_point(degrees: float) -> str:
    return _POINTS.split()[round(degrees / 45) % 8]
