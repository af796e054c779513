from incidents.alerts.actions import following, keeping, passing_down

__all__ = ["following", "keeping", "passing_down"]
