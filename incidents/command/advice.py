"""The rules that advise, each a function of the state. `review` runs them after every action."""

from collections import Counter
from collections.abc import Iterator
from typing import Any
from uuid import UUID

from django.db.models import QuerySet

from incidents.command.models import Command, ReportKind
from incidents.command.survey import Box, survey
from incidents.doctrine import engine
from incidents.doctrine.engine import Finding
from incidents.doctrine.models import Doctrine, Remedy
from incidents.doctrine.profiles import Strategy
from incidents.organization.models import TACTICAL, WAITING, Element, ElementKind, Position
from incidents.resources.models import AWAY, NOT_COMPANIES, Commitment, UnitStatus
from macs.journal import snapshots
from macs.journal.act import Act
from macs.journal.models import Operation, Status
from macs.journal.records import find
from macs.journal.words import counted, listed
from macs.prepared import prepared

RULES = [
    "command-expected",
    "fast-attack-time",
    "progress-report",
    "span-of-control",
    "element-briefed",
    "element-needs-chief",
    "branch-channel",
    "staging-reserve",
]


def review(act: Act) -> None:
    if act.operation.status == Status.CLOSED:
        engine.review(act, [], rules=RULES)
        return
    around = _left_and_joined(act)
    boxes = survey(act.operation.id, around)
    subjects = None if around is None else [id_ for id_ in boxes if id_]
    engine.review(act, _findings(act, boxes), rules=RULES, subjects=subjects)


def _left_and_joined(act: Act) -> set[UUID] | None:
    """The elements whose units have changed, or None if the change may reach further."""
    if act.touched(Operation, Command, Element, Position):
        return None
    units = act.changes_to(Commitment)
    before = snapshots.latest_versions(act.operation.id, "unit", units)
    if any((unit := units[UUID(was["id"])]) and unit.kind != was["kind"] for was in before):
        return None
    left = {UUID(unit["element"]) for unit in before if unit["element"]}
    return left | {unit.element_id for unit in units.values() if unit and unit.element_id}


def _findings(act: Act, boxes: dict[UUID | None, Box]) -> Iterator[Finding | None]:
    doctrine = engine.doctrine_of(act)
    command = find(Command, act.operation, act.operation.id)
    if command is None:
        yield command_expected(act.operation, doctrine)
    elif command.terminated_at:
        return
    else:
        yield fast_attack_time(command)
        yield progress_report(command)
        yield span_of_control(boxes[None], doctrine, command)
    yield staging_for_mutual_aid(act.operation)

    channels: Counter[str] = Counter()
    if any(box.element and box.element.kind == ElementKind.BRANCH for box in boxes.values()):
        channels.update(channel.casefold() for (channel,) in _branch_channels(act.operation.id))
        channels.update([command.channel.casefold()] if command else [])
    for box in boxes.values():
        if element := box.element:
            yield element_briefed(element, box)
            yield element_needs_chief(element, box, doctrine)
            yield branch_channel(element, box, channels)
            yield staging_reserve(element, box)
            yield None if element.kind in WAITING else span_of_control(box, doctrine, command)


def command_expected(operation: Operation, doctrine: Doctrine) -> Finding | None:
    enough = doctrine["command_expected_from"]
    on_scene = Commitment.objects.filter(operation=operation, part_of=None).exclude(status__in=AWAY)
    if on_scene.exclude(kind__in=NOT_COMPANIES)[:enough].count() < enough:
        return None
    here = "A company is" if enough == 1 else f"{enough} or more companies are"
    text = f"{here} on scene, and nobody has command."
    return Finding("command-expected", text, remedy=Remedy.ESTABLISH_COMMAND)


def fast_attack_time(command: Command) -> Finding | None:
    if not command.mobile_overdue:
        return None
    lasted = counted(command.timers["mobile_command"], "minute")
    text = f"Command has been mobile for over {lasted}. Stabilize, set up a post, or transfer."
    return Finding("fast-attack-time", text, remedy=Remedy.SET_UP_POST)


def progress_report(command: Command) -> Finding | None:
    if not command.report_owed:
        return None
    full = command.report_owed == ReportKind.FULL
    text = (
        "The strategy has changed, so a full report is due."
        if full
        else "A progress report is due."
    )
    return Finding("progress-report", text, remedy=Remedy.REPORT_PROGRESS)


