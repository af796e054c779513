"""Keeping a roster by hand, and what an import does to it."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from incidents.roster.models import Unit
from tests.support.api import ok, problem
from tests.support.installation import ROOT
from tests.support.rosters import CLEAN, UNITS, Roster, as_csv


@pytest.fixture
def roster(county):
    return Roster(county.chief)


def test_a_unit_is_added_edited_and_removed(roster):
    unit = roster.add("Engine 11", type="Type I", crew=["Ana Ruiz", "Ben Cole"])
    assert (unit["kind"], unit["type"], unit["personnel"]) == ("engine", "1", 2)

    edited = ok(roster.edit(unit, call_sign="E11", station="4"))
    assert edited == {**unit, "call_sign": "E11", "station": "4"}

    ok(roster.remove(unit), 204)
    assert roster.units() == {}
    problem(roster.edit(unit, station="5"), 404)
    assert roster.add("e-11")["id"] == unit["id"]


def test_the_head_count_follows_the_names_until_it_is_set_apart(roster):
    unit = roster.add("E1", crew=["Ruiz"])

    assert ok(roster.edit(unit, crew=["Ruiz", "Cole"]))["personnel"] == 2
    ok(roster.edit(unit, personnel=4))
    assert ok(roster.edit(unit, crew=["Ruiz"]))["personnel"] == 4


def test_no_two_units_share_a_call_sign(county, roster):
    roster.add("E11")
    other = roster.add("E12")

    again = county.chief.post(roster.path, json={"call_sign": "Engine 11"})

    assert problem(again, 409).detail == "E11 is already on the roster."
    assert problem(roster.edit(other, call_sign="e 11"), 409).conflict == "call-sign-taken"


@pytest.mark.parametrize(
    "bad", [{"call_sign": "--"}, {"kind": "pumper"}, {"crew": "Ruiz"}, {"personnel": -1}]
)
def test_a_bad_field_is_named(roster, bad):
    assert problem(roster.edit(roster.add("E1"), **bad), 400).errors.keys() == bad.keys()


def test_units_are_listed_as_a_person_would_order_them(roster):
    roster.load("Unit\nL1\nE11\nEngine 3\nE2\n")

    assert list(roster.units()) == ["E2", "Engine 3", "E11", "L1"]


def test_one_agency_cannot_reach_the_unit_of_another(county, roster):
    unit, works = roster.add("E1"), Roster(county.works, "PW")

    problem(works.edit(unit, station="1"), 404)
    problem(works.remove(unit), 404)
    assert works.load("Unit\nE1\n")["added"] == 1


def test_a_preview_changes_nothing_and_foretells_the_import(roster):
    preview = roster.load(as_csv(CLEAN), preview=True)
    assert roster.units() == {}

    assert roster.load(as_csv(CLEAN)) == {**preview, "preview": False}
    assert roster.described() == UNITS


def test_importing_twice_changes_nothing(roster):
    roster.load(as_csv(CLEAN))
    before = roster.units()

    report = roster.load(as_csv(CLEAN))

    assert (report["added"], report["changed"], report["unchanged"]) == (0, 0, len(UNITS))
    assert roster.units() == before


def test_imports_at_the_same_moment_make_no_duplicates(served):
    roster = Roster(served.works, "PW")
    content = "Unit\n" + "".join(f"Plow {number}\n" for number in range(300))

    with ThreadPoolExecutor(4) as pool:
        reports = list(pool.map(roster.load, [content] * 4))

    assert sorted(report["added"] for report in reports) == [0, 0, 0, 300]


def test_an_import_reports_its_changes_and_leaves_alone_what_the_file_lacks(roster):
    roster.load(as_csv(CLEAN))
    before = roster.units()

    report = roster.load("Unit,Kind,Station,VIN\nEngine 11,,9,123\nL1,,,456\nE5,,2,789\n")

    assert [(each["row"], each["outcome"], each["was"]) for each in report["units"]] == [
        (2, "changed", {"call_sign": "E11", "station": "1"}),
        (3, "changed", {"station": "Côte Road"}),
        (4, "added", {}),
    ]
    assert (report["ignored_columns"], report["kept"]) == (["VIN"], ["7401", "M2"])
    after = roster.units()
    assert after["Engine 11"] == {**before["E11"], "call_sign": "Engine 11", "station": "9"}
    assert after["L1"] == {**before["L1"], "station": ""}
    assert (after["7401"], after["E5"]["kind"]) == (before["7401"], "engine")


def test_a_unit_typed_in_at_an_incident_is_adopted(roster, fire):
    fire.do("unit.check_in", call_sign="Engine 11")
    typed_in = Unit.objects.get()
    assert roster.units() == {}

    assert roster.load("Unit\nE11\n")["added"] == 1

    unit = roster.units()["E11"]
    assert (unit["id"], unit["kind"]) == (str(typed_in.id), "engine")
    ok(roster.remove(unit), 204)
    assert len(fire.records("unit")) == Unit.objects.count() == 1


def test_mutual_aid_is_no_business_of_the_roster(roster):
    visitor = Unit.objects.create(agency_id="FD", home="Pine Valley", call_sign="E11")

    report = roster.load("Unit,Station\nE11,4\n")

    assert (report["added"], report["kept"]) == (1, [])
    assert Unit.objects.get(id=visitor.id).station == ""
    problem(roster.remove({"id": visitor.id}), 404)


def test_every_bad_row_is_named_and_nothing_is_imported(roster):
    rows = [
        "City Fire",
        "",
        "Unit,Kind,Staffing,Crew",
        'E11,Engine,2,"Ana Ruiz\nBen Cole"',
        "E12,Engin,4.5,",
        "",
        ",Ladder,4,",
        "Engine 11,,,",
        "E13,,3,4",
        "E14,,,3-4",
        "E15,,,Smith, John",
        "12-Jan,,#REF!,",
        f"{'E' * 41},,1000,",
        'E16,,,"Ruiz',
        'E17,Zamboni,,"Cole"',
    ]

    refusal = roster.refused("\n".join(rows))

    assert [(each["row"], each["column"], each["value"]) for each in refusal.faults] == [
        (5, "Kind", "Engin"),
        (5, "Staffing", "4.5"),
        (7, "Unit", ""),
        (8, "Unit", "Engine 11"),
        (9, "Crew", "4"),
        (10, "Crew", "3-4"),
        (11, None, "E15, Smith, John"),
        (12, "Unit", "12-Jan"),
        (12, "Staffing", "#REF!"),
        (13, "Staffing", "1000"),
        (13, "Unit", "E" * 41),
        (14, None, 'E16,,,"Ruiz'),
        (15, "Kind", "Zamboni"),
    ]
    assert "Rows 4 (“E11”) and 8 are the same unit" in refusal.faults[3]["message"]
    assert "Row 5, Kind, “Engin”" in refusal.detail


@pytest.mark.parametrize(
    ("headings", "cells", "expected"),
    [
        ("Kind", "Truck", {"kind": "ladder"}),
        ("Kind", "PUMPERS", {"kind": "engine"}),
        ("Kind", "Brush truck", {"kind": "engine"}),
        ("Kind", "Battalion Chief", {"kind": "chief"}),
        ("Kind", "Haz-Mat unit", {"kind": "hazmat"}),
        ("Kind", "Air tanker", {"kind": "other"}),
        ("Kind", "ALS Ambulance", {"kind": "ambulance", "type": "ALS"}),
        ("Type", "Medic", {"kind": "ambulance", "type": ""}),
        ("Apparatus Type", "Type III Engine", {"kind": "engine", "type": "3"}),
        ("Unit Type,NIMS Type", "Tanker,II", {"kind": "tender", "type": "2"}),
        ("Type", "type-1", {"kind": "other", "type": "1"}),
        ("Type", "Type 2 IA", {"type": "2IA"}),
        ("Type,Station", "N/A,-", {"type": "", "station": ""}),
        ("Kind,Type,People", "\uff25ngine,\u2162,4.00E+00", {"type": "3", "personnel": 4}),
        ("Crew", "4", {"personnel": 4, "crew": []}),
        ("Crew", "three people", {"personnel": 3, "crew": []}),
        ("Crew,Staffing", "Ana Ruiz,4", {"personnel": 4, "crew": ["Ana Ruiz"]}),
        ("Crew,Staffing", '"Ruiz, Cole",2', {"crew": ["Ruiz", "Cole"]}),
        ("Personnel", "Ana Ruiz; Ben Cole", {"personnel": 2, "crew": ["Ana Ruiz", "Ben Cole"]}),
        ("Quals", '"Driver/Operator, EMT; EMT"', {"qualifications": ["Driver/Operator", "EMT"]}),
        ("Call sign", '="007"', {"call_sign": "007"}),
    ],
)
def test_the_words_that_departments_use(roster, headings, cells, expected):
    (read,) = roster.load(f"Unit ID,{headings}\n7401,{cells}\n")["units"]

    assert {name: read["unit"][name] for name in expected} == expected


@pytest.mark.parametrize(
    ("cell", "names", "guessed"),
    [
        ("Smith, John; Lee, Ann", ["Smith, John", "Lee, Ann"], False),
        ("Smith, John\nLee, Ann", ["Smith, John", "Lee, Ann"], False),
        ("Smith, John / Lee, Ann", ["Smith, John", "Lee, Ann"], False),
        ("Smith, J., Lee, A.", ["Smith, J.", "Lee, A."], False),
        ("John Smith, Jr., Ann Lee", ["John Smith, Jr.", "Ann Lee"], False),
        ("Smith, Lee and Cruz", ["Smith", "Lee", "Cruz"], False),
        ("FF/PM Lee, Cruz (Capt, EMT)", ["FF/PM Lee", "Cruz (Capt, EMT)"], False),
        ("Smith, John", ["Smith, John"], True),
        ("Smith, Lee, Cruz, Fox", ["Smith", "Lee", "Cruz", "Fox"], True),
    ],
)
def test_names_are_told_apart_and_a_guess_is_owned_up_to(roster, cell, names, guessed):
    report = roster.load(as_csv([["Unit", "Crew"], ["E1", cell]]))

    unit = report["units"][0]["unit"]
    assert (unit["crew"], unit["personnel"], bool(report["warnings"])) == (
        names,
        len(names),
        guessed,
    )


@pytest.mark.parametrize(("other", "people"), [("Lee, Ann; Fox, Mia", 1), ("Lee, Fox, Cruz", 2)])
def test_the_rest_of_the_column_settles_what_a_comma_means(roster, other, people):
    report = roster.load(as_csv([["Unit", "Crew"], ["E1", "Smith, John"], ["E2", other]]))

    assert (report["units"][0]["unit"]["personnel"], report["warnings"]) == (people, [])


def test_the_example_file_imports_with_nothing_to_remark(roster):
    report = roster.load((ROOT / "frontend/public/roster-example.csv").read_bytes())

    assert (report["added"], report["warnings"], report["ignored_columns"]) == (6, [], [])


def test_two_thousand_units_are_saved_in_batches(roster, django_assert_max_num_queries):
    for station in (1, 2):
        with django_assert_max_num_queries(40):
            roster.load("Unit,Station\n" + "".join(f"E{n},{station}\n" for n in range(2000)))

    assert [unit["station"] for unit in roster.units().values()] == ["2"] * 2000
