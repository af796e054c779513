import threading
from contextlib import closing, suppress

import httpx
import pytest

from incidents.alerts.feeds import fetching, polling
from incidents.alerts.tasks import poll_alert_feeds
from tests.support.alerts import Board, FeedSite, atom, cancel, cap, info
from tests.support.api import ok, problem
from tests.support.hazard_zone import Clock
from tests.support.installation import eventually


@pytest.fixture
def site():
    with closing(FeedSite()) as site:
        yield site


@pytest.fixture
def eoc(county, site):
    eoc = Board.activate_eoc(county)
    eoc.feed = eoc.follow(f"{site.url}?key=hush", active_only=True)
    return eoc


@pytest.fixture
def time(eoc):
    clock = Clock(eoc)
    with clock.running:
        yield clock


def test_a_feed_brings_alerts_their_updates_and_their_cancellations(eoc, site):
    site.lists(a=cap(1), b=cap(2))
    assert eoc.poll()["health"] == "working"
    assert (eoc.in_force(), eoc.alert(1)["source"]) == ([1, 2], "Weather")

    site.lists(c=cap(3, ends=[1]), d=cancel(4, 2), b=cap(2))
    eoc.poll()

    assert eoc.states() == {1: "replaced", 2: "cancelled", 3: "active", 4: "noted"}
    assert site.paths().count("/b.cap") == 1


def test_a_feed_that_has_not_changed_costs_one_conditional_request_and_no_entry(eoc, site):
    site.lists(a=cap(1))
    eoc.poll()
    before, site.asked = eoc.journal(), []

    assert eoc.poll()["health"] == "working"
    poll_alert_feeds()  # Its minute is not up.

    ((_, headers),) = site.asked
    assert headers["If-None-Match"] and headers["User-Agent"].startswith("MACS/")
    assert headers["Accept"].startswith("application/atom+xml")
    assert eoc.journal() == before


def test_tests_and_old_alerts_in_a_feed_stay_out_of_the_journal(eoc, site):
    embedded = (cap(1, status="Test"), cap(2, info(minutes=-1)), cap(3))
    site.pages["/active.atom"] = atom(*(f"<content>{each}</content>" for each in embedded))

    eoc.poll()

    assert eoc.states() == {3: "active"}


def test_a_failing_feed_shows_its_cause_ends_nothing_and_recovers(eoc, site, time):
    site.lists(a=cap(1))
    read_at = eoc.poll()["succeeded_at"]
    faults = {
        503: "503 Service Unavailable",
        "<html>Sign in</html>": "a web page",
        "<feed>": "breaks off",
    }

    for site.pages["/active.atom"], cause in faults.items():
        assert not eoc.one("followed_feed")["failing"]
        time.passes(5)
        feed = eoc.poll()
        assert (feed["health"], feed["succeeded_at"]) == ("failing", read_at)
        assert cause in feed["fault"]

    assert eoc.last().startswith("Alerts may be missing: Weather was last read at")
    assert "Alerts from Weather may be missing" in str(eoc.make("sitrep.draft")["sections"])
    assert eoc.in_force() == [1]
    site.lists(a=cap(1), b=cap(2))
    assert (eoc.poll()["fault"], eoc.in_force()) == ("", [1, 2])
    assert eoc.last() == "The feed Weather is being read again"
    assert "hush" not in str([eoc.journal(), eoc.poll()])


def test_a_server_that_trickles_floods_or_stops_is_given_up_on(eoc, site, monkeypatch):
    done = threading.Event()

    def trickle(handler):
        handler.answer(200, **{"Content-Length": 10_000})
        with suppress(OSError):
            while not done.wait(0.05):
                handler.wfile.write(b" ")

    site.pages["/active.atom"] = " " * (fetching.MAX_BYTES + 1)
    assert "larger than 5 MB" in eoc.poll()["fault"]
    site.pages["/active.atom"] = lambda handler: handler.answer(200, **{"Content-Length": 9})
    assert "broke off" in eoc.poll()["fault"]
    with monkeypatch.context() as patch:
        patch.setattr(fetching, "SECONDS", 0.3)
        site.pages["/active.atom"] = trickle
        assert "did not answer within" in eoc.poll()["fault"]
    done.set()
    site.close()
    assert "cannot be reached" in eoc.poll()["fault"]


def test_links_and_redirects_are_followed_only_on_the_feeds_own_site(eoc, site):
    with closing(FeedSite()) as other:
        other.lists(a=cap(1))
        site.pages |= {
            "/active.atom": atom(
                f'<title>Flood</title><link href="{other.origin}/a.cap"/>',
                '<link href="away"/>',
                '<link href="moved"/>',
            ),
            "/away": lambda handler: handler.answer(302, Location=f"{other.origin}/a.cap"),
            "/moved": lambda handler: handler.answer(301, Location="/b.cap"),
            "/b.cap": cap(2),
        }
        feed = eoc.poll()
        upload = eoc.send("alert.add", xml=other.pages["/active.atom"])

    assert (other.asked, eoc.in_force(), feed["health"]) == ([], [2], "partial")
    assert feed["fault"].startswith(f"Not read: 2 of 3. “Flood”: It links to {other.origin}")
    assert "opens no link" in problem(upload, 400).detail


