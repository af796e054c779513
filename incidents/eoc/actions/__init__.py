from incidents.eoc.actions import boards, directing, events, reporting, running, tasking

__all__ = ["boards", "directing", "events", "reporting", "running", "tasking"]
