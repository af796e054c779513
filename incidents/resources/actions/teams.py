"""Units that are put together as a team, and companies that are split."""

from collections.abc import Sequence
from itertools import count
from typing import Any
from uuid import UUID

from incidents.organization import authority, chart
from incidents.organization.models import TEAMS, WAITING, Element
from incidents.resources import commitments
from incidents.resources.inputs import UnitInput, task_field
from incidents.resources.models import AWAY, Commitment, UnitStatus
from incidents.resources.triggers import COMPANY_REJOINED, COMPANY_SPLIT, Split
from incidents.roster.models import Unit
from macs.api.inputs import Choice, Id, Many, Text, Whole
from macs.api.problems import Invalid
from macs.journal.access import ANY_MEMBER
from macs.journal.act import Act, Summary
from macs.journal.inputs import ActionInput, NewRecordInput, Reference
from macs.journal.registry import action
from macs.journal.words import listed
from mapping.symbols import letters


class FormTeamInput(NewRecordInput):
    kind = Choice(sorted(TEAMS))
    name = Text(200, required=False)
    units = Many(child=Reference(Commitment), min_length=2, max_length=50)
    leader = Reference(Commitment, required=False, help_text="The unit whose officer leads it.")
    officer = Text(150, required=False, allow_blank=True, help_text="The leader's name.")
    parent = Reference(  # type: ignore[assignment]
        Element, required=False, allow_null=True, help_text="Where its units are, unless given."
    )


class TeamInput(ActionInput):
    id = Reference(Element, source="team")


class SplitUnitInput(UnitInput):
    personnel = Whole(
        min_value=1, max_value=999, required=False, help_text="How many go with the new part."
    )
    members = Many(
        child=Id(), min_length=1, max_length=999, required=False, help_text="Or which of them."
    )
    element = Reference(Element, required=False, allow_null=True)
    task = task_field()


@action("team.form", input=FormTeamInput, by=ANY_MEMBER, undoable=True)
def form_team(
    act: Act,
    *,
    kind: str,
    units: list[Commitment],
    leader: Commitment | None = None,
    officer: str = "",
    **fields: Any,
) -> str:
    """Put units under one leader, to be assigned together with `element.move`."""
    members = list({each.unit_id: each for each in [*units, *filter(None, [leader])]}.values())
    for unit in members:
        commitments.require_direction(act, unit)
    places = {commitments.place_of(unit.element) for unit in units}
    if (parent := fields.get("parent")) and parent.kind not in WAITING:
        authority.require_say_over(act, parent)
    fields.setdefault("parent", places.pop() if len(places) == 1 else None)
    catalogue = chart.catalogue_of(act)
    team = chart.establish(act, catalogue, catalogue.role(kind), **fields)
    for unit in members:
        _regroup(act, unit, team)
    post = chart.leader_of(team)
    if leader or officer:
        act.update(post, officer=officer, since=act.occurred_at)
    if leader:
        act.update(post, unit=leader.unit, call_sign=leader.call_sign)
    return f"{team.name} formed of {listed(each.call_sign for each in units)}, led by {post.holder}"


@action("team.disband", input=TeamInput, by=ANY_MEMBER, undoable=True)
def disband_team(act: Act, *, team: Element) -> str:
    """Break a team up. Its units stay where it was."""
    if team.kind not in TEAMS:
        raise Invalid({"id": f"{team.name} is not a strike team or a task force."})
    authority.require_say_over(act, team)
    for unit in Commitment.objects.filter(element=team):
        _regroup(act, unit, team.parent)
    chart.dissolve(act, team)
    return f"{team.name} disbanded"


@action("unit.split", input=SplitUnitInput, by=ANY_MEMBER, undoable=True)
def split_unit(
    act: Act,
    *,
    unit: Commitment,
    personnel: int = 0,
    members: Sequence[UUID] = (),
    task: str = "",
    **where: Any,
) -> Summary:
    """Make part of a company a unit of its own, such as "L1 B", until it rejoins."""
    commitments.require_direction(act, unit)
    if bool(personnel) == bool(members):
        raise Invalid({"personnel": "Give either `personnel` or `members`."})
    personnel = personnel or len(members)
    if unit.part_of_id or unit.status in AWAY:
        raise Invalid({"id": "Only a whole company that is on scene can be split."})
    if unit.personnel is not None and personnel >= unit.personnel:
        raise Invalid({"personnel": f"{unit.call_sign} has {unit.personnel}, and some must stay."})
    element = where.get("element", commitments.place_of(unit.element))
    if element and element.kind not in WAITING and not act.acts_for(unit.agency_id):
        authority.require_say_over(act, element)
    alike = {"kind": unit.kind, "type": unit.type, "personnel": personnel}
    part = commitments.commit(act, _free_part(act, unit), part_of=unit.unit, **alike)
    commitments.post(act, part, element, task)
    act.update(unit, personnel=unit.personnel and unit.personnel - personnel)
    COMPANY_SPLIT.fire(act, Split(unit, part, members))
    if element:
        act.cite(element)
    split = f"{unit.call_sign} split: {part.call_sign}, a crew of {personnel}"
    return Summary(f"{split}, {commitments.whereabouts(part)}", otherwise=split)


@action("unit.rejoin", input=UnitInput, by=ANY_MEMBER, undoable=True)
def rejoin_unit(act: Act, *, unit: Commitment) -> str:
    """Return part of a split company to the rest of it."""
    commitments.require_direction(act, unit)
    if unit.part_of_id is None:
        raise Invalid({"id": f"{unit.call_sign} is not part of a split company."})
    company = act.get(Commitment, unit.part_of_id)
    commitments.release(act, unit)
    if company.personnel is not None:
        act.update(company, personnel=min(999, company.personnel + (unit.personnel or 0)))
    COMPANY_REJOINED.fire(act, Split(company, unit))
    return f"{unit.call_sign} rejoined {company.call_sign}"


def _regroup(act: Act, unit: Commitment, element: Element | None) -> None:
    """A unit whose place is no different keeps its status, its task and its time on it."""
    same_place = commitments.place_of(unit.element) == commitments.place_of(element)
    if same_place or unit.status == UnitStatus.EN_ROUTE:
        act.update(unit, element=element)
    else:
        commitments.post(act, unit, element)


def _free_part(act: Act, company: Commitment) -> Unit:
    call_signs = (f"{company.call_sign[:37]} {letters(number)}" for number in count(2))
    parts = (
        commitments.identify(act, company.agency_id, call_sign=call_sign, home=company.home)
        for call_sign in call_signs
    )
    busy = commitments.committed()
    return next(part for part in parts if not (part.listed or busy.filter(unit=part).exists()))
