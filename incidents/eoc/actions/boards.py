"""Lifelines and shelters, which whoever knows best keeps up to date."""

from typing import Any

from incidents.eoc.actions.running import HERE
from incidents.eoc.models import Impact, Lifeline, LifelineName, Shelter, ShelterStatus
from macs.api.inputs import Choice, Flag, Id, Text, Whole
from macs.journal.access import ANY_MEMBER
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, NewRecordInput, Reference, require_a_change
from macs.journal.registry import action
from macs.journal.words import counted, what_changed
from mapping.geometry import PointField

_STATUSES = {"standby": "on standby", "open": "open", "closed": "closed"}


class ReportLifelineInput(ActionInput):
    name = Choice(LifelineName.values)
    impact = Choice(Impact.values, required=False)
    summary = Text(1000, required=False, allow_blank=True)


class ShelterFields(ActionInput):
    address = Text(200, required=False, allow_blank=True)
    status = Choice(ShelterStatus.values, required=False, help_text="A new one is `open`.")
    capacity = Whole(min_value=1, max_value=100_000, required=False, allow_null=True)
    occupancy = Whole(min_value=0, max_value=100_000, required=False)
    pets = Flag(required=False)
    accessible = Flag(required=False, help_text="To wheelchairs.")
    contact = Text(200, required=False, allow_blank=True, help_text="It is never published.")


class AddShelterInput(NewRecordInput, ShelterFields):
    name = Text(200)
    location = PointField()
    feature = Id(required=False, help_text="The shelter on a map that this one stands for.")


class ShelterInput(ActionInput):
    id = Reference(Shelter, source="shelter")


class EditShelterInput(ShelterInput, ShelterFields):
    name = Text(200, required=False)
    location = PointField(required=False)


@action("lifeline.report", input=ReportLifelineInput, by=ANY_MEMBER, undoable=True, on=HERE)
def report_lifeline(act: Act, *, name: str, **fields: Any) -> str:
    """Say how a community lifeline stands. With no other field, confirm that it is as it was."""
    lifeline = Lifeline.objects.get(operation=act.operation, name=name)
    act.edit(lifeline, **fields)
    act.update(lifeline, reported_at=act.occurred_at, reported_by=act.speaker)
    said = f"{lifeline.get_name_display()}: {lifeline.impact} impact"
    return f"{said}. {lifeline.summary}" if lifeline.summary else said


@action("shelter.add", input=AddShelterInput, by=ANY_MEMBER, undoable=True, on=HERE)
def add_shelter(act: Act, **fields: Any) -> str:
    """Put a shelter on the board and the map."""
    counted_at = act.occurred_at if "occupancy" in fields else None
    shelter = act.add(Shelter(counted_at=counted_at, **fields))
    room = f", with room for {shelter.capacity}" if shelter.capacity else ""
    return f"Shelter at {shelter.name} is {_STATUSES[shelter.status]}{room}"


@action("shelter.edit", input=EditShelterInput, by=ANY_MEMBER, undoable=True, on=HERE)
def edit_shelter(act: Act, *, shelter: Shelter, **fields: Any) -> str:
    """Give a new head count, open or close a shelter, or correct it. A count may pass capacity."""
    require_a_change(fields, "occupancy, status, capacity or the like")
    was, changed = shelter.name, act.edit(shelter, **fields)
    if "occupancy" in fields:
        changed.add("occupancy")
        act.update(shelter, counted_at=act.occurred_at)
    people = counted(shelter.occupancy, "person", "people")
    phrases = {
        "name": f"renamed {shelter.name}",
        "status": f"is {_STATUSES[shelter.status]}",
        "occupancy": f"holds {people}" + (f" of {shelter.capacity}" if shelter.capacity else ""),
        "capacity": f"has room for {shelter.capacity or 'an unknown number'}",
        "location": "moved",
        "address": f"is at {shelter.address or 'no known address'}",
        "pets": f"takes {'' if shelter.pets else 'no '}pets",
        "accessible": f"is {'' if shelter.accessible else 'not '}accessible",
        "contact": "has a new contact",
    }
    return f"Shelter at {was} {what_changed(phrases, changed)}"


@action("shelter.remove", input=ShelterInput, by=ANY_MEMBER, undoable=True, on=HERE)
def remove_shelter(act: Act, *, shelter: Shelter) -> str:
    """Take a shelter off the board. To keep its figures, close it instead."""
    act.remove(shelter)
    return f"Shelter at {shelter.name} taken off the board"
