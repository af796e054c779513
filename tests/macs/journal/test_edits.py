"""Edits that cross, and undo."""

from tests.support.api import only
from tests.support.places import point, square


def test_edits_of_different_fields_both_survive(fire, county):
    hazard = fire.place(label="Wires")

    fire.do("feature.edit", id=hazard["id"], label="Live wires", meta={"was": hazard})
    fire.do(
        "feature.edit", county.aide, id=hazard["id"], geometry=point(1, 1), meta={"was": hazard}
    )

    assert fire.records("feature") == [{**hazard, "label": "Live wires", "geometry": point(1, 1)}]


def test_the_later_of_two_edits_of_one_field_is_shown_the_other(fire, county):
    hazard = fire.place(label="Wires")
    was = {"was": {"label": "Wires"}}
    fire.do("feature.edit", id=hazard["id"], label="Live wires", meta=was)

    refusal = fire.refused(
        "feature.edit", by=county.aide, id=hazard["id"], label="Dead wires", meta=was
    )

    assert (refusal.conflict, refusal.current) == ("edited", {"label": "Live wires"})


def test_a_removal_can_insist_that_nobody_has_changed_the_feature(fire):
    division = fire.place("division", audience=only("PD", "HEALTH"))
    fire.do("feature.edit", id=division["id"], remarks="Roof is soft")

    assert (
        fire.refused("feature.remove", id=division["id"], meta={"was": {"remarks": ""}}).conflict
        == "edited"
    )
    fire.do("feature.remove", id=division["id"], meta={"was": {"audience": only("PD", "HEALTH")}})


def test_a_misspelt_starting_value_is_refused(fire):
    hazard = fire.place()

    refusal = fire.refused(
        "feature.edit", 400, id=hazard["id"], label="A", meta={"was": {"lable": ""}}
    )

    assert list(refusal.errors) == ["meta.was.lable"]


def test_undo_is_a_further_entry_and_can_itself_be_undone(fire):
    placed = fire.do("feature.add", category="division", geometry=square())
    whole, journal = fire.picture().records, fire.journal()

    undone = fire.do("entry.undo", seq=placed["seq"])
    assert fire.records("feature") == fire.records("element") == []

    redone = fire.do("entry.undo", seq=undone["seq"])
    assert fire.picture().records == whole
    assert fire.journal() == [*journal, undone, redone]
    assert (undone["summary"], redone["summary"]) == (
        "Undone: Division A placed",
        "Redone: Division A placed",
    )


def test_undoing_a_removal_brings_back_its_audience(fire, county):
    hazard = fire.place(by=county.police, audience=only("PD"))
    removed = fire.do("feature.remove", county.police, id=hazard["id"])

    fire.do("entry.undo", county.police, seq=removed["seq"])

    assert (fire.records("feature", county.police), fire.records("feature")) == ([hazard], [])


def test_undo_keeps_later_edits_of_other_fields_and_never_overwrites_one(fire):
    hazard = fire.place(label="Wires")
    moved = fire.do("feature.edit", id=hazard["id"], geometry=point(1, 1))
    relabelled = fire.do("feature.edit", id=hazard["id"], label="Live wires")
    fire.do("feature.edit", id=hazard["id"], label="Dead wires")

    fire.do("entry.undo", seq=moved["seq"])

    assert fire.records("feature") == [{**hazard, "label": "Dead wires"}]
    assert fire.refused("entry.undo", seq=relabelled["seq"]).conflict == "overtaken"
    assert fire.refused("entry.undo", seq=moved["seq"]).conflict == "overtaken"


def test_undo_cannot_take_a_division_from_under_a_crew(fire):
    placed = fire.do("feature.add", category="division", geometry=square())
    fire.do("unit.check_in", call_sign="E1", element=fire.records("element")[0]["id"])

    assert fire.refused("entry.undo", seq=placed["seq"]).conflict == "overtaken"


def test_undo_cannot_send_a_crew_to_a_division_that_has_gone(fire):
    division = fire.place("division", square())
    engine = fire.make("unit.check_in", call_sign="E1", element=fire.element_of(division)["id"])
    withdrawn = fire.do("unit.assign", id=engine["id"], element=None)
    fire.do("feature.remove", id=division["id"])

    assert fire.refused("entry.undo", seq=withdrawn["seq"]).conflict == "overtaken"


def test_an_agency_undoes_only_its_own_entries_and_only_undoable_ones(fire, county):
    note = fire.do("note.add", county.police, text="Road is open")

    assert "PD" in fire.refused("entry.undo", 403, seq=note["seq"]).detail
    assert fire.refused("entry.undo", seq=2).rule == "not-undoable"


def test_undo_gives_no_authority_that_has_since_been_lost(fire, county):
    fire.do("agency.invite", agency="PD", participation="jurisdictional")
    removed = fire.do("feature.remove", county.police, id=fire.place()["id"])
    fire.do("agency.invite", agency="PD", participation="assisting")

    assert "FD" in fire.refused("entry.undo", 403, county.police, seq=removed["seq"]).detail
