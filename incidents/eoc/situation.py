"""The live picture as the tables of a situation report. It reads nothing that is restricted."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import datetime
from typing import Any
from uuid import UUID

from incidents.casualties import counts
from incidents.eoc.models import LEVELS, Sitrep
from incidents.eoc.records import CLOSURES
from incidents.organization.models import COMMANDERS, Rank, holder_name
from incidents.requests import words
from incidents.requests.models import UNFINISHED
from incidents.resources.models import AWAY
from incidents.scene.models import INCIDENT, IncidentType
from macs.journal import oversight, snapshots
from macs.journal.act import Act
from macs.journal.models import Change, Entry, Status
from macs.journal.snapshots import Known
from macs.journal.words import counted, listed, sentences
from mapping.symbols import CATALOGUE

Row = Sequence[str]
Section = dict[str, Any]

_OWN = (
    *("operation", "eoc", "desk", "lifeline", "shelter", "task", "policy"),
    *("significant_event", "request", "feature"),
)
_LINKED = (
    *("operation", "incident", "situation", "position", "unit", "feature", *counts.TYPES),
    *("eoc", "shelter"),
)
_PROTECTIVE = ("evacuation_order", "evacuation_warning", "shelter_in_place")
# Each adds a section, after the lifelines.
MORE_SECTIONS: list[Callable[["Situation"], Section]] = []


def section(title: str, columns: Row, rows: Iterable[Row]) -> Section:
    return {"title": title, "columns": list(columns), "rows": [list(row) for row in rows]}


class Situation:
    def __init__(self, act: Act, last: Sitrep | None) -> None:
        self.act, self.last, id_ = act, last, act.operation.id
        self.own = snapshots.known_to_all([id_], *_OWN)[id_]
        (self.eoc,) = self.own["eoc"]
        linked = snapshots.known_to_all(oversight.overseen_by(id_), *_LINKED)
        self._ranks = {UUID(each): rank for rank, each in enumerate(self.eoc["priorities"], 1)}
        order = sorted(linked, key=lambda each: self._place(each, linked[each]))
        self.linked = {each: linked[each] for each in order if self._is_current(linked[each])}

    def clock(self, moment: str | None) -> str:
        """Always dated, since a report is read on other days."""
        return self.act.dated(datetime.fromisoformat(moment)) if moment else ""

    def in_brief(self) -> str:
        level, operations = (
            self.eoc["level"],
            (each["operation"][0] for each in self.linked.values()),
        )
        going = [
            each for each in operations if (each["kind"], each["status"]) == (INCIDENT, "open")
        ]
        hit = [each["title"] for each in self.own["lifeline"] if each["impact"] == "significant"]
        shelters = [each for each, _ in self._everywhere("shelter") if each["status"] == "open"]
        people = counted(sum(each["occupancy"] for each in shelters), "person is", "people are")
        return sentences(
            f"{self.act.operation.name} is at level {level}, {LEVELS[level]}, "
            f"and supports {counted(len(going), 'open incident')}",
            f"the impact is significant on {listed(hit)}" if hit else "",
            f"{people} in {counted(len(shelters), 'shelter')}" if shelters else "",
        )

    def sections(self) -> list[Section]:
        own, clock = self.own, self.clock
        return [
            section(
                "Incidents and commands",
                ["Priority", "Name", "Situation", "Command", "Committed"],
                (self._operation(id_, known) for id_, known in self.linked.items()),
            ),
            section(
                "Significant events",
                ["Time", "From", "Event"],
                ((clock(each["at"]), each["origin_name"], each["text"]) for each in self._news()),
            ),
            section(
                "Community lifelines",
                ["Lifeline", "Impact", "Summary", "As of"],
                (
                    (
                        each["title"],
                        each["impact"].title(),
                        each["summary"],
                        clock(each["reported_at"]),
                    )
                    for each in own["lifeline"]
                ),
            ),
            *(more(self) for more in MORE_SECTIONS),
            section("Protective actions", ["Action", "Area", "For"], self._features(_PROTECTIVE)),
            section("Shelters", ["Shelter", "Status", "Occupancy", "Counted"], self._shelters()),
            section("Road closures", ["Kind", "Place", "For"], self._features(CLOSURES)),
            section("Open requests", ["For", "Need", "Priority", "With"], self._requests()),
            section(
                "Open tasks",
                ["Task", "Owner", "Due"],
                (
                    (f"{each['number']}. {each['text']}", each["owner"], clock(each["due_at"]))
                    for each in own["task"]
                    if not each["done_at"]
                ),
            ),
            section(
                "Policy in force",
                ["Decision", "By", "Made"],
                (
                    (f"{each['number']}. {each['text']}", each["made_by"], clock(each["made_at"]))
                    for each in own["policy"]
                    if not each["rescinded_at"]
                ),
            ),
            section(
                "Staff",
                ["Desk", "Name", "Agency", "Contact"],
                (
                    (each["title"], each["holder"], each["agency"], each["contact"])
                    for each in own["desk"]
                    if each["since"]
                ),
            ),
        ]

    def _place(self, id_: UUID, known: Known) -> tuple[float, str]:
        return self._ranks.get(id_, float("inf")), known["operation"][0]["opened_at"]

    def _is_current(self, known: Known) -> bool:
        """One that has closed is reported once more."""
        closed_at = known["operation"][0]["closed_at"]
        return not (closed_at and self.last and datetime.fromisoformat(closed_at) < self.last.as_of)

    def _news(self) -> list[dict[str, Any]]:
        """By when the EOC heard of each, so that one passed up late is in some report."""
        told: set[str] = set()
        if self.last:
            here = {"operation": self.act.operation}
            # By `seq`: an action that began before that report may have been stored after it.
            reports = Entry.objects.filter(action__in=("sitrep.draft", "sitrep.edit"), **here)
            read = reports.filter(recorded_at=self.last.as_of).order_by("-seq").values("seq")[:1]
            changes = Change.objects.filter(type="significant_event", seq__lt=read, **here)
            told = {str(id_) for id_ in changes.values_list("record_id", flat=True)}
        # One that this EOC passed up repeats another, or an entry that has its own section.
        own = (str(self.act.operation.id), True)
        events = self.own["significant_event"]
        new = [e for e in events if e["id"] not in told and (e["origin"], bool(e["seq"])) != own]
        return sorted(new, key=lambda each: each["at"])

    def _everywhere(self, kind: str) -> Iterator[tuple[dict[str, Any], str]]:
        """Each record of a type, with its operation's name."""
        for known in (self.own, *self.linked.values()):
            (operation,) = known["operation"]
            if operation["status"] == Status.OPEN:
                yield from ((each, operation["name"]) for each in known[kind])

    def _operation(self, id_: UUID, known: Known) -> Row:
        (operation,), facts = known["operation"], []
        for each in known["incident"]:
            facts += [IncidentType(each["type"]).label.lower(), each["address"]]
        for each in known["eoc"]:
            facts += [f"level {each['level']}, {LEVELS[each['level']]}"]
        for each in known["situation"]:
            contained = "" if each["contained"] is None else f"{each['contained']}% contained"
            facts += [each["size"], contained, each["trend"]]
        facts += [counts.in_words(known), operation["closed_at"] and "closed"]
        commanders = [
            holder_name(each["call_sign"], each["officer"])
            for each in known["position"]
            if each["role"] in COMMANDERS
            and each["rank"] in (Rank.LEADER, Rank.UNIFIED)
            and each["since"]
        ]
        units = [each for each in known["unit"] if each["status"] not in AWAY]
        people = counted(sum(each["personnel"] or 0 for each in units), "person", "people")
        return (
            str(self._ranks.get(id_, "")),
            operation["name"],
            sentences(*filter(None, facts)),
            ", ".join(commanders),
            f"{counted(len(units), 'unit')}, {people}" if units else "",
        )

    def _features(self, categories: Sequence[str]) -> Iterator[Row]:
        for each, whose in self._everywhere("feature"):
            if each["category"] in categories:
                place = ". ".join(filter(None, [each["label"], each["remarks"]]))
                yield CATALOGUE[each["category"]].name, place or "See the map", whose

    def _shelters(self) -> Iterator[Row]:
        for each, _ in self._everywhere("shelter"):
            room = f" of {each['capacity']}" if each["capacity"] else ""
            name = ", ".join(filter(None, [each["name"], each["address"]]))
            figure = f"{each['occupancy']}{room}"
            yield name, each["status"].title(), figure, self.clock(each["counted_at"])

    def _requests(self) -> Iterator[Row]:
        for each in self.own["request"]:
            if each["status"] in UNFINISHED:
                need = words.needed(
                    each["kind"], each["type"], each["description"], each["quantity"]
                )
                holder = each["holder_name"] if each["outstanding"] else "On its way"
                whose = f"{each['origin_name']} R-{each['number']}"
                yield whose, need, each["priority"].title(), holder
