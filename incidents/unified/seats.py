"""The commanders' seats. The leader's is Command to the rest of MACS, and is never left empty."""

from collections.abc import Iterator

import orjson

from incidents.command import officers, succession
from incidents.doctrine import engine
from incidents.doctrine.engine import RULES, Finding
from incidents.organization import chart
from incidents.organization.models import COMMANDERS, Position, Rank
from macs.agencies.models import Agency, Membership
from macs.api.problems import Refusal
from macs.journal.act import Act
from macs.journal.models import Change, Entry, Participant, Participation
from macs.journal.records import type_of

_GOES_WITH_THE_HOLDER = (
    *("agency", "unit", "call_sign", "officer", "person"),
    *("since", "heard_by", "checked"),
)


def all_of(act: Act) -> list[Position]:
    """The leader's, the others in the order that they were taken, then those that are awaited."""
    seats = Position.objects.filter(
        operation=act.operation, role__in=COMMANDERS, rank__in=[Rank.LEADER, Rank.UNIFIED]
    )
    return sorted(
        seats.select_related("agency"),
        key=lambda each: (not each.is_commander, not each.since, each.since, each.agency_id),
    )


def taken(act: Act) -> list[Position]:
    return [seat for seat in all_of(act) if seat.since]


def require_leader(act: Act) -> Position:
    if seats := taken(act):
        return seats[0]
    raise Refusal("no-command", "Nobody has command. Establish it first.")


def of_agency(act: Act, agency: str) -> Position | None:
    return Position.objects.filter(operation=act.operation, agency=agency).first()


def require_taken(act: Act, agency: Agency) -> Position:
    seat = of_agency(act, agency.code)
    if seat and seat.since:
        return seat
    raise Refusal("no-seat", f"{agency.name} has no commander in a unified command here.")


def with_jurisdiction(act: Act) -> list[Agency]:
    """In the order that they came."""
    found = Participant.objects.filter(
        operation=act.operation, participation=Participation.JURISDICTIONAL
    )
    return [each.agency for each in found.select_related("agency").order_by("joined_at", "agency")]


def agency_in_command(act: Act, leader: Position) -> Agency:
    """The agency with jurisdiction that a single commander acts for."""
    agencies = {each.code: each for each in with_jurisdiction(act)}
    likely = (agencies[code] for code in _ties(act, leader) if code in agencies)
    return next(likely, next(iter(agencies.values())))


def keep_for(act: Act, leader: Position, agency: str, heard_by: str = "") -> Position:
    """An empty seat, which is an invitation."""
    title = chart.catalogue_of(act).role(leader.role).title
    fields = {"role": leader.role, "title": title, "heard_by": heard_by}
    return act.save(Position(rank=Rank.UNIFIED, agency_id=agency, **fields))


def give_up(act: Act, seat: Position) -> None:
    """If it is the leader's, whoever has sat longest moves into it."""
    unit = officers.behind(act, seat).unit
    if not seat.is_commander:
        chart.abolish(act, seat)
    elif heirs := taken(act)[1:]:
        _promote(act, heirs[0], seat)
    else:
        raise RULES["one-command"].refusal("Command is never empty. Transfer or terminate it.")
    if unit:
        officers.stand_down(act, unit)
    free_a_lone_leader(act)


def leave_only(act: Act, agency: str | None) -> None:
    """The leader's goes last, so that it passes straight to the commander who stays."""
    for seat in reversed(all_of(act)):
        if seat.agency_id != agency:
            give_up(act, seat)


def free_a_lone_leader(act: Act) -> None:
    """A single command is no one agency's to keep."""
    leader, *others = all_of(act)
    if not others:
        act.update(leader, agency=None, heard_by="")


def announce(act: Act, seat: Position) -> None:
    assert seat.agency
    text = f"{seat.holder} now commands for {seat.agency.name}."
    if seat.is_commander:
        text = f"{seat.holder} of {seat.agency.name} now answers as Command."
    with act.in_passing():
        engine.put_away(act, rule="transfer-confirmed", subject=None)
    engine.apply(act, Finding("transfer-confirmed", text))


def _promote(act: Act, heir: Position, leader: Position) -> None:
    holder = {name: getattr(heir, name) for name in _GOES_WITH_THE_HOLDER}
    chart.abolish(act, heir)
    with act.in_passing():
        succession.withdraw_offer(act, leader)
    announce(act, act.update(leader, **holder))


def _ties(act: Act, leader: Position) -> Iterator[str]:
    """The surest first: the agency of their unit, of their account, and the one that named them."""
    if leader.unit:
        yield leader.unit.agency_id
    accounts = set(Membership.objects.filter(person=leader.person).values_list("agency", flat=True))
    named_by = _named_by(act, leader)
    yield from sorted(accounts, key=lambda code: (code != named_by, code))
    yield named_by


def _named_by(act: Act, leader: Position) -> str:
    """One who is not in the journal yet is being named now."""
    since = type_of(leader).render(leader)["since"]
    changes = Change.objects.filter(operation=act.operation, record_id=leader.id).order_by("seq")
    for seq, record in changes.values_list("seq", "record"):
        if record and orjson.loads(record)["since"] == since:
            entry = Entry.objects.get(operation=act.operation, seq=seq)
            return orjson.loads(entry.actor)["agency"] or ""
    return act.agency if act.standing else ""
