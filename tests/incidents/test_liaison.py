"""Representatives, invitations by link, and who is up to date."""

from datetime import timedelta

import pytest
from django.db.models import F

from incidents.liaison.models import Bookmark, Invitation
from macs.agencies.models import Membership, Role
from tests.support.api import ok, only, problem
from tests.support.cast import PASSWORD
from tests.support.places import point

RULE = "agency-representative"


def link_to(incident, name="Valley Gas", by=None, action="invitation.create", **body):
    named = {"name": name} if action == "invitation.create" else {}
    id_ = incident.make(action, by, **named, **body)["id"]
    return ok((by or incident.commander).get(f"{incident.path}invitations/{id_}/"))["secret"]


def join(county, secret, username="ira", **body):
    guest = county.browser()
    account = {"name": "Ira Ito", "username": username, "password": PASSWORD, **body}
    return guest, guest.post("join/", json={"secret": secret, **account})


def test_agency_representative_advises_until_each_assisting_agency_has_one(county, working):
    assert working.said(RULE) == ["No representative is listed for City Police or County Health."]

    working.do("representative.add", county.police, phone="555-0100", authority="full")
    assert working.said(RULE) == ["No representative is listed for County Health."]
    listed = working.make("representative.add", agency="HEALTH", name="Nurse Orr")
    assert working.said(RULE) == []

    working.do("representative.remove", id=listed["id"])
    assert working.said(RULE) == ["No representative is listed for County Health."]


def test_agency_representative_is_silent_before_command_and_for_other_agencies(house):
    assert house.said(RULE) == []
    house.do("agency.invite", agency="PD", participation="cooperating")
    house.do("agency.invite", agency="HEALTH", participation="jurisdictional")

    house.establish()

    assert house.said(RULE) == []


def test_the_liaison_officer_keeps_every_agencys_entry_and_an_agency_only_its_own(county, working):
    nurse = {"agency": "HEALTH", "name": "Nurse Orr"}
    working.refused("representative.add", 403, county.police, **nurse)
    working.do("position.fill", role="liaison_officer", person=working.account("Sgt. Diaz"))

    listed = working.make("representative.add", county.police, **nurse)
    entry = working.do("representative.edit", county.health, id=listed["id"], limits="No overtime")

    assert entry["summary"] == "Nurse Orr, for County Health, has these limits: No overtime"
    assert (
        "email" in working.refused("representative.edit", 400, id=listed["id"], email="orr@").errors
    )
    stranger = working.account("Sgt. Diaz")
    assert (
        "person"
        in working.refused("representative.edit", 400, id=listed["id"], person=stranger).errors
    )
    assert working.records("representative", working.share()) == []
    working.do("agency.remove", agency="HEALTH")
    assert working.records("representative") == []


def test_an_agency_with_no_account_follows_a_link_and_is_at_work(county, working):
    working.do("note.add", county.police, text="Police only", audience=only("PD"))
    secret = link_to(working, "Vallée Gas & Power", kind="utility", participation="cooperating")
    told = ok(county.browser().post("invitation/", json={"secret": secret}))
    assert (told["operation"], told["invited_by"]) == ("Oak Street fire", "City Fire")

    guest, answer = join(county, secret, phone="555-0199")

    (agency,) = ok(answer)["person"]["agencies"]
    assert (agency["code"], agency["role"]) == ("VGP", "member")
    assert working.summaries()[-1] == "Vallée Gas & Power joined, represented by Ira Ito"
    assert working.one("representative")["phone"] == "555-0199"
    assert working.one("participant", agency="VGP")["participation"] == "cooperating"
    assert working.place(by=guest, label="Gas main")["agency"] == "VGP"
    assert working.records("note", guest) == []
    assert secret not in str([working.journal(), working.snapshot()])
    problem(join(county, secret, "another")[1], 404)


@pytest.mark.parametrize("fate", ["expired", "revoked", "closed", "inviter left", "altered"])
def test_a_link_that_has_ended_makes_nothing(county, house, fate):
    house.do("agency.invite", agency="PD", participation="jurisdictional")
    secret = link_to(house, by=county.police)
    if fate == "expired":
        Invitation.objects.update(expires_at=F("expires_at") - timedelta(hours=13))
    elif fate == "revoked":
        house.do("invitation.revoke", id=house.one("invitation")["id"])
    elif fate == "closed":
        house.do("incident.close")
    elif fate == "inviter left":
        house.do("agency.remove", agency="PD")

    _, answer = join(county, secret[:-2] if fate == "altered" else secret)

    assert "Ask for a new one" in problem(answer, 404).detail
    assert len(ok(county.chief.get("agencies/"))) == 4


def test_a_slip_in_joining_leaves_the_link_unspent(county, house):
    secret = link_to(house)

    assert "password" in problem(join(county, secret, password="short")[1], 400).errors
    assert problem(join(county, secret, "Chief")[1], 409).conflict == "username-taken"

    ok(join(county, secret)[1])


def test_a_link_cannot_be_made_in_the_name_of_an_agency_that_has_accounts(house):
    for name in ("city  police", "P.D."):
        assert house.refused("invitation.create", name=name).conflict == "agency-known"


def test_only_a_guest_brings_in_its_own_colleagues(county, house):
    guest, _ = join(county, link_to(house))
    house.refused("invitation.extend", 403, county.police)

    secret = link_to(house, by=guest, action="invitation.extend")

    second = house.one("invitation", accepted_at=None)["id"]
    problem(county.chief.get(f"{house.path}invitations/{second}/"), 403)
    assert ok(join(county, secret, "kim")[1])["person"]["agencies"][0]["code"] == "VG"


def test_news_is_what_came_after_the_last_visit_and_command_sees_how_far_each_has_read(
    county, house
):
    def report(through, **more):
        return ok(county.police.put(f"{house.path}bookmarks/", json={"through": through, **more}))

    assert report(2)["news_after"] == 0
    Bookmark.objects.update(at=F("at") - timedelta(minutes=10))
    seq = house.do("note.add", text="While they were away")["seq"]

    assert ok(county.police.get(f"{house.path}bookmarks/"))["news_after"] == 2
    assert [report(seq)["news_after"], report(1)["news_after"]] == [2, 2]
    assert report(seq, caught_up=True)["news_after"] == seq
    (police,) = ok(county.chief.get(f"{house.path}bookmarks/"))["agencies"]
    assert (police["agency"], police["name"], police["through"]) == ("PD", "Sgt. Diaz", seq)
    assert house.journal()[-1]["seq"] == seq
    problem(county.police.put(f"{house.path}bookmarks/", json={"through": seq + 1}), 400)


def test_a_guest_opens_nothing_of_its_own_until_its_agency_has_an_administrator(county, house):
    """As a commander it could put a warning on the public page in anyone's name."""
    guest, _ = join(county, link_to(house))
    opening = {"kind": "incident", "name": "Gas leak", "location": point()}

    assert "administrator" in problem(guest.post("operations/", json=opening), 403).detail

    Membership.objects.filter(agency="VG").update(role=Role.ADMIN)
    ok(guest.post("operations/", json=opening), 201)


def test_a_colleagues_link_ends_once_the_agency_has_an_administrator(county, house):
    guest, _ = join(county, link_to(house))
    secret = link_to(house, by=guest, action="invitation.extend")

    Membership.objects.filter(agency="VG").update(role=Role.ADMIN)

    problem(join(county, secret, "kim")[1], 404)


def test_reopening_does_not_revive_a_link(county, house):
    secret = link_to(house)

    house.do("incident.close")
    house.do("incident.reopen")

    problem(join(county, secret)[1], 404)
