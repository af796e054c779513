from incidents.alarms.actions import calling, rescuing, signals

__all__ = ["calling", "rescuing", "signals"]
