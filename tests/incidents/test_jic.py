"""A JIC across incidents, `jic-represented` and `pio-needed`, and the rest of a PIO's desk."""

import pytest

from macs.journal import act
from tests.support.api import only
from tests.support.information import Newsroom, in_minutes
from tests.support.places import square


@pytest.fixture
def other(county):
    return Newsroom.commanded(county, "Canal fire")


@pytest.fixture
def jic(county, newsroom, other):
    """Public works run it, and take no part in either fire."""
    return Newsroom.open_jic(county, newsroom, other, by=county.works, invite=["FD", "PD"])


def test_a_release_about_two_incidents_needs_the_commander_of_each(jic, newsroom, other):
    assert "about" in jic.refused("release.draft", 400, headline="Smoke").errors
    release = jic.draft("Smoke", about=[newsroom.id, other.id], submit=True)
    assert (
        "approved at Oak Street fire"
        in jic.refused("release.approve", 403, **jic.approving(release)).detail
    )

    newsroom.approve(release)
    assert jic.refused("release.publish", id=release).detail.endswith("Chief Ames at Canal fire.")
    other.approve(release)
    jic.do("release.publish", id=release)

    assert jic.release(release) == newsroom.release(release) == other.release(release)
    assert jic.one("publication")["issuer"] == "County JIC"


def test_a_jic_writes_only_about_what_is_linked_and_an_incident_may_have_several(
    county, jic, newsroom
):
    unlinked = county.open("Elsewhere").id
    assert "about" in jic.refused("release.draft", 400, headline="x", about=[unlinked]).errors

    second = Newsroom.open_jic(county, newsroom, name="State JIC")

    assert second.release(second.draft())["about"] == [
        {"id": newsroom.id, "name": "Oak Street fire"}
    ]
    assert newsroom.refused("jic.link", jic=second.id).conflict == "linked-already"


def test_a_place_is_published_only_with_its_own_commanders_approval(jic, newsroom, other):
    closure = other.place("road_closure")["id"]

    refusal = jic.refused("release.draft", 400, headline="x", about=[newsroom.id], places=[closure])

    assert "places" in refusal.errors


def test_unlinking_takes_its_releases_from_the_jic_and_no_say_from_a_commander(
    jic, newsroom, other
):
    alone = jic.draft("Oak", about=[newsroom.id])
    both = jic.draft("Both", about=[newsroom.id, other.id], submit=True)
    theirs = jic.draft("Canal", about=[other.id])
    other.approve(both)

    newsroom.do("jic.unlink", jic=jic.id)

    assert other.refused("release.publish", id=both).detail.endswith("at Oak Street fire.")
    assert [each["id"] for each in newsroom.records("release")] == [alone, both]
    assert [each["id"] for each in jic.records("release")] == [theirs]
    assert newsroom.picture(jic.commander) is None


def test_an_incident_that_unlinks_can_still_lift_its_own_zone(jic, newsroom, other):
    zone = newsroom.place("evacuation_order", square())["id"]
    warning = jic.draft(about=[newsroom.id, other.id], places=[zone], life_safety=True, submit=True)
    newsroom.approve(warning)
    jic.do("release.publish", id=warning)
    newsroom.do("jic.unlink", jic=jic.id)

    newsroom.amend(warning, "update", places=[])

    assert newsroom.one("publication")["places"] == []
    assert jic.last() == "Version 1 of “Fire on Oak Street” has been replaced"


def test_the_jic_is_told_of_a_version_that_was_published_at_the_incident(jic, newsroom):
    release = jic.draft("Smoke", about=[newsroom.id], submit=True)
    newsroom.approve(release)
    jic.do("release.publish", id=release)

    newsroom.amend(release, "update", body="It is thinning")

    assert jic.last() == "Update to the release “Smoke” published"


def test_a_release_in_review_makes_no_work_on_a_board_wait_for_another_incident(
    jic, newsroom, other, monkeypatch
):
    jic.draft(about=[newsroom.id, other.id], submit=True)
    newsroom.add("division", "Division A")
    locked, lock = [], act.lock_on_the_way
    monkeypatch.setattr(act, "lock_on_the_way", lambda id_: locked.append(id_) or lock(id_))

    newsroom.do("element.remove", id=newsroom.element("Division A")["id"])
    jic.do("desk.staff", function="pio")

    assert locked == []


def test_a_warning_can_be_lifted_after_its_jic_has_stood_down(jic, newsroom, other):
    warning = jic.draft("Leave", about=[newsroom.id, other.id], life_safety=True, submit=True)
    newsroom.approve(warning)
    jic.do("release.publish", id=warning)

    jic.do("jic.close")
    other.do("release.edit", id=warning, change="end", note="Go home", submit=True)
    for fire in (newsroom, other):
        fire.approve(warning)
    other.do("release.publish", id=warning)

    assert jic.one("publication")["audience"] == {"level": "participants"}
    assert other.one("publication")["change"] == "end"


def test_jic_represented_names_each_agency_with_no_desk_and_follows_the_incidents(
    county, jic, newsroom, other
):
    def said():
        return jic.said("jic-represented")

    assert said() == ["City Fire, County Health and City Police have nobody in the JIC."]
    for by in (county.aide, county.police):
        jic.do("desk.staff", by, function="pio")
    assert said() == ["County Health has nobody in the JIC."]

    newsroom.do("agency.remove", agency="HEALTH")
    assert said() == ["County Health has nobody in the JIC."]
    other.do("incident.close")
    assert said() == []

    jic.do("desk.vacate", id=jic.one("desk", agency="PD")["id"])
    assert said() == ["City Police has nobody in the JIC."]
    newsroom.do("jic.unlink", jic=jic.id)
    assert said() == []


