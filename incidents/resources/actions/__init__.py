from incidents.resources.actions import arriving, assigning, teams

__all__ = ["arriving", "assigning", "teams"]
