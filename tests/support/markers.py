"""An incident under an EOC and a JIC, with a word planted in all that someone may not see."""

from dataclasses import dataclass, field
from uuid import uuid4

from tests.support.api import ok, only
from tests.support.attachments import attach, photo
from tests.support.information import ALERT, Newsroom, in_minutes
from tests.support.places import point, square
from tests.support.trackers import Vehicle

# For police alone; for agencies, and not share links; and for anyone but the public.
POLICE, INSIDE, UNSAID = "zebra4417", "yucca2093", "xenon8861"
# A position holds no words, so it is known by a number.
POLICE_ALTITUDE = "-19417.3"


@dataclass
class Planted:
    fire: Newsroom
    eoc: Newsroom
    jic: Newsroom
    viewer: object
    ids: set = field(default_factory=set)  # Of what police alone may see, and of the release.
    restricting: set = field(default_factory=set)  # The actions that were given an audience.

    @property
    def operations(self):
        return [self.fire, self.eoc, self.jic]

    def restrict(self, operation, action, **body):
        """Police do it, for police alone. It returns the first record that it made."""
        entry = ok(operation.send(action, self.fire.county.police, audience=only("PD"), **body))
        self.restricting.add(action)
        self.ids |= {each["id"] for each in entry["changes"] if each["type"] != "notice"}
        return entry["changes"][0]["record"]


def set_up(county):
    """Public works see the fire only through the EOC. No word is planted yet."""
    fire = Newsroom.commanded(county, f"{UNSAID} fire", address=f"12 {UNSAID} Street")
    eoc = Newsroom.activate_eoc(county, county.works, ["FD", "PD"], name=f"{UNSAID} EOC")
    fire.do("eoc.link", eoc=eoc.id)
    return Planted(fire, eoc, Newsroom.open_jic(county, fire, invite=["PD"]), fire.share())


def plant(planted):
    _for_police_alone(planted)
    _for_agencies(planted)
    fire, eoc = planted.fire, planted.eoc
    zone = fire.place("evacuation_order", square(), label="East side", remarks=UNSAID)
    fire.do("facts.clear", facts=["response"])
    planted.ids.add(fire.publish("Leave now", places=[zone["id"]], alert=ALERT))
    eoc.do("sitrep.draft")
    return planted


def _for_police_alone(planted):
    fire, eoc, restrict = planted.fire, planted.eoc, planted.restrict
    police, said = fire.county.police, {"label": POLICE, "remarks": POLICE}
    for operation in planted.operations:
        restrict(operation, "note.add", text=POLICE)
        restrict(operation, "reminder.set", text=POLICE, seconds=600)
    message = restrict(
        fire, "message.send", to_agency="PD", subject=POLICE, text=POLICE, urgent=True
    )
    ok(fire.send("message.reply", police, id=message["id"], text=POLICE))
    restrict(fire, "message.send", to_operation=eoc.id, subject=POLICE, text=POLICE)
    restrict(fire, "tak_chat.send", text=POLICE)
    restrict(eoc, "feature.add", category="road_closure", geometry=point(3, 3), **said)
    for category in ("hazard", "road_closure", "shelter", "helispot", "staging"):
        feature = restrict(fire, "feature.add", category=category, geometry=point(1, 1), **said)
    restrict(fire, "feature.add", category="evacuation_warning", geometry=square(2, 2), **said)
    restrict(fire, "zone.add", around=feature["id"], hot=50)
    division = restrict(
        fire, "feature.add", category="division", geometry=square(4, 4), label=f"{POLICE} team"
    )
    lane = fire.element_of(division, police)["id"]
    ok(fire.send("element.edit", police, id=lane, objective=POLICE, channel=POLICE))
    ok(fire.send("unit.check_in", police, call_sign="P1", element=lane))
    _track_a_car(planted)
    ok(fire.send("position.fill", police, element=lane, officer=POLICE))

    files = {"name": f"{POLICE}.pdf", "by": police, "caption": POLICE}
    content = b"%PDF-1.7\n" + POLICE.encode()
    planted.ids.add(attach(fire, "feature", feature["id"], content, **files)["id"])
    planted.ids.add(attach(fire, "message", message["id"], photo(comment=POLICE), **files)["id"])
    planted.ids.add(attach(fire, "operation", fire.id, content, audience=only("PD"), **files)["id"])
    planted.restricting.add("attachment.add")
    ok(fire.send("casualty.record", police, group="civilian", harm="dead", name=f"Jo {POLICE}"))


def _track_a_car(planted):
    """Everyone sees that the unit is there. Where it is, is for police alone."""
    fire, county = planted.fire, planted.fire.county
    car = Vehicle(county, county.operator, "PD", f"U{uuid4().int % 10**8}", seen_by="agencies")
    ok(fire.send("unit.check_in", county.police, call_sign=car.call_sign))
    assert ok(car.send(altitude=POLICE_ALTITUDE))["kept"] == 1
    planted.ids.add(car.unit)


def restrict_afterwards(planted):
    """What everyone could see, had attachments, was passed up, and is then made police's alone."""
    fire, police = planted.fire, planted.fire.county.police
    note = fire.do("note.add", police, text=POLICE)
    feature = fire.do(
        "feature.add", police, category="road_closure", geometry=point(), label=POLICE
    )
    for entry, kind in ((note, "note"), (feature, "feature")):
        id_ = entry["changes"][0]["id"]
        attached = attach(fire, kind, id_, b"%PDF-1.7\n" + POLICE.encode(), f"{POLICE}.pdf", police)
        planted.ids.add(attached["id"])
        fire.do("event.pass_up", seq=entry["seq"])
        planted.restrict(fire, f"{kind}.edit", id=id_)


def _for_agencies(planted):
    fire, eoc, jic, chief = planted.fire, planted.eoc, planted.jic, planted.fire.county.chief
    words = {"text": INSIDE}
    steps = [
        (fire, "note.add", words),
        (fire, "event.pass_up", words),
        (fire, "message.send", {"to_agency": "HEALTH", "subject": INSIDE, **words}),
        (fire, "representative.add", {"name": INSIDE, "phone": INSIDE}),
        (fire, "invitation.create", {"name": f"{INSIDE} {uuid4()}"}),
        (fire, "request.make", {"kind": "other", "description": INSIDE}),
        (fire, "facts.record", {"cause": INSIDE, "description": INSIDE}),
        (fire, "release.draft", {"headline": INSIDE, "submit": True}),
        (fire, "talking_point.add", words),
        (fire, "inquiry.log", {"kind": "rumour", **words}),
        (fire, "briefing.schedule", {"title": INSIDE, "at": in_minutes(9)}),
        (jic, "release.draft", {"headline": INSIDE}),
        (eoc, "lifeline.report", {"name": "energy", "summary": INSIDE}),
        (eoc, "shelter.add", {"name": INSIDE, "location": point()}),
        (eoc, "task.add", {"agency": "FD", "due_at": in_minutes(9), **words}),
        (eoc, "policy.record", words),
        (eoc, "message.send", {"to_operation": fire.id, "subject": INSIDE, **words}),
    ]
    for operation, action, body in steps:
        ok(operation.send(action, **body))
    planted.ids.add(
        attach(fire, "operation", fire.id, b"%PDF-1.7\n" + INSIDE.encode(), by=chief)["id"]
    )
