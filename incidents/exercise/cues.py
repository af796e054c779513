"""How the cast answers what is on the board, whether the script or the visitor put it there.

Each function offers steps, most pressing first, of which the player takes one at each beat.
"""

from collections.abc import Iterator
from datetime import datetime, timedelta
from uuid import UUID

from incidents.accountability.models import Member, ParCall, ParStatus, Passport, Rit
from incidents.accountability.passports import RIT_TASK
from incidents.alarms.models import Acknowledgement, Alarm, AlarmKind, Mayday, Outcome, Party
from incidents.exercise.cast import AIDE, COMMANDER, HEALTH, POLICE, SUPERVISOR
from incidents.exercise.script import A
from incidents.exercise.steps import MILL_FIRE, Lane, Step, step
from incidents.resources.models import Commitment

RESCUE, SIGNAL = timedelta(seconds=30), timedelta(seconds=60)
BROUGHT_OUT = "Out of the building, with the medics"

_SPEAKERS = {part.agency: part for part in (COMMANDER, POLICE, HEALTH, SUPERVISOR)}
_CHECKLIST = {"hold_positions": AIDE, "treatment": HEALTH, "safety": AIDE, "media": POLICE}


def open_alarms() -> list[Alarm]:
    return list(Alarm.objects.filter(operation=MILL_FIRE, ended_at=None).order_by("raised_at"))


def acknowledgements() -> Iterator[Step]:
    """Until its observer has a position, the fire district is left for Command to chase."""
    owed = Acknowledgement.objects.filter(alarm__in=open_alarms(), given_at=None)
    for row in owed.order_by("party", "subject"):
        who = {Party.COMMAND: COMMANDER, Party.AGENCY: _SPEAKERS.get(row.subject)}
        if speaker := who.get(Party(row.party), AIDE):
            body = {"id": str(row.alarm_id), "acknowledgements": [str(row.id)]}
            yield Step(speaker, "alarm.acknowledge", body)


def par_answers() -> Iterator[Step]:
    """The crew that a Mayday is for answers once its rescue is over."""
    silent = ParCall.objects.filter(
        operation=MILL_FIRE, par__status=ParStatus.OPEN, answered_at=None
    )
    in_trouble = Mayday.objects.filter(id__in=[each.id for each in open_alarms()])
    waiting = {each.unit_id for each in in_trouble if each.position != BROUGHT_OUT}
    for call in silent.exclude(unit__in=waiting - {None}).order_by("unit__call_sign"):
        yield step(AIDE, "par.answer", id=str(call.par_id), units=[str(call.unit_id)])


def response(now: datetime) -> Iterator[Step]:
    alarms = open_alarms()
    for alarm in alarms:
        if alarm.kind == AlarmKind.MAYDAY:
            yield from _rescue(Mayday.objects.get(id=alarm.id), now)
            continue
        if alarm.kind == AlarmKind.EVACUATION:
            yield from _bring_out(alarm.element)
        if now - alarm.raised_at > SIGNAL:
            yield step(COMMANDER, "alarm.end", id=str(alarm.id))
    if not alarms:
        for team in Passport.objects.filter(operation=MILL_FIRE, rit=Rit.COMMITTED, inside=0):
            yield step(AIDE, "unit.assign", id=str(team.unit_id), element=Lane(A), task=RIT_TASK)


def _rescue(mayday: Mayday, now: datetime) -> Iterator[Step]:
    """Nobody is found until Command has sent a team."""
    id_, done = str(mayday.id), mayday.steps
    for item, action in {"send_rit": "send_rit", "next_alarm": "request_alarm"}.items():
        if item not in done:
            yield step(COMMANDER, f"mayday.{action}", id=id_)
    for item, who in _CHECKLIST.items():
        if item not in done:
            yield step(who, "mayday.check", id=id_, item=item)
    if "send_rit" not in done or now - datetime.fromisoformat(done["send_rit"]["at"]) < RESCUE:
        return
    crew = Member.objects.filter(operation=MILL_FIRE, unit=mayday.unit_id, point__isnull=False)
    if members := [str(each.id) for each in crew]:
        yield step(AIDE, "crew.exit", id=str(mayday.unit_id), members=members)
    if mayday.position != BROUGHT_OUT:
        yield step(AIDE, "mayday.describe", id=id_, position=BROUGHT_OUT)
    if mayday.rescue:
        yield from _bring_out(mayday.rescue)
    yield step(COMMANDER, "mayday.end", id=id_, outcome=Outcome.RESCUED)


def _bring_out(element: UUID | None) -> Iterator[Step]:
    crews = Commitment.objects.filter(operation=MILL_FIRE)
    units = (crews.filter(element=element) if element else crews).values("unit")
    for card in Passport.objects.filter(operation=MILL_FIRE, unit__in=units, inside__gt=0):
        yield step(AIDE, "crew.exit", id=str(card.unit_id))
