"""A Mayday's call, what is learned of it afterwards, and its end."""

from collections.abc import Collection, Sequence
from typing import Any
from uuid import UUID

from incidents.accountability import authority, crews, pars
from incidents.accountability.authority import ACCOUNTING
from incidents.accountability.models import Member, ParCause
from incidents.alarms import maydays, sounding
from incidents.alarms.models import Mayday, Nature, Outcome
from incidents.organization.authority import COMMAND_OR_SAFETY
from incidents.resources.inputs import UnitInput
from incidents.resources.models import Commitment
from macs.api.inputs import Choice, Id, Many, Text, Whole
from macs.api.problems import Conflict, Invalid
from macs.journal import salvage
from macs.journal.access import ANY_PARTICIPANT, UNIT_LINK, Authority
from macs.journal.act import Act, Summary
from macs.journal.inputs import ActionInput, NewRecordInput, Reference, require_a_change
from macs.journal.records import find
from macs.journal.registry import action

_MERGED = ("nature", "task", "point", "call_sign")
_MERGED_IF_KNOWN = ("unit_id", "element", "entered_at", "rescue")
_ANYONE_THERE = Authority(
    f"{ANY_PARTICIPANT.who}, or {UNIT_LINK.who}",
    lambda standing: ANY_PARTICIPANT.allows(standing) or UNIT_LINK.allows(standing),
)


def _members(help_text: str) -> Many:
    return Many(child=Id(), max_length=crews.LARGEST, required=False, help_text=help_text)


class MaydayDetails(ActionInput):
    members = _members("Those who are in trouble. All of the unit who are inside, unless given.")
    call_sign = Text(40, required=False, allow_blank=True, help_text="In place of `unit`.")
    who = Text(200, required=False, allow_blank=True, help_text="A name, as it was heard.")
    nature = Choice(["", *Nature.values], required=False)
    position = Text(200, required=False, allow_blank=True)
    air = Whole(min_value=0, max_value=100, required=False, help_text="Per cent.")
    needs = Text(500, required=False, allow_blank=True)


class DeclareMaydayInput(NewRecordInput, MaydayDetails):
    unit = Id(required=False)


class MissingInput(UnitInput):
    members = _members("Those who are absent, if that is known.")


class MaydayInput(ActionInput):
    id = Reference(Mayday, source="mayday")


class DescribeMaydayInput(MaydayInput, MaydayDetails):
    unit = Reference(Commitment, required=False, allow_null=True)


class MergeMaydayInput(MaydayInput):
    into = Reference(Mayday, help_text="The Mayday that stays open.")


class EndMaydayInput(MaydayInput):
    outcome = Choice(Outcome.values)


@action("mayday.declare", input=DeclareMaydayInput, by=_ANYONE_THERE, never_refused=True)
def declare_mayday(
    act: Act,
    *,
    id: UUID | None = None,
    unit: UUID | None = None,
    members: Sequence[UUID] = (),
    unread: str = "",
    **told: Any,
) -> Summary:
    """A responder is lost, trapped or down. Every screen sounds, and a PAR starts.

    It is never refused or rate-limited, needs no field, and reopens a closed incident. Whatever
    cannot be understood is kept as text in `unread`. Through a unit's link it is for that unit,
    unless it names another.
    """
    if not (unit or members or told.get("call_sign")):
        unit = act.caller.unit_id
    lost = list(Member.objects.filter(operation=act.operation, id__in=members).order_by("number"))
    known = find(Commitment, act.operation, unit) if unit else None
    unknown = {
        "unit": "" if known else str(unit or ""),
        "members": ", ".join(sorted(map(str, {*members} - {each.id for each in lost}))),
    }
    unread = "\n".join(filter(None, [unread, salvage.as_text(unknown)]))
    crew = known or _crew_meant(act, lost, told.get("call_sign", ""))
    return maydays.declare(act, crew, lost, id, unread=unread, **told)


@action(
    "crew.report_missing", input=MissingInput, by=ANY_PARTICIPANT, urgent=True, when_closed=True
)
def report_missing(act: Act, *, unit: Commitment, members: Sequence[UUID] = ()) -> Summary:
    """A member who is absent is taken as lost, which raises a Mayday."""
    return declare_mayday(act, unit=unit.unit_id, members=members, nature=Nature.MISSING)


