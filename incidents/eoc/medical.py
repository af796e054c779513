"""The situation report's sections on patients and hospitals, which hold counts alone."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from datetime import datetime
from typing import Any

from incidents.eoc.situation import Row, Section, Situation, section
from incidents.medical.models import LIVING, Category
from macs.journal import snapshots
from macs.journal.models import Status


def patients(situation: Situation) -> Section:
    def rows() -> Iterator[Row]:
        for operation, tally in _linked(situation, "patient_tally"):
            whose = operation["name"] + (", responders" if tally["group"] == "responder" else "")
            counts = (str(tally["total"][each]) for each in Category.values)
            yield whose, *counts, str(sum(tally["places"]["hospital"].values()))

    return section("Patients", ["Incident", *Category.labels, "In hospital"], rows())


def hospitals(situation: Situation) -> Section:
    """A closed incident's figures are no longer kept up, so they are left out."""
    records = defaultdict(list)
    for operation, hospital in _linked(situation, "hospital"):
        if operation["status"] == Status.OPEN:
            records[hospital["id"]].append(hospital)
    rows = sorted((_row(situation, each) for each in records.values()), key=lambda row: row[0])
    return section("Hospitals", ["Hospital", "Places left", "On their way", "As of"], rows)


def _linked(situation: Situation, kind: str) -> Iterator[tuple[dict[str, Any], dict[str, Any]]]:
    found = snapshots.known_to_all(situation.linked, kind)
    for id_, known in situation.linked.items():
        yield from ((known["operation"][0], each) for each in found[id_][kind])


def _row(situation: Situation, records: list[dict[str, Any]]) -> Row:
    """From each incident's record of one hospital. Its `taken` already counts them all."""
    coming = str(sum(sum(each["on_the_way"].values()) for each in records))
    reported = [each for each in records if each["capacity"]]
    if not reported:
        return records[0]["name"], "No figure", coming, ""
    latest = max(reported, key=lambda each: datetime.fromisoformat(each["reported_at"]))
    left = ", ".join(_left(latest, category) for category in LIVING)
    return latest["name"], left, coming, situation.clock(latest["reported_at"])


def _left(hospital: Mapping[str, Any], category: str) -> str:
    left = hospital["capacity"][category] - hospital["taken"][category]
    return f"{left} {category}" if left >= 0 else f"0 {category} ({-left} over)"
