"""A position gives authority over its part of the chart, for as long as it is held."""

from types import SimpleNamespace

import pytest

from tests.support.api import ok
from tests.support.places import square

LEADERS = {"police": "Sgt. Diaz", "trainee": "Cadet Cruz"}  # An assisting member; an observer.


@pytest.fixture(params=LEADERS)
def led(request, working, county):
    """Two divisions with one of fire's engines in each. `by` leads the first."""
    own, other, staging = (working.add(role) for role in ("division", "division", "staging"))
    working.do("position.fill", element=own, person=working.account(LEADERS[request.param]))
    return SimpleNamespace(
        by=getattr(county, request.param),
        own=own,
        other=other,
        staging=staging,
        position=working.leader(own)["id"],
        crew=working.arrive("E2", element=own)[0],
        stranger=working.arrive("E3", element=other)[0],
    )


def test_a_leader_runs_their_division(working, led):
    par = working.make("par.start")["id"]
    orders = [
        ("element.edit", {"id": led.own, "objective": "Search"}),
        ("unit.set_task", {"id": led.crew, "task": "Primary search"}),
        ("unit.split", {"id": led.crew, "personnel": 2}),
        ("benchmark.mark", {"kind": "all_clear", "element": led.own}),
        ("position.check", {"id": led.position, "item": "brief"}),
        ("position.fill", {"element": led.own, "rank": "deputy", "officer": "Ng"}),
        ("element.add", {"role": "ics_unit", "parent": led.own}),
        ("par.answer", {"id": par, "units": [led.crew]}),
        ("unit.assign", {"id": led.crew, "element": led.staging}),
    ]

    actors = {working.do(name, led.by, **body)["actor"]["name"] for name, body in orders}

    assert actors == {working.leader(led.own)["officer"]}


def test_a_leader_runs_nothing_else(working, led):
    elsewhere = working.one("notice", subject=led.other)["id"]
    handover = {"position": led.position, "officer": "Ng", "arrived": True, "accepted": True}
    orders = [
        ("element.edit", {"id": led.other, "objective": "Search"}),
        ("element.move", {"id": led.own, "parent": None}),
        ("element.remove", {"id": led.own}),
        ("element.add", {"role": "operations"}),
        ("unit.assign", {"id": led.stranger, "element": led.own}),
        ("unit.assign", {"id": led.crew, "element": led.other}),
        ("unit.release", {"id": led.crew}),
        ("unit.edit", {"id": led.crew, "call_sign": "E99"}),
        ("unit.check_in", {"call_sign": "E4", "agency": "FD"}),
        ("benchmark.mark", {"kind": "under_control"}),
        ("position.fill", {"role": "aide", "officer": "Ng"}),
        ("transfer.offer", {"officer": "Ng", "arrived": True}),
        ("transfer.offer", {**handover, "relieved_role": "aide"}),
        ("notice.dismiss", {"id": elsewhere}),
        ("command.declare_strategy", {"strategy": "defensive"}),
        ("command.assume", {"officer": "Ng", "arrived": True}),
        ("template.apply", {"template": "hazmat"}),
        ("incident.close", {}),
    ]

    answers = [(name, working.send(name, led.by, **body).status_code) for name, body in orders]

    assert answers == [(name, 403) for name, _ in orders]
    working.refused(
        "transfer.offer", 400, led.by, **handover, relieved_role="aide", relieved_to=led.own
    )


def test_a_leader_undoes_their_own_slip_and_nobody_elses(working, led):
    commands = working.do("element.edit", id=led.own, objective="Search")
    slip = working.do("unit.assign", led.by, id=led.crew, element=led.staging)

    working.undo(slip, led.by)

    assert working.unit("E2")["element"] == led.own
    working.refused("entry.undo", 403, led.by, seq=commands["seq"])


@pytest.mark.parametrize("ending", ["position.vacate", "command.terminate"])
def test_authority_ends_with_the_position(working, led, ending):
    earlier = [
        working.do("unit.set_task", led.by, id=led.crew, task="Search"),
        working.do("benchmark.mark", led.by, kind="loss_stopped", element=led.own),
        working.do("position.check", led.by, id=led.position, item="brief"),
    ]

    working.do(ending, **({"id": led.position} if ending == "position.vacate" else {}))

    working.refused("unit.set_task", 403, led.by, id=led.crew, task="Overhaul")
    for entry in earlier:
        working.refused("entry.undo", 403, led.by, seq=entry["seq"])


def test_a_branch_director_runs_the_divisions_under_it_and_an_assistant_does_not(working, county):
    branch = working.add("branch")
    division = working.add("division", parent=branch)
    for name, rank in [("Sgt. Diaz", "leader"), ("Dr. Eng", "assistant")]:
        working.do("position.fill", element=branch, rank=rank, person=working.account(name))

    working.do("element.edit", county.police, id=division, objective="Evacuate")

    working.refused("element.edit", 403, county.health, id=division, objective="Shelter")


def test_an_observer_who_is_offered_command_can_accept_it_and_then_runs_everything(working, county):
    working.do("transfer.offer", person=working.account("Cadet Cruz"), arrived=True)
    working.refused("command.set_alarm", 403, county.trainee, alarm=2)

    working.do("transfer.accept", county.trainee, id=working.one("transfer")["id"])

    assert working.make("command.set_alarm", county.trainee, alarm=2)["alarm"] == 2


def test_an_observer_in_a_position_does_not_speak_for_their_agency(working, county):
    working.do("position.fill", element=working.add("group"), person=working.account("Cadet Cruz"))
    delegation = working.make("delegation.write", team="Team 2", terms="Hold the ridge")["id"]

    for name, body in [
        ("element.add", {"role": "division"}),
        ("feature.add", {"category": "division", "geometry": square()}),
        ("unit.check_in", {"call_sign": "E2"}),
        ("delegation.sign", {"id": delegation, "side": "team", "name": "Ng"}),
        ("agency.remove", {"agency": "FD"}),
    ]:
        working.refused(name, 403, county.trainee, **body)


def test_an_assisting_agency_runs_an_element_of_its_own_and_names_only_its_own_people(
    working, county
):
    traffic = working.make("element.add", county.police, role="group", name="Traffic")["id"]
    doctor, sergeant = working.account("Dr. Eng"), working.account("Sgt. Diaz")

    working.refused("position.fill", 400, county.police, element=traffic, person=doctor)
    working.undo(
        working.do("position.fill", county.police, element=traffic, person=sergeant), county.police
    )

    colleagues = ok(county.police.get(f"{working.path}colleagues/"))
    assert [each["name"] for each in colleagues] == ["Sgt. Diaz"]