def span_of_control(box: Box, doctrine: Doctrine, command: Command | None) -> Finding | None:
    kind = box.element.kind if box.element else None
    limit, urgent_above = doctrine["reports_advise_above"], doctrine["reports_urgent_above"]
    if kind in TACTICAL:
        defensive = command and command.strategy == Strategy.DEFENSIVE
        limit = doctrine[
            "companies_per_element_defensive" if defensive else "companies_per_element"
        ]
    reports = box.unit_reports + box.elements
    if reports <= limit:
        return None
    if box.unit_reports >= box.elements or kind in TACTICAL:
        word = doctrine["division_word"].lower()
        remedy, proposal = Remedy.ADD_DIVISION, f"Put some under a new {word}."
    elif kind is None:
        remedy, proposal = Remedy.ADD_OPERATIONS, "Name an Operations Section Chief."
    else:
        remedy, proposal = Remedy.ADD_BRANCH, "Put some under a new branch."
    return Finding(
        "span-of-control",
        f"{'Has' if kind else 'Command has'} {reports} direct reports, above {limit}. {proposal}",
        box.element,
        urgent=urgent_above is not None and reports > urgent_above,
        remedy=remedy,
    )


def element_briefed(element: Element, box: Box) -> Finding | None:
    """An element that nobody is in yet, as a template leaves them, is only a plan."""
    has = {
        "leader": box.led,
        "objective": element.objective,
        "radio designation": element.designation,
    }
    lacks = [what for what, present in has.items() if not present]
    if not (lacks and box.is_working and element.kind in {*TACTICAL, ElementKind.BRANCH}):
        return None
    remedy = Remedy.BRIEF_ELEMENT if box.led else Remedy.NAME_LEADER
    return Finding("element-briefed", f"Has no {listed(lacks, 'or')}.", element, remedy=remedy)


def element_needs_chief(element: Element, box: Box, doctrine: Doctrine) -> Finding | None:
    enough = doctrine["chief_for_element_at"]
    has_a_chief = box.led and not box.led_by_a_company
    if element.kind not in TACTICAL or enough is None or box.companies < enough or has_a_chief:
        return None
    text = f"Has {counted(box.companies, 'company', 'companies')}, enough for a chief officer."
    return Finding("element-needs-chief", text, element, remedy=Remedy.NAME_LEADER)


def branch_channel(element: Element, box: Box, channels: Counter[str]) -> Finding | None:
    has_its_own = element.channel and channels[element.channel.casefold()] == 1
    if element.kind != ElementKind.BRANCH or not box.is_working or has_its_own:
        return None
    text = "Has no radio channel of its own."
    return Finding("branch-channel", text, element, remedy=Remedy.BRIEF_ELEMENT)


def staging_reserve(element: Element, box: Box) -> Finding | None:
    if element.kind != ElementKind.STAGING or box.available >= element.minimum:
        return None
    text = (
        f"Holds {counted(box.available, 'available unit')}, below its minimum of {element.minimum}."
    )
    return Finding("staging-reserve", text, element, remedy=Remedy.DISPATCH)


def staging_for_mutual_aid(operation: Operation) -> Finding | None:
    # A restricted one is no use to them, and must not be given away by this notice's going.
    has_one = any(not audience.agencies for (audience,) in _staging_audiences(operation.id))
    if has_one or not _mutual_aid_coming(operation.id):
        return None
    text = "Mutual aid is on its way, and there is no staging area."
    return Finding("staging-reserve", text, remedy=Remedy.ADD_STAGING)


@prepared
def _branch_channels(operation: UUID) -> QuerySet[Element, Any]:
    branches = Element.objects.filter(operation=operation, kind=ElementKind.BRANCH)
    return branches.values_list("channel")


@prepared
def _staging_audiences(operation: UUID) -> QuerySet[Element, Any]:
    areas = Element.objects.filter(operation=operation, kind=ElementKind.STAGING)
    return areas.values_list("audience")


@prepared
def _mutual_aid_coming(operation: UUID) -> QuerySet[Commitment, Any]:
    coming = Commitment.objects.filter(operation=operation, status=UnitStatus.EN_ROUTE)
    return coming.filter(mutual_aid=True).values_list("id")[:1]
