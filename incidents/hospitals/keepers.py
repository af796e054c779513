"""Who may change the list."""

from macs.agencies.callers import Caller
from macs.agencies.models import Agency, AgencyKind, Role
from macs.api.problems import Forbidden

_MEDICAL = (AgencyKind.HEALTH, AgencyKind.EMS)


def require_keeper(caller: Caller) -> None:
    """Where there is no health or EMS agency, the fire service runs the ambulances."""
    if caller.is_site_admin:
        return
    medical = list(Agency.objects.filter(kind__in=_MEDICAL))
    keepers = medical or Agency.objects.filter(kind=AgencyKind.FIRE)
    if not any(caller.roles.get(each.code) in (Role.MEMBER, Role.ADMIN) for each in keepers):
        kind = "health or EMS" if medical else "fire"
        raise Forbidden(
            f"Only a member of a {kind} agency, or a site administrator, may change the hospitals."
        )
