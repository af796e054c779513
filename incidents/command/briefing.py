"""What the board knows, in the words of a briefing or a progress report.

The words go to every participant, so nothing restricted is drawn on.
"""

from collections import defaultdict
from collections.abc import Mapping
from uuid import UUID
from zoneinfo import ZoneInfo

from rest_framework import serializers

from incidents.command.models import Benchmark, Command, Report
from incidents.organization.models import Element, ElementKind, Position, Rank
from incidents.resources.commitments import committed
from incidents.resources.models import WORKING, Commitment, UnitStatus
from incidents.scene.models import Incident
from macs.api.inputs import Input, Text
from macs.journal.audiences import PARTICIPANTS, Level, Viewer
from macs.journal.models import Operation
from macs.journal.words import counted, sentences, some
from mapping.features.models import Feature

TOPICS = ("conditions", "plan", "progress", "safety", "deployment", "needs")
MOST_CHARACTERS = 4000
_EVERY_PARTICIPANT = Viewer(Level.PARTICIPANTS)


def _topic() -> Text:
    return Text(MOST_CHARACTERS, multiline=True, required=False, allow_blank=True)


class BriefingInput(Input):
    """The board fills in a topic that is left out. One that is sent blank stays blank."""

    conditions = _topic()
    plan = _topic()
    progress = _topic()
    safety = _topic()
    deployment = _topic()
    needs = _topic()


class BriefingSerializer(serializers.Serializer):
    conditions = serializers.CharField(allow_blank=True)
    plan = serializers.CharField(allow_blank=True)
    progress = serializers.CharField(allow_blank=True)
    safety = serializers.CharField(allow_blank=True)
    deployment = serializers.CharField(allow_blank=True)
    needs = serializers.CharField(allow_blank=True)


def from_the_board(operation: Operation, within: Element | None = None) -> dict[str, str]:
    """Each topic, for the incident or one element. What the board does not know is blank."""
    board = _Board(operation, within)
    topics = {topic: getattr(board, topic)() for topic in TOPICS}
    return {
        topic: text if len(text) <= MOST_CHARACTERS else f"{text[: MOST_CHARACTERS - 1]}…"
        for topic, text in topics.items()
    }


def spoken(parts: Mapping[str, str]) -> str:
    """As it is said: conditions, plan and progress speak for themselves."""
    headings = {"safety": "Safety: ", "needs": "Needs: "}
    said = (topic for topic in TOPICS if parts.get(topic, "").strip())
    return sentences(*(headings.get(topic, "") + parts[topic] for topic in said))


class _Board:
    def __init__(self, operation: Operation, within: Element | None) -> None:
        self.operation, self.within = operation, within
        everything = {each.id: each for each in Element.objects.filter(operation=operation)}
        for element in everything.values():
            element.parent = everything[element.parent_id] if element.parent_id else None
        self.elements = [
            element
            for element in sorted(everything.values(), key=lambda each: each.name)
            if _EVERY_PARTICIPANT.sees(element.readers)
            and (not within or within in element.lineage())
        ]
        self.units: dict[UUID | None, list[Commitment]] = defaultdict(list)
        self.coming = []
        for unit in committed().filter(operation=operation).order_by("call_sign"):
            if unit.status == UnitStatus.EN_ROUTE:
                self.coming.append(unit)
            else:
                self.units[unit.element_id].append(unit)
        reports = Report.objects.filter(operation=operation, audience=PARTICIPANTS)
        self.reports = list(reports.order_by("-given_at")[:50])

    def conditions(self) -> str:
        return (
            self._last_said("conditions") or Incident.objects.get(id=self.operation.id).description
        )

    def plan(self) -> str:
        command = Command.objects.filter(id=self.operation.id).first()
        strategy = (
            f"Strategy is {command.get_strategy_display().lower()}"
            if command and command.strategy
            else ""
        )
        aims = [
            f"{each.name}: {each.objective}"
            for each in self.elements
            if each.objective and self.units[each.id]
        ]
        return sentences(strategy, *aims)

    def progress(self) -> str:
        zone, here = ZoneInfo(self.operation.time_zone), {each.id for each in self.elements}
        reached = Benchmark.objects.filter(operation=self.operation).order_by("reached_at")
        said = [
            f"{each.title} at {each.reached_at.astimezone(zone):%H:%M}"
            for each in reached.select_related("element")
            if _EVERY_PARTICIPANT.sees(each.readers)
            and (not self.within or each.element_id in here)
        ]
        return sentences(*said) or "No benchmark reached yet."

    def safety(self) -> str:
        said = self._last_said("safety")
        hazards = Feature.objects.filter(operation=self.operation, category="hazard")
        labels = {
            each.label
            for each in hazards.defer("geometry")
            if _EVERY_PARTICIPANT.sees(each.readers)
        }
        unsaid = sorted(label for label in labels if label.casefold() not in said.casefold())
        return sentences(
            "" if unsaid and said.casefold().strip(" .") == "none known" else said, *unsaid
        )

    def deployment(self) -> str:
        filled = Position.objects.filter(
            operation=self.operation, rank=Rank.LEADER, since__isnull=False
        )
        leaders = {each.element_id: f", led by {each.holder}" for each in filled}
        said = [
            f"{each.name}{leaders.get(each.id, '')}: {_named(self.units[each.id])}"
            for each in self.elements
            if self.units[each.id]
        ]
        if not self.within:
            free = [each for each in self.units[None] if each.status not in WORKING]
            direct = [each for each in self.units[None] if each.status in WORKING]
            groups = {"With Command": direct, "Unassigned": free, "En route": self.coming}
            said += [f"{heading}: {_named(units)}" for heading, units in groups.items() if units]
        return sentences(*said)

    def needs(self) -> str:
        said = []
        for element in self.elements:
            if element.kind == ElementKind.STAGING:
                places = [each for each in self.elements if element in each.lineage()]
                units = [unit for place in places for unit in self.units[place.id]]
                short = element.minimum - sum(unit.status == UnitStatus.AVAILABLE for unit in units)
                said += [f"{counted(short, 'more unit')} for {element.name}"] if short > 0 else []
        return sentences(*said)

    def _last_said(self, topic: str) -> str:
        """What the board filled in is passed over, or a hazard would outlast its removal."""
        said = (each.parts.get(topic) for each in self.reports if topic not in each.filled_in)
        return next(filter(None, said), "")


def _named(units: list[Commitment]) -> str:
    return some([unit.call_sign for unit in units], "unit")
