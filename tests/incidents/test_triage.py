"""Quick counts, tags, places and `patient-accounted`."""

import pytest

from incidents.medical.tags import key_of
from tests.support.api import only
from tests.support.fireground import ago
from tests.support.patients import some
from tests.support.places import point, square


def test_those_who_are_tagged_come_out_of_the_quick_count(crash):
    entry = crash.do("patient.count", crash.county.police, immediate=2, minor=5)
    assert entry["summary"] == "Patient count: 2 immediate and 5 minor"

    crash.tag("immediate", 1, 2, 3)
    crash.tag("minor", 4)

    assert crash.total() == {"immediate": 3, "minor": 5}
    assert some(crash.tally()["untagged"]) == {"minor": 4}


def test_a_new_minor_patient_never_stands_for_an_immediate_one_who_is_still_to_be_found(crash):
    crash.do("patient.count", immediate=1)

    crash.tag("minor", 1)

    assert some(crash.tally()["untagged"]) == {"immediate": 1}


def test_a_second_count_includes_the_tagged_and_leaves_other_categories(crash):
    crash.do("patient.count", immediate=4, delayed=3)
    crash.tag("immediate", 1, 2)
    crash.tag("delayed", 3)

    recount = crash.do("patient.count", immediate=3)
    assert (crash.total(), crash.tally()["untagged"]["immediate"]) == (
        {"immediate": 3, "delayed": 3},
        1,
    )
    crash.undo(recount)
    assert crash.total() == {"immediate": 4, "delayed": 3}

    crash.do("patient.count", immediate=0, delayed=0)
    assert crash.total() == {"immediate": 2, "delayed": 1}


def test_a_count_that_was_held_up_does_not_replace_a_later_one(crash):
    crash.do("patient.count", minor=9)

    late = crash.do("patient.count", minor=4, meta=ago(5))

    assert late["summary"] == "Earlier patient count: 4 minor. A later count stands"
    crash.do("patient.count", minor=4, immediate=5, meta=ago(5))
    assert crash.total() == {"minor": 9, "immediate": 5}


def test_a_tag_that_two_people_enter_is_one_patient_with_both_triages(crash):
    crash.do("patient.count", delayed=2)
    crash.do("patient.triage", tag="A-007", category="delayed", needs=["burn"])

    again = crash.do("patient.triage", crash.county.health, tag="a7", category="immediate")

    assert again["summary"] == "Tag A-007 is now immediate, and was delayed"
    patient = crash.one("patient")
    assert [(each["category"], each["by"]) for each in patient["triages"]] == [
        ("delayed", "Chief Ames"),
        ("immediate", "Dr. Eng"),
    ]
    assert (crash.total(), patient["needs"]) == ({"immediate": 1, "delayed": 1}, ["burn"])


def test_a_triage_that_was_held_up_is_kept_and_does_not_outrank_a_later_one(crash):
    crash.tag("immediate", 1)

    late = crash.do("patient.triage", tag="1", category="minor", meta=ago(10))

    assert late["summary"] == "Tag 1 was triaged minor earlier, and is still immediate"
    assert [each["category"] for each in crash.patient(1)["triages"]] == ["minor", "immediate"]


@pytest.mark.parametrize(
    ("one", "other", "alike"),
    [
        ("0042", "#42", True),
        ("VA 17", "va-017", True),
        ("\uff11\uff12", "12", True),
        ("\u0661\u0662", "12", True),
        ("1-23", "12-3", False),
        ("17a", "17", False),
        ("10", "1", False),
    ],
)
def test_spellings_of_a_tag(one, other, alike):
    assert (key_of(one) == key_of(other)) is alike


def test_a_tag_is_neither_blank_nor_another_patients(crash):
    first, _ = crash.tag("minor", 1, 2)

    blank = crash.refused("patient.triage", 400, tag="--", category="minor")
    assert blank.errors == {"tag": ["A tag has at least one digit or letter."]}
    assert crash.refused("patient.edit", id=first, tag="002").rule == "patient-accounted"

    assert crash.do("patient.edit", id=first, tag="3")["summary"] == "Tag 1 is now tag 3"
    crash.tag("delayed", 3)
    assert crash.total() == {"delayed": 1, "minor": 1}


