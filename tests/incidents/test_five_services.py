"""A whole incident by each service's procedure, from dispatch to termination."""

import re

import pytest

from tests.support.api import ok
from tests.support.fireground import BRIEFING, Fireground, ago
from tests.support.places import point, square


@pytest.fixture
def alarm(county):
    """The agency picks its profile, and its dispatch system sends the first alarm."""

    def sound(profile, *call_signs):
        ok(county.chief.put("agencies/FD/profile/", json={"profile": profile}))
        message = {
            "number": "26-1",
            "type": "structure_fire",
            "address": "12 Oak Street",
            "location": point(),
            "units": [{"call_sign": each, "status": "en_route"} for each in call_signs],
        }
        opened = ok(county.chief.post("dispatch/", json=message), 201)
        return Fireground(county, opened["id"], county.chief)

    return sound


def sections(fire):
    """Opens all four, and gives the name of the one that each other element then sits under."""
    for role in ("operations", "planning", "logistics", "finance", "accountability"):
        fire.add(role)
    names = {each["id"]: each["name"] for each in fire.records("element")}
    return {each["name"]: names.get(each["parent"]) for each in fire.records("element")}


def wind_up(fire):
    """By the book, so that no rule is left asking for a reason."""
    for kind in ("all_clear", "under_control", "loss_stopped"):
        fire.do("benchmark.mark", kind=kind)
    called = [call["id"] for call in fire.records("par_call")]
    fire.do("par.answer", id=fire.one("par", status="open")["id"], units=called)
    fire.do("command.report_progress")
    for unit in fire.records("unit"):
        if unit["call_sign"] != fire.in_command():
            ok(fire.send("unit.release", id=unit["id"]))
    fire.do("unit.assign", id=fire.unit(fire.in_command())["id"], element=None)
    fire.do("command.terminate")
    fire.do("incident.close")
    assert fire.notices() == []
    assert {unit["status"] for unit in fire.records("unit")} == {"released"}


def test_albuquerque_expects_command_from_two_companies_and_declares_a_rescue(alarm):
    fire = alarm("albuquerque", "E1", "E2", "L1", "BC1")
    fire.arrive("E1")
    assert fire.notices() == []
    fire.arrive("L1")
    assert len(fire.notices("command-expected")) == 1

    report = fire.establish("E1", mode="mobile", strategy="rescue_in_progress")["summary"]
    assert "Strategy is rescue in progress. E1 is Oak Street Command, in mobile mode" in report
    fire.refused("command.declare_strategy", 400, strategy="transition")
    fire.add("division", fire.catalogue()["sides"][0], led_by="L1", objective="Rescue")
    assert fire.summaries()[-1] == "L1 is North Sector Officer"

    interior = fire.add("division", "Interior Sector", objective="Attack")
    fire.transfer("BC1", relieved_to=interior, relieved_leads=True)
    fire.do("command.declare_strategy", strategy="offensive")
    fire.add("staging", "Staging")
    under = sections(fire)
    assert (under["Staging"], under["Accountability"]) == (
        "Operations Section",
        "Logistics Section",
    )
    assert "Finance and Administration Section" in under
    wind_up(fire)


def test_phoenix_says_sector_lets_one_grow_when_defensive_and_requires_a_delegation(alarm):
    fire = alarm("phoenix", "E1", "E2", "L1", "BC1")
    fire.establish("E1", mode="mobile", strategy="offensive")
    fire.do("template.apply", template="house_fire")
    fire.transfer("BC1")
    assert fire.do("command.edit", mode="investigative")["summary"].endswith("investigative mode")
    assert fire.do("command.edit", mode="stationary")["summary"].endswith("in command mode")

    sector = fire.element_of(fire.place("division", square()))["id"]
    fire.do("position.fill", element=sector, call_sign="BC2")
    fire.arrive("E2", "E3", "E4", "E5", "E6", element=sector)
    fire.arrive("L1", element=sector)
    assert fire.said("span-of-control") == [
        "Has 6 direct reports, above 5. Put some under a new sector."
    ]
    fire.do("command.declare_strategy", strategy="defensive")
    assert fire.notices("span-of-control") == []

    branch = fire.add("fire_branch", led_by="BC3")
    assert fire.summaries()[-1] == "BC3 is Fire Suppression Branch Officer"
    fire.add("staging", "Staging")
    under = sections(fire)
    assert (under["Staging"], under["Accountability"]) == (
        "Logistics Section",
        "Operations Section",
    )
    fire.do("feature.edit", id=fire.place("division_break", label="Creek")["id"], label="")
    refusals = [
        fire.refused("element.move", id=branch, parent=sector),
        fire.refused("element.remove", id=sector),
        fire.refused("position.fill", element=sector, officer="Ng"),
        fire.refused("feature.add", 400, category="division_break", geometry=square()),
        fire.refused("transfer.offer", call_sign="DC9", arrived=True, accepted=True, team="IMT"),
    ]
    assert refusals[-1].rule == "transfer-delegation"

    delegation = fire.make("delegation.write", team="IMT", terms="Protect the exposures")["id"]
    for side in ("agency", "team"):
        fire.do("delegation.sign", id=delegation, side=side, name="Ng")
    fire.transfer("DC9", team="IMT")
    wind_up(fire)

    catalogue = fire.catalogue()
    words = [
        *fire.summaries(),
        *(refusal.detail for refusal in refusals),
        *catalogue["sides"],
        *prose([catalogue, fire.journal()]),
    ]
    said = [each for each in words if re.search(r"(?i)\b(division|group)s?\b", each)]
    assert said == ["divisions-overlap"]  # A rule's name in the API, which no screen shows.


