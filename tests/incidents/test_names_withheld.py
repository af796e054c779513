"""Casualties, who may know their names, and `names-withheld`."""

import pytest

from incidents.casualties.models import Identity
from tests.support.api import ok
from tests.support.information import ALERT, Newsroom
from tests.support.rosters import Roster

RULE = "names-withheld"


def record(fire, name="José Brown", by=None, **body):
    body = {"group": "civilian", "harm": "dead", **body}
    return fire.make("casualty.record", by, name=name, **body)["id"]


def outcome(fire, body, **more):
    answer = fire.send("release.draft", headline="Fire", body=body, **more)
    return answer.json().get("rule", answer.status_code)


def names(fire, by):
    return ok(by.get(f"{fire.path}casualty-names/"))


def test_no_release_names_a_casualty_until_their_kin_are_told(newsroom):
    casualty = record(newsroom)
    refusal = newsroom.refused("release.draft", headline="Jose Brown has died")
    assert (refusal.rule, refusal.detail[:12]) == (RULE, "“Jose Brown”")

    newsroom.do("casualty.tell_kin", id=casualty, told_by="The chaplain")

    newsroom.publish("José Brown has died")
    assert newsroom.one("casualty")["kin_told_by"] == "The chaplain"


def test_a_name_is_found_however_it_is_written(newsroom):
    for name in ("José Brown", "mary-ann o'neil", "王小明"):
        record(newsroom, name)
    written = [
        *("JOSE BROWN", "jose  brown", "Brown, José", "Jose\u0301 A. Brown", "José\nBrown's dog"),
        *(
            "Mr. Brown",
            "Jo\u00adsé Bro\u200bwn",
            "The Brown family",
            "Ms O\u2019Neil",
            "死者王小明是",
        ),
    ]

    assert {text: outcome(newsroom, text) for text in written} == dict.fromkeys(written, RULE)


def test_ordinary_words_and_places_are_not_taken_for_the_name(newsroom):
    record(newsroom)
    harmless = [
        "Thick brown smoke",
        "Evacuate Brown Street",
        "AVOID BROWN CREEK",
        "Brownstone Lane",
    ]

    assert {text: outcome(newsroom, text) for text in harmless} == dict.fromkeys(harmless, 200)


def test_a_lone_word_can_be_said_not_to_be_a_person_but_a_full_name_cannot(newsroom):
    record(newsroom)
    assert outcome(newsroom, "Brown smoke is drifting east") == RULE

    assert outcome(newsroom, "Brown smoke is drifting east", not_people=["brown"]) == 200
    for text in ("José Brown", "Mr Brown"):
        assert outcome(newsroom, text, not_people=["José", "Brown"]) == RULE


def test_a_relative_whose_kin_know_can_be_named_in_full(newsroom):
    record(newsroom)
    newsroom.do("casualty.tell_kin", id=record(newsroom, "Ana Brown"))

    assert (outcome(newsroom, "Ana Brown"), outcome(newsroom, "Ana and José")) == (200, RULE)


def test_every_word_that_the_public_would_see_is_checked(newsroom):
    name, release = "José Brown", newsroom.publish(alert=ALERT)
    zone = newsroom.place("road_closure", label=f"Outside the home of {name}")["id"]
    inquiry = newsroom.make("inquiry.log", kind="media", text="Who died?")["id"]
    record(newsroom)
    texts = (
        "headline",
        "body",
        "instruction",
        "note",
        "short_text",
        "long_text",
        "issuer",
        "contact",
    )
    edits = [
        *({field: name} for field in texts),
        {"places": [zone]},
        {"alert": ALERT | {"area": name}},
    ]

    refusals = [
        *(newsroom.refused("release.edit", id=release, change="update", **edit) for edit in edits),
        newsroom.refused("release.translate", id=release, language="es", headline=name),
        newsroom.refused("talking_point.add", text=name),
        newsroom.refused("inquiry.answer", id=inquiry, answer=name),
    ]

    assert {each.rule for each in refusals} == {RULE}


