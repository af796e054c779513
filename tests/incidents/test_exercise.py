from datetime import timedelta
from itertools import islice

import pytest
from django.utils import timezone
from shapely.geometry import shape

from incidents.accountability.models import Member, Par, Passport
from incidents.alarms.models import Acknowledgement, Mayday
from incidents.area import proposal, ranking
from incidents.area.models import Clash
from incidents.doctrine.models import Notice
from incidents.exercise import (
    area,
    cast,
    centers,
    cues,
    drill,
    hospitals,
    medical,
    player,
    script,
    steps,
    tak,
    town,
)
from incidents.information.models import Publication, Release
from incidents.medical.models import Custody, Patient, Receiving, Tally, Transport
from incidents.organization.models import Position
from incidents.requests.models import Request
from macs.journal import timers
from macs.journal.models import Entry, Operation
from macs.journal.verification import faults_in
from mapping.positions.reading import latest
from tests.support.api import problem


@pytest.fixture
def drilling(db, monkeypatch):
    """Plays some beats of the drill, in which a rescue takes no time."""
    monkeypatch.setattr(cues, "RESCUE", timedelta())
    monkeypatch.setattr(cast, "audience", cast.Audience())
    player.set_the_scene()
    for step in drill.steps():
        player.play(step)
    beats = player.beats()
    return lambda count: list(islice(beats, count))


def test_the_whole_script_plays_as_real_actions_with_none_refused(db):
    player.set_the_scene()
    later = [*area.NEXT, *centers.NEXT, *medical.NEXT, *script.NEXT, *islice(script.rotation(), 20)]

    for step in later:
        player.play(step)

    assert [(each.exercise, faults_in(each)) for each in Operation.objects.all()] == [
        (True, [])
    ] * 9
    from_tak = Entry.objects.filter(action__startswith="tak.").order_by("seq")
    assert [each.action for each in from_tak] == ["tak.draw", "tak.chat", "tak.redraw", "tak.chat"]
    assert any(
        tak.NAME in each.shown for each in latest([steps.MILL_FIRE])[steps.MILL_FIRE].values()
    )


def test_the_working_fire_has_a_transfer_of_command_and_outgrows_its_span_of_control(db):
    player.set_the_scene()
    notices = []

    for step in script.NEXT:
        player.play(step)
        standing = Notice.objects.filter(operation=steps.MILL_FIRE, subject=None)
        notices.append(set(standing.values_list("rule", flat=True)))

    strained = ["span-of-control" in rules for rules in notices]
    assert (strained[0], any(strained), strained[-1]) == (False, True, False)
    commander = Position.objects.get(operation=steps.MILL_FIRE, role="commander")
    assert (commander.holder, notices[-1]) == ("Chief Dana Okafor (BC1)", {"transfer-confirmed"})


def test_three_incidents_compete_and_the_visitors_order_decides_the_helicopter(db, monkeypatch):
    def helicopter():
        lines = proposal.propose(steps.AREA, timezone.now()).lines
        return next(each for each in lines if each.call_sign == "Helicopter 6")

    def decide(action, **body):
        player.play(steps.step(cast.AREA_CHIEF, action, steps.AREA, **body))

    monkeypatch.setattr(area, "JOURNEY", timedelta())
    player.set_the_scene()
    timers.fire_due()
    seats = Position.objects.filter(operation=steps.DERAILMENT, role="commander")
    assert {each.agency_id for each in seats} == {"FD", "PD", "HEALTH"}
    assert [each.kind for each in Clash.objects.all()] == ["channel"]
    assert helicopter().to == steps.RIDGE_FIRE

    proposed = sorted(ranking.ranked(steps.AREA), key=lambda each: each.proposed_rank)
    decide("area.set_order", order=[str(each.incident_id) for each in proposed])
    decide("area.allocate", unit=str(helicopter().unit), to=str(helicopter().to))
    next(player.beats())

    asked = Request.objects.get(operation=steps.APARTMENT_FIRE, kind="helicopter")
    assert asked.status == "arrived"


