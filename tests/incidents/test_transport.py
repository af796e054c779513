"""Ambulances, hospitals' places, the suggested destination, and their rules."""

from functools import partial

from tests.support.api import ok, problem
from tests.support.fireground import ago
from tests.support.hospitals import add_hospital
from tests.support.patients import Crash, counts, some
from tests.support.racing import together


def test_an_ambulance_goes_from_staging_to_hospital_on_the_board_too(crash, hospitals):
    group, staging = crash.add("transport_group"), crash.add("staging", "Ambulance Staging")
    crash.do("unit.assign", id=crash.ambulance("M1"), element=staging)
    crash.tag("immediate", 1)
    crash.tag("minor", 2)

    entries, board = [], []
    for step in (
        lambda: crash.load("M1", 1, 2),
        lambda: crash.do("transport.depart", id=crash.trip("M1"), hospital=hospitals[0]["id"]),
        lambda: crash.do("transport.depart", id=crash.trip("M1"), hospital=hospitals[2]["id"]),
        lambda: crash.do("transport.arrive", id=crash.trip("M1")),
    ):
        entries.append(step()["summary"])
        board.append(tuple(crash.unit("M1")[name] for name in ("element", "status", "task")))

    both = "tags 1 and 2: 1 immediate and 1 minor"
    assert entries == [
        f"M1 loading, {both}",
        f"M1 left for Mercy with {both}",
        f"M1 diverted to University with {both}",
        f"M1 arrived at University with {both}",
    ]
    assert board == [
        (group, "assigned", "Loading patients"),
        (group, "assigned", "To Mercy"),
        (group, "assigned", "To University"),
        (group, "in_transition", "Returning from University"),
    ]
    assert some(crash.hospital(hospitals[2])["arrived"]) == {"immediate": 1, "minor": 1}
    assert not some(crash.hospital(hospitals[0])["taken"])


def test_a_helicopter_flies_a_mission_from_its_helispot(crash, hospitals):
    spot = crash.place("helispot")
    crash.do("helispot.size", id=spot["id"], helicopter="type_2")
    crash.ambulance("Air 1", "helicopter", type="2")
    crash.tag("immediate", 1)

    left = crash.load("Air 1", 1, to=hospitals[2], helispot=spot["id"], depart=True)
    assert left["summary"].startswith(
        "Air 1 left Helispot H-1 for University with tag 1: 1 immediate"
    )
    assert (crash.one("transport")["mode"], crash.notices("helispot-fits")) == ("air", [])

    crash.do("transport.arrive", id=crash.trip("Air 1"))
    assert crash.one("mission")["status"] == "completed"

    crash.ambulance("Heavy 1", "helicopter", type="1")
    crash.tag("immediate", 2)
    crash.load("Heavy 1", 2, helispot=spot["id"])
    assert len(crash.notices("helispot-fits")) == 1

    base = crash.place("helibase")["id"]
    crash.load("Heavy 1", 2, helispot=base)
    assert crash.one("transport", leg="loading")["helispot"] == base
    wrong = {"unit": crash.unit("Heavy 1")["id"], "patients": crash.ids(2)}
    refusal = crash.refused("transport.load", 400, helispot=crash.place()["id"], **wrong)
    assert refusal.errors == {"helispot": ["Hazard is not a landing site."]}


def test_what_cannot_be_so_of_a_trip_is_refused_with_the_cause(crash, hospitals):
    patients, unit = crash.tag("minor", 1, 2), crash.ambulance("M1")
    refused = partial(crash.refused, "transport.load", unit=unit, patients=patients[:1])

    assert refused(400, depart=True).errors == {"hospital": ["Say which hospital M1 leaves for."]}
    assert "no such hospital" in refused(400, hospital=unit).detail
    assert "M1 is not a helicopter" in refused(400, helispot=crash.place("helispot")["id"]).detail

    crash.load("M1", 2, to=hospitals[0], depart=True)
    assert refused().conflict == "on-its-way"
    trip = crash.trip("M1")
    crash.load("M1", 1, id=trip)
    crash.do("unit.release", id=unit)
    crash.do("transport.arrive", id=trip)
    assert crash.places() == {"hospital": 2}
    assert crash.refused("transport.arrive", id=trip).conflict == "arrived"
    assert crash.refused("hospital.drop", id=hospitals[0]["id"]).conflict == "in-use"


