"""Who speaks for an area command, and the line between it and the incidents under it."""

from collections.abc import Collection, Mapping
from typing import Any
from uuid import UUID

from django.db.models import Q, QuerySet

from incidents.centers.models import FUNCTIONS, Desk
from incidents.doctrine.engine import RULES
from incidents.organization.models import Position
from incidents.scene.models import AREA_COMMAND, EOC, INCIDENT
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
# Actions that an area shares with incidents, and that decide who runs it or what it hears of.
_GOVERNING = ("unified.", "position.", "agency.", "eoc.", "jic.", "notice.")


def require_area_staff(act: Act) -> None:
    if act.standing:
        require_staff_of(act.operation.id, act.caller, aide=act.standing.has_jurisdiction)


def require_staff_of(area: UUID, caller: Caller, *, aide: bool) -> None:
    """An `aide` needs no position. But nobody who runs one of its incidents judges among them."""
    below = Oversight.objects.filter(overseer=area).values("operation")
    held = Position.objects.filter(person=caller.id)
    if held.filter(operation=area).exists():
        return
    if not aide:
        raise Forbidden(f"Only {_STAFF}, or a member of an agency with jurisdiction, may do this.")
    if position := held.filter(operation__in=below, operation__status="open").first():
        raise Forbidden(
            f"Only {_STAFF} may do this. You hold a position at {position.operation.name}."
        )


AREA_STAFF = Authority(_STAFF, ANY_MEMBER.allows, require_area_staff)


def no_governing_from_below(
    request: Request, caller: Caller, operation: Operation, access: Access
) -> None:
    """An agency may still leave, on the word of any of its members."""
    name, agency = request.action.name, request.fields.get("agency")
    leaving = name == "agency.remove" and agency and agency.code in access.viewer.agencies
    if operation.kind == AREA_COMMAND and name.startswith(_GOVERNING) and not leaving:
        require_staff_of(operation.id, caller, aide=True)


def no_tactics_from_above(
    request: Request, caller: Caller, operation: Operation, access: Access
) -> None:
    name, fields = request.action.name, request.fields
    placing = name in _ARRIVALS and (fields.get("element") or fields.get("task"))
    if not (access.standings and (name.startswith(_TACTICS) or placing)):
        return
    if operation.kind != INCIDENT:
        return
    takes_part = any(standing.takes_part for standing in access.standings)
    require_not_from_above(operation, caller, request.meta, takes_part=takes_part)


def require_not_from_above(
    operation: Operation, caller: Caller, meta: Mapping[str, Any], *, takes_part: bool = True
) -> None:
    """Area staff may still enter what one of the incident's own officers has ordered."""
    if takes_part:
        posts = {id_ for (id_,) in _posts_here_and_above(caller.id, [operation.id])}
        if not posts or operation.id in posts or meta.get("recorded_for"):
            return
    raise RULES["no-tactics-from-above"].refusal(
        f"Inside {operation.name}, that is for its own Command to order. "
        "An area command deploys units to an incident, and an EOC supports it."
    )


@prepared
def _posts_here_and_above(person: UUID, here: Collection[UUID]) -> QuerySet[Position, Any]:
    above = Oversight.objects.filter(operation__in=here).exclude(kind=INCIDENT).values("overseer")
    held = Position.objects.filter(Q(operation__in=here) | Q(operation__in=above), person=person)
    # Someone who sits for their agency in the EOC may still direct its units here.
    running = [key for key, does in FUNCTIONS.items() if does.runs and does.center == EOC]
    desks = Desk.objects.filter(operation__in=above, function__in=running, person=person)
    return held.values_list("operation").union(desks.values_list("operation"), all=True)
