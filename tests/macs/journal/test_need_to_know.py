import json

import pytest

from tests.support.api import only
from tests.support.places import point, square

SECRET = "Informant in flat 9"


def everything_shown(incident, who):
    """Every byte that HTTP will give this viewer about the incident, past and present."""
    snapshots = [incident.snapshot(who, at=seq) for seq in range(incident.snapshot()["seq"] + 1)]
    listings = [who.get(path).text for path in ("operations/", incident.path)]
    return json.dumps([snapshots, incident.journal(who), listings])


@pytest.mark.parametrize(
    ("audience", "readers"),
    [
        ({"level": "viewers"}, {"fire", "police", "health", "link"}),
        ({"level": "participants"}, {"fire", "police", "health"}),
        (only("PD"), {"police"}),
        (only("HEALTH"), {"police", "health"}),
    ],
)
def test_a_record_reaches_its_audience_and_its_maker_and_nobody_else(
    fire, county, audience, readers
):
    viewers = {
        "fire": county.chief,
        "police": county.police,
        "health": county.health,
        "link": fire.share(),
    }

    fire.place(by=county.police, label=SECRET, audience=audience)

    assert {
        name for name, who in viewers.items() if SECRET in everything_shown(fire, who)
    } == readers


def test_a_hidden_entry_leaves_a_gap(fire, county):
    fire.do("note.add", county.police, text=SECRET, audience=only("PD"))
    fire.do("note.add", county.police, text="Road is open")

    assert [entry["seq"] for entry in fire.journal()] == [1, 2, 3, 5]


def test_narrowing_an_audience_withdraws_the_record_and_its_past(fire, county):
    hazard = fire.place(by=county.police, label=SECRET)
    assert SECRET in everything_shown(fire, county.chief)

    fire.do(
        "feature.edit", county.police, id=hazard["id"], audience=only("PD"), meta={"reason": SECRET}
    )

    assert SECRET not in everything_shown(fire, county.chief)
    assert fire.summaries()[-1] == "Feature withdrawn from your view"


def test_widening_an_audience_does_not_reveal_the_past(fire, county):
    hazard = fire.place(by=county.police, label=SECRET, audience=only("PD"))

    fire.do(
        "feature.edit",
        county.police,
        id=hazard["id"],
        label="Keep clear",
        audience={"level": "viewers"},
    )

    assert [each["label"] for each in fire.records("feature")] == ["Keep clear"]
    assert SECRET not in everything_shown(fire, county.chief)


def test_a_summary_names_a_restricted_division_only_to_those_who_see_it(fire, county):
    division = fire.place("division", square(), county.police, label=SECRET, audience=only("PD"))
    patrol = fire.make("unit.check_in", county.police, call_sign="P1")

    fire.do(
        "unit.assign",
        county.police,
        id=patrol["id"],
        element=fire.element_of(division, county.police)["id"],
    )

    assert fire.summaries(county.police)[-1] == f"P1 assigned to {SECRET}"
    assert fire.summaries()[-1] == "P1 reassigned"
    undone = fire.do("entry.undo", county.police, seq=fire.snapshot()["seq"])
    assert SECRET in undone["summary"]
    assert SECRET not in everything_shown(fire, county.chief)


def test_a_hidden_record_cannot_be_told_from_one_that_does_not_exist(fire, county):
    entry = fire.do(
        "feature.add", county.police, category="hazard", geometry=point(), audience=only("PD")
    )

    hidden = fire.refused("feature.remove", 404, id=entry["changes"][0]["id"])

    assert hidden == fire.refused("feature.remove", 404, id=fire.id)
    assert fire.refused("entry.undo", 404, seq=entry["seq"]) == fire.refused(
        "entry.undo", 404, seq=999
    )


def test_a_retry_does_not_return_what_has_since_been_withdrawn(fire, county):
    hazard = fire.place(by=county.police, label=SECRET)
    fire.do("feature.edit", key="k", id=hazard["id"], remarks="Seen")
    fire.do("feature.edit", county.police, id=hazard["id"], audience=only("PD"))

    again = fire.do("feature.edit", key="k", id=hazard["id"], remarks="Seen")

    assert SECRET not in json.dumps(again)


def test_a_share_link_is_told_nobodys_name(fire):
    link = fire.share()

    fire.place(meta={"recorded_for": "Capt. Ito"})

    shown = everything_shown(fire, link)
    assert "Hazard placed" in shown
    assert "Chief Ames" not in shown and "Capt. Ito" not in shown


def test_no_action_makes_a_record_public(fire):
    refusal = fire.refused("note.add", 400, text="All clear", audience={"level": "public"})

    assert "approved release" in refusal.errors["audience"][0]


@pytest.mark.parametrize(
    ("first", "later"),
    [
        (
            {"remarks": SECRET, "audience": only("PD")},
            [{"remarks": "Keep clear"}, {"audience": {"level": "viewers"}}],
        ),
        ({}, [{"audience": only("PD")}, {"remarks": SECRET}]),
    ],
)
def test_undo_never_shows_words_to_an_audience_that_they_were_not_written_for(
    fire, county, first, later
):
    hazard = fire.place(by=county.police, **first)
    edit, _ = (fire.do("feature.edit", county.police, id=hazard["id"], **each) for each in later)

    assert fire.refused("entry.undo", by=county.police, seq=edit["seq"]).conflict == "overtaken"


def test_an_old_removal_cannot_be_undone_to_escape_a_later_restriction(fire, county):
    id_ = fire.place(by=county.police)["id"]
    removed = fire.do("feature.remove", county.police, id=id_)
    fire.do("entry.undo", county.police, seq=removed["seq"])
    fire.do("feature.edit", county.police, id=id_, audience=only("PD"))
    fire.do("feature.remove", county.police, id=id_)

    assert fire.refused("entry.undo", by=county.police, seq=removed["seq"]).conflict == "overtaken"


def test_a_note_sent_too_widely_can_be_withdrawn_by_its_own_agency(fire, county):
    note = fire.make("note.add", county.police, text=SECRET)
    fire.refused("note.edit", 403, id=note["id"], audience={"level": "viewers"})

    fire.do("note.edit", county.police, id=note["id"], audience=only("PD"))

    assert SECRET not in everything_shown(fire, county.chief)