def test_each_step_can_be_undone_until_the_trip_has_gone_on(crash, hospitals):
    crash.tag("delayed", 1, 2)
    crash.ambulance("M1")
    before = crash.picture().records

    crash.undo(crash.load("M1", 1, 2, to=hospitals[0], depart=True))
    assert crash.picture().records == before

    crash.load("M1", 1, 2, to=hospitals[0])
    taken_off = crash.do("patient.move", patients=crash.ids(2), place="treatment")
    arrival = crash.do("transport.arrive", id=crash.trip("M1"))
    assert crash.refused("entry.undo", seq=taken_off["seq"]).conflict == "overtaken"
    crash.undo(arrival)
    crash.undo(taken_off)
    assert crash.places() == {"ambulance": 2}


def test_a_full_hospital_asks_for_a_reason_and_still_gets_the_patient(crash, hospitals):
    mercy = hospitals[0]
    crash.can_take(mercy, 1, 5, 5)
    crash.tag("immediate", 1, 2, 3)
    crash.tag("delayed", 4)
    crash.load("M1", 1, to=mercy, depart=True)
    crash.load("M4", 4, to=mercy)
    crash.load("M5", 3, to=hospitals[1])  # It has given no figure.
    assert not crash.notices("hospital-capacity")

    crash.load("M2", 2, to=mercy)
    crash.do("transport.depart", id=crash.trip("M2"))

    (flag,) = crash.notices("hospital-capacity")
    assert (flag["strength"], flag["subject"]) == ("reason", crash.unit("M2")["id"])
    assert flag["text"] == "Takes 1 immediate more than Mercy has room for."
    crash.do("notice.explain", id=flag["id"], reason="Airway")
    why = {"reason": "Arrested on the way"}
    crash.do("transport.depart", id=crash.trip("M5"), hospital=mercy["id"], meta=why)
    assert not crash.notices("hospital-capacity")
    reasons = [each["reason"] for each in crash.records("notice") if each["rule"] == flag["rule"]]
    assert sorted(reasons) == ["Airway", "Arrested on the way"]


def test_a_new_figure_allows_for_those_who_have_arrived_and_not_those_on_their_way(
    crash, hospitals
):
    mercy = hospitals[0]
    first = crash.can_take(mercy, 3, 0, 10)
    assert first["summary"] == "Mercy can take 3 immediate and 10 minor"
    crash.tag("immediate", 1, 2, 3)
    crash.load("M1", 1, to=mercy, depart=True)
    crash.load("M2", 2, to=mercy, depart=True)
    crash.do("transport.arrive", id=crash.trip("M1"))
    crash.do("patient.move", patients=crash.ids(3), place="hospital", hospital=mercy["id"])
    assert crash.hospital(mercy)["taken"] == counts(3)

    lowered = crash.can_take(mercy, 1, 0, 10)
    crash.can_take(mercy, 9, 9, 9, meta=ago(5))

    now = crash.hospital(mercy)
    assert (now["capacity"], now["reported_by"]) == (counts(1, 0, 10), "Dr. Eng")
    assert (now["taken"], now["on_the_way"], now["arrived"]) == (counts(1), counts(1), counts(2))
    crash.undo(lowered, crash.county.health)
    assert crash.hospital(mercy)["taken"] == counts(3)


