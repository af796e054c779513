"""E-mail and webhooks on their way out: signing, retries, guards, and what is shown of failure."""

import base64
import hmac
import socket
import ssl
from contextlib import closing
from dataclasses import replace
from datetime import datetime, timedelta
from ipaddress import ip_address, ip_network
from uuid import uuid4

import pytest
import trustme
from aiosmtpd.smtp import AuthResult
from django.core.exceptions import ImproperlyConfigured
from django.utils import timezone
from standardwebhooks.webhooks import Webhook

from macs import environment
from macs.outreach import addresses, sending, webhooks
from macs.outreach.models import Delivery
from tests.support.api import ok, problem
from tests.support.installation import eventually
from tests.support.outreach import MailServer, WebhookServer, add_destination, send_due


def trial(county, address):
    """How a test of a new destination of fire's went."""
    destination = add_destination(county, "FD", address)
    ok(county.chief.post(f"agencies/FD/destinations/{destination['id']}/test/"), 202)
    send_due()
    return latest(county)


def latest(county):
    return ok(county.chief.get("agencies/FD/deliveries/"))[0]


@pytest.fixture
def certificate(tmp_path):
    """A server's TLS context, and the file of the authority behind it."""
    authority, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    authority.cert_pem.write_to_path(tmp_path / "authority.pem")
    return context, str(tmp_path / "authority.pem")


def test_both_fail_and_then_recover_across_a_crash_while_a_dead_one_delays_nothing(
    installation, mail, hook
):
    dead = installation.enter_context(closing(WebhookServer()))
    installation.populate().env |= {**mail.variables, **hook.variables}
    server = installation.serve()
    installation.run_timers(copies=2)
    county = installation.county(server)
    fire = county.open(invite=["PD"])
    for number in range(10):  # More than there are worker processes.
        add_destination(county, "PD", f"{dead.url}/{number}")
    add_destination(county, "PD", "watch@example.org")
    secret = add_destination(county, "PD", hook.url)["secret"]
    mail.refusal, hook.status, dead.status = "451 Try later", 503, None

    fire.do("message.send", to_agency="PD", subject="Close Oak Street", text="Both ends")

    def undelivered():
        return ok(county.aide.get(f"{fire.path}undelivered/"))

    def causes():
        return {each["cause"] for each in undelivered()}

    def is_resting(delivery):
        left = datetime.fromisoformat(delivery["try_at"]) - timezone.now()
        return delivery["cause"] in failing and 3 < left.total_seconds() < 60

    failing = {"The webhook answered 503.", "The mail server refused the address (451)."}
    eventually(lambda: causes() >= failing and len(dead.posts) >= 10)
    fire.do("reminder.set", text="Check the road", seconds=1)
    eventually(lambda: fire.records("reminder")[0]["ringing"], seconds=webhooks.SECONDS / 2)

    # One that was under way at the crash would wait for its lease to end.
    eventually(lambda: len([each for each in undelivered() if is_resting(each)]) == 2)
    server.kill()
    mail.refusal, hook.status = None, 204
    county = installation.county(installation.serve())

    eventually(lambda: mail.mail and hook.posts[-1].status == 204, seconds=60)
    eventually(lambda: not causes() & failing)
    assert [each.subject for each in mail.mail] == ["Message: Close Oak Street (Mill fire)"]
    assert [each.status for each in hook.posts].count(204) == 1
    assert len({each.headers["webhook-id"] for each in hook.posts}) == 1
    assert Webhook(secret).verify(hook.posts[-1].body, hook.posts[-1].headers)["data"]["text"]
    assert "Traceback" not in server.output()


def test_a_webhook_is_signed_as_the_standard_says_with_a_secret_that_is_shown_once(county, hook):
    added = add_destination(county, "FD", f"{hook.url}/in?key=1")
    ok(county.chief.post(f"agencies/FD/destinations/{added['id']}/test/"), 202)

    send_due()

    (post,) = hook.to("/in?key=1")
    signed = f"{post.headers['webhook-id']}.{post.headers['webhook-timestamp']}.".encode()
    key = base64.b64decode(added["secret"].removeprefix("whsec_"))
    digest = base64.b64encode(hmac.digest(key, signed + post.body, "sha256")).decode()
    assert post.headers["webhook-signature"] == f"v1,{digest}"
    assert (post.type, latest(county)["state"]) == ("test", "sent")
    assert added["secret"] not in county.chief.get("agencies/FD/destinations/").text