def test_a_slip_that_is_undone_or_removed_goes_back_into_the_quick_count(crash):
    crash.do("patient.count", immediate=2)
    slip = crash.do("patient.triage", tag="1", category="immediate")
    (second,) = crash.tag("immediate", 2)

    crash.undo(slip)
    assert crash.records("patient", crash.county.health) == [crash.patient(2)]
    removal = crash.do("patient.remove", id=second)
    assert some(crash.tally()["untagged"]) == {"immediate": 2}

    crash.undo(removal)
    assert (crash.patient(2)["triages"][0]["by"], crash.total()) == ("Chief Ames", {"immediate": 2})


def test_injured_responders_are_counted_apart_and_go_to_the_medical_unit(crash):
    aid = crash.place("medical", point(5))
    crash.place("treatment_area", point(9))
    crash.do("patient.count", delayed=1)

    entry = crash.do("patient.triage", tag="R1", category="delayed", group="responder")
    crash.do("patient.move", patients=crash.ids("R1"), place="treatment")

    assert entry["summary"] == "Tag R1, a responder, triaged delayed: for the Medical Unit"
    assert (some(crash.tally()["untagged"]), crash.total("responder")) == ({"delayed": 1},) * 2
    assert crash.patient("R1")["area"] == aid["id"]


def test_each_goes_to_the_treatment_area_for_their_category(crash):
    red, anyone = crash.place("treatment_immediate"), crash.place("treatment_area", point(3))
    crash.place("treatment_minor", point(6), by=crash.county.police, audience=only("PD"))
    both = [*crash.tag("immediate", 10), *crash.tag("minor", 9)]

    entry = crash.do("patient.move", patients=both, place="treatment")

    assert entry["summary"] == "Tags 9 and 10 moved to treatment"
    assert [crash.patient(tag)["area"] for tag in (10, 9)] == [red["id"], anyone["id"]]
    crash.do("feature.remove", id=red["id"])
    assert (crash.patient(10)["area"], crash.places()) == (None, {"treatment": 2})
    wrong = crash.refused("patient.move", 400, patients=both, place="triage", area=anyone["id"])
    assert wrong.errors == {"area": ["Treatment area is not an area for triage."]}


def test_a_patient_is_in_one_place_at_each_step(crash, hospitals):
    (patient,), seen = crash.tag("delayed", 1), []
    steps = [
        lambda: crash.do("patient.move", patients=[patient], place="treatment"),
        lambda: crash.load("M1", 1),
        lambda: crash.load("M2", 1, to=hospitals[0], transfer=True),
        lambda: crash.do("transport.arrive", id=crash.trip("M2")),
        lambda: crash.do("patient.move", patients=[patient], place="released"),
    ]
    for step in steps:
        step()
        seen.append(crash.places())

    places = ["treatment", "ambulance", "ambulance", "hospital", "released"]
    assert seen == [{place: 1} for place in places]
    assert [each["call_sign"] for each in crash.records("transport")] == ["M2"]


def test_only_the_dead_go_to_the_morgue(crash):
    living, dead = crash.tag("immediate", 1), crash.tag("deceased", 2)

    refusal = crash.refused("patient.move", patients=living + dead, place="morgue")
    assert (refusal.rule, refusal.detail[-10:]) == ("patient-accounted", "not tag 1.")

    crash.do("patient.move", patients=dead, place="morgue")
    assert crash.places() == {"triage": 1, "morgue": 1}

    alive = crash.do("patient.triage", tag="2", category="immediate")
    assert alive["summary"].endswith("A patient in the morgue is alive, and is back in triage")
    assert crash.places() == {"triage": 2}


@pytest.mark.parametrize(
    ("site", "area", "fires"),
    [
        ("morgue", "treatment_immediate", True),
        ("treatment_minor", "treatment_delayed", True),
        ("morgue", "treatment_area", True),
        ("morgue", "treatment_minor", False),
        ("treatment_delayed", "treatment_immediate", False),
    ],
)
def test_the_morgue_and_the_walking_wounded_are_kept_apart(crash, site, area, fires):
    crash.place(area, square(0, 0, 0.2))
    near = crash.place(site, point(0.5, 0.1))  # 26 m from its edge.

    assert [each["subject"] for each in crash.notices("morgue-apart")] == [near["id"]] * fires

    crash.do("feature.edit", id=near["id"], geometry=point(0.6, 0.1))
    assert not crash.notices("morgue-apart")
