"""An incident in the words of the radio: units by call sign, and elements by name."""

from datetime import UTC, datetime, timedelta

from macs.journal import timers
from tests.support.api import Incident, ok

BRIEFING = {
    "conditions": "Fire on the first floor",
    "plan": "Attack from the front",
    "progress": "Water on the fire",
    "safety": "None known",
    "deployment": "E1 inside",
    "needs": "Nothing more",
}
STAFFING = {"safety-officer", "agency-representative", "pio-needed"}


def ago(minutes):
    """The `meta` of a late entry."""
    return {"occurred_at": (datetime.now(UTC) - timedelta(minutes=minutes)).isoformat()}


class Fireground(Incident):
    @classmethod
    def open(cls, county, profile="nims", name="Oak Street fire", **body):
        body = {"type": "structure_fire", "address": "12 Oak Street", **body}
        opened = county.open(name, profile=profile, **body)
        with county.setting_up():
            fire = cls(county, opened.id, opened.commander)
            for agency in ("PD", "HEALTH"):
                fire.do("agency.invite", agency=agency)
        return fire

    def one(self, kind, /, **fields):
        (found,) = [each for each in self.records(kind) if fields.items() <= each.items()]
        return found

    def unit(self, call_sign):
        return self.one("unit", call_sign=call_sign)

    def element(self, name):
        return self.one("element", name=name)

    def leader(self, element):
        return self.one("position", element=element, rank="leader")

    def staff(self, role):
        return self.one("position", element=None, role=role, rank="leader")

    def in_command(self):
        position = self.staff("commander")
        return position["call_sign"] or position["officer"]

    def account(self, name):
        colleagues = ok(self.commander.get(f"{self.path}colleagues/"))
        return next(each["id"] for each in colleagues if each["name"] == name)

    def dispatch(self, call_sign, **body):
        return self.make("unit.dispatch", call_sign=call_sign, **body)["id"]

    def arrive(self, *call_signs, **body):
        """The id of each unit."""
        entries = [ok(self.send("unit.check_in", call_sign=each, **body)) for each in call_signs]
        self.check_pictures()
        return [entry["changes"][0]["id"] for entry in entries]

    def establish(self, call_sign="E1", **body):
        return self.do("command.establish", call_sign=call_sign, **body)

    def add(self, role, name=None, led_by=None, **body):
        """The id of a new element, led by the officer of the unit with that call sign."""
        named = {"name": name} if name else {}
        element = self.make("element.add", role=role, **named, **body)["id"]
        if led_by:
            self.do("position.fill", element=element, call_sign=led_by)
        return element

    def transfer(self, call_sign, **body):
        whole = {"arrived": True, "accepted": True, "briefing": BRIEFING, **body}
        return self.do("transfer.offer", call_sign=call_sign, **whole)

    def undo(self, entry, by=None):
        return self.do("entry.undo", by, seq=entry["seq"])

    def run_timers(self):
        timers.fire_due()
        self.check_pictures()

    def notices(self, rule=None, by=None):
        """Those that have been neither dismissed nor explained.

        Three agencies take part, so staff are always wanted. That advice is given only by name.
        """
        showing = [each for each in self.records("notice", by) if not each["settled_at"]]
        rules = {rule} if rule else {each["rule"] for each in showing} - STAFFING
        return [each for each in showing if each["rule"] in rules]

    def notice(self):
        (only,) = self.notices()
        return only

    def said(self, rule):
        return [notice["text"] for notice in self.notices(rule)]

    def catalogue(self):
        return ok(self.commander.get(f"{self.path}catalogue/"))

    def briefing(self, by=None, **query):
        return ok((by or self.commander).get(f"{self.path}briefing/", params=query))