def test_a_casualty_recorded_after_approval_still_stops_the_release(newsroom):
    release = newsroom.draft("Neighbour José Brown raised the alarm", submit=True)
    newsroom.approve(release)

    record(newsroom)

    assert newsroom.refused("release.publish", id=release).rule == RULE


def test_a_release_that_named_someone_can_be_retracted(newsroom):
    release = newsroom.publish(body="José Brown is hurt.")
    record(newsroom)

    newsroom.amend(release, "retraction", note="It was issued in error.")

    assert "Brown" not in str(newsroom.one("publication", version=2))


def test_a_jic_and_an_eoc_withhold_the_names_of_every_incident_that_they_support(county, newsroom):
    other, eoc = Newsroom.commanded(county, "Canal fire"), Newsroom.activate_eoc(county)
    jic, unrelated = (
        Newsroom.open_jic(county, newsroom, other),
        Newsroom.commanded(county, "Far fire"),
    )
    newsroom.do("eoc.link", eoc=eoc.id)
    record(newsroom)

    assert outcome(jic, "José Brown", about=[other.id]) == outcome(eoc, "José Brown") == RULE
    assert outcome(unrelated, "José Brown") == 200


@pytest.mark.parametrize(("ended", "afterwards"), [("false_alarm", 200), ("recovered", RULE)])
def test_a_lost_responder_is_not_named(county, newsroom, ended, afterwards):
    Roster(county.chief).add("E7", crew=["Capt. Varga", "Pike"])
    (unit,) = newsroom.arrive("E7")
    pike = newsroom.one("crew_member", name="Pike")["id"]
    mayday = newsroom.mayday(unit=unit, members=[pike])
    assert outcome(newsroom, "Firefighter Pike is trapped") == RULE
    assert outcome(newsroom, "Capt. Varga says to avoid Pike Street") == 200

    newsroom.do("mayday.end", id=mayday, outcome=ended)

    assert outcome(newsroom, "Firefighter Pike") == afterwards
    newsroom.do("casualty.tell_kin", id=record(newsroom, "Alex Pike", group="responder"))
    assert outcome(newsroom, "Firefighter Pike") == 200


def test_a_change_for_the_worse_must_be_told_afresh(newsroom):
    casualty = record(newsroom, harm="injured")
    newsroom.do("casualty.tell_kin", id=casualty)

    newsroom.do("casualty.edit", id=casualty, harm="dead")

    assert outcome(newsroom, "José Brown") == RULE


def test_a_name_is_in_no_entry_is_read_only_by_its_agencies_and_can_be_erased(county, newsroom):
    casualty = record(newsroom, by=county.health, name_shared_with=["PD"])

    assert "Brown" not in str([newsroom.journal(county.health), newsroom.snapshot(county.health)])
    assert names(newsroom, county.chief) == {"names": [], "readings": []}
    known = {"id": casualty, "name": "José Brown", "description": "", "kin": ""}
    assert names(newsroom, county.police)["names"] == [known]
    assert [each["name"] for each in names(newsroom, county.health)["readings"]] == [
        "Dr. Eng",
        "Sgt. Diaz",
    ]
    for action, body in (
        ("edit", {"name_shared_with": ["FD"]}),
        ("edit", {"name": ""}),
        ("remove", {}),
    ):
        newsroom.refused(f"casualty.{action}", 403, id=casualty, **body)
    newsroom.do("casualty.edit", county.health, id=casualty, name="")
    assert not Identity.objects.exists()


