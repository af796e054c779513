"""Who is in a crew: naming them, relieving them, and lending them to another."""

from collections.abc import Mapping, Sequence
from typing import Any
from uuid import UUID

from rest_framework import serializers

from incidents.accountability import authority, crews, passports, rules
from incidents.accountability.actions.passing import SomeOfACrewInput, require_one_way_of_naming
from incidents.accountability.authority import ACCOUNTING
from incidents.accountability.models import Member
from incidents.doctrine import engine
from incidents.resources import commitments
from incidents.resources.inputs import UnitInput
from incidents.resources.models import AWAY, Commitment
from macs.api.inputs import Id, Input, Many, Text
from macs.api.problems import Conflict, Invalid
from macs.journal.act import Act, Summary
from macs.journal.inputs import Reference
from macs.journal.registry import action
from macs.journal.words import counted, listed


class MemberNameInput(Input):
    id = Id()
    name = Text(150, allow_blank=True)


class ChangeCrewInput(UnitInput):
    names = serializers.ListField(
        child=MemberNameInput(),
        max_length=crews.LARGEST,
        required=False,
        help_text="Names for members that it has already. They stay where they are.",
    )
    join = serializers.ListField(
        child=Text(150, allow_blank=True),
        max_length=crews.LARGEST,
        required=False,
        help_text="New members, by name or blank. They start outside.",
    )
    leave = Many(child=Id(), max_length=crews.LARGEST, required=False)


class MoveMembersInput(SomeOfACrewInput):
    to = Reference(Commitment, help_text="The crew that they join.")


@action("crew.change", input=ChangeCrewInput, by=ACCOUNTING, undoable=True)
def change_crew(
    act: Act,
    *,
    unit: Commitment,
    names: Sequence[Mapping[str, Any]] = (),
    join: Sequence[str] = (),
    leave: Sequence[UUID] = (),
) -> Summary:
    """Name a crew's members, add some or take some off. A wholly new crew starts rested."""
    if not (names or join or leave):
        raise Invalid({"body": "Give `names`, `join` or `leave`."})
    authority.require_account_of(act, unit)
    _require_on_scene(unit)
    crew = crews.of(act, unit)
    if unit.personnel is None and any(each.is_inside for each in crew):
        raise Conflict("uncounted", f"{unit.call_sign} is inside. Give its head count first.")
    leaving = crews.picked(unit, crew, leave, "leave")
    crews.require_out(unit.call_sign, leaving)
    staying = [each for each in crew if each not in leaving]
    new_names = {each["id"]: each["name"] for each in names}
    named = crews.picked(unit, staying, new_names, "names")
    for member in named:
        member.name = new_names[member.id]
    with act.in_passing():
        act.discard_all(leaving)
        act.save_all(named)
    joining = crews.enlist(act, unit, staying, join)
    crews.set_head_count(act, unit, len(staying) + len(joining))
    act.update(passports.of(act, unit), **({} if staying else passports.RESTED))

    gist = f"{unit.call_sign} has a crew of {unit.personnel}"
    parts = {"named": named, "joined by": joining, "left by": leaving}
    said = [f"{what} {_cited(act, members)}" for what, members in parts.items() if members]
    return Summary(f"{gist}: {'; '.join(said)}", otherwise=gist)


@action("crew.move", input=MoveMembersInput, by=ACCOUNTING, undoable=True)
def move_members(
    act: Act, *, unit: Commitment, to: Commitment, members: Sequence[UUID] = (), count: int = 0
) -> Summary:
    """Put members of one crew on another's passport. Whoever is inside stays inside.

    The crew that they join is as short of air as the worse of the two.
    """
    require_one_way_of_naming(members, count)
    authority.require_account_of(act, unit, to)
    if unit.unit_id == to.unit_id:
        raise Invalid({"to": "Choose a crew other than their own."})
    for each in (unit, to):
        _require_on_scene(each)
        if each.personnel is None:
            raise Conflict("uncounted", f"Give {each.call_sign}'s head count first.")
    crew = crews.of(act, unit)
    moving = crews.picked(unit, crew, members)
    moving = moving or crews.any_of(unit, crews.spare_first(crew), count or len(crew))
    if not moving or len(moving) < count:
        raise Invalid({"count": f"{unit.call_sign} has a crew of {len(crew)}."})
    who = _cited(act, moving)
    crews.set_head_count(act, to, len(crews.of(act, to)) + len(moving))
    crews.set_head_count(act, unit, len(crew) - len(moving))
    crews.transfer(act, moving, to)
    left, joined = passports.of(act, unit), passports.of(act, to)
    with act.in_passing():
        act.update(joined, **passports.worse_air(joined, left))
        if len(moving) == len(crew):
            act.update(left, **passports.NO_AIR_REPORT)
    if any(each.is_inside for each in moving):
        for finding in [*rules.left_alone(act, unit), *rules.left_alone(act, to)]:
            engine.apply(act, finding)
    moved = f"moved from {unit.call_sign} to {to.call_sign}"
    return Summary(f"{who} {moved}", otherwise=f"{counted(len(moving), 'member')} {moved}")


def _require_on_scene(unit: Commitment) -> None:
    commitments.require_unreleased(unit)
    if unit.status in AWAY:
        raise Conflict("not-on-scene", f"{unit.call_sign} has not arrived. Check it in first.")


def _cited(act: Act, members: Sequence[Member]) -> str:
    """Their names, which keep the summary from share links."""
    act.cite(members[0])
    names = [each.name for each in members if each.name]
    unnamed = len(members) - len(names)
    return listed([*names, counted(unnamed, "member")] if unnamed else names)
