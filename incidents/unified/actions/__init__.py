from incidents.unified.actions import constraints, proposing, seating

__all__ = ["constraints", "proposing", "seating"]
