"""Aircraft, their missions, and flight following."""

from macs.journal.models import Timer
from tests.support.air import AirBranch, in_minutes, made
from tests.support.fireground import ago


def airborne(air, call_sign="Copter 1", **body):
    with air.county.setting_up():
        mission = air.task(unit=air.helicopter(call_sign), **body)
        air.do("mission.take_off", id=mission)
    return mission


def test_a_mission_runs_from_request_to_completion_and_the_board_follows(air):
    copter, site = air.helicopter("Copter 1"), air.helispot()
    mission = air.task("cargo", air.county.police, task="Radios", site=site)

    air.do("mission.assign", id=mission, unit=copter)
    on_the_board = air.unit("Copter 1")
    air.do("mission.take_off", id=mission)
    air.do("mission.check_in", air.county.police, id=mission, report="Over the lake")
    air.do("mission.land", id=mission)
    air.do("mission.complete", id=mission)

    assert air.summaries()[-6:] == [
        "Sgt. Diaz requests mission 1 (cargo) for Helispot H-1: Radios",
        "Copter 1 assigned to mission 1 (cargo) for Helispot H-1",
        "Copter 1 airborne on mission 1 (cargo) for Helispot H-1",
        "Copter 1 checks in: Over the lake",
        "Copter 1 on the ground at Helispot H-1",
        "Copter 1 has completed mission 1 (cargo)",
    ]
    assert (on_the_board["status"], on_the_board["task"]) == ("assigned", "Mission 1")
    assert (air.unit("Copter 1")["status"], air.unit("Copter 1")["task"]) == ("available", "")


def test_steps_out_of_turn_are_refused_with_the_cause(air):
    with air.county.setting_up():
        flying, waiting, (engine,) = airborne(air), air.task(), air.arrive("E1")
        busy, broken = air.unit("Copter 1")["id"], air.helicopter("Copter 2")
        air.do("unit.set_status", id=broken, status="out_of_service")
        over, hazard = air.task(), air.place()["id"]
        air.do("mission.cancel", id=over, reason="Wind")

    def why(action, status=409, **body):
        refusal = air.refused(f"mission.{action}", status, **body)
        return refusal.rule or refusal.conflict or refusal.errors

    assert why("take_off", id=waiting) == why("complete", id=waiting) == "mission-unassigned"
    assert why("take_off", id=flying) == "mission-airborne"
    assert why("assign", id=flying, unit=broken) == "mission-begun"
    assert why("assign", id=waiting, unit=busy) == "aircraft-busy"
    assert why("assign", id=waiting, unit=broken) == "aircraft-out-of-service"
    assert why("cancel", id=over) == why("edit", id=over, task="Again") == "mission-over"
    assert why("assign", 400, id=waiting, unit=engine) == {"unit": ["E1 is not an aircraft."]}
    assert list(why("request", 400, kind="cargo", site=hazard)) == ["site"]
    assert list(why("edit", 400, id=waiting, site=hazard, destination="Lake")) == ["destination"]


def test_a_missed_check_in_is_flagged_by_a_timer_until_the_aircraft_is_heard(air, air_clock):
    mission = airborne(air)
    air_clock.passes(14)
    air.do("mission.check_in", id=mission)
    air_clock.passes(14)
    assert (air.mission(mission)["overdue"], air.notices("aircraft-overdue")) == (False, [])

    air_clock.passes(2)

    (notice,) = air.notices("aircraft-overdue", air.county.police)
    assert (notice["urgent"], notice["subject"]) == (True, air.unit("Copter 1")["id"])
    assert air.last().startswith("Copter 1 is OVERDUE on mission 1 (water drops): last heard at ")

    heard = air.do("mission.check_in", id=mission)
    assert (air.mission(mission)["overdue"], air.notices("aircraft-overdue")) == (False, [])
    air.undo(heard)
    assert air.mission(mission)["overdue"] and air.notices("aircraft-overdue")


def test_an_aircraft_on_the_ground_or_whose_take_off_was_undone_is_not_timed(air, air_clock):
    air.do("mission.land", id=airborne(air))
    waiting = air.task(unit=air.helicopter("Copter 2"))
    air.undo(air.do("mission.take_off", id=waiting))

    assert not Timer.objects.filter(action="mission.overdue").exists()
    air_clock.passes(60)
    assert air.notices("aircraft-overdue") == []


