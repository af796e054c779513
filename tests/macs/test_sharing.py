from datetime import UTC, datetime

from macs.journal import timers
from macs.journal.models import Timer
from macs.sharing.models import ShareLink
from tests.support.api import ok, problem


def test_a_link_shows_one_operation(county, fire):
    link, other = fire.share(), county.open("Other fire")
    hazard = fire.place()

    assert fire.records("feature", link) == [hazard]
    assert [each["id"] for each in ok(link.get("operations/"))["results"]] == [fire.id]
    assert other.picture(link) is None


def test_a_links_secret_is_in_no_entry_and_cannot_be_made_from_its_id(county, fire):
    link = fire.share()
    unsigned, signature = link.secret.split(".")

    assert link.link_url.endswith(f"/view/{fire.id}#{link.secret}")
    assert signature not in str(fire.journal())
    problem(county.holding(f"{unsigned}.{signature[::-1]}").get(fire.path), 401)


def test_a_link_stops_at_its_time_even_before_its_timer_says_so(fire):
    link, now = fire.share(label="Crews", hours=1), datetime.now(UTC)

    ShareLink.objects.update(expires_at=now)
    assert "expired" in problem(link.get(fire.path), 401).detail

    Timer.objects.update(due_at=now, try_at=now)
    timers.fire_due()
    assert fire.summaries()[-1] == "Share link for Crews expired"


def test_an_agency_that_is_removed_cannot_watch_through_its_own_link(county, fire):
    fire.do("agency.invite", agency="PD", participation="jurisdictional")
    ours, theirs = fire.share(), fire.share(by=county.police)

    fire.do("agency.remove", agency="PD")

    ok(ours.get(fire.path))
    problem(theirs.get(fire.path), 401)
