"""Raising a Mayday, and filling it in from whatever the caller and the board know."""

from collections.abc import Collection, Iterable, Sequence
from typing import Any
from uuid import UUID, uuid4

from incidents.accountability import crews, pars, passports
from incidents.accountability.models import Member, ParCause
from incidents.alarms import sounding
from incidents.alarms.models import Alarm, AlarmKind, Mayday
from incidents.resources.models import Commitment, UnitStatus
from incidents.roster.call_signs import key_of
from macs.agencies.callers import MACS_ITSELF
from macs.api.rendering import timestamp
from macs.journal import snapshots
from macs.journal.act import Act, Summary
from macs.journal.models import Status
from macs.journal.words import listed


def open_maydays(act: Act) -> list[Mayday]:
    alarms = sounding.open_alarms(act.operation.id)
    return list(Mayday.objects.filter(id__in=[each.id for each in alarms]))


def declare(
    act: Act, unit: Commitment | None, members: Sequence[Member], id: UUID | None, **told: Any
) -> Summary:
    """`mayday-response`: sound it, start a PAR, and open the checklist."""
    sent_home = _reopen(act)
    alarm = sounding.sound(act, AlarmKind.MAYDAY, id=id if id and not act.is_taken(id) else uuid4())
    by_macs = {"by": MACS_ITSELF.name, "agency": "", "at": timestamp(act.now)}
    mayday = Mayday(
        id=alarm.id,
        declared_by=signature(act),
        steps=dict.fromkeys(("alarm", "par"), by_macs),
    )
    with act.in_passing():
        identify(act, mayday, unit, members)
        tell(act, mayday, {name: value for name, value in told.items() if value != ""})
    sought = {each.unit_id for each in members} | ({unit.unit_id} if unit else set())
    pars.trigger(act, ParCause.MAYDAY, sought=sought, also=sent_home)
    gist = f"MAYDAY {alarm.number}"
    return privately(act, mayday, f"{gist}: {account_of(mayday)}", gist)


def going_by(act: Act, call_sign: str) -> Commitment | None:
    """The one unit here that answers to it, or None if there is none or more than one."""
    units = Commitment.objects.filter(operation=act.operation)
    alike = [each for each in units if key_of(each.call_sign) == key_of(call_sign)]
    present = [each for each in alike if each.status != UnitStatus.RELEASED] or alike
    return present[0] if len(present) == 1 else None


def identify(act: Act, mayday: Mayday, unit: Commitment | None, members: Sequence[Member]) -> None:
    """Until it is known which of a crew it is, all of them who are inside are taken as lost."""
    crew = crews.members_of(act.operation.id, [unit.unit_id]) if unit else []
    lost = list(members) or [each for each in crew if each.is_inside]
    mayday.members, mayday.names = [str(each.id) for each in lost], _names(lost)
    for member in lost:
        member.lost = True
    act.save_all(lost)
    if (unit and unit.unit_id) != mayday.unit_id:
        _copy_the_board(act, mayday, unit)
    if entries := sorted((each.entered_at, each.point.name) for each in lost if each.point):
        mayday.entered_at, mayday.point = entries[0]


def tell(act: Act, mayday: Mayday, told: dict[str, Any]) -> None:
    """A late report of air never replaces a newer one."""
    told = dict(told)
    if mayday.unit_id:
        told.pop("call_sign", None)
    if mayday.air_at and mayday.air_at > act.occurred_at:
        told.pop("air", None)
    if "air" in told:
        mayday.air_at = act.occurred_at
    act.update(mayday, **told)


def seek_those_found_to_be_inside(act: Act, alarm: Alarm) -> None:
    """The board had the crew outside at its Mayday, and a late entry or an undo says otherwise."""
    inside = {
        id_: member
        for id_, member in act.changes_to(Member).items()
        if member and member.entered_at and member.entered_at <= alarm.raised_at
    }
    for was in snapshots.latest_versions(act.operation.id, "crew_member", inside):
        if was["point"]:
            del inside[UUID(was["id"])]
    units = {member.unit_id for member in inside.values()}
    for mayday in Mayday.objects.filter(id=alarm.id, unit__in=units):
        if mayday.unit_id and not mayday.members:
            lost = [each for each in inside.values() if each.unit_id == mayday.unit_id]
            lost.sort(key=lambda each: each.number)
            identify(act, mayday, act.get(Commitment, mayday.unit_id), lost)
            act.save(mayday)


def stop_seeking(act: Act, among: Iterable[Member] | None = None) -> None:
    """A member is lost only for as long as an open Mayday is for them."""
    if among is None:
        among = Member.objects.filter(operation=act.operation, lost=True)
    if lost := [each for each in among if each.lost]:
        sought = {id_ for mayday in open_maydays(act) for id_ in mayday.members}
        found = [each for each in lost if str(each.id) not in sought]
        for member in found:
            member.lost = False
        with act.in_passing():
            act.save_all(found)


def tick(act: Act, mayday: Mayday, item: str) -> None:
    """The first to do a step keeps it."""
    step = {"by": act.caller.name, "agency": act.agency, "at": timestamp(act.occurred_at)}
    with act.in_passing():
        act.update(mayday, steps={item: step, **mayday.steps})


def alarm_of(act: Act, mayday: Mayday) -> Alarm:
    return act.get(Alarm, mayday.id)


def account_of(mayday: Mayday) -> str:
    names = mayday.who or (listed(mayday.names) if mayday.names else "")
    who = f"{names} of {mayday.call_sign}" if names and mayday.call_sign else names
    parts = [
        who or mayday.call_sign or "caller not yet known",
        mayday.get_nature_display().lower(),
        mayday.position and f"at {mayday.position}",
        "" if mayday.air is None else f"air {mayday.air}%",
        mayday.needs and f"needs {mayday.needs}",
    ]
    return ", ".join(filter(None, parts))


def privately(act: Act, mayday: Mayday, text: str, gist: str) -> Summary:
    """Participants read `text`. A share link gets only the gist."""
    act.cite(mayday)
    return Summary(text, otherwise=gist)


def signature(act: Act) -> str:
    return f"{act.caller.name} ({act.agency})"


def _names(members: Collection[Member]) -> list[str]:
    return [each.name for each in members if each.name]


def _copy_the_board(act: Act, mayday: Mayday, unit: Commitment | None) -> None:
    """What was copied for a unit that turns out to be the wrong one goes; what was heard stays."""
    if mayday.unit_id:
        wrong = passports.of(act, Commitment(unit_id=mayday.unit_id))
        mayday.position = "" if mayday.position == wrong.position else mayday.position
        if mayday.air_at == wrong.air_at:
            mayday.air = mayday.air_at = None
    mayday.unit_id, mayday.call_sign = (unit.unit_id, unit.call_sign) if unit else (None, "")
    mayday.element, mayday.task = (unit.element_id, unit.task) if unit else (None, "")
    mayday.point, mayday.entered_at = "", None
    if unit:
        passport = passports.of(act, unit)
        mayday.position = mayday.position or passport.position
        if mayday.air_at is None and (passport.air is not None or passport.low_air):
            mayday.air, mayday.air_at = passport.air, passport.air_at


def _reopen(act: Act) -> list[UUID]:
    """Returns the units that closing sent home, since the caller may be one of them."""
    if act.operation.closed_at is None:
        return []
    units = Commitment.objects.filter(operation=act.operation, since=act.operation.closed_at)
    sent_home = list(units.filter(checked_in_at__isnull=False).values_list("unit", flat=True))
    act.update(act.operation, status=Status.OPEN, closed_at=None)
    act.sequels.append("Incident reopened")
    return sent_home
