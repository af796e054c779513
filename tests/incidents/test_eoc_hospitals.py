"""What an EOC learns of the patients and hospitals of the incidents that it supports."""

import pytest

from macs.journal import timers
from tests.support.api import ok
from tests.support.area import Scene
from tests.support.hospitals import three_hospitals
from tests.support.patients import Crash


@pytest.fixture
def eoc(county):
    """Public works, who take no part in either incident, direct it."""
    return Scene.activate_eoc(county, county.works, ["FD"])


@pytest.fixture
def crashes(county, eoc):
    with county.setting_up():
        crashes = Crash.of(county), Crash.of(county, "Stand collapse")
        for each in crashes:
            each.do("eoc.link", eoc=eoc.id)
    return crashes


def reported(eoc, title):
    (section,) = [each for each in eoc.make("sitrep.draft")["sections"] if each["title"] == title]
    return section["rows"]


def test_a_report_has_each_hospitals_latest_figure_less_everyones_patients(county, eoc, crashes):
    (bus, stand), (mercy, childrens, _) = crashes, three_hospitals(county)
    with county.setting_up():
        bus.can_take(mercy, 9, 9, 9)
        stand.can_take(mercy, 1, 4, 6)
        bus.tag("immediate", 1, 2, 3)
        stand.tag("delayed", 1)
        stand.load("M1", 1, to=mercy, depart=True)
        bus.load("M2", 1, 2, to=mercy, depart=True)
        bus.load("M3", 3, to=childrens, depart=True)
        timers.fire_due()

    unasked, latest = reported(eoc, "Hospitals")

    assert unasked == ["Children's", "No figure", "1", ""]
    assert latest[:3] == ["Mercy", "0 immediate (1 over), 3 delayed, 6 minor", "3"]


def test_a_closed_incidents_figure_is_not_reported(county, eoc, crashes):
    (bus, stand), (mercy, *_) = crashes, three_hospitals(county)
    with county.setting_up():
        bus.can_take(mercy, 2, 2, 2)
        stand.can_take(mercy, 9, 9, 9)
        stand.do("incident.close")

    assert [row[1] for row in reported(eoc, "Hospitals")] == ["2 immediate, 2 delayed, 2 minor"]


def test_an_eoc_gets_counts_with_responders_apart_and_nobodys_tag_or_name(county, eoc, crashes):
    bus, (mercy, *_) = crashes[0], three_hospitals(county)
    with county.setting_up():
        bus.do("patient.count", immediate=2, minor=5, deceased=1)
        (patient,) = bus.tag("immediate", "QX71")
        bus.do("patient.identify", id=patient, name="Edwin Marsh")
        bus.do("patient.move", patients=[patient], place="hospital", hospital=mercy["id"])
        bus.tag("delayed", "QX72", group="responder")

    assert reported(eoc, "Patients") == [
        ["Bus crash", "2", "0", "5", "1", "1"],
        ["Bus crash, responders", "0", "1", "0", "0", "0"],
    ]
    known = str([ok(county.works.get(f"{eoc.path}overview/")), eoc.snapshot()])
    assert "patient_tally" in known and "QX7" not in known and "Marsh" not in known