FACTS = "facts.record"


@pytest.mark.parametrize(
    ("kind", "action", "body", "cause"),
    [
        ("structure_fire", "command.set_alarm", {"alarm": 2}, "This is a 2nd alarm"),
        ("other", "casualty.record", {"group": "civilian", "harm": "dead"}, "Someone has been"),
        ("other", "casualty.record", {"group": "responder", "harm": "injured"}, "Someone has been"),
        ("other", "incident.describe", {"type": "mass_casualty"}, "This is a mass casualty"),
        ("other", "incident.describe", {"type": "technical_rescue"}, "This is a technical rescue"),
        ("structure_fire", FACTS, {"occupancy": "school"}, "This is at a school"),
        ("hazmat", FACTS, {"occupancy": "school"}, "This is at a school"),
        ("flood", FACTS, {"water_rescue": True}, "This is a water rescue"),
        ("hazmat", FACTS, {"gas_line_inches": 0.75}, "The gas line"),
        ("hazmat", FACTS, {"homes_evacuated": 3}, "More than two homes"),
        (
            "hazmat",
            FACTS,
            {"homes_evacuated": 2, "gas_line_inches": 0.5, "occupancy": "home"},
            None,
        ),
        ("traffic_collision", FACTS, {"occupancy": "school"}, None),
        ("search", "casualty.record", {"group": "civilian", "harm": "missing"}, None),
    ],
)
def test_pio_needed(county, kind, action, body, cause):
    incident = Newsroom.commanded(county, type=kind)
    assert incident.said("pio-needed") == []

    incident.do(action, **body)

    assert [text[: len(cause or "")] for text in incident.said("pio-needed")] == [cause] * bool(
        cause
    )


@pytest.mark.parametrize(("kind", "needed"), [("wildland_fire", True), ("structure_fire", False)])
def test_pio_needed_for_a_wildland_task_force_until_one_is_named(county, kind, needed):
    fire = Newsroom.commanded(county, type=kind)
    units = fire.arrive("E1", "WT2")

    fire.do("team.form", kind="task_force", units=units, leader=units[0])

    assert bool(fire.said("pio-needed")) == needed
    fire.do("position.fill", role="information_officer", officer="Lt. Quill")
    assert fire.said("pio-needed") == []


def test_a_draft_is_written_from_cleared_facts_alone(county, jic, newsroom):
    newsroom.arrive("E1", "L1", personnel=4)
    newsroom.do("note.add", text="Smells of petrol", audience=only("FD"))
    newsroom.do("facts.record", occupancy="business", occupancy_name="Oak Bakery", insured=False)
    assert "headline" in jic.refused("release.draft", 400, about=[newsroom.id]).errors

    newsroom.do("facts.clear", facts=["what", "place", "occupancy", "response"])

    release = jic.make("release.draft", about=[newsroom.id])
    assert release["headline"] == "Structure fire at 12 Oak Street"
    assert release["body"].startswith("A structure fire was reported at ")
    assert release["body"].endswith(
        ". The scene is at 12 Oak Street. It is Oak Bakery, a business.\n\n"
        "2 units with 8 people responded from City Fire."
    )


def test_a_cleared_fact_keeps_its_words_until_it_is_cleared_again_or_held(newsroom):
    newsroom.do("facts.record", homes_evacuated=1)
    newsroom.do("facts.clear", facts=["evacuated"])

    newsroom.do("facts.record", homes_evacuated=30)

    fact = newsroom.facts()["evacuated"]
    assert (fact["cleared"], fact["text"]) == (
        "1 home has been evacuated.",
        "30 homes have been evacuated.",
    )
    newsroom.do("facts.hold", facts=["evacuated"])
    assert newsroom.source()["body"] == ""
    assert "facts" in newsroom.refused("facts.clear", 400, facts=["control"]).errors


def test_inquiries_rumours_talking_points_and_briefings(county, jic):
    question = jic.make("inquiry.log", kind="media", source="The Courier", text="How many?")["id"]
    rumour = jic.make("inquiry.log", county.police, kind="rumour", text="The dam has gone")["id"]
    assert "verdict" in jic.refused("inquiry.answer", 400, id=rumour, answer="It stands").errors
    jic.do("inquiry.answer", id=question, answer="Two")
    jic.do("inquiry.answer", id=rumour, answer="It stands", verdict="false")
    point = jic.make("talking_point.add", text="The water is safe")["id"]
    jic.undo(jic.do("talking_point.remove", id=point))
    briefing = jic.make("briefing.schedule", at=in_minutes(30))["id"]
    jic.do("briefing.edit", id=briefing, place="Town hall")

    assert {"Media inquiry 1 answered: Two", "Rumour 2 is false: It stands"} <= set(jic.summaries())
    assert jic.one("talking_point")["text"] == "The water is safe"
    assert jic.one("media_briefing")["place"] == "Town hall"


def test_a_headline_does_not_give_a_type_that_was_never_cleared(newsroom):
    newsroom.do("facts.clear", facts=["what"])

    newsroom.do("incident.describe", type="law_enforcement")

    assert newsroom.source()["headline"] == ""


def test_one_incident_cannot_turn_a_warning_that_it_shares_into_an_exercise(jic, newsroom, other):
    warning = jic.draft(about=[newsroom.id, other.id], life_safety=True, submit=True)
    newsroom.approve(warning)
    jic.do("release.publish", id=warning)
    jic.do("jic.close")

    assert newsroom.refused("incident.describe", exercise=True).rule == "exercise-and-real"

    newsroom.amend(warning, "retraction", note="It was a drill")
    newsroom.do("incident.describe", exercise=True)
