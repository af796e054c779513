"""`unified-agreement` and `agency-authority`: proposals, answers and constraints."""

import pytest

from tests.support.fireground import BRIEFING


def test_objectives_take_effect_when_the_last_commander_concurs(county, unified):
    entry = unified.do("proposal.make", subject="objectives", text="Stop the leak.")
    proposal = unified.proposed(entry)
    assert entry["summary"] == (
        "City Fire proposes the objectives: Stop the leak. Awaiting City Police and County Health"
    )

    unified.do("proposal.concur", county.police, id=proposal)
    assert (unified.status(proposal), unified.said("unified-agreement")) == ("open", [])
    entry = unified.do("proposal.concur", county.health, id=proposal)

    assert entry["summary"] == "County Health concurs on the objectives. Now in effect"
    assert unified.status(proposal) == "agreed"
    assert unified.said("unified-agreement") == ["The commanders agree on the objectives."]


def test_a_single_commander_sets_them_at_once(working):
    working.do("unified.invite", agency="PD")

    entry = working.do("proposal.make", subject="priorities", text="Life, then the creek")

    assert entry["summary"] == "City Fire sets the priorities: Life, then the creek"
    assert working.one("proposal")["status"] == "agreed"
    assert working.said("unified-agreement") == []


def test_nothing_is_proposed_before_command_is_established(house):
    assert house.refused("proposal.make", subject="plan", text="Wait").rule == "no-command"


def test_what_is_in_effect_stays_until_its_successor_is_agreed(unified):
    first = unified.propose()
    unified.all_concur(first)

    abandoned, second = unified.propose("Evacuate"), unified.propose("Shelter in place")
    assert list(map(unified.status, (first, abandoned, second))) == ["agreed", "withdrawn", "open"]
    unified.all_concur(second)

    assert list(map(unified.status, (first, second))) == ["superseded", "agreed"]


def test_an_objection_holds_it_up_until_that_agency_concurs(county, unified):
    proposal = unified.propose()
    assert unified.refused("proposal.object", 400, county.police, id=proposal, reason=" ").errors
    unified.do("proposal.object", county.police, id=proposal, reason="It is a crime scene")
    unified.do("proposal.concur", county.health, id=proposal)
    assert unified.status(proposal) == "open"

    unified.do("proposal.concur", county.police, id=proposal)

    assert unified.status(proposal) == "agreed"


def test_an_edit_clears_every_answer_but_the_editors(county, unified):
    proposal = unified.propose()
    unified.do("proposal.concur", county.health, id=proposal)

    unified.do("proposal.edit", county.police, id=proposal, text="Stop the leak, and touch nothing")

    assert unified.answers(proposal) == {"PD": True}


def test_nobody_concurs_with_words_that_they_have_not_seen(county, unified):
    proposal = unified.propose("Stop the leak")
    unified.do("proposal.edit", id=proposal, text="Let it burn")

    refusal = unified.refused(
        "proposal.concur", by=county.police, id=proposal, meta={"was": {"text": "Stop the leak"}}
    )

    assert refusal.conflict == "edited"


def test_a_closed_proposal_is_neither_answered_nor_edited(county, unified):
    proposal = unified.propose()
    unified.all_concur(proposal)

    for action, body in {"object": {"reason": "No"}, "edit": {"text": "X"}, "withdraw": {}}.items():
        refusal = unified.refused(f"proposal.{action}", id=proposal, **body)
        assert refusal.conflict == "proposal-closed"


def test_only_the_area_command_proposes_an_order(unified):
    assert "subject" in unified.refused("proposal.make", 400, subject="order", text="A").errors


def test_no_agency_answers_or_withdraws_for_another(county, unified):
    proposal = unified.propose(by=county.health)

    refusals = [
        unified.refused("proposal.concur", id=proposal, agency="PD"),
        unified.refused("proposal.object", id=proposal, agency="PD", reason="No"),
        unified.refused("proposal.make", subject="plan", text="Wait", agency="PD"),
        unified.refused("proposal.withdraw", id=proposal),
    ]

    assert {each.rule for each in refusals} == {"agency-authority"}
    unified.do("proposal.withdraw", county.health, id=proposal)


def test_concurrence_heard_by_radio_says_who_recorded_it(county, unified):
    proposal = unified.propose()

    entry = unified.do("proposal.concur", county.aide, id=proposal, agency="PD", heard=True)

    answer = unified.one("answer", agency="PD")
    assert (answer["heard"], answer["recorded_by"]) == (True, "Lt. Bell")
    assert entry["summary"].startswith("City Police (heard by radio) concurs")
    assert not unified.one("answer", agency="FD")["heard"]


def test_an_agency_with_no_commander_has_no_answer_to_give(county, unified):
    unified.do("unified.invite", agency="PW")
    proposal = unified.propose(by=county.works)

    assert unified.answers(proposal) == {}
    assert unified.refused("proposal.concur", by=county.works, id=proposal).rule == "no-seat"