@pytest.mark.parametrize(
    ("address", "offered"),
    [
        ("712 Mill Street, Apt 4", "in the 700 block of Mill Street"),
        ("12B Oak Street", "on Oak Street"),
        ("1320 5th Avenue #2", "in the 1300 block of 5th Avenue"),
        ("5th Avenue at Oak", "near 5th Avenue at Oak"),
        ("Hauptstraße 17", "near Hauptstraße"),
        ("Hauptstraße 17-19", "near Hauptstraße"),
        ("712 Mill Street Room 4B", "in the 700 block of Mill Street"),
        ("N712 Highway 9", "near Highway 9"),
    ],
)
def test_a_patients_address_is_never_offered_even_if_it_had_been_cleared(county, address, offered):
    fire = Newsroom.commanded(county, address=address)
    fire.do("facts.record", occupants="The Brown family")
    fire.do("facts.clear", facts=["what", "place", "occupants"])

    record(fire)

    facts = fire.facts()
    assert (facts["place"]["text"], facts["place"]["cleared"]) == (f"The scene is {offered}.", "")
    assert facts["casualties"]["text"] == "1 civilian is dead."
    assert f"at {address}" not in str(fire.source()) and "Brown" not in str(fire.source())
    assert fire.refused("facts.clear", facts=["occupants"]).rule == RULE


def test_an_open_investigation_is_never_offered(newsroom):
    newsroom.do("facts.record", cause="Petrol at the back door")
    newsroom.do("facts.clear", facts=["cause"])
    assert newsroom.source()["body"] == "Cause and origin: Petrol at the back door."

    newsroom.do("facts.record", under_investigation=True)

    assert "Petrol" not in str(newsroom.source())
    assert newsroom.facts()["cause"]["text"] == "The cause is under investigation."


def test_a_patients_address_is_not_offered_inside_another_fact(newsroom):
    newsroom.do("facts.record", description="Crews forced the door at 12 OAK St.")
    newsroom.do("facts.clear", facts=["description"])

    record(newsroom)

    assert "12 OAK" not in str(newsroom.source())
    newsroom.do("facts.record", description="Crews from 112 Oak forced the door.")
    assert "12 OAK" not in str(newsroom.source())
    assert newsroom.facts()["description"]["text"] == "Crews from 112 Oak forced the door."


def test_a_warning_is_not_stopped_by_words_that_only_look_like_a_full_name(newsroom):
    newsroom.mayday(who="Interior crew, Oak Street side")
    record(newsroom, "علي")
    for text, words in (("Leave Oak Street", ["Oak", "Street"]), ("عليكم المغادرة", ["علي"])):
        assert outcome(newsroom, text, life_safety=True) == RULE
        assert outcome(newsroom, text, not_people=words) == RULE

        assert outcome(newsroom, text, life_safety=True, not_people=words) == 200
    assert outcome(newsroom, "Leave Oak Street", life_safety=True, not_people=["Oak"]) == RULE


def test_not_even_a_warning_gives_a_whole_name_as_a_persons(newsroom):
    record(newsroom)
    waived = {"life_safety": True, "not_people": ["José", "Brown"]}

    assert outcome(newsroom, "José Brown has died", **waived) == RULE
    assert outcome(newsroom, "Leave José Brown Avenue", **waived) == 200


def test_the_question_of_a_talking_point_is_checked_too(newsroom):
    point = newsroom.make("talking_point.add", text="Yes")["id"]
    record(newsroom)
    asked = {"text": "Yes", "question": "Has José Brown died?"}

    assert newsroom.refused("talking_point.add", **asked).rule == RULE
    assert newsroom.refused("talking_point.edit", id=point, **asked).rule == RULE


def test_a_civilian_of_the_same_name_does_not_release_a_lost_responders(newsroom):
    newsroom.mayday(who="Pike")

    newsroom.do("casualty.tell_kin", id=record(newsroom, "Ana Pike"))

    assert outcome(newsroom, "Firefighter Pike is trapped") == RULE
    assert outcome(newsroom, "Ana Pike was hurt") == 200


def test_a_part_of_a_complex_withholds_the_names_of_the_whole(county, newsroom):
    part = Newsroom.open(county, name="Canal fire")
    part.establish("E1")
    newsroom.do("complex.add", incident=part.id, role="branch")

    record(newsroom)

    assert outcome(part, "José Brown") == RULE