def test_patients_from_every_incident_count_against_a_hospital(county, crash, hospitals):
    mercy, other = hospitals[0], Crash.of(county, "Stand collapse")
    drill = Crash.of(county, "Drill", exercise=True)
    crash.can_take(mercy, 1, 1, 1)
    for number, incident in enumerate((other, drill)):
        incident.tag("immediate", 1)
        incident.load(f"M{number}", 1, to=mercy, depart=True)

    crash.run_timers()

    assert crash.summaries()[-1] == "Mercy has 1 immediate from other incidents"
    assert crash.hospital(mercy)["taken"] == crash.hospital(mercy)["taken_by_others"] == counts(1)
    assert crash.hospital(mercy)["taken_on_the_way"] == counts(1)
    crash.tag("immediate", 1)
    assert crash.destinations(1)[-1]["reasons"][0]["text"] == "No room for immediate"
    crash.load("M9", 1, to=mercy)
    assert len(crash.notices("hospital-capacity")) == 1

    # An ambulance that a closed incident never saw arrive does not hold a place for ever.
    other.do("incident.close")
    crash.can_take(mercy, 1, 1, 1)
    assert crash.hospital(mercy)["taken_by_others"] == counts()


def test_of_two_incidents_that_race_for_the_last_place_one_is_flagged(served):
    mercy = add_hospital(served, "Race General")
    crashes = [Crash.of(served, f"Pile-up {n}") for n in (1, 2)]
    for round_ in range(1, 5):
        jobs = []
        for number, each in enumerate(crashes):
            each.can_take(mercy, 2 * round_ - 1, 0, 0)
            unit = each.ambulance(f"Race {number}-{round_}")
            body = {"unit": unit, "patients": each.tag("immediate", round_)}
            jobs.append(partial(each.send, "transport.load", hospital=mercy["id"], **body))

        assert [answer.status_code for answer in together(jobs)] == [200, 200]
        assert sum(len(each.notices("hospital-capacity")) for each in crashes) == round_
    ok(served.operator.delete(f"hospitals/{mercy['id']}/"), 204)


def test_a_lesser_patient_who_goes_ahead_of_an_immediate_one_is_advised_on(crash, hospitals):
    crash.tag("immediate", 1, 2)
    crash.tag("minor", 3, 4)
    crash.load("M1", 1, 3, to=hospitals[0], depart=True)  # In a spare seat.
    assert not crash.notices("transport-order")

    crash.load("M2", 4, to=hospitals[0])
    assert crash.said("transport-order") == ["Is loading 1 minor, while 1 immediate patient waits."]
    crash.do("transport.depart", id=crash.trip("M2"))
    assert crash.said("transport-order") == ["Left with 1 minor, while 1 immediate patient waits."]

    crash.load("M3", 2)
    assert not crash.notices("transport-order")


def test_no_trip_is_faulted_for_a_later_turn_or_for_carrying_a_responder(crash, hospitals):
    crash.tag("delayed", 1, 2)
    crash.load("M1", 1, to=hospitals[0], depart=True)

    crash.tag("immediate", 2)
    crash.tag("minor", "R1", group="responder")
    crash.load("M2", "R1")

    assert not crash.notices("transport-order")


def test_an_immediate_patient_who_has_no_tag_yet_is_waiting_too(crash):
    crash.do("patient.count", immediate=2)
    crash.tag("minor", 1)

    crash.load("M1", 1)

    assert crash.said("transport-order") == ["Is loading 1 minor, while 2 immediate patients wait."]