def test_a_check_in_entered_late_does_not_turn_the_clock_back(air):
    mission = airborne(air)
    due = air.mission(mission)["due_at"]

    air.do("mission.check_in", id=mission, report="Earlier", meta=ago(20))

    assert air.mission(mission)["due_at"] == due
    assert air.last() == "Copter 1 checks in: Earlier"


def test_a_shorter_interval_applies_to_the_flight_under_way(air, air_clock):
    mission = airborne(air)
    air.do("mission.edit", id=mission, check_in_minutes=5)

    air_clock.passes(6)

    assert air.mission(mission)["overdue"]


def test_releasing_an_aircraft_puts_its_mission_back_in_the_queue_and_undo_restores_it(air):
    mission = airborne(air, site=air.helispot(), eta=in_minutes(5))
    before = air.mission(mission)

    released = air.do("unit.release", id=before["unit"])

    after = air.mission(mission)
    assert [after[name] for name in ("status", "unit", "due_at", "turn")] == [
        "requested",
        *[None] * 3,
    ]
    assert released["summary"].endswith("Mission 1 needs another aircraft")
    air.undo(released)
    assert air.mission(mission) == before
    assert Timer.objects.filter(action="mission.overdue").count() == 1


def test_an_aircraft_that_is_moved_takes_its_details_and_leaves_its_mission(air, county):
    mission, other = airborne(air), AirBranch.open(county, name="Flats fire")
    copter = air.unit("Copter 1")["id"]
    air.do("aircraft.describe", id=copter, tail_number="n205 ks", model="Bell 205")

    air.do("unit.move", id=copter, to=other.id)

    there = other.one("aircraft", id=copter)
    assert (there["tail_number"], there["model"]) == ("N205KS", "Bell 205")
    assert air.mission(mission)["status"] == "requested"


def test_closing_the_incident_cancels_its_missions_and_their_timers(air):
    airborne(air)
    air.task()

    air.do("incident.close")

    assert [each["status"] for each in air.records("mission")] == ["cancelled"] * 2
    assert not Timer.objects.filter(action="mission.overdue").exists()


def test_a_drone_flies_missions_once_it_is_described_but_takes_no_helispot(air):
    with air.county.setting_up():
        (drone, engine), site = air.arrive("Kestrel", "E1"), air.helispot()
        air.do("aircraft.describe", id=air.helicopter("Copter 1"), tail_number="N1")

    def refused(status, **body):
        return air.refused("aircraft.describe", status, **body)

    assert "fixed-wing or a drone" in refused(400, id=drone, model="M30").errors["airframe"][0]
    assert "“engine”" in refused(400, id=engine, airframe="drone").errors["airframe"][0]
    assert list(refused(400, id=drone, airframe="drone", tail_number="<b>").errors) == [
        "tail_number"
    ]
    assert (
        refused(409, id=drone, airframe="drone", tail_number="n1").conflict == "tail-number-taken"
    )

    air.do("aircraft.describe", id=drone, airframe="drone", model="M30")

    assert air.last() == "Kestrel: drone, M30"
    assert air.refused("mission.request", 400, kind="search", unit=drone, site=site).errors["site"]
    assert air.mission(air.task("search", unit=drone))["status"] == "assigned"


def test_the_air_branch_directs_another_agencys_aircraft(air, county):
    copter, mission = air.helicopter("Copter 1"), air.task()
    air.refused("mission.assign", 403, county.police, id=mission, unit=copter)
    branch = air.add("air_branch")
    air.do("position.fill", element=branch, person=air.account("Sgt. Diaz"))

    entry = air.do("mission.assign", county.police, id=mission, unit=copter)

    assert made(entry, "mission")["unit"] == copter
    assert air.restrict(by=county.police)["status"] == "requested"


def test_the_area_sees_its_incidents_air_and_leaves_the_tasking_to_them(area, county):
    ridge = area.call("Ridge fire")
    with county.setting_up():
        air = AirBranch.at(ridge)
        flying, idle = airborne(air), air.helicopter("Copter 2")
        air.do("aircraft.describe", id=idle, model="Bell 205")
        air.do("mission.cancel", id=air.task())
        air.restrict()
        area.do("area.invite", incident=air.id, terms="Life first.")
        air.do("area.accept")

    seen = area.overview(county.police)[air.id]

    assert [each["id"] for each in seen["mission"]] == [flying]
    assert (len(seen["aircraft"]), len(seen["flight_restriction"])) == (1, 1)
    refusal = air.refused("mission.request", by=county.chief, kind="water", unit=idle)
    assert refusal.rule == "no-tactics-from-above"
