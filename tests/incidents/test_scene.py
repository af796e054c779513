from tests.support.places import point


def test_an_incident_is_numbered_by_agency_and_by_the_year_in_its_own_zone(county):
    new_years_eve = {"time_zone": "America/Denver", "meta": {"occurred_at": "2026-01-01T03:00:00Z"}}

    incidents = [
        county.open(**new_years_eve),
        county.open(number="FD-2025-0002", **new_years_eve),
        county.open(**new_years_eve),
        county.open(by=county.police, **new_years_eve),
    ]

    numbers = [each.records("incident")[0]["number"] for each in incidents]
    assert numbers == ["FD-2025-0001", "FD-2025-0002", "FD-2025-0003", "PD-2025-0001"]


def test_describing_an_incident_says_what_changed(county):
    fire = county.open(exercise=True, type="structure_fire")

    entry = fire.do(
        "incident.describe",
        name="Depot fire",
        exercise=False,
        type="structure_fire",
        location=point(1, 1),
        time_zone="Europe/London",
    )

    assert entry["summary"] == (
        "Incident renamed Depot fire, marked as REAL, location moved, "
        "times now shown in Europe/London"
    )
    assert (
        "America/Denver" in fire.refused("incident.describe", 400, time_zone="Mars/Olympus").detail
    )


def test_a_time_in_a_summary_is_local_across_a_change_of_clocks(county):
    fire = county.open(time_zone="America/Denver")

    entry = fire.do(
        "reminder.set",
        text="Relief",
        seconds=3600,
        meta={"occurred_at": "2025-03-09T01:30:00-07:00"},
    )

    assert entry["summary"] == "Reminder set for 03:30 on 9 Mar: Relief"


def test_closing_releases_the_units_and_stops_the_work_until_it_is_reopened(fire):
    fire.do("unit.check_in", call_sign="E1")

    fire.do("incident.close")

    assert [unit["status"] for unit in fire.records("unit")] == ["released"]
    assert (
        fire.refused("feature.add", category="hazard", geometry=point()).rule == "operation-closed"
    )
    fire.do("note.add", text="Cause: electrical")
    assert fire.make("incident.reopen")["closed_at"] is None
    assert fire.make("unit.check_in", call_sign="E1")["status"] == "available"
