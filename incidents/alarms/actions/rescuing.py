"""Command's response to a Mayday."""

from itertools import count

from incidents.accountability import entering, passports
from incidents.accountability.models import EntryPoint, Passport, Rit
from incidents.alarms import maydays, sounding
from incidents.alarms.actions.calling import MaydayInput
from incidents.alarms.models import Alarm, Mayday
from incidents.command import officers
from incidents.command.officers import Officer
from incidents.doctrine import engine
from incidents.doctrine.catalogue import MAYDAY_CHECKLIST
from incidents.organization import chart
from incidents.organization.authority import COMMAND_OR_SAFETY
from incidents.organization.models import TEAMS, Element, ElementKind
from incidents.resources import commitments
from incidents.resources.models import Commitment
from incidents.scene.models import Incident
from macs.api.inputs import Choice, Flag
from macs.api.problems import Conflict, Forbidden, Invalid
from macs.journal.access import ANY_MEMBER
from macs.journal.act import Act, Summary
from macs.journal.inputs import Reference
from macs.journal.records import find
from macs.journal.registry import action
from macs.journal.words import ordinal


class CheckMaydayInput(MaydayInput):
    item = Choice(list(MAYDAY_CHECKLIST))
    done = Flag(required=False, help_text="True unless given.")


class SendRitInput(MaydayInput):
    unit = Reference(
        Commitment, required=False, help_text="The team nearest to hand, unless a crew is given."
    )


@action("mayday.check", input=CheckMaydayInput, by=ANY_MEMBER, urgent=True, when_closed=True)
def check_item(act: Act, *, mayday: Mayday, item: str, done: bool = True) -> str:
    """Tick a step of the checklist, with who did it and when. Some steps outlast the Mayday."""
    step = mayday.steps.get(item)
    if bool(step) == done:
        state = f"was done by {step['by']}" if step else "is not ticked"
        raise Conflict("already-done" if done else "not-done", f"This step {state}.")
    if step and step["agency"] != act.agency:
        try:
            COMMAND_OR_SAFETY.confirm(act)
        except Forbidden:
            raise Forbidden("Only Command may take back another agency's step.") from None
    act.update(mayday, steps={key: each for key, each in mayday.steps.items() if key != item})
    if done:
        maydays.tick(act, mayday, item)
    title = maydays.alarm_of(act, mayday).title
    return f"{title}, {'done' if done else 'not done'}: {MAYDAY_CHECKLIST[item]}"


@action("mayday.request_alarm", input=MaydayInput, by=COMMAND_OR_SAFETY, urgent=True)
def request_alarm(act: Act, *, mayday: Mayday) -> Summary:
    """Raise the alarm level by one, with a medical component. Dispatch must still be told."""
    alarm = maydays.alarm_of(act, mayday)
    sounding.require_open(alarm)
    if step := mayday.steps.get("next_alarm"):
        raise Conflict("already-done", f"{step['by']} has requested the next alarm.")
    incident = act.get(Incident, act.operation.id)
    act.update(incident, alarm=incident.alarm + 1)
    maydays.tick(act, mayday, "next_alarm")
    said = f"{ordinal(incident.alarm)} alarm called for {alarm.title}, with a medical component"
    return Summary(said, otherwise=said)


@action("mayday.send_rit", input=SendRitInput, by=COMMAND_OR_SAFETY, urgent=True)
def send_rit(act: Act, *, mayday: Mayday, unit: Commitment | None = None) -> Summary:
    """Send a team to the last known place as a Rescue element, and count it as inside."""
    alarm = maydays.alarm_of(act, mayday)
    sounding.require_open(alarm)
    points = entering.points_of(act)
    point = next((each for each in points if each.name == mayday.point), None)
    if unit is None and (step := mayday.steps.get("send_rit")):
        raise Conflict(
            "already-done", f"{step['by']} has sent a team. Name a crew to send another."
        )
    unit = unit or _team_to_hand(act, point)
    commitments.require_unreleased(unit)
    rescue = _rescue_element(act, mayday, alarm)
    _hand_over_its_team(act, unit)
    commitments.post(act, unit, rescue, passports.RESCUE_TASK)
    if not (post := chart.leader_of(rescue)).since:
        officers.seat(act, post, Officer(unit, "", None))
    crew = entering.whole_crew(act, unit)
    if going := [each for each in crew if not (each.is_inside or each.lost)]:
        point = point or passports.of(act, unit).rit_point or next(iter(points), None)
        entering.enter(act, unit, going, point or entering.the_only_point(act), life_at_risk=True)
    mayday.rescue = rescue.id
    maydays.tick(act, mayday, "send_rit")
    gist = f"{unit.call_sign} sent in as {rescue.name} for {alarm.title}"
    where = f", to {mayday.position}" if mayday.position else ""
    return maydays.privately(act, mayday, gist + where, gist)


def _team_to_hand(act: Act, point: EntryPoint | None) -> Commitment:
    ready = Passport.objects.filter(operation=act.operation, rit=Rit.READY)
    in_trouble = {each.unit_id for each in maydays.open_maydays(act)}
    teams = [each for each in ready.order_by("unit__call_sign") if each.unit_id not in in_trouble]
    teams = [each for each in teams if each.is_a_team]
    if not teams:
        raise Invalid({"unit": "No rapid intervention team is standing by. Name a crew to send."})
    nearest = min(teams, key=lambda each: (each.rit_point != point, bool(each.rit_point_id)))
    return act.get(Commitment, nearest.unit_id)


def _hand_over_its_team(act: Act, unit: Commitment) -> None:
    """A strike team or a task force must have a leader, and that must not hold up a rescue."""
    if unit.element and unit.element.kind in TEAMS:
        post = chart.leader_of(unit.element)
        others = Commitment.objects.filter(element=unit.element).exclude(unit=unit.unit_id)
        if post.unit_id == unit.unit_id and (next_in := others.order_by("since").first()):
            officers.seat(act, post, Officer(next_in, "", None))
            act.sequels.append(f"{next_in.call_sign} leads {unit.element.name}")


def _rescue_element(act: Act, mayday: Mayday, alarm: Alarm) -> Element:
    """Each Mayday has its own. Its objective names nobody, since share links see it."""
    if mayday.rescue and (element := find(Element, act.operation, mayday.rescue)):
        return element
    name = f"Rescue {engine.doctrine_of(act)['group_word']}"
    taken = {each.name.casefold() for each in chart.elements_of(act)}
    names = (f"{name} {number}" if number > 1 else name for number in count(1))
    catalogue = chart.catalogue_of(act)
    return chart.establish(
        act,
        catalogue,
        catalogue.role(ElementKind.GROUP.value),
        next(each for each in names if each.casefold() not in taken),
        objective=f"Find and bring out those of {alarm.title}",
    )
