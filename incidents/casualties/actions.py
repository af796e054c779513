from typing import Any

from incidents.casualties import identities
from incidents.casualties.models import Casualty, Group, Harm
from incidents.organization import authority
from incidents.scene.models import INCIDENT
from macs.agencies.inputs import KnownAgency
from macs.api.inputs import Choice, Flag, Many, Text
from macs.api.problems import Conflict, Forbidden
from macs.journal.access import ANY_MEMBER
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, NewRecordInput, Reference, require_a_change
from macs.journal.registry import action
from macs.journal.words import listed, what_changed

_ANY_TIME: dict[str, Any] = {"by": ANY_MEMBER, "on": (INCIDENT,), "when_closed": True}


class CasualtyFields(ActionInput):
    name = Text(200, required=False, allow_blank=True, help_text="Kept out of the journal.")
    name_shared_with = Many(
        child=KnownAgency(), required=False, max_length=50, help_text="Others who may read it."
    )

    def validate_name_shared_with(self, agencies: list[Any]) -> list[str]:
        return sorted(each.code for each in agencies)


class RecordCasualtyInput(NewRecordInput, CasualtyFields):
    group = Choice(Group.values)
    harm = Choice(Harm.values)


class CasualtyInput(ActionInput):
    id = Reference(Casualty, source="casualty")


class EditCasualtyInput(CasualtyInput, CasualtyFields):
    group = Choice(Group.values, required=False)
    harm = Choice(Harm.values, required=False)


class TellKinInput(CasualtyInput):
    told_by = Text(200, required=False, help_text="Who told them. You, unless given.")
    told = Flag(required=False, help_text="False takes it back.")


@action("casualty.record", input=RecordCasualtyInput, **_ANY_TIME)
def record_casualty(act: Act, *, name: str = "", **fields: Any) -> str:
    """Count someone as injured, dead or missing. Their name is then kept out of releases."""
    casualty = act.add(Casualty(agency_id=act.agency, number=act.next_number(Casualty), **fields))
    identities.record(act, casualty, name=name)
    return f"Casualty {casualty.number} recorded: a {casualty.group}, {casualty.harm}"


@action("casualty.edit", input=EditCasualtyInput, **_ANY_TIME)
def edit_casualty(act: Act, *, casualty: Casualty, **fields: Any) -> str:
    """Correct a casualty. A blank name erases it.

    After a new name or a change in their harm, the next of kin count as not told.
    """
    require_a_change(fields, "name, harm, group or name_shared_with")
    _require_untagged(casualty)
    # Whoever first learns who it is may say so. After that it is for those who can read the name.
    if casualty.named_at or fields.keys() != {"name"}:
        _require_trust(act, casualty, or_command=fields.keys() <= {"group", "harm"})
    elif act.agency not in casualty.name_readers:
        fields["name_shared_with"] = sorted([*casualty.name_shared_with, act.agency])
    name, was_told = fields.pop("name", None), casualty.kin_told_at
    changed = act.edit(casualty, **fields)
    if name is not None:
        changed |= identities.record(act, casualty, name=name)
    if "harm" in changed:
        act.update(casualty, kin_told_at=None, kin_told_by="")
    if was_told and not casualty.kin_told_at:
        changed.add("kin")
    phrases = {
        "group": f"is a {casualty.group}",
        "harm": f"is {casualty.harm}",
        "name": "has been named" if name else "has had their name erased",
        "name_shared_with": f"may be known by name to {listed(sorted(casualty.name_readers))}",
        "kin": "and their next of kin have yet to be told of this",
    }
    return f"Casualty {casualty.number} {what_changed(phrases, changed)}"


@action("casualty.tell_kin", input=TellKinInput, **_ANY_TIME)
def tell_kin(act: Act, *, casualty: Casualty, told_by: str = "", told: bool = True) -> str:
    """Record that the next of kin have been told, after which a release may give the name."""
    _require_trust(act, casualty, or_command=True)
    who = "a patient" if casualty.tagged else f"casualty {casualty.number}"
    if not told:
        act.edit(casualty, kin_told_at=None, kin_told_by="")
        return f"The next of kin of {who} have NOT been told"
    act.edit(casualty, kin_told_at=act.occurred_at, kin_told_by=told_by or act.speaker)
    return f"The next of kin of {who} were told by {casualty.kin_told_by}"


@action("casualty.remove", input=CasualtyInput, **_ANY_TIME)
def remove_casualty(act: Act, *, casualty: Casualty) -> str:
    """For one who was recorded in error, or found unhurt. Their name is erased."""
    _require_untagged(casualty)
    if casualty.found:
        raise Conflict("found", f"Casualty {casualty.number} is a patient, and counted as one.")
    _require_trust(act, casualty, or_command=not casualty.named_at)
    act.remove(casualty)
    return f"Casualty {casualty.number} is no longer counted"


def _require_untagged(casualty: Casualty) -> None:
    if casualty.tagged:
        raise Conflict(
            "tagged", f"Casualty {casualty.number} is a patient. Correct them by their tag."
        )


def _require_trust(act: Act, casualty: Casualty, *, or_command: bool) -> None:
    if any(map(act.acts_for, casualty.name_readers)) or (or_command and authority.runs(act, None)):
        return
    who = [*sorted(casualty.name_readers), *(["Command"] if or_command else [])]
    raise Forbidden(f"Only {listed(who, 'or')} may do this.")