def prose(value, key=""):
    """Every string but the API's own keys, and the names of the settings."""
    if isinstance(value, dict):
        yield from (each for name in value for each in prose(value[name], name))
    elif isinstance(value, list):
        yield from (each for item in value for each in prose(item, key))
    elif isinstance(value, str) and key not in ("key", "kind", "role", "category", "remedy"):
        yield value


def test_northeast_holds_level_one_waits_for_four_companies_and_has_no_ceiling(alarm):
    fire = alarm("northeast", "E1", "E2", "E3", "L1", "BC1")
    fire.establish("E1", mode="investigative")
    for call_sign in ("E2", "E3", "L1"):
        fire.do("unit.set_status", id=fire.unit(call_sign)["id"], status="level_one")
    fire.do("command.declare_strategy", strategy="offensive")
    fire.transfer("BC1")

    division = fire.add("division", fire.catalogue()["sides"][1], led_by="E1", objective="Attack")
    assert fire.summaries()[-1] == "E1 is East Division Supervisor"
    for call_sign, needs_a_chief in [("E2", 0), ("E3", 0), ("L1", 1)]:
        fire.do("unit.assign", id=fire.unit(call_sign)["id"], element=division)
        assert len(fire.notices("element-needs-chief")) == needs_a_chief

    fire.do("command.set_alarm", alarm=2)
    fire.arrive(*(f"E{number}" for number in range(4, 12)), task="Exposures")
    assert [notice["urgent"] for notice in fire.notices("span-of-control")] == [False]
    fire.add("staging", "Staging")
    under = sections(fire)
    assert under["Staging"] == under["Accountability"] == "Logistics Section"
    assert "Administration Section" in under
    wind_up(fire)


def test_a_small_department_expects_command_at_once_and_has_divisions_only_for_floors(alarm):
    fire = alarm("small-department", "E1", "E2", "Chief 1")
    fire.arrive("E1")
    assert fire.said("command-expected") == ["A company is on scene, and nobody has command."]

    fire.refused("command.establish", 400, call_sign="E1", mode="investigative")
    fire.establish("E1", mode="mobile", strategy="offensive")
    entry = fire.do("command.edit", mode="stationary", post="the front of the building")
    assert (
        entry["summary"] == "Oak Street Command is in fixed mode, is at the front of the building"
    )
    fire.transfer("Chief 1")
    fire.do("position.fill", role="safety_officer", officer="Ng")

    fire.do("template.apply", template="house_fire")
    fire.do("position.fill", element=fire.element("Division 2")["id"], call_sign="E1")
    fire.add("division", led_by="E2", objective="Protect the garage")
    assert fire.summaries()[-3::2] == ["E1 is Division 2 Supervisor", "E2 is Sector A Supervisor"]

    fire.dispatch("Tanker 4", home="Lakeside")
    assert len(fire.notices("staging-reserve")) == 1
    fire.arrive("Tanker 4", home="Lakeside", element=fire.add("staging"))
    assert "Finance Section" in sections(fire)
    wind_up(fire)


def test_nova_allows_one_transfer_between_companies_and_has_a_transition_strategy(alarm):
    fire = alarm("nova", "E1", "E2", "T1", "BC1")
    report = fire.establish("E1", mode="mobile", strategy="offensive", meta=ago(11))["summary"]
    assert report.endswith("E1 is Oak Street Command, in attacking mode.")
    fire.run_timers()
    assert {each["rule"] for each in fire.notices()} == {"fast-attack-time", "progress-report"}

    fire.transfer("E2")
    assert fire.notices("transfer-company-level") == []
    fire.transfer("T1")
    (beyond_the_limit,) = fire.notices("transfer-company-level")
    fire.do("notice.explain", id=beyond_the_limit["id"], reason="E2 was needed for a rescue")
    fire.do("transfer.offer", call_sign="BC1", arrived=True, briefing=BRIEFING)
    fire.do("transfer.accept", id=fire.one("transfer", status="offered")["id"])

    fire.add("division", led_by="E1", objective="Attack")
    fire.add("medical_group", led_by="M1", objective="Treat the occupants")
    assert fire.summaries()[-3::2] == [
        "E1 is Division A Supervisor",
        "M1 is Medical Group Supervisor",
    ]
    fire.refused("command.declare_strategy", 400, strategy="rescue_in_progress")
    fire.do("command.declare_strategy", strategy="transition")
    fire.add("staging", "Staging")
    under = sections(fire)
    assert (under["Staging"], under["Accountability"]) == ("Operations Section", "Planning Section")
    wind_up(fire)
