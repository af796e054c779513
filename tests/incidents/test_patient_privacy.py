"""Who sees patients one by one, who may read who they are, and what everyone else gets."""

import csv
import json
from io import StringIO

from django.apps import apps

from tests.support.api import ok, problem
from tests.support.area import Area, Scene
from tests.support.patients import Crash

WHO = {"name": "Zoë Quillfeather", "description": "Xanthic raincoat", "kin": "Wyvern 555-0100"}


def identify(crash, tag, by=None, **who):
    crash.do("patient.identify", by, id=crash.ids(tag)[0], **(who or WHO))
    return crash.patient(tag)["casualty"]


def family_list(crash, by=None):
    answer = (by or crash.commander).get(f"{crash.path}patients.csv")
    assert answer.headers["Cache-Control"] == "no-store"
    return list(csv.reader(StringIO(answer.content.decode("utf-8-sig"))))


def test_those_who_are_not_named_get_counts_and_no_tag(county, crash, hospitals):
    link, works = crash.share(), county.works
    crash.tag("immediate", "QX1")
    identify(crash, "QX1")
    crash.load("M1", "QX1", to=hospitals[0], depart=True)
    eoc = Scene.activate_eoc(county, invite=["PW"])
    crash.do("eoc.link", eoc=eoc.id)

    assert crash.one("patient_custody")["agencies"] == ["FD", "HEALTH"]
    for outsider in (county.police, works):
        assert crash.total(by=outsider) == {"immediate": 1}
        assert crash.names(outsider) == {"names": [], "readings": []}
        assert problem(outsider.get(f"{crash.path}patients.csv"), 403)
    overview = ok(works.get(f"{eoc.path}overview/"))
    assert "patient_tally" in json.dumps(overview)
    for viewer in (county.police, works, link):
        assert "QX1" not in json.dumps([crash.snapshot(viewer), crash.journal(viewer), overview])
    assert not crash.records("patient_tally", link)
    assert {"A patient was triaged immediate", "M1 left for Mercy"} <= {
        *crash.summaries(county.police)
    }
    refusal = crash.refused("patient.remove", 403, county.police, id=crash.ids("QX1")[0])
    assert refusal.detail == "Only FD or HEALTH may do this. Others get counts."


def test_overseeing_gives_no_names_even_to_an_agency_that_was_once_named(county):
    area = Area.establish_for(county)
    fire = area.take_in("Ridge fire", km=2)
    crash = Crash(county, fire.id, fire.commander)
    crash.do("agency.invite", agency="PD")
    crash.do("patient.entrust", agencies=["FD", "PD"])
    crash.tag("minor", "QX1")
    identify(crash, "QX1")

    crash.do("agency.remove", agency="PD")

    assert crash.total(by=county.police) == {"minor": 1}
    assert crash.names(county.police)["names"] == crash.records("patient", county.police) == []


def test_who_they_are_is_stored_once_and_erasing_leaves_no_trace(crash):
    def tables_holding(word):
        models = [each for each in apps.get_models() if each._meta.managed]
        return [
            model.__name__
            for model in models
            if word in str(list(model._default_manager.values_list()))
        ]

    crash.tag("delayed", 1)
    crash.do("patient.identify", key="once", id=crash.ids(1)[0], **WHO)
    words = ("Quillfeather", "Xanthic", "Wyvern")
    assert [tables_holding(word) for word in words] == [["Identity"]] * 3

    crash.do("incident.close")
    erased = crash.do("patient.erase_identities")

    assert erased["summary"] == "The identities of 1 patient were erased"
    assert [tables_holding(word) for word in words] == [[]] * 3
    assert crash.total() == {"delayed": 1}


def test_each_reading_is_logged_with_who_how_and_how_many(county, crash):
    crash.tag("minor", 1, 2)
    first, _ = identify(crash, 1), identify(crash, 2, name="Al Two")

    assert crash.names(county.health, casualty=first)["names"] == [{"id": first, **WHO}]
    family_list(crash, county.aide)
    assert not crash.names(county.trainee)["names"]  # An observer of a named agency.
    crash.do("patient.erase_identities")

    log = [(each["name"], each["means"], each["count"]) for each in crash.names()["readings"]]
    assert log == [("Lt. Bell", "file", 2), ("Dr. Eng", "screen", 1)]


def test_naming_other_agencies_gives_and_takes_patients_and_their_past(county, crash):
    crash.tag("immediate", "QX1")
    identify(crash, "QX1", county.health)
    crash.load("M1", "QX1")
    assert crash.refused("patient.entrust", 403, county.police, agencies=["PD"])
    assert "Invite PW" in crash.refused("patient.entrust", 400, agencies=["FD", "PW"]).detail

    crash.do("patient.entrust", agencies=["FD", "PD"])

    assert [each["name"] for each in crash.names(county.police)["names"]] == [WHO["name"]]
    assert len(crash.records("transport", county.police)) == 1
    assert not crash.names(county.health)["names"]
    assert "QX1" not in json.dumps([crash.snapshot(county.health), crash.journal(county.health)])


def test_an_undo_does_not_bring_a_patient_back_for_an_agency_that_is_no_longer_named(county, crash):
    removal = crash.do("patient.remove", id=crash.tag("minor", "QX1")[0])
    crash.do("patient.entrust", agencies=["FD"])

    crash.undo(removal)

    assert (len(crash.records("patient")), crash.records("patient", county.health)) == (1, [])


