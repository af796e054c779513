"""The region's list of hospitals, which stands outside any incident."""

from uuid import uuid4

import pytest
from django.db import IntegrityError, transaction

from incidents.hospitals.models import Hospital
from tests.support.api import ok, problem
from tests.support.hospitals import add_hospital, three_hospitals
from tests.support.places import point, square

MERCY = {"name": "Mercy", "location": point(30)}


def names(county):
    return [each["name"] for each in ok(county.police.get("hospitals/"))]


def path(hospital):
    return f"hospitals/{hospital['id']}/"


def test_what_the_health_agency_lists_everyone_reads(county):
    described = {
        **MERCY,
        "address": "1 <b>Hill</b> Road",
        "phone": "555-0140",
        "trauma_level": 2,
        "burn": True,
        "pediatric": False,
        "helipad": True,
    }

    added = ok(county.health.post("hospitals/", json=described), 201)

    assert ok(county.trainee.get("hospitals/")) == [added] == [{"id": added["id"], **described}]


def test_the_list_is_in_order_of_name(county):
    three_hospitals(county)
    add_hospital(county, "de Paul")

    assert names(county) == ["Children's", "de Paul", "Mercy", "University"]


def test_an_edit_changes_only_what_it_names(county):
    mercy = add_hospital(county, trauma_level=3, burn=True)
    change = {"name": "MERCY", "trauma_level": None, "location": point(5, 5)}

    ok(county.health.patch(path(mercy), json=change))

    assert ok(county.chief.get("hospitals/")) == [mercy | change]


def test_no_two_listed_hospitals_share_a_name(county):
    first, other = add_hospital(county, "Hôpital Émile"), add_hospital(county)
    again = {**MERCY, "name": " hôpital  émile "}

    for answer in (
        county.health.post("hospitals/", json=again),
        county.health.patch(path(other), json=again),
    ):
        refusal = problem(answer, 409)
        assert (refusal.conflict, refusal.current) == ("name-taken", {"id": first["id"]})
    assert names(county) == ["Hôpital Émile", "Mercy"]


def test_the_database_stops_two_who_add_one_name_at_once(county):
    add_hospital(county)

    with pytest.raises(IntegrityError), transaction.atomic():
        Hospital.objects.create(name="MERCY", longitude=0, latitude=0)


def test_one_that_is_listed_again_keeps_its_id_and_is_described_afresh(county):
    mercy = add_hospital(county, burn=True)

    ok(county.health.delete(path(mercy)), 204)
    assert names(county) == []
    problem(county.health.patch(path(mercy), json={"helipad": True}), 404)

    assert add_hospital(county) == mercy | {"burn": False}


def test_a_hospital_may_take_the_name_of_one_that_is_off_the_list(county):
    old, new = add_hospital(county), add_hospital(county, "New Mercy")
    ok(county.health.delete(path(old)), 204)

    ok(county.health.patch(path(new), json={"name": "Mercy"}))

    assert problem(county.health.post("hospitals/", json=MERCY), 409).current == {"id": new["id"]}


def test_an_unknown_hospital_is_not_found(county):
    assert "no such" in problem(county.health.delete(f"hospitals/{uuid4()}/"), 404).detail


def test_fire_keeps_the_list_only_where_there_is_no_health_or_ems_agency(county):
    assert "health or EMS" in problem(county.chief.post("hospitals/", json=MERCY), 403).detail

    ok(county.operator.patch("agencies/HEALTH/", json={"kind": "other"}))

    ok(county.aide.post("hospitals/", json=MERCY), 201)
    for who in (county.trainee, county.police, county.health):
        assert "a fire agency" in problem(who.post("hospitals/", json=MERCY), 403).detail


def test_an_ems_agency_keeps_it_too_but_not_its_observers(county):
    ok(county.operator.patch("agencies/FD/", json={"kind": "ems"}))

    problem(county.trainee.post("hospitals/", json=MERCY), 403)
    ok(county.aide.post("hospitals/", json=MERCY), 201)


def test_bad_input_is_refused_with_its_cause(county):
    faults = [
        ("name", "", "blank"),
        ("name", "--", "a letter or a digit"),
        ("name", "x" * 121, "120 characters"),
        ("location", None, "null"),
        ("location", square(), "of type Point"),
        ("location", {"type": "Point", "coordinates": [40, -105]}, "Latitude -105"),
        ("trauma_level", 0, "greater than or equal to 1"),
        ("trauma_level", 6, "less than or equal to 5"),
        ("trauma_level", "II", "whole number"),
        ("burn", "yes", "true or false"),
        ("phone", 5550140, "Expected text"),
        ("listed", False, "Unknown field"),
    ]

    for field, value, cause in faults:
        refusal = problem(county.health.post("hospitals/", json={**MERCY, field: value}), 400)
        assert cause in refusal.errors[field][0]
    assert set(problem(county.health.post("hospitals/", json={}), 400).errors) == set(MERCY)
    assert names(county) == []
