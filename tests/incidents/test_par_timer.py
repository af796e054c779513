"""The PAR timer on real servers, workers and clocks. No browser and no socket is open."""

from tests.support.fireground import ago
from tests.support.hazard_zone import HazardZone
from tests.support.installation import eventually


def due_in(county, seconds):
    """Command was established nearly a whole interval ago."""
    fire = HazardZone.open(county)
    fire.do("command.establish", officer="Chief Ames", meta=ago(5 - seconds / 60))
    fire.arrive("E1", personnel=4)
    fire.do("command.set_timer", timer="par", minutes=5)
    return fire


def require_just_one_par(fire):
    eventually(lambda: fire.records("par"), seconds=60)
    # Timers fire in order, so any second firing would come before this.
    fire.do("reminder.set", text="Later", seconds=3)
    eventually(lambda: "Reminder due: Later" in fire.summaries())

    assert [each["action"] for each in fire.journal()].count("par.due") == 1
    assert [(each["number"], each["cause"]) for each in fire.records("par")] == [(1, "timer")]
    assert fire.silent() == {"E1"}


def test_it_fires_once_with_nobody_watching(installation):
    county = installation.county(installation.populate().serve())
    installation.run_timers()

    require_just_one_par(due_in(county, seconds=4))


def test_it_fires_once_after_a_crash_and_not_again_after_another(installation):
    server = installation.populate().serve()
    fire = due_in(installation.county(server), seconds=6)
    assert fire.records("par") == []

    server.kill()
    server = installation.serve(server.port)
    installation.run_timers()
    require_just_one_par(fire)
    server.kill()
    installation.serve(server.port)

    fire.do("reminder.set", text="Last", seconds=2)
    eventually(lambda: "Reminder due: Last" in fire.summaries())
    assert len(fire.records("par")) == 1


def test_it_fires_once_with_two_celery_workers_or_two_embedded_servers(installation):
    county = installation.county(installation.populate().serve())
    if installation.on_servers:
        # With two beats, both workers are told to fire it at about the same moment.
        installation.run_timers(copies=2)
    else:
        installation.serve()

    require_just_one_par(due_in(county, seconds=6))