def test_when_the_last_named_agency_leaves_the_usual_ones_take_over(county, crash):
    crash.do("patient.entrust", agencies=["HEALTH"])
    crash.do("patient.triage", county.police, tag="1", category="minor")  # Anyone may enter one.
    assert crash.refused("patient.entrust", 403, agencies=["FD"])

    crash.do("agency.remove", agency="HEALTH")

    assert crash.one("patient_custody")["agencies"] == ["FD"]
    assert crash.patient(1)["category"] == "minor"


def test_a_patients_name_is_withheld_until_kin_are_told_and_again_if_they_die(crash):
    def draft():
        answer = crash.send("release.draft", headline="Zoe Quillfeather was hurt")
        return answer.json().get("rule", answer.status_code)

    crash.tag("immediate", 1)
    casualty = identify(crash, 1)
    assert draft() == "names-withheld"

    crash.do("casualty.tell_kin", crash.county.health, id=casualty)
    identify(crash, 1, description="A green scarf")
    assert draft() == 200

    death = crash.do("patient.triage", tag="1", category="deceased")
    assert (draft(), crash.one("casualty")["harm"]) == ("names-withheld", "dead")
    crash.undo(death)
    assert (draft(), crash.one("casualty")["harm"]) == (200, "injured")
    assert crash.refused("casualty.remove", id=casualty).conflict == "tagged"


def test_the_pio_counts_each_person_once(county):
    def fact():
        (source,) = ok(county.chief.get(f"{crash.path}release-sources/"))
        return next(each["text"] for each in source["facts"] if each["key"] == "casualties")

    crash = Crash.commanded(county, type="traffic_collision")
    assert not crash.notices("pio-needed")
    missing = crash.make("casualty.record", group="civilian", harm="missing", name="Mo Lost")["id"]
    crash.do("patient.count", minor=3, deceased=1)
    assert len(crash.notices("pio-needed")) == 1
    crash.tag("minor", 1)
    identify(crash, 1, description="A tall man")
    assert fact() == "1 civilian is dead, 3 civilians are injured and 1 civilian is missing."

    found = {"id": crash.ids(1)[0], "casualty": missing}
    assert (
        "must first share" in crash.refused("patient.identify", 403, county.health, **found).detail
    )
    crash.do("patient.identify", **found)

    assert fact() == "1 civilian is dead and 3 civilians are injured."
    (known,) = crash.names(county.health)["names"]
    assert (known["name"], known["description"]) == ("Mo Lost", "A tall man")


def test_the_family_list_says_who_is_where_and_nothing_of_how_they_are(crash, hospitals):
    crash.tag("immediate", 10, 9, 3)
    crash.tag("deceased", 4)
    crash.tag("minor", "R1", group="responder")
    crash.do("casualty.tell_kin", id=identify(crash, 10))
    identify(crash, 3, name="=cmd|' /c calc'!A1")
    identify(crash, "R1", name="Capt. Roe")
    crash.load("M1", 10, to=hospitals[0], depart=True)

    assert [row[:6] for row in family_list(crash)] == [
        ["Name", "Description", "Next of kin", "Kin told", "Tag", "Where"],
        ["'=cmd|' /c calc'!A1", "", "", "No", "3", "At the scene"],
        [*WHO.values(), "Yes", "10", "On the way to Mercy"],
        ["", "", "", "No", "4", "Refer to the officer in charge"],
        ["", "", "", "No", "9", "At the scene"],
    ]


def test_a_missing_person_who_is_found_stays_their_reporters_and_can_be_unmatched(county, crash):
    def police_know():
        (record,) = crash.records("casualty", county.police)
        (known,) = crash.names(county.police)["names"]
        return known["name"], record["harm"], record["found"]

    def is_withheld():
        return crash.send("release.draft", headline="Jo Vale is found").status_code == 409

    body = {"group": "civilian", "harm": "missing", "name": "Jo Vale", "name_shared_with": ["FD"]}
    missing = crash.make("casualty.record", county.police, **body)["id"]
    first, second = crash.tag("deceased", 1, 2)

    crash.do("patient.identify", id=first, casualty=missing)
    assert crash.summaries(county.police)[-1] == "Casualty 1 has been found among the patients"
    assert (police_know(), is_withheld()) == (("Jo Vale", "missing", True), True)
    assert (
        "another patient"
        in crash.refused("patient.identify", 400, id=second, casualty=missing).detail
    )

    crash.do("patient.identify", id=first, casualty=None)
    assert (police_know()[2], crash.names(of="patients")["names"]) == (False, [])
    crash.do("patient.identify", id=second, casualty=missing)
    crash.do("patient.remove", id=second)
    assert (police_know(), is_withheld()) == (("Jo Vale", "missing", False), True)


def test_entering_a_tag_tells_an_outsider_nothing_of_it_unseen(county, crash):
    crash.tag("immediate", "QX1")
    body = {"tag": "QX1", "category": "minor"}

    tried = county.police.post(f"{crash.path}actions/patient.triage/?preview=true", json=body)
    assert problem(tried, 400).errors == {"preview": ["patient.triage has no preview."]}
    entered = crash.do("patient.triage", county.police, **body)
    assert entered["summary"] == "A patient was triaged minor"
