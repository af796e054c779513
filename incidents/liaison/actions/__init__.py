from incidents.liaison.actions import inviting, messaging, representing

__all__ = ["inviting", "messaging", "representing"]
