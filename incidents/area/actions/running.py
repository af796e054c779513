"""The area command itself: its opening, authority, staff, schedule, decisions and end."""

from datetime import datetime
from typing import Any
from uuid import UUID

from django.contrib.gis.geos import GEOSGeometry

from incidents.area import decisions, members
from incidents.area.authority import AREA_STAFF
from incidents.area.models import AreaCommand, AreaIncident, Membership, ScheduleItem, Topic
from incidents.command import officers
from incidents.command.rules import own_officer
from incidents.doctrine import catalogue, engine
from incidents.doctrine.engine import Finding
from incidents.doctrine.models import Remedy
from incidents.organization import chart
from incidents.organization.models import AREA_COMMANDER
from incidents.organization.rules import own_seat
from incidents.requests import routing
from incidents.resources import commitments
from incidents.scene.actions import reopen
from incidents.scene.models import AREA_COMMAND
from macs.api.inputs import Choice, Moment, Text
from macs.api.problems import Invalid
from macs.journal.act import Act
from macs.journal.inputs import (
    ActionInput,
    NewRecordInput,
    OpeningInput,
    Reference,
    require_a_change,
)
from macs.journal.models import Oversight, Status
from macs.journal.registry import action, opening
from macs.journal.words import what_changed
from mapping.features.actions import place
from mapping.geometry import GeoJSONField, PointField

AREA = (AREA_COMMAND,)
_BORROWED = (
    *("agency.invite", "agency.remove", "entry.undo", "note.add", "note.edit"),
    *("reminder.set", "reminder.clear", "notice.explain", "notice.dismiss"),
    *("feature.add", "feature.edit", "feature.remove", "feature.import"),
    *("layer.edit", "layer.remove", "helispot.size", "helispot.check"),
    *("unit.dispatch", "unit.check_in", "unit.release", "unit.edit", "unit.move"),
    *("position.check", "position.vacate"),
)


def terms_field(**options: Any) -> Text:
    return Text(4000, multiline=True, help_text="Priorities, limits and spending.", **options)


class OpenAreaInput(OpeningInput):
    kind = Choice(AREA)
    location = PointField(help_text="Of its base.")
    base = Text(200, required=False, allow_blank=True, help_text="What its base is called.")
    boundary = GeoJSONField(required=False, help_text="New calls inside it queue for the area.")
    commander = Text(150, required=False, help_text="You, unless another is named.")
    executives = Text(300, required=False, allow_blank=True, help_text="Who delegated to it.")
    terms = terms_field(required=False, allow_blank=True)


class DescribeAreaInput(ActionInput):
    name = Text(200, required=False)
    base = Text(200, required=False, allow_blank=True)
    location = PointField(required=False)


class AreaAuthorityInput(ActionInput):
    executives = Text(300, help_text="Who signed it, for which agencies.")
    terms = terms_field()


class AreaStaffInput(officers.NameFields):
    role = Choice(catalogue.AREA_STAFF)


class LogDecisionInput(ActionInput):
    text = Text(2000, multiline=True)
    reason = Text(1000, required=False, allow_blank=True)


class AddScheduleItemInput(NewRecordInput):
    title = Text(200)
    at = Moment()


class ScheduleItemInput(ActionInput):
    id = Reference(ScheduleItem, source="item")


@opening(AREA_COMMAND, input=OpenAreaInput, borrows=_BORROWED)
def open_area(
    act: Act, *, boundary: GEOSGeometry | None = None, commander: str = "", **fields: Any
) -> str:
    engine.adopt(act)
    if bool(fields.get("executives")) != bool(fields.get("terms")):
        raise Invalid({"terms": "A delegation has both its `executives` and its `terms`."})
    delegated_at = act.occurred_at if fields.get("terms") else None
    act.save(AreaCommand(id=act.operation.id, delegated_at=delegated_at, **fields))
    if not delegated_at:
        text = "Opened with no delegation of authority from the agency executives."
        engine.apply(act, Finding("area-delegation", text, remedy=Remedy.RECORD_DELEGATION))
    officer = officers.named_in(
        act, {"officer": commander} if commander else {"person": act.caller.id}
    )
    officers.seat(act, chart.open_staff_position(act, AREA_COMMANDER), officer)
    if boundary:
        place(act, category="area_boundary", geometry=boundary)
    return f"{act.operation.name} established, under {officer}"