def test_it_waits_longer_each_time_gives_up_and_can_be_tried_again(county, hook):
    hook.status = 500
    delivery = trial(county, hook.url)
    send_due()
    assert len(hook.posts) == 1

    waits = []
    while latest(county)["state"] == "waiting":
        waits.append(Delivery.objects.get().try_at - timezone.now())
        send_due(early=True)
    assert len(hook.posts) == 13 and waits[0] < timedelta(seconds=3) < waits[1] < waits[5]
    assert latest(county)["cause"] == "The webhook answered 500."

    hook.status, again = 200, f"agencies/FD/deliveries/{delivery['id']}/retry/"
    ok(county.chief.post(again), 204)
    send_due()
    assert (latest(county)["state"], latest(county)["cause"]) == ("sent", "")
    assert problem(county.chief.post(again), 409).conflict == "delivery-ended"


def test_one_whose_sender_died_is_sent_when_its_lease_ends(county, hook):
    hook.status = 500
    trial(county, hook.url)
    hook.status = 204
    Delivery.objects.update(claim=uuid4(), try_at=timezone.now() + sending.LEASE)

    send_due()
    assert len(hook.posts) == 1

    send_due(early=True)
    assert latest(county)["state"] == "sent"


@pytest.mark.parametrize(
    ("status", "state", "cause"),
    [
        (307, "failed", "a redirect"),
        (410, "failed", "answered 410"),
        (429, "waiting", "answered 429"),
        (None, "waiting", "did not answer in time"),
    ],
)
def test_a_webhooks_failure_is_named_without_its_words(
    county, hook, monkeypatch, status, state, cause
):
    monkeypatch.setattr(webhooks, "SECONDS", 15 if status else 0.5)
    hook.status = status

    delivery = trial(county, hook.url)

    assert delivery["state"] == state and cause in delivery["cause"]
    assert "other end" not in str(delivery) and len(hook.posts) <= 1


def test_servers_that_are_down(county, hook, mail, settings):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        port = deaf.getsockname()[1]
        settings.MACS_MAIL = replace(settings.MACS_MAIL, port=port)

        for address in (f"http://127.0.0.1:{port}/", "watch@example.org"):
            delivery = trial(county, address)
            assert delivery["state"] == "waiting" and "refused the connection" in delivery["cause"]


def test_a_webhooks_certificate_is_checked(county, hook, certificate, monkeypatch):
    with closing(WebhookServer(certificate[0])) as secure:
        assert "not trusted" in trial(county, secure.url)["cause"]

        monkeypatch.setenv("SSL_CERT_FILE", certificate[1])
        send_due(early=True)

        assert latest(county)["state"] == "sent" and len(secure.posts) == 1


def test_a_name_is_judged_by_what_it_resolves_to_when_it_is_used(county, hook, settings):
    settings.MACS_WEBHOOK_NETWORKS = []
    body = {"channel": "webhook", "address": hook.url}
    refusal = problem(county.chief.post("agencies/FD/destinations/", json=body), 400)

    delivery = trial(county, hook.url.replace("http://127.0.0.1", "https://localhost"))

    assert "private network" in refusal.errors["address"][0]
    assert delivery["state"] == "failed" and "private network" in delivery["cause"]
    assert hook.posts == []


def test_the_kinds_of_address(settings):
    """Only the judgement: it opens no socket."""

    def why(address, secure=True):
        return addresses.objection(ip_address(address), secure=secure)

    private = ["10.1.2.3", "127.0.0.1", "::1", "100.64.0.1", "fd12::1", "::ffff:10.1.2.3"]
    assert all("private" in why(each) for each in [*private, "64:ff9b::a01:203", "2002:a01:203::"])
    assert (why("11.0.0.1"), "https" in why("11.0.0.1", secure=False)) == ("", True)

    settings.MACS_WEBHOOK_NETWORKS = [ip_network("0.0.0.0/0"), ip_network("::/0")]
    assert {why(each, secure=False) for each in private} == {""}
    never = ["169.254.0.7", "::ffff:169.254.0.7", "fe80::7", "0.0.0.0", "224.0.0.7"]
    assert all("never" in why(each) for each in never)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ({"channel": "email", "address": "nobody"}, "address: Expected an address"),
        ({"channel": "email", "address": "a@example.org\nBcc: b@example.org"}, "address: Expected"),
        ({"channel": "email", "address": "a@example.org", "topics": ["gossip"]}, "not one of"),
        ({"channel": "webhook", "address": "ftp://127.0.0.1/"}, "Expected an address"),
        ({"channel": "webhook", "address": "https://127.0.0.1:99999/"}, "Expected an address"),
        ({"channel": "webhook", "address": "https://[::1/"}, "Expected an address"),
        ({"channel": "webhook", "address": "https://a..b/"}, "Expected an address"),
        ({"channel": "webhook", "address": "https://a:b@127.0.0.1/"}, "Leave out the user"),
        ({"channel": "webhook", "address": "http://localhost/"}, "Use https://"),
    ],
)
def test_a_bad_destination(county, body, cause):
    assert cause in problem(county.chief.post("agencies/FD/destinations/", json=body), 400).detail


