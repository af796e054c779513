import json
import os
import re
import subprocess
from functools import partial

import pytest

from tests.support.api import ok, problem
from tests.support.fireground import Fireground, ago
from tests.support.installation import ROOT
from tests.support.places import point
from tests.support.racing import together

CALL = {"number": "26-1", "type": "structure_fire", "address": "12 Oak Street", "location": point()}


def send(who, units=None, **fields):
    """`units` gives each call sign's status."""
    listed = [{"call_sign": name, "status": status} for name, status in (units or {}).items()]
    return who.post("dispatch/", json={**CALL, "units": listed, **fields})


@pytest.fixture
def tell(county):
    """Sends a later message, and returns the status that each unit then has."""
    return lambda *units, **fields: [
        each["status"] for each in ok(send(county.aide, *units, **fields))["units"]
    ]


@pytest.fixture
def call(county):
    opened = ok(send(county.aide, {"E1": "en_route", "E2": "en_route"}), 201)
    return Fireground(county, opened["id"], county.chief)


def test_the_example_in_the_manual_works_and_changes_nothing_the_second_time(served):
    page = (ROOT / "docs/dispatch.md").read_text()
    command, answer = (re.search(rf"```{kind}\n(.*?)```", page, re.S)[1] for kind in ("sh", "json"))
    command = command.replace("http://127.0.0.1:8000", served.url)
    env = {"PATH": os.environ["PATH"], "TOKEN": served.aide.secret}

    first, second = (
        json.loads(subprocess.check_output(command, shell=True, env=env)) for _ in "12"
    )

    assert first == {**json.loads(answer), "id": first["id"]}
    assert second == {**first, "opened": False}
    Fireground(served, first["id"], served.chief).do("incident.close")


def test_first_messages_that_race_open_one_incident(served):
    message = partial(send, served.aide, {"E71": "en_route"}, number="26-race")

    answers = together([message] * 6)

    assert sorted(each.status_code for each in answers) == [200] * 5 + [201]
    (id_,) = {each.json()["id"] for each in answers}
    assert Fireground(served, id_, served.chief).do("incident.close")["seq"] == 3


def test_each_status_becomes_an_ordinary_entry(call, tell):
    tell({"engine 1": "on_scene", "E2": "released"}, alarm=2, description="Flames showing")
    tell({"E1": "out_of_service"})
    tell({"E1": "on_scene"})
    tell({"E1": "released", "E9": "released"})

    assert call.summaries() == [
        "Incident 26-1 opened: 12 Oak Street",
        "E1, 1st due, en route: Fire attack",
        "E2, 2nd due, en route: Water supply, backup line",
        "Incident description updated",
        "2nd alarm called",
        "E1 checked in, assigned: Fire attack",
        "E2 cancelled",
        "E1 out of service",
        "E1 available, with no assignment",
        "E1 released",
    ]


def test_a_repeat_never_undoes_what_command_has_done_since(call, tell):
    call.arrive("E1")
    call.do("unit.release", id=call.unit("E2")["id"])
    call.do("incident.describe", address="14 Oak Street")
    call.do("command.set_alarm", alarm=3)
    before = call.snapshot()

    assert tell({"E1": "en_route", "E2": "en_route"}, alarm=2) == ["assigned", "released"]

    assert call.snapshot() == before


def test_word_of_an_arrival_that_lags_behind_a_release_brings_nobody_back(call, tell):
    for unit in call.arrive("E1", "E2"):
        call.do("unit.release", id=unit)

    assert tell({"E1": "on_scene"}) == tell({"E2": "on_scene"}, meta=ago(2)) == ["released"]


def test_a_unit_that_is_really_sent_again_comes_back(call, tell):
    tell({"E1": "released"})
    call.do("unit.release", id=call.unit("E2")["id"], meta=ago(5))

    assert tell({"E1": "en_route"}) == ["en_route"]
    assert tell({"E2": "on_scene"}, meta=ago(1)) == ["available"]


def test_a_message_that_arrives_after_a_later_one_is_ignored(call, tell):
    tell({"E1": "on_scene"}, address="16 Oak Street", meta=ago(1))
    before = call.snapshot()

    tell({"E1": "released"}, address="14 Oak Street", meta=ago(3))

    assert call.snapshot() == before


def test_a_unit_is_followed_through_a_change_of_call_sign(call, tell):
    call.do("unit.edit", id=call.unit("E1")["id"], call_sign="RIT 1")

    assert tell({"E1": "on_scene"}) == ["assigned"]
    assert [unit["call_sign"] for unit in call.records("unit")] == ["RIT 1", "E2"]


def test_a_unit_that_is_refused_holds_up_no_other_and_is_tried_again(call, tell, county):
    call.establish("E1")
    county.open("Crash").do("unit.check_in", call_sign="L1")
    news = {"E1": "released", "L1": "en_route", "E2": "on_scene"}

    outcomes = ok(send(county.aide, news))["units"]

    assert [(each["status"], each["refused"] and each["refused"]["rule"]) for each in outcomes] == [
        ("assigned", "one-command"),
        (None, "unit-in-one-place"),
        ("assigned", None),
    ]
    call.do("command.terminate")
    assert tell(news) == ["released", None, "assigned"]


def test_news_of_a_closed_incident_reopens_nothing(call, county):
    call.do("incident.close")

    (outcome,) = ok(send(county.aide, {"L1": "en_route"}, alarm=2))["units"]

    assert outcome["refused"]["rule"] == "operation-closed"
    assert call.summaries()[-1] == "Incident closed"


def test_an_incident_opened_by_hand_is_taken_up_but_only_by_its_own_agency(county):
    by_hand = county.open(number="26-1", invite=["PD"])

    assert ok(send(county.aide))["id"] == by_hand.id
    assert ok(send(county.police), 201)["id"] != by_hand.id


def test_a_bad_message_names_its_fault_and_opens_nothing(county):
    faults = [
        county.aide.post("dispatch/", json={"number": "26-1"}),
        send(county.aide, {"E1": "en_route", "E2": "lost"}),
        send(county.aide, {"E1": "en_route", "engine 1": "on_scene"}),
    ]

    assert [list(problem(each, 400).errors) for each in faults] == [
        ["location"],
        ["units.1.status"],
        ["units"],
    ]
    assert ok(county.aide.get("operations/"))["count"] == 0


def test_under_an_area_its_units_go_to_the_base_until_they_arrive_or_turn_back(area, call, tell):
    area.do("area.invite", incident=call.id, agreed_by="E1")
    assert tell({"E3": "en_route", "E4": "en_route"}) == [None, None]
    assert area.present() == {"E3": "en_route", "E4": "en_route"}

    assert tell({"E3": "on_scene", "E4": "released"}) == ["available", None]

    assert area.present() == {}
