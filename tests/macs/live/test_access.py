from uuid import uuid4

import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus

from tests.support.api import ok
from tests.support.cast import PASSWORD
from tests.support.sockets import Socket


def assert_turned_away(county, who=None, **options):
    with pytest.raises(InvalidStatus, match="403"):
        Socket(county, who, **options)


def assert_cut_off(socket):
    assert socket.next("unsubscribed")["reason"] == "revoked"
    with pytest.raises(ConnectionClosed) as closed:
        socket.next()
    assert closed.value.rcvd.code == 4401


def test_a_socket_needs_credentials_and_the_right_path(served):
    assert_turned_away(served)
    assert_turned_away(served, served.holding("macs_wrong"))
    assert_turned_away(served, served.holding("link_wrong"))
    assert_turned_away(served, served.chief, path="/ws/v2/")


@pytest.mark.parametrize(
    "origin", ["https://elsewhere.example", "http://127.0.0.1:1", "null", "http://["]
)
def test_another_site_cannot_use_a_browsers_cookie(served, origin):
    assert_turned_away(served, served.browser("chief"), headers={"Origin": origin})


def test_signing_out_closes_that_browsers_sockets(live_fire, served):
    browser = served.browser("chief")
    with Socket(served, browser, origin=served.url) as socket:
        socket.subscribe(live_fire)

        ok(browser.delete("session/"), 204)

        assert_cut_off(socket)


def test_revoking_a_token_closes_its_sockets(live_fire, served):
    token = ok(served.browser("aide").post("tokens/", json={"name": "Dispatch"}), 201)
    with Socket(served, served.holding(token["secret"])) as socket:
        socket.subscribe(live_fire)

        ok(served.chief.delete(f"tokens/{token['id']}/"), 204)
        live_fire.do("note.add", text="After the revocation")

        assert_cut_off(socket)
        assert "After the revocation" not in "".join(socket.heard)


def test_revoking_a_link_closes_its_sockets(live_fire, served):
    link = live_fire.share()
    with Socket(served, subprotocols=["macs.v1", f"bearer.{link.secret}"]) as socket:
        socket.subscribe(live_fire)

        live_fire.do("share_link.revoke", id=link.link_id)

        assert_cut_off(socket)
    assert_turned_away(served, link)


def test_a_removed_agency_hears_nothing_more(live_fire, served):
    with Socket(served, served.police) as socket:
        socket.subscribe(live_fire)

        ok(live_fire.send("agency.remove", agency="PD"))
        ok(live_fire.send("note.add", text="After the removal"))

        assert socket.next() == {
            "type": "unsubscribed",
            "operation": live_fire.id,
            "reason": "not-allowed",
        }


def test_a_person_taken_out_of_their_agency_hears_nothing_more(live_fire, served):
    person = ok(served.chief.post("agencies/FD/people/", json={"username": uuid4().hex}), 201)
    browser = served.browser()
    ok(
        browser.post(
            "welcome/", json={"secret": person["welcome_path"].split("#")[1], "password": PASSWORD}
        )
    )
    with Socket(served, browser) as socket:
        socket.subscribe(live_fire)

        ok(served.chief.delete(f"agencies/FD/people/{person['id']}/"), 204)

        assert socket.next()["reason"] == "not-allowed"
