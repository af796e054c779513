"""Keeps each link true whatever is done at either end, and ends it when either command does."""

from incidents.accountability import pars
from incidents.accountability.models import ParCause
from incidents.alarms import sounding
from incidents.alarms.models import Alarm, AlarmKind
from incidents.alarms.triggers import SIGNAL_SOUNDED
from incidents.command.models import Command
from incidents.command.triggers import COMMAND_TERMINATED
from incidents.complexes import agencies, links, rules
from incidents.complexes.models import LEAD, Part
from incidents.organization import chart
from incidents.organization.models import Element, Position
from incidents.organization.triggers import ELEMENT_GOING
from macs.journal import oversight
from macs.journal.act import Act, Summary
from macs.journal.models import Operation, Participant, Participation, Status
from macs.journal.triggers import ACTION_ENDING

_FOLLOW, _SPLIT = "complex.follow", "complex.split"


@ELEMENT_GOING.reaction
def keep_a_part_on_the_chart(act: Act, element: Element) -> None:
    for link in Part.objects.filter(element=element):
        raise rules.split_it_out_first(link)


@SIGNAL_SOUNDED.reaction
def sound_it_in_the_parts_that_it_covers(act: Act, alarm: Alarm) -> None:
    """Their crews are on their own boards, which is where they are asked to answer."""
    for link in links.parts_of(act):
        if alarm.element in (None, *(each.id for each in link.element.lineage())):
            part = links.reach(act, link.incident_id, _FOLLOW)
            theirs = sounding.sound(part, AlarmKind(alarm.kind), message=alarm.message)
            message = f": {alarm.message}" if alarm.message else ""
            part.say(f"{theirs.get_kind_display().upper()}, from the complex{message}")
            if alarm.kind == AlarmKind.EVACUATION:
                pars.trigger(part, ParCause.EVACUATION)


@COMMAND_TERMINATED.reaction
def end_its_links(act: Act, command: Command) -> None:
    """Closing an incident terminates its command, so this serves both."""
    closed = act.operation.status == Status.CLOSED
    if link := links.link_of(act):
        lead = links.reach(act, link.operation_id, _SPLIT)
        why = "was closed" if closed else "terminated its command"
        lead.say(links.news_of(lead, act, f"{why}, and is no longer part of the complex"))
        links.end(lead, act, link)
        act.say("It is no longer part of the complex")
    parts = links.parts_of(act)
    for link in parts:
        part = links.reach(act, link.incident_id, _SPLIT)
        commander = links.end(act, part, link)
        part.say(links.on_its_own(act, part, commander, "On its own again, with the end of"))
    if parts:
        act.say("Each part of the complex is its own incident again")


@ACTION_ENDING.reaction
def keep_both_ends_alike(act: Act, operation: Operation) -> None:
    if operation.kind != "incident" or not act.touched(Operation, Participant, Element, Position):
        return
    if act.touched(Operation, Position) and (link := links.link_of(act)):
        _follow_the_part(act, link)
    for link in links.parts_of(act):
        _guard_its_element(act, link)
        _follow_the_lead(act, link)


def _follow_the_part(part: Act, link: Part) -> None:
    oversight.require_alike(link.operation, part.operation)
    links.retitle(part, links.title_for(link))
    if link.name != part.operation.name:
        lead = links.reach(part, link.operation_id, _FOLLOW)
        lead.update(link, name=part.operation.name)
        lead.say(
            links.news_of(lead, part, f"is the new name of the incident in {link.element.name}")
        )
    if not links.is_led_by_its_commander(link):
        lead = links.reach(part, link.operation_id, _FOLLOW)
        leader = links.seat_its_commander(lead, link)
        lead.say(f"{leader.holder} is {leader.full_title}")


def _guard_its_element(lead: Act, link: Part) -> None:
    if link.element.readers.agencies:
        raise rules.split_it_out_first(link)
    changed = lead.changes_to(Position).values()
    if chart.leader_of(link.element) not in changed or links.is_led_by_its_commander(link):
        return
    # An officer who takes command leaves any other position, and must never be refused for it.
    if not any(each and each.commands for each in changed):
        raise rules.led_from_the_part(link)
    links.seat_its_commander(lead, link)
    chart.realign(lead)


def _follow_the_lead(lead: Act, link: Part) -> None:
    oversight.require_alike(lead.operation, link.incident)
    sight, title = oversight.overseer_of(link.incident_id, LEAD), links.title_for(link)
    if sight and sight.name != lead.operation.name:
        part = links.reach(lead, link.incident_id, _FOLLOW)
        part.update(sight, name=lead.operation.name)
        part.say(Summary(f"The complex is now called {sight.name}", "The complex was renamed"))
    commander = links.commander_of(link)
    if commander.title != title:
        part = links.reach(lead, link.incident_id, _FOLLOW)
        links.retitle(part, title)
        part.say(f"{commander.holder} is now {title}")
    if lead.touched(Participant):
        _share_its_agencies(lead, link)


def _share_its_agencies(lead: Act, link: Part) -> None:
    """One that has left the lead stays on the part, without the jurisdiction that it was lent."""
    changed = filter(None, lead.changes_to(Participant).values())
    news = {each.agency_id: each.participation for each in changed}
    news |= dict.fromkeys(link.lent.keys() - agencies.of(lead).keys(), Participation.ASSISTING)
    part = links.reach(lead, link.incident_id, _FOLLOW)
    before = agencies.of(part)
    agencies.bring_to_the_part(link, part, news)
    if agencies.of(part) != before and not part.summary:
        part.say("The agencies of the complex have changed")
