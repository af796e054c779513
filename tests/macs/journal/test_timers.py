from datetime import UTC, datetime, timedelta

from macs.journal import timers
from macs.journal.models import Timer
from macs.logbook.models import Reminder
from tests.support.api import only
from tests.support.installation import eventually


def set_a_minute_ago(incident, text, seconds=30, by=None, **body):
    meta = {"occurred_at": (datetime.now(UTC) - timedelta(minutes=1)).isoformat()}
    return incident.make("reminder.set", by, text=text, seconds=seconds, meta=meta, **body)


def rings(incident, by=None):
    return [entry for entry in incident.journal(by) if entry["action"] == "reminder.ring"]


def test_a_timer_fires_once_when_due_and_not_before(fire):
    due = set_a_minute_ago(fire, "Check the roof")
    set_a_minute_ago(fire, "Relieve crews", seconds=3600)

    timers.fire_due()
    timers.fire_due()

    (ring,) = rings(fire)
    assert (ring["summary"], ring["occurred_at"]) == ("Reminder due: Check the roof", due["due_at"])
    assert ring["actor"] == {"kind": "system", "name": "MACS", "agency": None}
    fire.check_pictures()


def test_a_cleared_reminder_never_rings(fire):
    fire.do("reminder.clear", id=set_a_minute_ago(fire, "Check the roof")["id"])

    timers.fire_due()

    assert rings(fire) == []


def test_a_restricted_reminder_rings_only_for_its_audience(fire, county):
    set_a_minute_ago(fire, "Call the informant", by=county.police, audience=only("PD"))

    timers.fire_due()

    assert (len(rings(fire, county.police)), rings(fire)) == (1, [])


def test_a_timer_that_fails_is_kept_and_holds_up_no_other(fire):
    broken = set_a_minute_ago(fire, "Broken", seconds=1)
    set_a_minute_ago(fire, "Sound")
    Reminder.objects.filter(id=broken["id"]).delete()

    timers.fire_due()

    assert [ring["summary"] for ring in rings(fire)] == ["Reminder due: Sound"]
    assert str(Timer.objects.get().subject) == broken["id"]


def test_a_timer_fires_once_after_a_restart_with_two_processes_watching_for_it(installation):
    server = installation.populate().serve()
    fire = installation.county(server).open()
    fire.do("reminder.set", text="Check the roof", seconds=3)
    server.kill()

    for port in (server.port, 0):
        installation.serve(port)
        installation.run_timers()

    eventually(lambda: rings(fire))
    fire.do("reminder.set", text="A later one", seconds=2)
    eventually(lambda: "Reminder due: A later one" in fire.summaries())
    assert fire.summaries().count("Reminder due: Check the roof") == 1