def test_a_commander_who_joins_is_awaited_too(county, unified):
    proposal = unified.propose()
    unified.seat("PW", county.works, officer="Fox")

    assert unified.all_concur(proposal)["summary"].endswith("Awaiting Public Works")


def test_it_takes_effect_when_the_last_commander_awaited_leaves(county, unified):
    proposal = unified.propose()
    unified.do("proposal.concur", county.police, id=proposal)
    unified.do("proposal.object", county.health, id=proposal, reason="No")

    entry = unified.do("unified.leave", county.health)

    assert unified.status(proposal) == "agreed"
    assert entry["summary"].endswith("Agreement on the objectives is complete")


def test_a_commander_left_alone_is_not_bound_by_what_they_never_agreed_to(county, unified):
    own, theirs = unified.propose(), unified.propose("Wait", "plan", county.police)

    unified.do("unified.leave", county.health)
    unified.do("unified.leave", county.police)

    assert (unified.status(own), unified.status(theirs)) == ("agreed", "withdrawn")


def name_chief(unified, call_sign):
    return unified.proposed(unified.do("proposal.name_chief", call_sign=call_sign))


def chief_of(unified):
    return unified.leader(unified.element("Operations Section")["id"])


def test_the_operations_chief_takes_the_position_once_all_concur(unified):
    proposal = name_chief(unified, "BC2")
    assert unified.records("element") == []
    assert unified.refused("proposal.edit", 400, id=proposal, text="BC3").errors

    unified.all_concur(proposal)
    assert chief_of(unified)["call_sign"] == "BC2"
    entry = unified.all_concur(name_chief(unified, "BC3"))

    assert chief_of(unified)["call_sign"] == "BC3"
    assert entry["summary"].endswith("BC2 becomes Operations Section Deputy Chief")


def test_the_operations_chief_is_named_in_no_other_way(unified):
    section = unified.add("operations")
    relief = {"call_sign": "BC4", "arrived": True, "briefing": BRIEFING}

    refusals = [
        unified.refused("position.fill", element=section, call_sign="BC2"),
        unified.refused(
            "transfer.offer", accepted=True, relieved_to=section, relieved_leads=True, **relief
        ),
    ]
    unified.all_concur(name_chief(unified, "BC2"))
    position = chief_of(unified)["id"]
    refusals += [
        unified.refused("transfer.offer", position=position, accepted=accepted, **relief)
        for accepted in (False, True)
    ]

    assert {each.rule for each in refusals} == {"unified-agreement"}
    unified.do("position.edit", id=position, officer="Chief Ng")
    unified.do("position.fill", element=section, rank="deputy", call_sign="BC5")
    unified.undo(unified.do("position.vacate", id=position))


def test_a_single_commander_fills_the_position_directly(working):
    working.add("operations", led_by="BC2")

    assert chief_of(working)["call_sign"] == "BC2"


def test_a_nominee_who_is_released_is_no_longer_proposed(unified):
    proposal = name_chief(unified, "BC2")

    unified.do("unit.release", id=unified.unit("BC2")["id"])

    assert unified.status(proposal) == "withdrawn"


def test_tactics_and_life_safety_never_wait(county, unified):
    unified.do("proposal.object", county.police, id=unified.propose(), reason="No")
    (engine,) = unified.arrive("E1")

    unified.do("unit.assign", id=engine, element=unified.add("division", led_by="BC2"))
    unified.do("command.declare_strategy", strategy="defensive")
    unified.do("alarm.evacuate", county.health)


@pytest.mark.parametrize("incident", ["working", "unified"])
def test_a_constraint_is_its_own_agencys_to_write_and_withdraw(request, county, incident):
    incident = request.getfixturevalue(incident)
    constraint = incident.make("constraint.add", county.police, text="<b>Keep</b> the evidence")

    refusals = [
        incident.refused("constraint.add", agency="PD", text="None"),
        incident.refused("constraint.withdraw", id=constraint["id"]),
    ]

    assert {each.rule for each in refusals} == {"agency-authority"}
    assert (constraint["agency"], constraint["text"]) == ("PD", "<b>Keep</b> the evidence")
    incident.undo(incident.do("constraint.withdraw", id=constraint["id"], heard=True))
    incident.do("constraint.withdraw", county.police, id=constraint["id"])
    assert incident.records("constraint") == []


def test_an_agency_that_takes_no_part_has_no_constraint(unified):
    assert unified.refused("constraint.add", 400, agency="PW", heard=True, text="None").errors


def test_a_share_link_sees_the_commanders_but_not_their_debate(county, unified):
    link = unified.share()

    unified.do("proposal.object", county.police, id=unified.propose(), reason="A suspect is near")
    unified.do("constraint.add", county.police, text="A suspect is near")

    assert {each["agency"] for each in unified.records("position", link)} == {"FD", "PD", "HEALTH"}
    assert "suspect" not in str([unified.snapshot(link), unified.journal(link)])
