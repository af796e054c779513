"""Filling and emptying positions, and their checklists."""

from typing import Any

from incidents.command import officers, rules, succession
from incidents.doctrine import engine
from incidents.doctrine.catalogue import ROLES, STAFF
from incidents.doctrine.engine import RULES
from incidents.organization import authority, chart
from incidents.organization import rules as chart_rules
from incidents.organization.authority import LEADERS
from incidents.organization.models import COMMANDER, Element, Position, Rank
from macs.api.inputs import Choice, Flag, Text
from macs.api.problems import Invalid
from macs.api.rendering import timestamp
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, Reference, require_a_change
from macs.journal.registry import action


class FillPositionInput(officers.OfficerFields):
    element = Reference(Element, required=False, help_text="The element to be led, or else:")
    role = Choice(STAFF, required=False, help_text="A position beside the commander.")
    rank = Choice(
        [rank for rank in Rank.values if rank != Rank.UNIFIED],
        required=False,
        help_text="`leader` unless given.",
    )


class PositionInput(ActionInput):
    id = Reference(Position, source="position")


class EditPositionInput(PositionInput, officers.NameFields):
    pass


class CheckInput(PositionInput):
    item = Text(40, help_text="A key of its role's checklist, in the incident's catalogue.")
    done = Flag(required=False, help_text="True unless given.")


def require_say_over(act: Act, position: Position) -> None:
    """Its holder has a say too. The summary is taken to name its element."""
    if position.element:
        act.cite(position.element)
    if position.person_id != act.caller.id:
        authority.require_say_over(act, position.element)
    engine.apply(act, chart_rules.own_seat(act, position))


@action("position.fill", input=FillPositionInput, by=LEADERS, undoable=True)
def fill_position(
    act: Act,
    *,
    element: Element | None = None,
    role: str = "",
    rank: str = Rank.LEADER,
    **fields: Any,
) -> str:
    """Name an officer to an empty position, or as a deputy or an assistant.

    Their unit goes to the element. An account that is named has the position's authority.
    """
    if bool(element) == bool(role):
        raise Invalid({"element": "Give either `element` or `role`."})
    authority.require_say_over(act, element)
    if role == COMMANDER:
        succession.require_command(act)
    leader = chart.leader_of(element) if element else chart.open_staff_position(act, role)
    position = leader if rank == Rank.LEADER else succession.second(act, leader, rank)
    engine.apply(act, chart_rules.one_holder(position))
    officers.seat(act, position, officers.named_in(act, fields))
    return f"{position.holder} is {position.full_title}"


@action("position.edit", input=EditPositionInput, by=LEADERS, undoable=True)
def edit_position(act: Act, *, position: Position, **fields: Any) -> str:
    """Put a name or an account to the officer who holds a position."""
    require_a_change(fields, "officer or person")
    require_say_over(act, position)
    if position.since is None:
        raise Invalid({"id": "Nobody holds this position. Fill it instead."})
    if "person" in fields:
        fields["person"] = officers.account(act, fields["person"])
    act.edit(position, **fields)
    if position.person and not position.officer:
        act.update(position, officer=position.person.name)
    if "person" in fields:
        officer = officers.Officer(None, position.officer, position.person)
        engine.apply(act, rules.own_officer(position, officer))
    if not position.holder:
        raise Invalid({"officer": "An officer with no unit needs a name."})
    signs_in = f", signing in as {position.person.name}" if position.person else ""
    return f"{position.full_title} is {position.holder}{signs_in}"


@action("position.vacate", input=PositionInput, by=LEADERS, undoable=True)
def vacate_position(act: Act, *, position: Position) -> str:
    """Empty a position. Its duties fall to the next leader above. An empty staff position goes."""
    require_say_over(act, position)
    if position.agency_id:
        raise RULES["one-command"].refusal("Relieve this commander, or leave unified command.")
    if position.is_commander:
        raise RULES["one-command"].refusal("Command is never empty. Transfer or terminate it.")
    if position.since is None:
        if position.element:
            raise Invalid({"id": "Nobody holds this position."})
        chart.abolish(act, position)
        return f"{position.title} taken off the chart"
    officer = officers.behind(act, position)
    said = f"{position.holder} is no longer {position.full_title}"
    chart.vacate(act, position)
    if officer.unit:
        officers.stand_down(act, officer.unit)
    if position.rank != Rank.LEADER:
        return said
    above = chart.supervisor_of(position.element) if position.element else None
    if above:
        act.cite(above)
    return f"{said}. The duties fall to {chart.leader_of(above).full_title if above else 'Command'}"


@action("position.check", input=CheckInput, by=LEADERS, undoable=True)
def check_item(act: Act, *, position: Position, item: str, done: bool = True) -> str:
    """Tick an item of a position's checklist. Whoever has an empty position's duties may."""
    require_say_over(act, position)
    checklist = ROLES[position.role]["checklist"]
    if item not in checklist:
        raise Invalid({"item": f"Expected one of: {', '.join(checklist)}."})
    others = {key: at for key, at in position.checked.items() if key != item}
    act.update(position, checked={**others, item: timestamp(act.occurred_at)} if done else others)
    return f"{position.full_title}, {'done' if done else 'not done'}: {checklist[item]}"
