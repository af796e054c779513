"""The steps that several actions take with a unit."""

from collections.abc import Collection
from typing import Any
from uuid import UUID, uuid4

from django.db.models import Max, QuerySet

from incidents.doctrine.engine import doctrine_of
from incidents.organization import authority, chart
from incidents.organization.models import TEAMS, WAITING, Element, ElementKind
from incidents.resources.models import AWAY, Commitment, UnitStatus
from incidents.roster import call_signs
from incidents.roster.models import Unit
from incidents.scene.models import Incident, IncidentType
from macs.api.problems import Conflict, Forbidden, Refusal
from macs.journal.access import participants_of
from macs.journal.act import Act
from macs.journal.models import Participation
from macs.journal.records import find


def committed() -> QuerySet[Commitment]:
    return Commitment.objects.exclude(status=UnitStatus.RELEASED)


def on_scene(act: Act, within: Element | None = None) -> QuerySet[Commitment]:
    """All of the incident's, or those in one element and the elements below it."""
    units = Commitment.objects.filter(operation=act.operation).exclude(status__in=AWAY)
    return units.filter(element__in=chart.with_those_under(act, within)) if within else units


def ever_here(act: Act) -> set[UUID]:
    return set(Commitment.objects.filter(operation=act.operation).values_list("unit", flat=True))


def call_signs_of(act: Act, ids: Collection[UUID]) -> list[str]:
    units = Commitment.objects.filter(operation=act.operation, unit__in=ids)
    return sorted(units.values_list("call_sign", flat=True))


def lock(commitment: Commitment) -> Unit:
    """Units are shared between incidents, so an incident's own lock does not cover them."""
    return Unit.objects.select_for_update(no_key=True).get(id=commitment.unit_id)


def require_say_over(act: Act, unit: Commitment) -> None:
    """A unit is directed by its own crew and agency, and by whoever runs its element."""
    if act.caller.unit_id == unit.unit_id:
        return
    if not (act.acts_for(unit.agency_id) or authority.runs(act, unit.element)):
        raise Forbidden(
            f"Only a member of {unit.agency_id}, the leader that {unit.call_sign} works for, or a "
            "member of an agency with jurisdiction may do this."
        )


def require_direction(act: Act, unit: Commitment) -> None:
    """For giving it an order, which needs it to be on the incident as well."""
    require_say_over(act, unit)
    require_unreleased(unit)


def require_unreleased(unit: Commitment) -> None:
    if unit.status == UnitStatus.RELEASED:
        raise Refusal("unit-released", f"{unit.call_sign} has been released. Check it in again.")


def require_command_of(act: Act, agency: str) -> None:
    """Bringing a unit in or sending it away is for its agency and Command, not its supervisor."""
    if not (act.acts_for(agency) or authority.runs(act, None)):
        who = "Command" if act.agency == agency else f"Command, or a member of {agency},"
        raise Forbidden(f"Only {who} may bring this unit in or send it away.")


def identify(
    act: Act, agency: str, *, call_sign: str, home: str = "", id: UUID | None = None, **facts: Any
) -> Unit:
    """The agency's unit of that call sign, made now if it is new, and locked.

    `facts` about a unit on the roster hold for this incident, and do not alter the roster.
    """
    known = Unit.objects.select_for_update(no_key=True).filter(agency=agency)
    key = Unit.key_for(call_sign, home)
    alias = going_by(act, agency, key)
    unit = (known.filter(id__in=alias) if alias else known.filter(key=key)).first()
    if unit is None:
        if id and Unit.objects.filter(id=id).exists():
            raise Conflict("id-taken", "This id belongs to another unit. Choose a new UUID.")
        kind = call_signs.kind_of(call_sign)
        unit = Unit(id=id or uuid4(), agency_id=agency, call_sign=call_sign, home=home, kind=kind)
    elif id and id != unit.id:
        detail = f"{unit.call_sign} already has an id. Send that one, or none."
        raise Conflict("call-sign-taken", detail, current={"id": unit.id})
    for name, value in facts.items():
        setattr(unit, name, value)
    if not unit.listed:
        unit.save(force_insert=unit._state.adding)
    return unit


def going_by(act: Act, agency: str, key: str) -> list[UUID]:
    """Those here that answer to it. A unit of the roster may take another for one incident."""
    here = committed().filter(operation=act.operation, agency=agency, key=key)
    return list(here.values_list("unit", flat=True))


def place_of(element: Element | None) -> Element | None:
    """A team is wherever its parent is."""
    return element.parent if element and element.kind in TEAMS else element


