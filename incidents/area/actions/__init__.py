from incidents.area.actions import allocating, demobilizing, joining, prioritizing, running

__all__ = ["allocating", "demobilizing", "joining", "prioritizing", "running"]