def test_the_derailments_patients_go_to_hospital_by_ground_and_air(db, monkeypatch):
    def trips():
        return {each.call_sign: (each.mode, each.leg) for each in Transport.objects.all()}

    monkeypatch.setattr(cast, "audience", cast.Audience())
    player.set_the_scene()
    assert trips() == {
        "Helicopter 2": ("air", "departed"),
        "M14": ("ground", "arrived"),
        "M15": ("ground", "departed"),
    }
    assert cast.HEALTH.agency in Custody.objects.get().agencies

    cast.audience.takes(cast.HEALTH)
    list(islice(player.beats(), 2 * player.PATIENT_BEATS))
    assert Patient.objects.filter(tag="118").exists()
    assert not Receiving.objects.filter(name=hospitals.ST_BRIGID).exists()  # It is theirs to ask.
    for step in medical.NEXT[1:]:
        player.play(step)

    assert {leg for _, leg in trips().values()} == {"arrived"}
    sent = Patient.objects.exclude(needs=[]).values_list("needs", "hospital__name")
    assert sorted(sent) == [(["burn"], hospitals.HIGH_DESERT), (["pediatric"], hospitals.CHILDRENS)]
    totals = {each.group: sum(each.total.values()) for each in Tally.objects.all()}
    assert (totals, Patient.objects.count()) == ({"civilian": 21, "responder": 1}, 20)
    faults = ("hospital-capacity", "transport-order", "morgue-apart", "site-in-hazard")
    assert not Notice.objects.filter(operation=steps.DERAILMENT, rule__in=faults).exists()


def test_the_cast_approves_a_release_unless_that_is_the_visitors_part(db, monkeypatch):
    def status():
        return Release.objects.get(release_id=cast.named("statement"), operation=steps.JIC).status

    player.set_the_scene()
    assert Publication.objects.get().exercise
    monkeypatch.setattr(cast, "audience", cast.Audience())
    cast.audience.takes(cast.POLICE)
    list(islice(player.beats(), 3))
    assert status() == "review"

    monkeypatch.setattr(cast, "audience", cast.Audience())
    list(islice(player.beats(), 3))

    assert status() == "approved"


def test_the_cast_rescues_the_drills_firefighter_and_is_ready_for_another(drilling):
    assert [each.name for each in Member.objects.filter(lost=True)] == ["Pike"]

    drilling(14)

    mayday = Mayday.objects.get()
    assert (mayday.outcome, mayday.steps["treatment"]["agency"]) == ("rescued", "HEALTH")
    assert Par.objects.get().status == "complete"
    assert Passport.objects.get(unit=cast.named("E16")).rit == "ready"


def test_the_drill_waits_for_a_visitor_who_has_command(drilling):
    cast.audience.takes(cast.COMMANDER)

    drilling(14)

    mayday = Mayday.objects.get()
    assert (mayday.outcome, "send_rit" in mayday.steps) == ("", False)
    heard = Acknowledgement.objects.exclude(given_at=None)
    assert {each.subject for each in heard} == {"PD", "HEALTH"}

    player.play(steps.step(cast.COMMANDER, "mayday.send_rit", id=str(mayday.id)))
    drilling(4)

    assert not Member.objects.filter(lost=True).exists()
    assert [each.kind for each in cues.open_alarms()] == ["mayday"]


def test_crews_come_out_and_answer_when_the_visitor_orders_an_evacuation(db):
    player.set_the_scene()

    player.play(steps.step(cast.COMMANDER, "alarm.evacuate"))
    list(islice(player.beats(), 10))

    assert not Passport.objects.filter(inside__gt=0).exists()
    assert not Acknowledgement.objects.filter(given_at=None).exists()
    assert Par.objects.get().status == "complete"


def test_the_town_has_all_that_a_basemap_needs_and_is_the_same_each_time():
    features = town.generate()["features"]

    layers = {each["properties"]["layer"] for each in features}
    assert layers >= {"street", "land", "building", "river", "railway", "hydrant", "jurisdiction"}
    assert all(
        each["properties"]["name"] for each in features if each["properties"]["layer"] == "street"
    )
    assert not any(shape(each["geometry"]).is_empty for each in features)
    assert features == town.generate()["features"]


def test_the_real_thing_has_no_picker_and_no_drill(served):
    problem(served.browser().post("demo/drill/"), 404)
    problem(served.browser().post("demo/roles/", json={"role": "commander"}), 404)


def test_a_part_that_was_picked_earlier_is_left_to_the_visitor_for_a_while(drilling, monkeypatch):
    cast.audience.takes(cast.COMMANDER)
    cast.audience.takes(cast.POLICE)

    drilling(3)
    assert "send_rit" not in Mayday.objects.get().steps
    monkeypatch.setattr(cast, "PATIENCE", timedelta())
    drilling(3)

    assert "send_rit" in Mayday.objects.get().steps
    assert Acknowledgement.objects.get(subject="PD").given_at is None
