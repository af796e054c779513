"""Forming a unified command, changing it, and ending it with no gap."""

import pytest
from django.db import IntegrityError, transaction

from incidents.organization.models import Position
from tests.support.fireground import BRIEFING
from tests.support.unified import Unified


@pytest.fixture
def house(county):
    return Unified.open(county)


def commanders_through_time(incident):
    """Who had the leader's seat after each entry since command was established."""
    leader = incident.staff("commander")["id"]
    changes = [each for entry in incident.journal() for each in entry["changes"]]
    held = [each["record"] for each in changes if each["id"] == leader]
    return list(dict.fromkeys(each and (each["call_sign"] or each["officer"]) for each in held))


def test_an_invited_agency_has_jurisdiction_and_its_seat_is_awaited(county, working):
    entry = working.do("unified.invite", agency="PW")

    assert entry["summary"] == "City Fire invites Public Works into unified command"
    assert working.seats() == {"FD": "E1", "PW": ""}
    assert working.one("participant", agency="PW")["participation"] == "jurisdictional"
    assert working.picture(county.works)


def test_an_agency_seats_its_commander_from_its_own_account(county, working):
    entry = working.seat("PD", county.police, call_sign="S1", person=working.account("Sgt. Diaz"))

    assert entry["summary"] == (
        "City Police joins unified command, with Sgt. Diaz (S1) as its commander"
    )
    assert working.seats() == {"FD": "E1", "PD": "S1"}
    assert (working.unit("S1")["agency"], working.unit("S1")["status"]) == ("PD", "assigned")
    assert working.seat_of("PD")["heard_by"] == ""


def test_there_is_nothing_to_unify_before_command_is_established(house):
    assert house.refused("unified.invite", agency="PD").rule == "no-command"


def test_an_agency_has_one_seat(unified):
    for agency in ("FD", "PD"):
        assert unified.refused("unified.invite", agency=agency).conflict == "seat-taken"
    assert unified.refused("unified.join", officer="Ng").conflict == "seat-taken"
    with pytest.raises(IntegrityError), transaction.atomic():
        Position.objects.filter(agency="PD").update(agency="HEALTH")


def test_a_seat_is_had_only_by_invitation(county, working):
    assert working.refused("unified.join", by=county.police, officer="Ng").rule == "no-seat"
    assert working.refused("position.fill", 400, role="commander", rank="unified", officer="Ng")


def test_a_commander_known_only_by_name_belongs_to_the_agency_that_named_them(county, house):
    house.do("agency.invite", agency="PD", participation="jurisdictional")
    house.do("command.establish", county.police, officer="Capt. Wu")

    house.do("unified.invite", agency="FD")

    assert house.seats() == {"PD": "Capt. Wu", "FD": ""}


def test_an_invitation_is_withdrawn_or_declined(county, working):
    working.do("unified.invite", agency="PD")
    working.do("unified.invite", agency="HEALTH")

    assert working.refused("unified.decline", agency="PD").rule == "agency-authority"
    working.do("unified.decline", county.police)
    working.do("unified.withdraw", agency="HEALTH")

    assert working.seats() == {None: "E1"}


def test_no_agency_seats_relieves_or_withdraws_anothers_commander(unified):
    unified.do("unified.invite", agency="PW")

    refusals = [
        unified.refused("unified.join", agency="PW", officer="Fox"),
        unified.refused("unified.relieve", agency="PD", call_sign="S2"),
        unified.refused("unified.leave", agency="PD"),
    ]

    assert {each.rule for each in refusals} == {"agency-authority"}


def test_a_commander_heard_by_radio_is_recorded_as_such(county, working):
    working.do("unified.invite", agency="PD")

    entry = working.do("unified.join", county.aide, agency="PD", heard=True, call_sign="S1")

    assert entry["summary"].startswith("City Police (heard by radio) joins unified command")
    assert working.seat_of("PD")["heard_by"] == "Lt. Bell"
    assert working.unit("S1")["agency"] == "PD"
    working.do("unified.relieve", county.police, call_sign="S2")
    assert working.seat_of("PD")["heard_by"] == ""


def test_only_the_command_post_records_what_it_heard(county, working):
    working.do("unified.invite", agency="PD")

    working.refused("unified.join", 403, county.health, agency="PD", heard=True, officer="Wu")


def test_the_ordinary_actions_leave_another_agencys_seat_alone(county, unified):
    police, fire = unified.seat_of("PD")["id"], unified.seat_of("FD")["id"]
    offer = {"officer": "Wu", "arrived": True, "briefing": BRIEFING}

    refusals = [
        unified.refused("transfer.offer", position=police, **offer),
        unified.refused("transfer.offer", by=county.police, **offer),
        unified.refused("position.edit", id=police, officer="Wu"),
        unified.refused("position.edit", by=county.police, id=fire, officer="Wu"),
        unified.refused("position.vacate", id=police),
    ]

    assert {each.rule for each in refusals} == {"agency-authority"}
    assert unified.refused("position.vacate", by=county.police, id=police).rule == "one-command"
    unified.do("position.edit", county.police, id=police, officer="Wu")