@action("area.describe", input=DescribeAreaInput, by=AREA_STAFF, on=AREA)
def describe_area(act: Act, **fields: Any) -> str:
    """Rename the area command, or name or move its base."""
    require_a_change(fields, "name, base or location")
    area = act.get(AreaCommand, act.operation.id)
    changed = act.edit(act.operation, name=fields.pop("name")) if "name" in fields else set()
    changed |= act.edit(area, **fields) if fields else set()
    copies: list[Membership | Oversight] = [
        *Membership.objects.filter(area=act.operation),
        *Oversight.objects.filter(overseer=act.operation),
    ]
    for copy in copies if "name" in changed else ():
        there = act.elsewhere(copy.operation_id)
        there.summary = f"{copy.name} is now called {act.operation.name}"
        there.update(copy, name=act.operation.name)
    phrases = {
        "name": f"renamed {act.operation.name}",
        "base": f"has its base at {area.base or 'no named place'}",
        "location": "base moved",
    }
    return f"Area command {what_changed(phrases, changed)}"


@action("area.record_authority", input=AreaAuthorityInput, by=AREA_STAFF, on=AREA)
def record_authority(act: Act, **delegation: str) -> str:
    """Record the agency executives' delegation of authority, in place of any earlier one."""
    act.edit(act.get(AreaCommand, act.operation.id), delegated_at=act.occurred_at, **delegation)
    members.settle_delegation(act, None)
    return f"Authority delegated by {delegation['executives']}: {delegation['terms']}"


@action("area.staff", input=AreaStaffInput, by=AREA_STAFF, on=AREA)
def staff_area(act: Act, *, role: str, **fields: Any) -> str:
    """Name an officer to one of its positions. Whoever held it is relieved, with no gap."""
    if not (fields.get("officer") or fields.get("person")):
        raise Invalid({"officer": "Name an officer or an account."})
    position = chart.open_staff_position(act, role)
    relieving = f", relieving {position.holder}" if position.since else ""
    officer = officers.named_in(act, fields)
    engine.apply(act, own_seat(act, position) or own_officer(position, officer))
    officers.seat(act, position, officer)
    return f"{position.holder} is {position.title}{relieving}"


@action("area.log_decision", input=LogDecisionInput, by=AREA_STAFF, on=AREA)
def log_decision(act: Act, *, text: str, reason: str = "") -> str:
    """Add to the log a decision that no other action records."""
    return f"Decided: {decisions.log(act, Topic.OTHER, text, reason)}"


@action("schedule.add", input=AddScheduleItemInput, by=AREA_STAFF, undoable=True, on=AREA)
def add_to_schedule(act: Act, *, title: str, at: datetime, **chosen: UUID) -> str:
    """Put a meeting, a briefing or a deadline on the area's schedule."""
    act.add(ScheduleItem(title=title, at=at, **chosen))
    return f"Scheduled for {act.clock(at)}: {title}"


@action("schedule.remove", input=ScheduleItemInput, by=AREA_STAFF, undoable=True, on=AREA)
def remove_from_schedule(act: Act, *, item: ScheduleItem) -> str:
    """Take something off the schedule."""
    act.remove(item)
    return f"Taken off the schedule: {item.title}"


@action("area.close", input=ActionInput, by=AREA_STAFF, on=AREA)
def close_area(act: Act) -> str:
    """End the area command. Its incidents keep their units and take back their requests."""
    act.edit(act.operation, status=Status.CLOSED, closed_at=act.occurred_at)
    routing.cancel_all(act)
    # From the foot up, so that no incident is told of a new rank on its way out.
    for entry in AreaIncident.objects.filter(operation=act.operation).order_by("-rank"):
        if incident := members.part(act, entry):
            incident.summary = f"{act.operation.name} has closed"
    for unit in commitments.committed().filter(operation=act.operation).order_by("unit_id"):
        commitments.release(act, unit)
    return f"{act.operation.name} closed"


@action("area.reopen", input=ActionInput, by=AREA_STAFF, on=AREA, when_closed=True)
def reopen_area(act: Act) -> str:
    """Open it again. Each incident joins afresh."""
    reopen(act)
    return f"{act.operation.name} reopened"
