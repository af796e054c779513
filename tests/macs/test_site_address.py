"""A link made on the server's own screen has to work on somebody else's."""

import pytest

from macs import network
from tests.support.api import ok


@pytest.mark.parametrize(
    ("listening_on", "browsing", "given"),
    [
        ("0.0.0.0", "127.0.0.1:8000", "192.168.4.20:8000"),
        ("0.0.0.0", "localhost:8000", "192.168.4.20:8000"),
        ("::", "[::1]", "192.168.4.20"),
        ("0.0.0.0", "10.0.0.7:8000", "10.0.0.7:8000"),
        ("127.0.0.1", "localhost:8000", "localhost:8000"),
    ],
)
def test_links_carry_an_address_that_a_phone_can_reach(
    county, fire, settings, monkeypatch, listening_on, browsing, given
):
    monkeypatch.setattr(network, "lan_addresses", lambda: ["192.168.4.20", "10.0.0.7"])
    settings.MACS_HOST, county.chief.headers["Host"] = listening_on, browsing

    session = ok(county.chief.get("session/"))

    assert fire.share().link_url.startswith(f"http://{given}/view/")
    assert (session["site_url"], session["trust_url"]) == (f"http://{given}", None)