def test_an_edit_from_before_command_was_unified_is_not_undone_by_another_agency(county, working):
    working.do("agency.invite", agency="PD", participation="jurisdictional")
    edit = working.do(
        "position.edit", county.police, id=working.staff("commander")["id"], officer="Ng"
    )
    working.seat("PD", county.police, call_sign="S1")

    refusal = working.refused("entry.undo", by=county.police, seq=edit["seq"])

    assert refusal.rule == "agency-authority"


def test_a_seat_is_held_by_one_of_the_agencys_own(county, unified):
    theirs, diaz = unified.unit("S1")["id"], unified.account("Sgt. Diaz")

    refusals = [
        unified.refused("unified.relieve", unit=theirs),
        unified.refused("unified.relieve", person=diaz),
        unified.refused("unified.relieve", officer="Dr. Eng"),
        unified.refused("transfer.offer", unit=theirs, accepted=True),
        unified.refused("position.edit", id=unified.seat_of("FD")["id"], person=diaz),
    ]

    assert {each.rule for each in refusals} == {"agency-authority"}


def test_an_observer_in_the_seat_speaks_for_the_agency(county, unified):
    unified.do("unified.relieve", person=unified.account("Cadet Cruz"))
    proposal = unified.propose(by=county.police)

    unified.do("proposal.concur", county.trainee, id=proposal)

    assert unified.answers(proposal) == {"PD": True, "FD": True}


def test_an_agency_relieves_or_transfers_its_own_commander(county, unified):
    entry = unified.do("unified.relieve", county.police, call_sign="S2")
    unified.transfer("BC2")

    assert entry["summary"] == "City Police relieves S1. S2 is its commander"
    assert unified.seats() == {"FD": "BC2", "PD": "S2", "HEALTH": "Dr. Eng"}
    assert unified.unit("S1")["status"] == "available"


def test_a_relief_who_is_still_on_the_way_does_not_take_the_seat(unified):
    coming = unified.dispatch("BC2")

    assert unified.refused("unified.relieve", unit=coming).rule == "transfer-on-scene"
    unified.do("unified.relieve", unit=coming, arrived=True)


def test_command_has_no_gap_as_its_commanders_leave(county, unified):
    unified.do("unified.leave")
    assert list(unified.seats().items()) == [("PD", "S1"), ("HEALTH", "Dr. Eng")]

    entry = unified.do("unified.leave", county.police)

    assert entry["summary"] == "City Police leaves unified command. Dr. Eng has single command"
    assert unified.seats() == {None: "Dr. Eng"}
    assert commanders_through_time(unified) == ["BC1", "S1", "Dr. Eng"]


def test_the_only_commander_cannot_leave_for_one_who_is_awaited(working):
    working.do("unified.invite", agency="PD")

    assert working.refused("unified.leave").rule == "one-command"


def test_the_commanders_agree_to_return_to_a_single_command(county, unified):
    other = unified.propose()
    proposal = unified.proposed(unified.do("proposal.single_command", under="HEALTH"))
    assert len(unified.seats()) == 3

    unified.all_concur(proposal)

    assert unified.seats() == {None: "Dr. Eng"}
    assert commanders_through_time(unified) == ["BC1", "Dr. Eng"]
    assert (unified.status(proposal), unified.status(other)) == ("agreed", "withdrawn")
    assert unified.refused("proposal.single_command", under="FD").rule == "no-seat"


def test_a_fellow_commander_assumes_command_at_once_and_the_silent_seat_is_kept(county, unified):
    unified.do("command.assume", county.police, unit=unified.unit("S1")["id"])

    assert unified.in_command() == "S1"
    assert unified.seats() == {"PD": "S1", "FD": "", "HEALTH": "Dr. Eng"}


def test_any_other_officer_who_assumes_command_holds_the_silent_agencys_seat(county, unified):
    unified.do("command.assume", county.police, call_sign="S2", arrived=True)

    assert unified.seats() == {"FD": "S2", "PD": "S1", "HEALTH": "Dr. Eng"}


def test_a_commanders_unit_stays_until_they_are_relieved(county, unified):
    unit = unified.unit("S1")["id"]

    refusal = unified.refused("unit.release", id=unit)

    assert refusal.rule == "one-command" and "City Police" in refusal.detail
    unified.do("unified.relieve", county.police, officer="Capt. Wu")
    unified.do("unit.release", id=unit)


@pytest.mark.parametrize(
    ("action", "body"), [("agency.remove", {}), ("agency.invite", {"participation": "assisting"})]
)
def test_an_agency_that_gives_up_jurisdiction_gives_up_its_seat(county, unified, action, body):
    assert unified.refused(action, agency="PD", **body).rule == "agency-authority"

    entry = unified.send(action, county.police, agency="PD", **body).json()

    assert unified.seats() == {"FD": "BC1", "HEALTH": "Dr. Eng"}
    assert entry["summary"].endswith("City Police leaves unified command")


def test_removing_an_invited_agency_withdraws_its_invitation(working):
    working.do("unified.invite", agency="PD")

    working.do("agency.remove", agency="PD")

    assert working.seats() == {None: "E1"}


@pytest.mark.parametrize("ending", ["command.terminate", "incident.close"])
def test_every_seat_and_open_proposal_ends_with_command(unified, ending):
    unified.do("unified.invite", agency="PW")
    proposal = unified.propose()

    unified.do(ending)

    assert unified.seats() == {None: ""}
    assert unified.status(proposal) == "withdrawn"
