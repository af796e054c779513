"""Who is told of what, by e-mail and webhook."""

import re
from datetime import timedelta
from uuid import uuid4

import pytest
from django.db import connection
from django.utils import timezone

from macs.outreach import outbox
from macs.outreach.models import Delivery
from tests.support.api import ok, only, problem
from tests.support.area import Scene
from tests.support.outreach import SITE, add_destination, send_due

WORDS = {"subject": "Close Oak Street", "text": "Both ends"}


@pytest.fixture
def heard(county, hook):
    """Gives every agency a webhook. Each call says who has heard what since the last."""
    for agency in ("FD", "PD", "HEALTH", "PW"):
        add_destination(county, agency, f"{hook.url}/{agency}")

    def since():
        hook.posts.clear()
        send_due()
        return sorted((each.path[1:], each.type) for each in hook.posts)

    return since


def undelivered(operation, by=None):
    return ok((by or operation.commander).get(f"{operation.path}undelivered/"))


def test_an_agency_hears_that_it_is_invited_once_and_not_of_a_preview(county, heard, hook, mail):
    fire = county.open()
    ok(county.chief.post(f"{fire.path}actions/agency.invite/?preview=true", json={"agency": "PW"}))
    assert heard() == []

    for _ in range(2):
        fire.do("agency.invite", key="once", agency="PD")
    fire.do("agency.invite", agency="PD", participation="cooperating")

    assert heard() == [("PD", "agency.invited")]
    assert hook.posts[0].data["url"] == f"{SITE}/incidents/{fire.id}"


def test_an_invitations_link_goes_to_its_address_alone_and_works(county, fire, heard, mail):
    fire.do("invitation.create", name="Valley Gas", email="duty@example.org")

    assert heard() == []

    (secret,) = re.findall(rf"{SITE}/join#(\S+)", mail.to("duty@example.org")[0].text)
    assert ok(county.browser().post("invitation/", json={"secret": secret}))["name"] == "Valley Gas"
    assert secret not in str(Delivery.objects.values())


def test_an_invitation_says_when_it_has_no_address_and_is_not_sent_once_revoked(
    fire, mail, settings
):
    settings.MACS_URL = ""
    invitation = fire.make("invitation.create", name="Valley Gas", email="duty@example.org")
    send_due()
    (failed,) = undelivered(fire)
    assert failed["recipient"] == "Valley Gas" and "MACS_URL is not set" in failed["cause"]

    settings.MACS_URL = SITE
    fire.do("invitation.revoke", id=invitation["id"])
    ok(fire.commander.post(f"{fire.path}undelivered/{failed['id']}/"), 204)
    send_due()

    assert mail.mail == undelivered(fire) == []


def test_a_request_is_followed_to_the_eoc_to_an_agency_and_back(county, heard, hook):
    scene, eoc = Scene.open(county), Scene.activate_eoc(county, county.works, invite=["PD", "FD"])
    scene.establish("BC1")
    scene.do("eoc.link", eoc=eoc.id)
    heard()
    asked = scene.ask("other", description="Barricades", quantity=6, priority="urgent")
    assert heard() == []

    scene.do("request.pass", id=asked, to="eoc")
    assert heard() == [("PW", "request.received")]
    assert hook.posts[0].data["summary"] == (
        "Urgent request R-1 for 6 of “Barricades” needs an answer (County EOC)"
    )

    eoc.do("request.pass", id=asked, agency="PD")
    assert heard() == [("PD", "request.received")]

    eoc.do("request.fill", county.police, id=asked, supplies=2)
    assert heard() == [("FD", "request.answered")]
    assert "sent by City Police" in hook.posts[0].data["text"]

    eoc.do("request.deny", county.police, id=asked, reason="No more")
    assert heard() == [("FD", "request.answered"), ("PW", "request.received")]

    scene.do("request.cancel", id=asked)
    assert heard() == [("PW", "request.cancelled")]


def test_an_area_command_hears_of_a_request_and_the_incident_of_its_denial(area, ridge, heard):
    ridge.establish("BC1")
    asked = ridge.ask("engine")
    assert heard() == [("FD", "request.received")]

    area.do("request.deny", id=asked, reason="None left")
    assert heard() == [("FD", "request.answered")]


def test_a_message_reaches_the_agency_and_its_representative_and_the_reply_comes_back(
    county, fire, heard, hook, mail
):
    fire.do("representative.add", county.police, email="diaz@example.org")

    message = fire.make("message.send", to_agency="PD", **WORDS)
    assert heard() == [("PD", "message.sent")]
    assert hook.posts[0].data["record"] == message
    assert "Both ends" in mail.to("diaz@example.org")[0].text

    fire.do("message.acknowledge", county.police, id=message["id"])
    assert heard() == []

    fire.do("message.reply", county.police, id=message["id"], text="Closed")
    assert heard() == [("FD", "message.replied")]


def test_a_message_to_a_position_reaches_its_holders_agency(county, working, heard):
    working.do("agency.invite", agency="PD")
    heard()

    working.do("message.send", county.police, to_post=working.records("position")[0]["id"], **WORDS)

    assert heard() == [("FD", "message.sent")]


def test_a_restricted_message_goes_to_no_address_that_another_agency_could_have_set(
    county, fire, heard, mail
):
    fire.do("representative.add", agency="PD", name="Sgt. Diaz", email="chief@example.org")

    fire.do("message.send", county.health, to_agency="PD", audience=only("PD"), **WORDS)

    assert (heard(), mail.mail) == ([("PD", "message.sent")], [])


