from collections.abc import Collection
from uuid import UUID

from incidents.accountability import passports
from incidents.accountability.models import Member
from incidents.accountability.triggers import CREW_REPORTED, CREWS_ANSWERING, CrewReport
from incidents.alarms import maydays, sounding
from incidents.alarms.models import Alarm, AlarmKind, Mayday
from incidents.command.models import Command
from incidents.command.triggers import COMMAND_TERMINATED
from incidents.doctrine.engine import RULES
from incidents.organization.models import Element
from incidents.resources.models import Commitment, UnitStatus
from incidents.scene.models import Incident
from incidents.scene.triggers import INCIDENT_CLOSING
from macs import doorbell
from macs.journal.access import audience_of
from macs.journal.act import Act
from macs.journal.models import Operation, Participant
from macs.journal.triggers import ACTION_ENDING, AGENCY_LEAVING


@COMMAND_TERMINATED.reaction
@INCIDENT_CLOSING.reaction
@AGENCY_LEAVING.reaction
def require_no_mayday(act: Act, ending: Command | Incident | Participant) -> None:
    for alarm in sounding.open_alarms(act.operation.id):
        if alarm.kind == AlarmKind.MAYDAY:
            raise RULES["everyone-out"].refusal(f"{alarm.title} is open. End it first.")


@INCIDENT_CLOSING.reaction
def end_every_signal(act: Act, incident: Incident) -> None:
    for alarm in sounding.open_alarms(act.operation.id):
        sounding.end(act, alarm)


@CREWS_ANSWERING.reaction
def require_none_still_sought(act: Act, units: Collection[UUID]) -> None:
    """A Mayday for a crew that the board shows outside marks nobody as lost, yet somebody is."""
    for mayday in maydays.open_maydays(act):
        if mayday.unit_id in units and not mayday.members:
            text = f"{mayday.call_sign} has a Mayday open, so it is not accounted for."
            raise RULES["par-rolls-up"].refusal(text)


@CREW_REPORTED.reaction
def pass_it_on_to_the_search(act: Act, report: CrewReport) -> None:
    """Unless some inside are not lost: then it may be their news, and mislead the search."""
    news = report.news
    for mayday in (each for each in maydays.open_maydays(act) if each.unit_id == report.unit):
        others = passports.inside(act).filter(unit=report.unit).exclude(id__in=mayday.members)
        told = {"position": news["position"]} if news.get("position") else {}
        if news.get("air") is not None or news.get("low_air"):
            told["air"] = news["air"]
        if told and not others.exists():
            with act.in_passing():
                maydays.tell(act, mayday, told)


@ACTION_ENDING.reaction
def follow_the_board(act: Act, operation: Operation) -> None:
    # An undo may bring back a member as they were during a Mayday that has since ended.
    maydays.stop_seeking(act, filter(None, act.changes_to(Member).values()))
    if act.touched(Alarm, Commitment, Element, Member, Participant):
        for alarm in sounding.open_alarms(operation.id):
            sounding.keep_the_list(act, alarm)
            _keep_its_crew_on_the_board(act, alarm)
            maydays.seek_those_found_to_be_inside(act, alarm)
    if act.touched(Alarm):
        # This is how a screen that is not showing the incident comes to hear of it.
        for agency in audience_of([operation.id])[operation.id]:
            doorbell.ring(doorbell.LISTING, agency)


def _keep_its_crew_on_the_board(act: Act, alarm: Alarm) -> None:
    leaving = [
        id_
        for id_, unit in act.changes_to(Commitment).items()
        if unit is None or unit.status == UnitStatus.RELEASED
    ]
    for mayday in Mayday.objects.filter(id=alarm.id, unit__in=leaving):
        raise RULES["everyone-out"].refusal(f"{alarm.title} is open for {mayday.call_sign}.")
