"""`macs serve --tls`, met by clients that trust only what they fetched from it."""

import hashlib
import json
import socket
import ssl
from contextlib import closing
from types import SimpleNamespace

import httpx
import pytest
from websockets.exceptions import InvalidStatus

from tests.support.api import County, ok, problem
from tests.support.installation import Installation, Server, eventually
from tests.support.sockets import Socket
from tests.support.trackers import Vehicle

pytestmark = pytest.mark.embedded_profile


@pytest.fixture(scope="module")
def laptop(tmp_path_factory):
    with Installation(tmp_path_factory.mktemp("laptop")) as installation:
        arguments = "serve", "--tls", "--host", "127.0.0.1", "--port", "0"
        server = installation.populate().start(*arguments, kind=Server)
        with httpx.Client(base_url=server.plain_url, trust_env=False, timeout=60) as plain:
            pem = plain.get("/trust/macs.crt").text
            trust = ssl.create_default_context(cadata=pem)
            transport = httpx.HTTPTransport(verify=trust)
            with closing(County(server.url, installation.tokens, transport)) as county:
                yield SimpleNamespace(
                    server=server, plain=plain, pem=pem, trust=trust, county=county
                )
        server.close()
        assert server.process.returncode == 0
        assert "Traceback" not in server.output()


def test_the_terminal_and_the_page_show_the_fingerprint_of_what_is_downloaded(laptop):
    pairs = hashlib.sha256(ssl.PEM_cert_to_DER_cert(laptop.pem)).digest().hex(" ").upper()

    page = laptop.plain.get("/trust/").text.replace("&#10;", " ")

    assert pairs in page and pairs in " ".join(laptop.server.output().split())
    assert "PRIVATE" not in laptop.pem
    assert f"{laptop.server.plain_url}/trust/" in laptop.server.output()
    assert ok(laptop.county.chief.get("session/"))["trust_url"] == (
        f"{laptop.server.plain_url}/trust/"
    )


def test_a_browser_signs_in_acts_and_hears_over_tls(laptop):
    county, browser = laptop.county, laptop.county.browser("chief")
    fire = county.open(by=browser)

    with Socket(county, browser, origin=county.url, ssl=laptop.trust) as watching:
        watching.subscribe(fire)
        fire.place(label="Wires down")
        assert "Wires down" in json.dumps(watching.next("entries"))
    assert [cookie.secure for cookie in browser.cookies.jar] == [True, True]
    assert fire.share().link_url.startswith(f"{county.url}/view/")


def test_another_site_can_neither_act_nor_listen(laptop):
    browser = laptop.county.browser("chief")
    del browser.event_hooks["request"][:]
    headers = {"X-CSRFToken": browser.cookies["csrftoken"], "Origin": "https://other.example"}

    assert "Origin" in problem(browser.post("tokens/", json={}, headers=headers), 403).detail
    with pytest.raises(InvalidStatus, match="403"):
        Socket(laptop.county, browser, origin="https://other.example", ssl=laptop.trust)


def test_a_page_asked_for_without_tls_leads_to_the_steps_and_then_to_itself(laptop):
    page = laptop.plain.get("/incidents/7?panel=map", follow_redirects=True)
    elsewhere = laptop.plain.get("/trust/", params={"next": "@other.example"})

    assert page.url.path == "/trust/"
    assert f'href="{laptop.server.url}/incidents/7?panel=map"' in page.text
    assert f'href="{laptop.server.url}/"' in elsewhere.text


def test_nothing_else_is_served_without_tls(laptop):
    chief = laptop.county.chief

    refusal = problem(laptop.plain.get("/api/v1/operations/", headers=chief.headers), 403)

    assert laptop.server.url in refusal.detail
    with pytest.raises(InvalidStatus, match="403"):
        Socket(SimpleNamespace(url=laptop.server.plain_url), chief)


def test_devices_that_are_silent_or_do_not_trust_it_hold_up_nobody(laptop):
    address = "127.0.0.1", laptop.server.port
    with socket.create_connection(address), socket.create_connection(address) as halfway:
        halfway.sendall(b"\x16\x03")
        with pytest.raises(httpx.ConnectError, match="CERTIFICATE_VERIFY_FAILED"):
            httpx.get(laptop.server.url, trust_env=False)

        ok(httpx.get(f"{laptop.server.url}/healthz", verify=laptop.trust, trust_env=False))


def test_a_tracker_that_cannot_trust_the_authority_may_report_without_tls(laptop):
    vehicle = Vehicle(laptop.county, laptop.county.chief, "FD", "E1")

    answer = laptop.plain.get(vehicle.settings["plain_url"], params={"id": vehicle.identifier})

    assert ok(answer)["kept"] == 0 and answer.url.scheme == "http"
    assert eventually(lambda: vehicle.state()["heard_at"])
