from incidents.command.actions import commanding, reporting, staffing, transferring

__all__ = ["commanding", "reporting", "staffing", "transferring"]
