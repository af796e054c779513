from incidents.accountability.actions import crewing, passing, points, roll_call

__all__ = ["crewing", "passing", "points", "roll_call"]
