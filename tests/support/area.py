"""An area command in the words of the radio: units by call sign, and incidents in their order."""

from incidents.roster.models import Unit
from macs.journal import timers
from tests.support.api import ok
from tests.support.hazard_zone import HazardZone
from tests.support.places import point

TERMS = "Life first. No dozers in the watershed."
DELEGATED = {"executives": "The mayor and the county executive", "terms": TERMS}


def east(km):
    """That far east of the base, near enough."""
    longitude, latitude = point()["coordinates"]
    return {"type": "Point", "coordinates": [longitude + km / 85, latitude]}


class Scene(HazardZone):
    """An operation that makes or answers requests."""

    def ask(self, kind, by=None, **body):
        """The id of a new request."""
        changes = self.do("request.make", by, kind=kind, **body)["changes"]
        return next(each["id"] for each in changes if each["type"] == "request")

    def request(self, id_):
        return self.one("request", id=id_)

    def last(self, by=None):
        return self.summaries(by)[-1]

    def present(self):
        """The status of each unit that has not been released."""
        units = self.records("unit")
        return {each["call_sign"]: each["status"] for each in units if each["status"] != "released"}

    @classmethod
    def activate_eoc(cls, county, by=None, invite=(), **body):
        by, opening = by or county.chief, {"kind": "eoc", "name": "County EOC", "location": point()}
        opened = ok(by.post("operations/", json={**opening, **body}), 201)
        eoc = cls(county, opened["id"], by)
        with county.setting_up():
            for agency in invite:
                eoc.do("agency.invite", agency=agency)
        return eoc


class Area(Scene):
    """The chief commands it. The aide, who holds no position, keeps each incident's board."""

    @classmethod
    def establish_for(cls, county, invite=("PD",), **body):
        opening = {"kind": "area_command", "name": "Valley Area", "location": point()}
        opened = ok(county.chief.post("operations/", json={**opening, **DELEGATED, **body}), 201)
        area = cls(county, opened["id"], county.chief)
        for agency in invite:
            area.do("agency.invite", agency=agency)
        return area

    def call(self, name, km=1, by=None, **body):
        """An incident that has not joined."""
        by = by or self.county.aide
        return Scene(self.county, self.county.open(name, by, location=east(km), **body).id, by)

    def take_in(self, name, km=1, by=None, **body):
        incident = self.call(name, km, by, **body)
        self.do("area.invite", incident=incident.id, terms=TERMS)
        incident.do("area.accept")
        return incident

    def entry(self, incident):
        return self.one("area_incident", id=incident.id)

    def order(self):
        ranked = [each for each in self.records("area_incident") if each["rank"]]
        return [each["name"] for each in sorted(ranked, key=lambda each: each["rank"])]

    def moving(self, call_sign, to, at=None, **body):
        """The body of `area.allocate`."""
        unit = str(Unit.objects.get(call_sign=call_sign).id)
        return {"unit": unit, "to": to and to.id, "at": at and at.id, **body}

    def allocate(self, call_sign, to, at=None, **body):
        entry = self.do("area.allocate", **self.moving(call_sign, to, at, **body))
        for incident in filter(None, (to, at)):
            incident.check_pictures()
        return entry

    def allocation(self):
        return ok(self.commander.get(f"{self.path}allocation/"))

    def overview(self, by=None):
        glances = ok((by or self.commander).get(f"{self.path}overview/"))
        return {each["operation"]: each["records"] for each in glances}

    def settle(self):
        """A timer may set another."""
        timers.fire_due()
        self.run_timers()
