from incidents.places.actions import buildings, helispots, perimeters, searches, zones

__all__ = ["buildings", "helispots", "perimeters", "searches", "zones"]
