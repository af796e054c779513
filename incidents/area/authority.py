"""Who speaks for an area command, and the line between it and the incidents under it."""

from collections.abc import Collection
from typing import Any
from uuid import UUID

from django.db.models import Q, QuerySet

from incidents.doctrine.engine import RULES
from incidents.organization.models import Position
from incidents.scene.models import INCIDENT
from macs.agencies.callers import Caller
from macs.api.problems import Forbidden
from macs.journal.access import ANY_MEMBER, Access, Authority
from macs.journal.act import Act
from macs.journal.models import Operation, Oversight
from macs.journal.pipeline import Request
from macs.prepared import prepared

_STAFF = "the area command's staff"
_TACTICS = (
    *("unit.assign", "unit.set_", "unit.split", "unit.rejoin", "team.", "element.", "template."),
    *("position.fill", "position.vacate", "rit.", "command.declare_strategy"),
)
_ARRIVALS = ("unit.dispatch", "unit.check_in")


def require_area_staff(act: Act) -> None:
    """Its aides need no position. But nobody who runs one of its incidents may judge among them."""
    below = Oversight.objects.filter(overseer=act.operation).values("operation")
    held = Position.objects.filter(person=act.caller.id)
    if act.standing is None or held.filter(operation=act.operation).exists():
        return
    if not act.standing.has_jurisdiction:
        raise Forbidden(f"Only {_STAFF}, or a member of an agency with jurisdiction, may do this.")
    if position := held.filter(operation__in=below, operation__status="open").first():
        raise Forbidden(
            f"Only {_STAFF} may do this. You hold a position at {position.operation.name}."
        )


AREA_STAFF = Authority(_STAFF, ANY_MEMBER.allows, require_area_staff)


def no_tactics_from_above(
    request: Request, caller: Caller, operation: Operation, access: Access
) -> None:
    """Area staff may still enter what one of the incident's own officers has ordered."""
    name, fields = request.action.name, request.fields
    placing = name in _ARRIVALS and (fields.get("element") or fields.get("task"))
    if not (access.standings and (name.startswith(_TACTICS) or placing)):
        return
    if operation.kind != INCIDENT:
        return
    if any(standing.takes_part for standing in access.standings):
        posts = {id_ for (id_,) in _posts_here_and_above(caller.id, [operation.id])}
        if not posts or operation.id in posts or request.meta.get("recorded_for"):
            return
    raise RULES["no-tactics-from-above"].refusal(
        f"Inside {operation.name}, that is for its own Command to order. "
        "An area command deploys units to an incident, and an EOC supports it."
    )


@prepared
def _posts_here_and_above(person: UUID, here: Collection[UUID]) -> QuerySet[Position, Any]:
    above = Oversight.objects.filter(operation__in=here).exclude(kind=INCIDENT).values("overseer")
    held = Position.objects.filter(Q(operation__in=here) | Q(operation__in=above), person=person)
    return held.values_list("operation")
