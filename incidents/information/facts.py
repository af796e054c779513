"""An incident's fact sheet: each item of a press release, as a sentence that could be read out."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise
from typing import Any
from uuid import UUID
from zoneinfo import ZoneInfo

from incidents.casualties import counts
from incidents.casualties.names import Withheld
from incidents.information.models import FactSheet, Occupancy, SmokeAlarms
from incidents.scene.models import IncidentType
from macs.journal import snapshots
from macs.journal.records import type_of
from macs.journal.words import counted, listed, sentences

# In the order in which a draft gives them. A blank line follows each of `_ENDS_A_PARAGRAPH`.
TITLES = {
    "what": "Type, date and time",
    "place": "Place",
    "occupancy": "Occupancy",
    "reported_by": "Reported by",
    "description": "What happened",
    "size": "Size",
    "arrival": "Arrival",
    "response": "Units and personnel",
    "control": "Under control",
    "cleared": "Units cleared",
    "casualties": "Injuries and deaths",
    "evacuated": "Homes evacuated",
    "occupants": "Occupants",
    "owners": "Owners",
    "cause": "Cause and origin",
    "value": "Property value",
    "saved": "Property saved",
    "insured": "Insurance",
    "smoke_alarms": "Smoke alarms",
}
_ENDS_A_PARAGRAPH = {"size", "cleared", "evacuated"}
# The old words of any other stay usable until the new ones are cleared.
_LAPSE_ON_A_CHANGE = {"what", "place", "occupancy", "occupants", "owners", "cause", "casualties"}
_OF_A_HOUSEHOLD = {"occupants", "owners"}
_NOUNS: dict[str, str] = {
    IncidentType.HAZMAT: "hazardous materials incident",
    IncidentType.MASS_CASUALTY: "mass casualty incident",
    IncidentType.SEVERE_WEATHER: "severe weather incident",
    IncidentType.LAW_ENFORCEMENT: "police incident",
    IncidentType.OTHER: "incident",
}
_WITHIN_A_BUILDING = re.compile(
    r",|#|\b(?:apt|apartment|unit|suite|lot|flat|room|floor|space|trailer)\b", re.I
)
_NUMBERED_ROADS = {"highway", "hwy", "route", "interstate"}
_READ = (
    *("operation", "incident", "participant", "unit", "benchmark"),
    *("situation", *counts.TYPES, "fact_sheet"),
)


@dataclass(frozen=True)
class Fact:
    key: str
    title: str
    text: str  # As things now stand. Blank if it is not known, or is barred.
    barred: str = ""  # Why it is not offered.
    cleared: str = ""  # The words that a draft may use.
    cleared_by: str = ""


class Facts:
    """It draws only on what every participant may see."""

    def __init__(self, incident: UUID) -> None:
        self._known = known = snapshots.known_to_all([incident], *_READ)[incident]
        (self._operation,), (self._incident,) = known["operation"], known["incident"]
        self._sheet = next(iter(known["fact_sheet"]), type_of(FactSheet).render(FactSheet()))
        self._civilians = any(group == "civilian" for group, _ in counts.of(known))
        self._withheld = Withheld([incident])
        told = dict(self._as_they_stand())
        self.all = {key: self._fact(key, sentences(told.get(key, ""))) for key in TITLES}

    def headline(self) -> str:
        if not self.all["what"].cleared:
            return ""
        place = f" {self._place()}" if self.all["place"].cleared else ""
        return f"{self._noun().capitalize()}{place}"[:160]

    def body(self) -> str:
        paragraphs: list[list[str]] = [[]]
        for key, fact in self.all.items():
            paragraphs[-1] += [fact.cleared] if fact.cleared else []
            paragraphs += [[]] if key in _ENDS_A_PARAGRAPH else []
        return "\n\n".join(" ".join(each) for each in paragraphs if each)

    def _fact(self, key: str, text: str) -> Fact:
        if text and self._civilians and (key in _OF_A_HOUSEHOLD or self._has_the_address(text)):
            return Fact(key, TITLES[key], "", "It could identify a patient.")
        if self._names_someone(text):
            return Fact(key, TITLES[key], "", "It names someone whose kin have not been told.")
        clearance = self._sheet["cleared"].get(key)
        if not clearance or not text or self._names_someone(clearance["text"]):
            return Fact(key, TITLES[key], text)
        lapsed = key in _LAPSE_ON_A_CHANGE and clearance["text"] != text
        if lapsed or (self._civilians and self._has_the_address(clearance["text"])):
            return Fact(key, TITLES[key], text)
        return Fact(key, TITLES[key], text, "", clearance["text"], clearance["by"])

    def _names_someone(self, text: str) -> bool:
        return bool((mention := self._withheld.mention_in(text)) and mention.certain)

    def _has_the_address(self, text: str) -> bool:
        """Its number, beside the same word as in the address."""
        street = self._street().split()
        numbers = _house_numbers(street)
        return any(
            re.search(rf"\b{re.escape(first)}\s+{re.escape(second)}(?!\w)", text, re.I)
            for first, second in pairwise(street)
            if first in numbers or second in numbers
        )

    def _street(self) -> str:
        return _WITHIN_A_BUILDING.split(self._incident["address"])[0].strip()

    def _as_they_stand(self) -> Iterator[tuple[str, str]]:
        yield from self._from_the_board()
        yield from self._from_the_sheet(self._sheet)

    def _from_the_board(self) -> Iterator[tuple[str, str]]:
        known, noun, opened = self._known, self._noun(), self._local(self._operation["opened_at"])
        article = "an" if noun[0] in "aeiou" else "a"
        yield "what", f"{article} {noun} was reported at {opened:%H:%M} on {_day(opened)}"
        if place := self._place():
            yield "place", f"the scene is {place}"
        for each in known["situation"]:
            parts = [each["size"] and f"its size is {each['size']}"]
            parts += [] if each["contained"] is None else [f"it is {each['contained']}% contained"]
            yield "size", " and ".join(filter(None, parts))
        if came := [each for each in known["unit"] if each["checked_in_at"]]:
            first = min(each["checked_in_at"] for each in came)
            yield "arrival", f"the first unit arrived at {self._time(first)}"
            yield "response", self._response(came)
        for each in known["benchmark"]:
            if (each["kind"], each["element"]) == ("under_control", None) and not each[
                "former_element"
            ]:
                yield "control", f"it was under control at {self._time(each['reached_at'])}"
        if closed_at := self._operation["closed_at"]:
            yield "cleared", f"the last units left at {self._time(closed_at)}"
        yield "casualties", counts.in_words(known)

    def _from_the_sheet(self, sheet: dict[str, Any]) -> Iterator[tuple[str, str]]:
        yield "description", sheet["description"]
        if sheet["occupancy"]:
            private = self._civilians and sheet["occupancy"] in (
                Occupancy.HOME,
                Occupancy.APARTMENTS,
            )
            name = "" if private else sheet["occupancy_name"]
            yield "occupancy", f"it is {name and f'{name}, '}{Occupancy(sheet['occupancy']).label}"
        if homes := sheet["homes_evacuated"]:
            yield "evacuated", f"{counted(homes, 'home has', 'homes have')} been evacuated"
        patterns = {
            "reported_by": ("reported_by", "it was reported by {}"),
            "occupants": ("occupants", "it is occupied by {}"),
            "owners": ("owners", "it is owned by {}"),
            "cause": ("cause", "cause and origin: {}"),
            "value": ("property_value", "the property is valued at {}"),
            "saved": ("property_saved", "crews saved {}"),
        }
        yield from (
            (key, pattern.format(sheet[field]))
            for key, (field, pattern) in patterns.items()
            if sheet[field] and not (key == "cause" and sheet["under_investigation"])
        )
        if sheet["under_investigation"]:
            yield "cause", "the cause is under investigation"
        if sheet["insured"] is not None:
            yield (
                "insured",
                f"the property is reported {'' if sheet['insured'] else 'not '}to be insured",
            )
        if sheet["smoke_alarms"]:
            yield "smoke_alarms", SmokeAlarms(sheet["smoke_alarms"]).label

    def _noun(self) -> str:
        kind = IncidentType(self._incident["type"])
        return _NOUNS.get(kind, kind.label.lower())

    def _place(self) -> str:
        """Where a civilian is hurt the address may be theirs, so only its block is given."""
        address = self._incident["address"]
        if not self._civilians:
            return address and f"at {address}"
        street = self._street()
        if found := re.fullmatch(r"(\d+)(?!\d|st|nd|rd|th)\S*\s+(.+)", street):
            hundreds = int(found[1]) // 100 * 100
            return f"in the {hundreds} block of {found[2]}" if hundreds else f"on {found[2]}"
        numbers = _house_numbers(street.split())
        street = " ".join(word for word in street.split() if word not in numbers)
        return street and f"near {street}"

    def _response(self, came: list[dict[str, Any]]) -> str:
        names = {each["agency"]: each["name"] for each in self._known["participant"]}
        agencies = dict.fromkeys(each["home"] or names.get(each["agency"]) for each in came)
        whose = f" from {listed(filter(None, agencies))}" if any(agencies) else ""
        people = sum(each["personnel"] or 0 for each in came)
        crews = f" with {counted(people, 'person', 'people')}" if people else ""
        whole = [each for each in came if not each["part_of"]]
        return f"{counted(len(whole), 'unit')}{crews} responded{whose}"

    def _local(self, moment: str) -> datetime:
        return datetime.fromisoformat(moment).astimezone(ZoneInfo(self._operation["time_zone"]))

    def _time(self, moment: str) -> str:
        local, opened = self._local(moment), self._local(self._operation["opened_at"])
        return f"{local:%H:%M}" + ("" if local.date() == opened.date() else f" on {_day(local)}")


def _house_numbers(street: list[str]) -> set[str]:
    """A number that comes first, or else each word with a digit, bar such as 5th and I-70."""
    found = [
        word
        for before, word in pairwise(["", *street])
        if re.search(r"\d", word)
        and not re.fullmatch(r"\d+(st|nd|rd|th)|(I|US|SR)-\d+", word, re.I)
        and before.lower() not in _NUMBERED_ROADS
    ]
    return {found[0]} if found and found[0] == street[0] and found[0].isdigit() else set(found)


def _day(moment: datetime) -> str:
    return f"{moment.day} {moment:%B %Y}"