def test_a_restricted_message_to_an_eoc_passes_by_those_who_run_it_but_may_not_see_it(
    county, fire, heard
):
    eoc = Scene.activate_eoc(county)
    eoc.do("agency.invite", agency="PD", participation="jurisdictional")
    fire.do("eoc.link", eoc=eoc.id)
    heard()

    fire.do("message.send", county.health, to_operation=eoc.id, audience=only("PD"), **WORDS)

    assert heard() == [("PD", "message.sent")]


def test_what_is_queued_is_withheld_from_an_agency_or_an_address_that_has_gone(
    county, fire, heard, mail
):
    listed = fire.make("representative.add", county.health, email="eng@example.org")
    for agency in ("PD", "HEALTH"):
        fire.do("message.send", to_agency=agency, **WORDS)

    fire.do("agency.remove", agency="PD")
    fire.do("representative.remove", id=listed["id"])

    assert (heard(), mail.mail) == ([("HEALTH", "message.sent")], [])
    (withheld,) = ok(county.operator.get("agencies/PD/deliveries/"))
    assert (withheld["state"], withheld["title"]) == ("withheld", "")


def test_what_is_queued_is_withheld_once_its_audience_has_narrowed(fire, heard):
    """No action narrows a message today, so the journal's own row is changed."""
    fire.do("message.send", to_agency="PD", **WORDS)
    with connection.cursor() as cursor:
        cursor.execute("UPDATE journal_head SET readers = 'agencies:FD' WHERE type = 'message'")

    assert heard() == []
    assert "may no longer see" in Delivery.objects.get().cause


def test_every_agency_hears_of_an_alarm_and_its_end_and_a_mayday_goes_first(fire, heard, hook):
    fire.do("message.send", to_agency="PD", **WORDS)
    fire.do("mayday.declare", who="Ng", position="the basement")
    heard()
    assert [each.type for each in hook.to("/PD")] == ["alarm.raised", "message.sent"]
    assert hook.to("/FD")[0].data["summary"] == "MAYDAY 1 (Mill fire)"
    assert "Ng, at the basement" in hook.to("/FD")[0].data["text"]

    fire.do("mayday.end", id=fire.records("mayday")[0]["id"], outcome="rescued")
    assert heard() == [(agency, "alarm.ended") for agency in ("FD", "HEALTH", "PD")]

    fire.do("alarm.evacuate", message="Roof is going")
    assert heard() == [(agency, "alarm.raised") for agency in ("FD", "HEALTH", "PD")]


def test_a_mayday_does_not_wait_for_a_message_that_is_being_sent(fire, heard, hook):
    fire.do("message.send", to_agency="PD", **WORDS)
    Delivery.objects.update(claim=uuid4(), try_at=timezone.now() + timedelta(minutes=1))
    fire.do("message.send", to_agency="PD", **WORDS)
    fire.do("mayday.declare")

    heard()

    assert [each.type for each in hook.to("/PD")] == ["alarm.raised"]


def test_a_fault_in_queueing_never_fails_a_mayday(fire, heard, monkeypatch, caplog):
    def broken(*_):
        connection.cursor().execute("SELECT nothing FROM nowhere")

    monkeypatch.setattr(outbox, "tell", broken)

    fire.do("mayday.declare", who="Ng")

    assert fire.records("mayday")[0]["who"] == "Ng"
    assert "could not be queued" in caplog.text


def test_topics_are_obeyed_and_an_exercise_is_marked_and_sent_only_where_wanted(county, hook, mail):
    add_destination(county, "PD", "real@example.org")
    add_destination(county, "PD", "drills@example.org", exercises=True, topics=["alarms"])
    added = add_destination(county, "PD", hook.url)
    changes = {"exercises": True, "topics": ["alarms"]}
    ok(county.operator.patch(f"agencies/PD/destinations/{added['id']}/", json=changes))

    county.open(invite=["PD"], exercise=True).do("alarm.safety_stop")
    send_due()

    (sent,), (post,) = mail.mail, hook.posts
    assert (sent.to, sent.subject) == ("drills@example.org", "[EXERCISE] SAFETY STOP (Mill fire)")
    assert sent.text.startswith("THIS IS AN EXERCISE")
    assert (post.data["exercise"], post.data["summary"]) == (True, sent.subject)


def test_a_failure_is_shown_at_both_ends_to_those_who_see_the_record(county, fire, heard, hook):
    eoc = Scene.activate_eoc(county, county.police, invite=["FD"])
    fire.do("eoc.link", eoc=eoc.id)
    heard()
    hook.status = 503
    fire.do("message.send", county.health, to_operation=eoc.id, audience=only("PD"), **WORDS)
    heard()

    (failing,) = undelivered(fire, county.health)
    path = f"{fire.path}undelivered/{failing['id']}/"

    assert (failing["recipient"], failing["title"]) == ("City Police", "Message: Close Oak Street")
    assert undelivered(eoc) == [failing] and hook.url not in str(failing)
    assert undelivered(fire) == undelivered(eoc, county.chief) == []
    problem(county.chief.delete(path), 404)
    ok(county.health.delete(path), 204)
    assert undelivered(fire, county.health) == []


def test_it_is_shown_when_nothing_is_sending(fire, heard):
    fire.do("message.send", to_agency="PD", **WORDS)
    assert undelivered(fire) == []

    Delivery.objects.update(try_at=timezone.now() - timedelta(minutes=1))

    assert "still queued" in undelivered(fire)[0]["cause"]
