"""An EOC, a JIC and an incident's public information, in the words of their staff."""

from datetime import UTC, datetime, timedelta

from tests.support.api import ok
from tests.support.area import Scene

ALERT = {
    "event": "Evacuation order",
    "category": "Fire",
    "response": "Evacuate",
    "urgency": "Immediate",
    "severity": "Extreme",
    "certainty": "Observed",
    "area": "East of the canal",
    "hours": 6,
}


def in_minutes(minutes):
    return (datetime.now(UTC) + timedelta(minutes=minutes)).isoformat()


class Newsroom(Scene):
    """Any operation, as those who write and approve its releases use it."""

    @classmethod
    def commanded(cls, county, name="Oak Street fire", **body):
        """An incident that the chief commands from their own account."""
        with county.setting_up():
            incident = cls.open(county, name=name, **body)
            incident.do("command.establish", person=incident.account("Chief Ames"))
        return incident

    @classmethod
    def open_jic(cls, county, *linked, by=None, invite=(), name="County JIC", **body):
        by = by or county.aide
        opened = ok(by.post("operations/", json={"kind": "jic", "name": name, **body}), 201)
        jic = cls(county, opened["id"], by)
        for agency in invite:
            jic.do("agency.invite", agency=agency)
        for each in linked:
            each.do("jic.link", jic=jic.id)
        return jic

    def draft(self, headline="Fire on Oak Street", by=None, **body):
        """The id of a new release."""
        return self.make("release.draft", by, headline=headline, **body)["id"]

    def release(self, id_):
        return self.one("release", id=id_)

    def approving(self, id_, **body):
        return {"id": id_, "revision": self.release(id_)["revision"], **body}

    def approve(self, id_, by=None, **body):
        return self.do("release.approve", by, **self.approving(id_, **body))

    def publish(self, headline="Fire on Oak Street", **body):
        """The id of a release that the commander has drafted, approved and published."""
        return self._see_through(self.draft(headline, submit=True, **body))

    def amend(self, id_, change, **body):
        """Publish its next version."""
        self.do("release.edit", id=id_, change=change, submit=True, **body)
        return self._see_through(id_)

    def _see_through(self, id_):
        self.approve(id_)
        self.do("release.publish", id=id_)
        return id_

    def source(self, by=None):
        (only,) = ok((by or self.commander).get(f"{self.path}release-sources/"))
        return only

    def facts(self):
        return {each["key"]: each for each in self.source()["facts"]}
