"""An air branch in the words of the radio: aircraft by call sign, and missions by number."""

from datetime import UTC, datetime, timedelta

from macs.journal import timers
from tests.support.api import ok
from tests.support.area import Scene
from tests.support.places import point


def in_minutes(minutes):
    return (datetime.now(UTC) + timedelta(minutes=minutes)).isoformat()


def made(entry, kind):
    return next(each["record"] for each in entry["changes"] if each["type"] == kind)


class AirBranch(Scene):
    @classmethod
    def at(cls, incident):
        return cls(incident.county, incident.id, incident.commander)

    def helicopter(self, call_sign, type="2", by=None):
        body = {"call_sign": call_sign, "kind": "helicopter", "type": type}
        return self.make("unit.check_in", by, **body)["id"]

    def helispot(self, x=5, y=0, category="helispot", **body):
        return self.place(category, point(x, y), **body)["id"]

    def task(self, kind="water", by=None, **body):
        """The id of a new mission."""
        return made(self.do("mission.request", by, kind=kind, **body), "mission")["id"]

    def mission(self, id_):
        return self.one("mission", id=id_)

    def restrict(self, x=0, by=None, **body):
        """3 NM round a spot and up to 2,000 ft above the ground, unless said otherwise."""
        where = {} if "feature" in body else {"centre": point(x, 0), "radius": 3}
        body = {**where, "ceiling": 2000, "ceiling_datum": "agl", **body}
        return made(self.do("restriction.record", by, **body), "flight_restriction")

    def landing_briefing(self, site, by=None):
        return ok((by or self.commander).get(f"{self.path}landing-sites/{site}/briefing/"))

    def settle(self):
        """A restriction's end sets the timer that compares, and that sets those that review."""
        timers.fire_due()
        timers.fire_due()
        self.run_timers()