def test_the_suggestion_weighs_category_care_room_and_distance_and_says_why(crash, hospitals):
    def ranking(*tags, **query):
        return [each["name"] for each in crash.destinations(*tags, **query)]

    def why(*tags, **query):
        return [each["text"] for each in crash.destinations(*tags, **query)[0]["reasons"]]

    for hospital in hospitals:
        crash.can_take(hospital, 1, 2, 2)
    crash.tag("minor", "walking")
    crash.tag("immediate", "adult", "second")
    crash.tag("immediate", "burnt", needs=["burn"])
    crash.tag("delayed", "child", needs=["pediatric"])

    assert ranking("walking") == ["Mercy", "Children's", "University"]
    assert ranking("adult") == ["Children's", "University", "Mercy"]
    assert why("burnt") == ["Room for 1 immediate", "Level I trauma center", "Burn care"]
    assert (ranking("child")[0], why("child")[-1]) == ("Children's", "Pediatric care")
    assert (ranking("adult", mode="air")[0], why("adult", mode="air")[-1]) == (
        "University",
        "Helipad",
    )
    nearest = crash.destinations("walking")[0]
    assert (nearest["distance"], nearest["minutes"]) == ("2.6 km (1.6 mi)", 6)

    crash.load("M1", "adult", to=hospitals[1])
    assert ranking("second") == ["University", "Mercy", "Children's"]
    assert ranking("adult")[0] == "Children's"  # Its own place is not held against it.
    together_ = crash.destinations("second", "burnt")[0]
    assert (together_["full"], together_["reasons"][0]) == (
        True,
        {"text": "Room for only 1 immediate", "against": True},
    )
    asked = crash.county.police.get(f"{crash.path}destinations/?patient={crash.ids('adult')[0]}")
    assert "not in this operation" in problem(asked, 404).detail


def test_the_healthcare_coordinator_reports_whatever_their_agency(crash, hospitals):
    body = {"id": hospitals[0]["id"], **counts(1, 2, 3)}
    police = crash.county.police
    assert "Healthcare Coordinator" in crash.refused("hospital.report", 403, police, **body).detail

    desk = crash.add("healthcare_coordinator")
    crash.do("position.fill", element=desk, person=crash.account("Sgt. Diaz"))
    crash.do("hospital.report", police, **body)

    dropped = crash.do("hospital.drop", police, id=body["id"])
    assert not crash.records("hospital")
    crash.undo(dropped, police)
    assert crash.hospital(hospitals[0])["capacity"] == counts(1, 2, 3)


def test_of_two_who_send_the_same_patient_the_second_is_told_where_they_are(crash, hospitals):
    body = {"unit": crash.ambulance("M2"), "patients": crash.tag("immediate", 1)}
    crash.load("M1", 1, to=hospitals[0], depart=True)

    assert crash.refused("transport.load", **body).detail == "Tag 1 is in M1 already."
    crash.do("transport.arrive", id=crash.trip("M1"))
    assert crash.refused("transport.load", **body).detail == "Tag 1 is at a hospital already."


def test_word_that_was_held_up_takes_nobody_back(crash, hospitals):
    both = crash.tag("delayed", 1, 2)
    crash.load("M1", 1, to=hospitals[0], meta=ago(9))  # Entered late, and still news.
    crash.do("transport.depart", id=crash.trip("M1"), hospital=hospitals[1]["id"])
    crash.do("transport.depart", id=crash.trip("M1"), hospital=hospitals[0]["id"], meta=ago(5))
    assert crash.patient(1)["hospital"] == hospitals[1]["id"]

    stale = {"place": "treatment", "meta": ago(20)}
    assert crash.refused("patient.move", patients=both[:1], **stale).conflict == "overtaken"
    moved = crash.do("patient.move", patients=both, **stale)

    assert moved["summary"] == "Tag 2 moved to treatment"
    assert crash.places() == {"treatment": 1, "ambulance": 1}


def test_room_is_checked_again_on_leaving_and_no_reason_is_owed_after_a_diversion(crash, hospitals):
    crash.can_take(hospitals[0], 0, 1, 0)
    crash.tag("delayed", 1)
    crash.load("M1", 1, to=hospitals[0])
    crash.tag("immediate", 1)

    crash.do("transport.depart", id=crash.trip("M1"))
    assert len(crash.notices("hospital-capacity")) == 1

    diversion = crash.do("transport.depart", id=crash.trip("M1"), hospital=hospitals[2]["id"])
    assert not crash.notices("hospital-capacity")
    crash.undo(diversion)
    assert len(crash.notices("hospital-capacity")) == 1
