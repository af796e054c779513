"""Reports and benchmarks."""

from collections.abc import Mapping
from typing import Any

from incidents.command import briefing, succession
from incidents.command.briefing import BriefingInput
from incidents.command.models import Benchmark, BenchmarkKind, Report, ReportKind
from incidents.command.triggers import BENCHMARK_MARKED, Marking
from incidents.organization import authority
from incidents.organization.authority import COMMAND, LEADERS
from incidents.organization.models import Element
from incidents.resources.models import Commitment
from macs.api.inputs import Choice, Flag, Text
from macs.api.problems import Conflict, Invalid
from macs.journal.act import Act, Summary
from macs.journal.inputs import ActionInput, NewRecordInput, Reference
from macs.journal.registry import action
from macs.journal.words import sentences

_BRIEF = ("conditions", "progress", "needs")
_RESOURCES = {
    "hold": "Holding all units",
    "add": "More units are needed",
    "return": "Units not committed can return",
}


def report_part(help_text: str) -> Text:
    return Text(500, required=False, allow_blank=True, help_text=help_text)


class FollowUpInput(ActionInput):
    conditions = report_part("What a look at every side has shown.")
    safety = report_part("Immediate concerns.")
    water = report_part("The water supply.")
    accountability = Text(200, required=False, allow_blank=True, help_text="Where passports go.")
    resources = Choice(list(_RESOURCES), required=False)


class ProgressInput(ActionInput, BriefingInput):
    full = Flag(
        required=False,
        help_text="Every topic, not just conditions, progress and needs. Unless given, it is true "
        "for the first report and after a change of strategy.",
    )


class MarkBenchmarkInput(NewRecordInput):
    kind = Choice(BenchmarkKind.values)
    element = Reference(
        Element, required=False, allow_null=True, help_text="Null for the incident."
    )
    unit = Reference(Commitment, required=False, help_text="The crew that reported it.")


class BenchmarkInput(ActionInput):
    id = Reference(Benchmark, source="benchmark")


def file_report(
    act: Act, kind: str, parts: Mapping[str, str], text: str, gist: str, **fields: Any
) -> Summary:
    """Participants read the report in the journal. A share link gets only its gist."""
    said = {name: part for name, part in parts.items() if part}
    report = Report(kind=kind, parts=said, text=text, given_at=act.occurred_at, **fields)
    with act.in_passing():
        act.cite(act.save(report))
    return Summary(text, otherwise=gist)


@action("command.follow_up", input=FollowUpInput, by=COMMAND)
def follow_up(act: Act, **parts: str) -> Summary:
    """Give the report that follows the initial one, once every side has been seen."""
    command = succession.require_command(act)
    said = sentences(
        parts.get("conditions", ""),
        parts.get("safety", "") and f"Safety: {parts['safety']}",
        parts.get("water", "") and f"Water supply: {parts['water']}",
        parts.get("accountability", "") and f"Accountability is at {parts['accountability']}",
        _RESOURCES.get(parts.get("resources", ""), ""),
    )
    if not said:
        raise Invalid({"body": "There is nothing in this report."})
    act.update(command, accountability=parts.get("accountability") or command.accountability)
    gist = f"{command.name} gave its follow-up report"
    return file_report(act, ReportKind.FOLLOW_UP, parts, f"{command.name}, follow-up. {said}", gist)


@action("command.report_progress", input=ProgressInput, by=COMMAND)
def report_progress(act: Act, *, full: bool | None = None, **given: Any) -> Summary:
    """Give a progress report, which restarts its timer. The board fills in what is left out."""
    command = succession.require_command(act)
    owed_in_full = command.report_owed == ReportKind.FULL
    if full is None:
        full = (
            owed_in_full
            or not Report.objects.filter(operation=act.operation, kind=ReportKind.FULL).exists()
        )
    known = briefing.from_the_board(act.operation)
    parts = {**{topic: known[topic] for topic in (briefing.TOPICS if full else _BRIEF)}, **given}
    # A late entry from before the last report settles nothing that has fallen due since.
    if act.occurred_at >= command.reported_at:
        command.reported_at = act.occurred_at
        command.report_owed = ReportKind.FULL if owed_in_full and not full else ""
    act.save(command)
    text = f"{command.name}, progress report. {briefing.spoken(parts)}".strip()
    kind = ReportKind.FULL if full else ReportKind.BRIEF
    filled_in = [topic for topic, part in parts.items() if part == known[topic]]
    gist = f"{command.name} gave a progress report"
    return file_report(act, kind, parts, text, gist, filled_in=filled_in)


@action("benchmark.mark", input=MarkBenchmarkInput, by=LEADERS, undoable=True)
def mark_benchmark(
    act: Act,
    *,
    kind: str,
    element: Element | None = None,
    unit: Commitment | None = None,
    **chosen: Any,
) -> str:
    """Record that the incident, or one element, has reached a benchmark. Some call for a PAR."""
    authority.require_say_over(act, element)
    same = Benchmark.objects.filter(
        operation=act.operation, kind=kind, element=element, former_element=""
    )
    for earlier in same:
        raise Conflict(
            "already-marked", f"{earlier.title} was marked at {act.clock(earlier.reached_at)}."
        )
    benchmark = Benchmark(kind=kind, element=element, reached_at=act.occurred_at, **chosen)
    benchmark.audience = element.readers if element else benchmark.audience
    BENCHMARK_MARKED.fire(act, Marking(act.add(benchmark), unit))
    return f"{benchmark.title}, from {unit.call_sign}" if unit else benchmark.title


@action("benchmark.withdraw", input=BenchmarkInput, by=LEADERS, undoable=True)
def withdraw_benchmark(act: Act, *, benchmark: Benchmark) -> str:
    """Take back a benchmark that no longer holds."""
    authority.require_say_over(act, benchmark.element)
    if benchmark.element:
        act.cite(benchmark.element)
    act.remove(benchmark)
    return f"Withdrawn: {benchmark.title}"
