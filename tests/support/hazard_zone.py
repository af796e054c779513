"""Crews, roll calls and alarms in the words of the radio: units by call sign, people by name."""

from datetime import UTC, datetime, timedelta
from unittest.mock import patch

from tests.support.api import ok
from tests.support.fireground import Fireground

E2_CREW = ["Okafor", "Pruitt", "Quintero", "Rasmussen"]


class HazardZone(Fireground):
    @classmethod
    def at_work(cls, county, profile="nims", **body):
        """BC1 has command. E1 and E2 work in Division A, and L1 in the Roof Group: four each.

        Only E2's crew is known by name.
        """
        ok(county.chief.post("agencies/FD/units/", json={"call_sign": "E2", "crew": E2_CREW}), 201)
        with county.setting_up():
            fire = cls.open(county, profile, **body)
            fire.arrive("BC1", personnel=1)
            fire.establish("BC1", strategy="offensive")
            fire.division, fire.roof = (
                fire.add("division", "Division A"),
                fire.add("group", "Roof Group"),
            )
            fire.arrive("E1", "E2", element=fire.division, personnel=4)
            fire.arrive("L1", element=fire.roof, personnel=4)
        return fire

    def id_of(self, call_sign):
        return self.unit(call_sign)["id"]

    def call_signs(self):
        return {unit["id"]: unit["call_sign"] for unit in self.records("unit")}

    def tell(self, action, call_sign, by=None, **body):
        """An action whose subject is a unit."""
        return self.do(action, by, id=self.id_of(call_sign), **body)

    def refuses(self, action, call_sign, status=409, by=None, **body):
        return self.refused(action, status, by, id=self.id_of(call_sign), **body)

    def enter(self, call_sign, *names, **body):
        return self.tell("crew.enter", call_sign, **self._naming(names), **body)

    def exit(self, call_sign, *names, **body):
        return self.tell("crew.exit", call_sign, **self._naming(names), **body)

    def lend(self, call_sign, *names, to, **body):
        return self.tell("crew.move", call_sign, to=self.id_of(to), **self._naming(names), **body)

    def point(self, name, **body):
        return self.make("entry_point.add", name=name, **body)["id"]

    def crew(self, call_sign):
        unit = self.id_of(call_sign)
        members = [each for each in self.records("crew_member") if each["unit"] == unit]
        return sorted(members, key=lambda each: each["number"])

    def names(self, call_sign):
        return [each["name"] for each in self.crew(call_sign)]

    def members(self, *names):
        return [self.one("crew_member", name=name)["id"] for name in names]

    def passport(self, call_sign):
        return self.one("passport", id=self.id_of(call_sign))

    def inside(self):
        """How many of each crew, for those with any."""
        names = self.call_signs()
        return {names[e["id"]]: e["inside"] for e in self.records("passport") if e["inside"]}

    def held_at(self, point):
        return {each["name"] for each in self.records("crew_member") if each["point"] == point}

    def lost(self):
        return sorted(each["name"] for each in self.records("crew_member") if each["lost"])

    def flagged(self, rule):
        """What is said under a rule, by the call sign that it is about, or by None."""
        names = self.call_signs()
        return {names.get(each["subject"]): each["text"] for each in self.notices(rule)}

    def par(self):
        """The latest."""
        return max(self.records("par"), key=lambda each: each["number"])

    def silent(self):
        names, par = self.call_signs(), self.par()["id"]
        calls = [each for each in self.records("par_call") if each["par"] == par]
        return {names[each["id"]] for each in calls if not each["answered_at"]}

    def answer(self, *call_signs, by=None, **body):
        return self.do("par.answer", by, **self.answering(*call_signs), **body)

    def answering(self, *call_signs):
        units = {"units": [self.id_of(each) for each in call_signs]} if call_signs else {}
        return {"id": self.par()["id"], **units}

    def mayday(self, crew=None, *names, by=None, **body):
        """The id of a new Mayday."""
        unit = {"unit": self.id_of(crew)} if crew else {}
        return self.make("mayday.declare", by, **unit, **self._naming(names), **body)["id"]

    def sounding(self, by=None):
        alarms = self.records("alarm", by)
        return [(each["kind"], each["number"]) for each in alarms if not each["ended_at"]]

    def acknowledgements(self, alarm):
        """By who owes each: `Command`, an agency's code, an element's name or a call sign."""
        names = {each["id"]: each["name"] for each in self.records("element")} | self.call_signs()
        rows = [each for each in self.records("acknowledgement") if each["alarm"] == alarm]
        return {names.get(row["subject"], row["subject"] or "Command"): row for row in rows}

    def unheard(self, alarm):
        return {name for name, row in self.acknowledgements(alarm).items() if not row["given_at"]}

    def _naming(self, names):
        return {"members": self.members(*names)} if names else {}


class Clock:
    """Moves on the time of MACS in this process, and fires the timers that then fall due."""

    def __init__(self, fire):
        self.fire, self.ahead = fire, timedelta()
        clock = self

        class Later(datetime):
            @classmethod
            def now(cls, tz=None):
                return datetime.now(tz) + clock.ahead

        self.running = patch("django.utils.timezone.datetime", Later)

    def passes(self, minutes):
        self.ahead += timedelta(minutes=minutes)
        self.fire.run_timers()

    def meta(self):
        """The `meta` of something that happens now, and will be entered later."""
        return {"occurred_at": (datetime.now(UTC) + self.ahead).isoformat()}