def test_with_no_mail_server_it_says_so(county):
    delivery = trial(county, "watch@example.org")

    assert delivery["state"] == "failed" and "MACS_SMTP_URL is not set" in delivery["cause"]
    assert ok(county.chief.get("agencies/FD/destinations/"))["sends_email"] is False


def test_an_address_that_the_mail_server_rejects_is_not_tried_again(county, mail):
    mail.refusal = "550 No such user"

    delivery = trial(county, "nobody@example.org")

    assert (delivery["state"], "550" in delivery["cause"]) == ("failed", True)


@pytest.mark.parametrize("scheme", ["smtp+starttls", "smtps"])
def test_mail_goes_encrypted_and_signed_in(county, settings, monkeypatch, certificate, scheme):
    def check(server, session, envelope, mechanism, login):
        return AuthResult(success=tuple(login) == (b"macs", b"p@ss"), handled=False)

    tls, authority = certificate
    options = {"tls": tls, "auth_require_tls": False} if scheme == "smtps" else {"tls_context": tls}
    with closing(MailServer(authenticator=check, **options)) as server:
        monkeypatch.setenv("MACS_SMTP_URL", f"{scheme}://macs:p%40ss@127.0.0.1:{server.port}")
        monkeypatch.setenv("MACS_MAIL_FROM", "macs@example.org")
        right = environment.mail_server()
        settings.MACS_MAIL = replace(right, password="wrong")
        assert "not trusted" in trial(county, "watch@example.org")["cause"]

        monkeypatch.setenv("SSL_CERT_FILE", authority)
        send_due(early=True)
        assert "user or password" in latest(county)["cause"]

        settings.MACS_MAIL = right
        send_due(early=True)
        assert [each.subject for each in server.mail] == ["A test from MACS"]


@pytest.mark.parametrize(
    "subject",
    [
        "=?utf-8?q?=0D=0ABcc:_x@example.org?=",
        "Évacuez 🚒 " * 12 + "vite",
        "A\u2028Bcc: x",
        "x" * 200,
    ],
    ids=["an encoded word", "long and not ASCII", "a line separator", "one long word"],
)
def test_what_was_typed_stays_text_in_a_header(county, fire, mail, subject):
    add_destination(county, "PD", "watch@example.org")
    fire.do("message.send", to_agency="PD", subject=subject, text="One\n.\nÜber <b>two</b>")

    send_due()

    (sent,) = mail.mail
    assert sent.subject.strip() == f"Message: {' '.join(subject.split())} (Mill fire)"
    assert sent.message["Bcc"] is None and sent.message.get_content_type() == "text/plain"
    assert "One\r\n.\r\nÜber <b>two</b>" in sent.text


@pytest.mark.parametrize(
    ("url", "sender", "cause"),
    [
        ("mail://127.0.0.1", "a@example.org", "must start with"),
        ("smtp://127.0.0.1:port", "a@example.org", "must be like"),
        ("smtp://a:b@127.0.0.1", "a@example.org", "unencrypted"),
        ("smtp://127.0.0.1", "", "MACS_MAIL_FROM"),
    ],
)
def test_a_bad_mail_setting(monkeypatch, url, sender, cause):
    monkeypatch.setenv("MACS_SMTP_URL", url)
    monkeypatch.setenv("MACS_MAIL_FROM", sender)

    with pytest.raises(ImproperlyConfigured, match=cause):
        environment.mail_server()
