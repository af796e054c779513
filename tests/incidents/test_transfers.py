import pytest

from tests.support.fireground import BRIEFING, Fireground


def offer(fire, **body):
    fire.do("transfer.offer", briefing=BRIEFING, **body)
    return fire.one("transfer", status="offered")["id"]


def test_command_cannot_pass_to_an_officer_who_is_not_on_scene(working):
    chief = working.dispatch("BC2")

    refusals = [
        working.refused("transfer.offer", unit=chief),
        working.refused("transfer.offer", call_sign="BC3"),
        working.refused("transfer.offer", officer="Chief Ng"),
        working.refused("command.assume", unit=chief),
    ]

    assert {each.rule for each in refusals} == {"transfer-on-scene"}
    assert working.in_command() == "E1"


def test_arrived_taking_command_is_one_step(working):
    working.dispatch("BC2")

    working.transfer("BC2")

    assert working.in_command() == "BC2"
    assert working.unit("BC2")["checked_in_at"]


def test_an_offer_cannot_be_accepted_by_an_officer_who_has_since_left(working):
    (chief,) = working.arrive("BC1")
    offered = offer(working, unit=chief)

    working.do("unit.release", id=chief)

    assert working.refused("transfer.accept", id=offered).rule == "transfer-on-scene"


def test_an_offer_goes_with_a_check_in_that_is_undone(working):
    slip = working.do("unit.check_in", call_sign="BC1")
    offered = offer(working, call_sign="BC1")

    working.undo(slip)

    assert working.refused("transfer.accept", id=offered).conflict == "offer-closed"


def test_command_changes_on_acceptance_and_never_by_rank_or_arrival(working):
    (chief,) = working.arrive("BC1")
    offered = offer(working, unit=chief)
    assert (working.in_command(), working.notices()) == ("E1", [])

    entry = working.do("transfer.accept", id=offered)

    assert entry["summary"] == (
        "Oak Street Command transferred from E1 to BC1. E1 returns to the crew"
    )
    assert working.in_command() == "BC1"
    assert working.said("transfer-confirmed") == ["BC1 is now Oak Street Command."]


def test_an_offer_that_is_declined_or_replaced_changes_nothing(working):
    first, second = (offer(working, unit=chief) for chief in working.arrive("BC1", "BC2"))

    working.do("transfer.cancel", id=second)

    for each in (first, second):
        assert working.refused("transfer.accept", id=each).conflict == "offer-closed"
    assert (working.in_command(), working.notices()) == ("E1", [])


def test_a_relieved_chief_stays_on_in_support_and_only_the_latest_is_announced(working):
    for chief in ("BC1", "DC1", "Chief 1"):
        working.transfer(chief)

    assert {each["call_sign"]: each["title"] for each in working.records("position")} == {
        "Chief 1": "Incident Commander",
        "BC1": "Support Officer",
        "DC1": "Deputy Incident Commander",
    }
    assert working.said("transfer-confirmed") == ["Chief 1 is now Oak Street Command."]


def test_the_relieved_officer_can_be_given_an_element_or_a_staff_position(working):
    interior = working.add("division", "Interior")

    working.transfer("BC1", relieved_to=interior, relieved_leads=True)
    working.transfer("DC1", relieved_role="safety_officer")

    assert (working.leader(interior)["call_sign"], working.unit("E1")["element"]) == (
        "E1",
        interior,
    )
    assert working.staff("safety_officer")["call_sign"] == "BC1"


def test_an_element_is_handed_over_in_the_same_way(working):
    roof = working.add("division", "Roof", led_by="L1", objective="Ventilate")
    position, chief = working.leader(roof)["id"], working.dispatch("BC2")
    assert working.refused("transfer.offer", position=position, unit=chief).rule == (
        "transfer-on-scene"
    )

    working.do("transfer.offer", position=position, unit=chief, arrived=True)
    assert working.leader(roof)["call_sign"] == "L1"
    working.do("transfer.accept", id=working.one("transfer")["id"])

    assert (working.leader(roof)["call_sign"], working.unit("BC2")["element"]) == ("BC2", roof)
    assert [(each["text"], each["subject"]) for each in working.notices()] == [
        ("BC2 is now Supervisor.", roof)
    ]


def test_a_briefing_with_gaps_is_flagged(working):
    working.transfer("BC1", briefing={"conditions": "Heavy smoke", "plan": ""})

    assert working.said("transfer-briefing") == [
        "The briefing for the transfer left out plan, safety and needs."
    ]


def test_the_board_fills_in_what_it_knows_of_a_briefing(house):
    house.establish(conditions="smoke showing", safety="wires down", strategy="offensive")

    house.transfer("BC1", briefing={"needs": "A second ladder"})

    assert house.one("transfer")["briefing"] == {
        "conditions": "smoke showing",
        "plan": "Strategy is offensive.",
        "progress": "No benchmark reached yet.",
        "safety": "Wires down.",
        "deployment": "Unassigned: E1.",
        "needs": "A second ladder",
    }
    assert house.notices("transfer-briefing") == []


@pytest.mark.parametrize(("profile", "flagged"), [("nova", 1), ("nims", 0)])
def test_a_second_transfer_between_company_officers_is_flagged_where_limited(
    county, profile, flagged
):
    fire = Fireground.open(county, profile)
    fire.establish("E1")
    fire.transfer("E2")
    assert fire.notices("transfer-company-level") == []

    fire.transfer("L1")
    fire.transfer("BC1")

    assert len(fire.notices("transfer-company-level")) == flagged


def test_an_outside_team_with_no_delegation_takes_command_and_is_flagged(working):
    working.transfer("Chief 9", team="State Team 2")

    assert working.in_command() == "Chief 9"
    assert working.said("transfer-delegation") == [
        "State Team 2 took command without a delegation of authority signed by both sides."
    ]


def test_where_a_delegation_is_required_both_sides_must_have_signed_it(county):
    fire = Fireground.open(county, "phoenix")
    fire.establish()
    offered = offer(fire, officer="Chief Ng", arrived=True, team="State Team 2")
    delegation = fire.make("delegation.write", team="state team 2", terms="Hold the ridge")["id"]
    fire.do("delegation.sign", id=delegation, side="agency", name="The mayor")
    assert fire.refused("transfer.accept", id=offered).rule == "transfer-delegation"

    fire.do("delegation.sign", id=delegation, side="team", name="Chief Ng")
    fire.do("transfer.accept", id=offered)

    assert (fire.in_command(), fire.one("transfer")["delegation"]) == ("Chief Ng", delegation)
    assert fire.notices("transfer-delegation") == []


def test_taking_command_from_one_who_cannot_be_raised_starts_a_par_and_asks_why(working):
    engine, chief = working.unit("E1")["id"], *working.arrive("BC1")
    working.dispatch("E2")

    working.do("command.assume", unit=chief)

    (notice,) = working.notices("command-unreachable")
    assert (working.in_command(), notice["urgent"]) == ("BC1", True)
    assert working.one("par")["cause"] == "command_unreachable"
    assert {call["id"] for call in working.records("par_call")} == {engine, chief}


def test_an_ordinary_transfer_starts_no_par(working):
    working.transfer("BC1")

    assert working.records("par") == working.notices("command-unreachable") == []
