"""Points of entry, and their accountability officers."""

from typing import Any

from incidents.accountability import authority, entering, passports
from incidents.accountability.authority import ACCOUNTING
from incidents.accountability.models import EntryPoint, Passport
from incidents.command import officers
from incidents.doctrine.engine import RULES
from macs.api.inputs import Text
from macs.api.problems import Conflict
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, NewRecordInput, Reference, require_a_change
from macs.journal.registry import action
from macs.journal.words import what_changed


class AddPointInput(NewRecordInput, officers.NameFields):
    name = Text(200, help_text="Such as `Side A` or `Lobby control`.")


class PointInput(ActionInput):
    id = Reference(EntryPoint, source="point")


class EditPointInput(PointInput, officers.NameFields):
    name = Text(200, required=False)


@action("entry_point.add", input=AddPointInput, by=ACCOUNTING, undoable=True)
def add_point(act: Act, **fields: Any) -> str:
    """Set up a way into the hazard zone. Its officer's account may then account for any crew."""
    authority.require_account_within(act, None)
    point = EntryPoint(since=act.occurred_at, **_with_account(act, fields))
    _claim_name(act, point)
    kept_by = f", with {point.officer} as accountability officer" if point.officer else ""
    return f"Point of entry set up at {act.add(point).name}{kept_by}"


@action("entry_point.edit", input=EditPointInput, by=ACCOUNTING, undoable=True)
def edit_point(act: Act, *, point: EntryPoint, **fields: Any) -> str:
    """Rename a point of entry, or change its accountability officer."""
    require_a_change(fields, "name, officer or person")
    authority.require_account_within(act, None)
    name = point.name
    changed = act.edit(point, **_with_account(act, fields))
    _claim_name(act, point)
    if "person" in changed:
        act.update(point, since=act.occurred_at)
    phrases = {
        "name": f"renamed {point.name}",
        "officer": f"has {point.officer or 'nobody'} as accountability officer",
        "person": f"is open to {point.person.name}" if point.person else "is open to no account",
    }
    if point.person and point.person.name == point.officer and "officer" in changed:
        del phrases["person"]
    return f"Point of entry {name} {what_changed(phrases, changed)}"


@action("entry_point.remove", input=PointInput, by=ACCOUNTING, undoable=True)
def remove_point(act: Act, *, point: EntryPoint) -> str:
    """Close a point of entry that holds no passport."""
    authority.require_account_within(act, None)
    if passports.inside(act).filter(point=point).exists():
        text = f"{point.name} holds the passports of people inside. Record their exit first."
        raise RULES["everyone-out"].refusal(text)
    for team in Passport.objects.filter(rit_point=point):
        act.update(team, rit_point=None)
    act.remove(point)
    return f"Point of entry at {point.name} closed"


def _with_account(act: Act, fields: dict[str, Any]) -> dict[str, Any]:
    if "person" not in fields:
        return fields
    person = officers.account(act, fields["person"])
    named = {"officer": person.name} if person and not fields.get("officer") else {}
    return {**fields, **named, "person": person}


def _claim_name(act: Act, point: EntryPoint) -> None:
    for other in entering.points_of(act):
        if other.id != point.id and other.name.casefold() == point.name.casefold():
            detail = f"There is already a point of entry at {other.name}."
            raise Conflict("name-taken", detail, current={"id": other.id})
