from incidents.air.actions import airspace, fleet, flying, sites, tasking

__all__ = ["airspace", "fleet", "flying", "sites", "tasking"]
