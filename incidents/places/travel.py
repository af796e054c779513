"""How long a trip takes, estimated from a straight line."""

# Streets are longer than the straight line by about this much, and apparatus averages this speed.
DETOUR, KM_AN_HOUR = 1.4, 40
_KM_AN_HOUR_BY_AIR = 180


def minutes(metres: float, *, by_air: bool = False) -> float:
    return metres / metres_a_minute(by_air=by_air)


def metres_a_minute(*, by_air: bool = False) -> float:
    return (_KM_AN_HOUR_BY_AIR if by_air else KM_AN_HOUR / DETOUR) * 1000 / 60