def test_an_old_link_to_a_site_that_has_moved_to_https_is_taken_there():
    with closing(fetching.Site("https://alerts.example/feed")) as site:
        old = httpx.URL("http://alerts.example/1.cap")

        assert site.on_this_site(old, "links") == "https://alerts.example/1.cap"


def test_an_entry_that_cannot_be_read_is_tried_again_and_ends_nothing_meanwhile(eoc, site, time):
    site.lists(a=cap(1))
    eoc.poll()
    site.lists(b=500)
    eoc.poll()
    time.passes(10)
    assert (eoc.poll()["health"], eoc.in_force()) == ("partial", [1])

    site.pages["/b.cap"] = cap(2, ends=[1])

    assert (eoc.poll()["health"], eoc.states()) == ("working", {1: "replaced", 2: "active"})


def test_a_long_feed_is_read_over_several_checks(eoc, site, monkeypatch):
    site.lists(a=cap(1))
    with monkeypatch.context() as patch:
        patch.setattr(polling, "SECONDS_FOR_ENTRIES", -1)
        assert eoc.poll()["fault"].startswith("Not read: 1 of 1.")

    assert (eoc.poll()["fault"], eoc.in_force()) == ("", [1])


def test_an_alert_that_leaves_a_feed_of_those_in_force_ends_unless_it_returns(eoc, site, time):
    fire = Board.open(eoc.county)
    fire.do("eoc.link", eoc=eoc.id)
    site.lists(a=cap(1), b=cap(2))
    eoc.poll()
    eoc.add(cap(3))
    site.lists()
    eoc.poll()
    time.passes(4)
    assert eoc.in_force() == fire.in_force() == [1, 2, 3]

    eoc.poll()
    fire.run_timers()
    assert eoc.states() == fire.states() == {1: "withdrawn", 2: "withdrawn", 3: "active"}

    eoc.add(cancel(4, 2))
    site.lists(a=cap(1), b=cap(2))
    eoc.poll()
    fire.run_timers()
    assert eoc.in_force() == fire.in_force() == [1, 3]


def test_an_alert_that_leaves_a_feed_of_recent_ones_stays(county, eoc, site, time):
    ok(county.operator.put(f"alert-feeds/{eoc.feed}/", json={"name": "News", "url": site.url}))
    site.lists(a=cap(1))
    eoc.poll()
    site.lists()
    for _ in range(2):
        eoc.poll()
        time.passes(4)

    assert (eoc.in_force(), eoc.one("followed_feed")["name"]) == ([1], "News")


def test_a_second_eoc_gets_what_has_been_fetched_and_a_feed_rests_once_none_follows(
    county, eoc, site
):
    site.lists(a=cap(1))
    eoc.poll()
    state = Board.activate_eoc(county, name="State EOC")
    state.do("feed.follow", feed=eoc.feed)
    assert state.refused("feed.follow", feed=eoc.feed).conflict == "followed-already"
    poll_alert_feeds()
    assert (state.in_force(), site.paths().count("/a.cap")) == ([1], 1)

    state.do("eoc.close")
    eoc.do("feed.unfollow", feed=eoc.feed)
    site.asked = []

    assert (eoc.poll()["followed"], site.asked, eoc.in_force()) == (False, [], [1])


def test_a_feed_that_nothing_is_checking_is_stale(eoc, time):
    eoc.poll()
    time.passes(5)

    (feed,) = ok(eoc.commander.get("alert-feeds/"))

    assert feed["health"] == "stale" and feed["succeeded_at"]


def test_only_a_site_administrator_sees_an_address_and_removing_a_feed_is_told(county, eoc, site):
    def add(**body):
        return problem(county.operator.post("alert-feeds/", json=body), 400).errors

    assert ok(county.operator.get("alert-feeds/"))[0]["url"].endswith("key=hush")
    assert ok(county.chief.get("alert-feeds/"))[0]["url"] == ""
    assert add(name="weather", url=site.url) == {"name": ["Another feed has this name."]}
    for url in ("weather.example/feed", "ftp://weather.example/", "http://", "http://a:b/"):
        assert "starts with https://" in add(name="New", url=url)["url"][0]

    ok(county.operator.delete(f"alert-feeds/{eoc.feed}/"), 204)

    assert "has removed the feed Weather" in eoc.last() and eoc.records("followed_feed") == []
    assert "no such feed" in eoc.refused("feed.follow", 400, feed=eoc.feed).detail


def test_a_real_server_checks_by_itself_and_a_feed_that_hangs_holds_up_no_timer(served, site):
    answer, eoc = threading.Event(), Board.activate_eoc(served)
    site.pages["/active.atom"] = lambda handler: (
        answer.wait(14),
        handler.answer(200, cap(1).encode()),
    )
    feed = eoc.follow(site.url, name="Slow weather")
    eventually(lambda: site.asked)

    eoc.do("reminder.set", text="Brief the mayor", seconds=1)
    eventually(lambda: eoc.one("reminder")["ringing"], seconds=10)
    assert eoc.in_force() == []
    answer.set()

    eventually(lambda: eoc.in_force() == [1])
    ok(served.operator.delete(f"alert-feeds/{feed}/"), 204)