@action("mayday.describe", input=DescribeMaydayInput, by=ACCOUNTING, urgent=True)
def describe_mayday(act: Act, *, mayday: Mayday, **told: Any) -> Summary:
    """Add to what is known, or correct it. Any member may, though not to clear someone as safe."""
    require_a_change(told, "unit, members, who, nature, position, air or needs")
    alarm = maydays.alarm_of(act, mayday)
    sounding.require_open(alarm)
    act.expect(mayday, told)
    with act.in_passing():
        if told.keys() & {"unit", "members"} or told.get("call_sign"):
            _say_who(act, mayday, told)
        maydays.tell(act, mayday, told)
    maydays.stop_seeking(act)
    return maydays.privately(
        act, mayday, f"{alarm.title}: {maydays.account_of(mayday)}", f"{alarm.title} updated"
    )


@action("mayday.merge", input=MergeMaydayInput, by=COMMAND_OR_SAFETY, urgent=True)
def merge_mayday(act: Act, *, mayday: Mayday, into: Mayday) -> Summary:
    """Fold a second call for the same people into the first. The earlier clock is kept."""
    duplicate, kept = maydays.alarm_of(act, mayday), maydays.alarm_of(act, into)
    if duplicate.id == kept.id:
        raise Invalid({"into": "Choose another Mayday."})
    sounding.require_open(kept)
    if mayday.unit_id and into.unit_id and mayday.unit_id != into.unit_id:
        units = f"{mayday.call_sign} and {into.call_sign}"
        raise Conflict("different-crews", f"These are for {units}. Correct one of them first.")
    sounding.end(act, duplicate)
    act.update(kept, raised_at=min(kept.raised_at, duplicate.raised_at))
    with act.in_passing():
        act.update(mayday, merged_into=into)
        act.update(into, **_merged(into, mayday))
    said = f"{duplicate.title} is the same call as {kept.title}, which stays open"
    return Summary(said, otherwise=said)


@action("mayday.end", input=EndMaydayInput, by=COMMAND_OR_SAFETY, urgent=True)
def end_mayday(act: Act, *, mayday: Mayday, outcome: str) -> Summary:
    """Nothing but this ends a Mayday. It brings nobody out: their exit is still to be recorded."""
    alarm = maydays.alarm_of(act, mayday)
    sounding.end(act, alarm)
    with act.in_passing():
        act.update(mayday, outcome=outcome)
    maydays.stop_seeking(act)
    gist = f"{alarm.title} ended"
    return maydays.privately(act, mayday, f"{gist}: {mayday.get_outcome_display().lower()}", gist)


def _crew_meant(act: Act, members: Sequence[Member], call_sign: str) -> Commitment | None:
    if members:
        return find(Commitment, act.operation, members[0].unit_id)
    return maydays.going_by(act, call_sign) if call_sign else None


def _say_who(act: Act, mayday: Mayday, told: dict[str, Any]) -> None:
    """Takes `unit` and `members` out of `told`."""
    ids = told.pop("members", None)
    members = [act.get(Member, id_) for id_ in ids or ()]
    was = act.get(Commitment, mayday.unit_id) if mayday.unit_id else None
    unit = told.pop("unit", _crew_meant(act, members, told.get("call_sign", "")) or was)
    if ids is None and unit == was:
        return
    before = set(mayday.members)
    maydays.identify(act, mayday, unit, members)
    now = set(mayday.members)
    cleared = _crews_of(act, before - now) | ({was.unit_id} if was and unit != was else set())
    authority.require_account_of(act, *(act.get(Commitment, each) for each in cleared))
    newly = _crews_of(act, now - before)
    # A Mayday that no longer says who it is for is for the whole crew.
    if sought := newly | (
        {unit.unit_id} if unit and (unit != was or (before and not now)) else set()
    ):
        pars.call_some(act, ParCause.MAYDAY, sought, sought=sought)


def _crews_of(act: Act, members: Collection[str]) -> set[UUID]:
    found = Member.objects.filter(operation=act.operation, id__in=members)
    return set(found.values_list("unit", flat=True))


def _merged(kept: Mayday, other: Mayday) -> dict[str, Any]:
    """Where the two calls say different things, both are kept."""
    fields: dict[str, Any] = {
        **{name: getattr(kept, name) or getattr(other, name) for name in _MERGED},
        **{name: getattr(other, name) for name in _MERGED_IF_KNOWN if getattr(kept, name) is None},
        **{
            name: list(dict.fromkeys(getattr(kept, name) + getattr(other, name)))
            for name in ("members", "names")
        },
        "steps": {**other.steps, **kept.steps},
    }
    for name, most in {"who": 200, "position": 200, "needs": 500, "unread": None}.items():
        heard = dict.fromkeys(filter(None, (getattr(kept, name), getattr(other, name))))
        fields[name] = "; ".join(heard)[:most]
    if other.air_at and not (kept.air_at and kept.air_at >= other.air_at):
        fields |= {"air": other.air, "air_at": other.air_at}
    if other.unit_id:
        fields["call_sign"] = other.call_sign
    return fields