def posting(act: Act, element: Element | None, task: str = "") -> dict[str, Any]:
    """The fields of a unit that is on scene, and has just been sent to `element`."""
    place = place_of(element)
    if place and place.kind in WAITING:
        resting = place.kind == ElementKind.REHAB
        status = UnitStatus.OUT_OF_SERVICE if resting else UnitStatus.AVAILABLE
    else:
        status = UnitStatus.ASSIGNED if place or task else UnitStatus.AVAILABLE
    return {
        "element": element,
        "task": task,
        "status": status,
        "standby": "",
        "since": act.occurred_at,
    }


def post(
    act: Act, unit: Commitment, element: Element | None, task: str = "", **fields: Any
) -> None:
    """Check-in lags behind the radio, so a unit that is given a place is taken to have arrived."""
    fields = {**posting(act, element, task), **fields}
    arrived = fields["status"] != UnitStatus.EN_ROUTE
    checked_in_at = (unit.checked_in_at or act.occurred_at) if arrived else None
    act.update(unit, checked_in_at=checked_in_at, **fields)


def task_kept(unit: Commitment, element: Element | None) -> str:
    """A task goes with a unit into its first element, and ends when it is sent anywhere else."""
    place = place_of(element)
    first_placed = unit.element_id is None and not (place and place.kind in WAITING)
    return unit.task if first_placed or unit.element == element else ""


def commit(act: Act, unit: Unit, **fields: Any) -> Commitment:
    """An unsaved, fresh start on this incident. A unit that comes back has its old record again."""
    commitment = find(Commitment, act.operation, unit.id) or Commitment(unit=unit)
    taking_part = participants_of([act.operation.id])[act.operation.id].get(unit.agency_id)
    copied = ("agency_id", "call_sign", "home", "kind", "type", "qualifications", "personnel")
    fresh = {
        **{name: getattr(unit, name) for name in copied},
        **dict.fromkeys(("part_of", "due", "dispatched_at", "checked_in_at")),
        "mutual_aid": bool(unit.home) or taking_part != Participation.JURISDICTIONAL,
        "task": "",
        "element": None,
    }
    for name, value in {**fresh, **fields}.items():
        setattr(commitment, name, value)
    return commitment


def next_due(act: Act, kind: str) -> int:
    of_its_kind = committed().filter(operation=act.operation, kind=kind)
    return (of_its_kind.aggregate(last=Max("due"))["last"] or 0) + 1


def standing_assignment(act: Act, kind: str, due: int | None) -> str:
    """What the profile has a unit do at a structure fire, by its place in the due order."""
    if not Incident.objects.filter(id=act.operation.id, type=IncidentType.STRUCTURE_FIRE).exists():
        return ""
    order = doctrine_of(act)["due_order"]
    return next((each["task"] for each in order if (each["kind"], each["due"]) == (kind, due)), "")


def release(act: Act, commitment: Commitment) -> None:
    act.edit(commitment, **{**posting(act, None), "status": UnitStatus.RELEASED})


def recall(act: Act, unit: Unit) -> None:
    """Free a unit from an incident that its own agency is not part of, and so could not reach."""
    for held in committed().filter(unit=unit):
        if unit.agency_id not in participants_of([held.operation_id])[held.operation_id]:
            there = act.elsewhere(held.operation_id, as_macs="unit.recall")
            for each in [there.get(Commitment, unit.id), *committed().filter(part_of=unit)]:
                release(there, each)
            there.summary = f"{held.call_sign} recalled by {unit.agency_id} for another incident"


def whereabouts(unit: Commitment) -> str:
    """Such as "assigned to Division A: Search", to follow a call sign."""
    element, place = unit.element, place_of(unit.element)
    name = element.name if element else "Command"
    if unit.status == UnitStatus.EN_ROUTE:
        said = f"en route to {name}" if element else "en route"
    elif unit.status == UnitStatus.IN_TRANSITION:
        said = f"moving to {name}" if element else "in transition"
    elif unit.standby:
        said = "on deck" if unit.standby == "on_deck" else "in level-one staging"
        said += f" at {name}" if element else ""
    elif unit.status == UnitStatus.ASSIGNED:
        said = f"assigned to {name}" if element or not unit.task else "assigned"
    elif unit.status == UnitStatus.OUT_OF_SERVICE:
        resting = place and place.kind == ElementKind.REHAB
        said = f"sent to {name}" if resting else "out of service"
    elif element is None:
        said = "available, with no assignment"
    else:
        said = f"{'staged at' if element.kind == ElementKind.STAGING else 'available at'} {name}"
    return f"{said}: {unit.task}" if unit.task else said
