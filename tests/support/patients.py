"""A mass casualty incident in the words of the EMS branch: patients by tag, hospitals by name."""

from tests.support.api import ok
from tests.support.information import Newsroom

CATEGORIES = ("immediate", "delayed", "minor", "deceased")


def counts(immediate=0, delayed=0, minor=0, deceased=None):
    living = {"immediate": immediate, "delayed": delayed, "minor": minor}
    return living if deceased is None else {**living, "deceased": deceased}


def some(by_category):
    """Without its zeros."""
    return {category: number for category, number in by_category.items() if number}


class Crash(Newsroom):
    """Fire has jurisdiction, and police and health assist."""

    @classmethod
    def of(cls, county, name="Bus crash", **body):
        return cls.open(county, name=name, **{"type": "mass_casualty", **body})

    def tag(self, category, *tags, by=None, **body):
        """The id of each patient."""
        with self.county.setting_up():
            for tag in tags:
                self.do("patient.triage", by, tag=str(tag), category=category, **body)
        return self.ids(*tags)

    def ids(self, *tags):
        by_tag = {each["tag"]: each["id"] for each in self.records("patient")}
        return [by_tag[str(tag)] for tag in tags]

    def patient(self, tag):
        return self.one("patient", tag=str(tag))

    def tally(self, group="civilian", by=None):
        return next((t for t in self.records("patient_tally", by) if t["group"] == group), None)

    def total(self, group="civilian", by=None):
        return some((self.tally(group, by) or {"total": {}})["total"])

    def places(self):
        places = self.tally()["places"].items()
        return {place: sum(each.values()) for place, each in places if any(each.values())}

    def can_take(self, hospital, *places, by=None, **body):
        by = by or self.county.health
        return self.do("hospital.report", by, id=hospital["id"], **counts(*places), **body)

    def hospital(self, hospital):
        return self.one("hospital", id=hospital["id"])

    def ambulance(self, call_sign, kind="ambulance", **body):
        known = [each["id"] for each in self.records("unit") if each["call_sign"] == call_sign]
        return (known or self.arrive(call_sign, kind=kind, **body))[0]

    def load(self, call_sign, *tags, to=None, by=None, **body):
        body |= {"hospital": to["id"]} if to else {}
        unit = self.ambulance(call_sign)
        return self.do("transport.load", by, unit=unit, patients=self.ids(*tags), **body)

    def trip(self, call_sign):
        """The one that it has not finished."""
        trips = [each for each in self.records("transport") if each["leg"] != "arrived"]
        (trip,) = [each["id"] for each in trips if each["call_sign"] == call_sign]
        return trip

    def destinations(self, *tags, by=None, **query):
        query = {"patient": self.ids(*tags), **query}
        return ok((by or self.commander).get(f"{self.path}destinations/", params=query))

    def names(self, by=None, **query):
        return ok((by or self.commander).get(f"{self.path}casualty-names/", params=query))
