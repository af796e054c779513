"""An incident at any past moment."""

from datetime import datetime, timedelta
from uuid import UUID

from django.utils import timezone

from macs.journal.audiences import PARTICIPANTS, parse
from mapping.positions.fixes import Fix, Source
from mapping.positions.storing import store
from tests.support.api import ok, only, problem
from tests.support.fireground import ago
from tests.support.places import LATITUDE, LONGITUDE


def replay(fire, by=None, **query):
    return ok((by or fire.commander).get(f"{fire.path}replay/", params=query))


def marks(fire, by=None):
    timeline = ok((by or fire.commander).get(f"{fire.path}timeline/"))
    return [(each["kind"], each["title"]) for each in timeline["marks"]]


def test_replay_at_every_entry_is_the_snapshot_that_was_taken_then(county, zone, clock):
    taken = []
    steps = [
        lambda: zone.enter("E1"),
        lambda: zone.place(label="Wires down"),
        lambda: zone.place(label="Suspect", by=county.police, audience=only("PD")),
        lambda: zone.do("feature.edit", id=zone.one("feature")["id"], label="Wires cut"),
        lambda: zone.mayday("E1"),
        lambda: zone.undo(zone.do("patient.triage", tag="1", category="minor")),
        lambda: zone.do("feature.remove", id=zone.one("feature")["id"]),
        lambda: zone.do("note.add", text="Heard earlier", meta=ago(30)),
    ]
    for step in steps:
        step()
        clock.ahead += timedelta(minutes=1)
        taken += [
            (who, timezone.now(), zone.snapshot(who)) for who in (county.chief, county.police)
        ]
        clock.ahead += timedelta(minutes=1)

    for who, time, snapshot in taken:
        for query in ({"at": snapshot["seq"]}, {"time": time.isoformat()}):
            then = replay(zone, who, **query)
            assert (then["seq"], then["picture"]["records"]) == (
                snapshot["seq"],
                snapshot["records"],
            )
            journal = [each for each in zone.journal(who) if each["seq"] <= snapshot["seq"]]
            assert then["picture"]["entries"] == journal[-len(then["picture"]["entries"]) :]


def test_what_has_been_restricted_since_is_gone_from_the_past_too(county, house):
    feature = house.place(label="Suspect", by=county.police)
    then = house.snapshot()["seq"]
    assert replay(house, at=then)["picture"]["records"]["feature"] == [feature]

    house.do("feature.edit", county.police, id=feature["id"], audience=only("PD"))

    assert "Suspect" not in str(replay(house, at=then))
    assert replay(house, county.police, at=then)["picture"]["records"]["feature"] == [feature]


def test_a_step_passes_over_what_its_viewer_may_not_see(county, house):
    first = house.do("note.add", text="One")["seq"]
    house.do("note.add", county.police, text="Two", audience=only("PD"))
    last = house.do("note.add", text="Three")["seq"]

    def steps(at, by=None):
        picture = replay(house, by, at=at)["picture"]
        return picture["previous"], picture["next"]

    assert (steps(first), steps(last)) == ((first - 1, last), (first, None))
    assert (steps(first, county.police)[1], steps(1)) == (first + 1, (None, 2))


def test_a_moment_outside_the_journal_is_its_nearer_end_or_is_refused(house):
    def refusal(**query):
        return problem(house.commander.get(f"{house.path}replay/", params=query), 400).errors

    last = house.snapshot()["seq"]
    assert replay(house, time="2001-01-01T00:00:00Z")["seq"] == 1
    later = replay(house, time="2100-01-01T00:00:00Z", have=last)
    assert (later["seq"], later["picture"]) == (last, None)
    assert refusal(at=last + 1) == {"at": [f"The journal ends at entry {last}."]}
    assert refusal(at=1, time="2001-01-01T00:00:00Z") == {
        "time": ["Give `at` or `time`, not both."]
    }


def test_units_are_where_they_were_even_once_they_have_been_released(county, house):
    def was_at(unit, minutes, north, readers=PARTICIPANTS):
        place = {"latitude": LATITUDE + north, "longitude": LONGITUDE, "readers": readers}
        at = start + timedelta(minutes=minutes)
        store(
            [
                Fix(
                    operation_id=UUID(house.id),
                    id=UUID(unit),
                    name="Unit",
                    source=Source.VEHICLE,
                    at=at,
                    **place,
                )
            ]
        )

    def norths(minutes, by=None):
        fixes = replay(house, by, time=(start + timedelta(minutes=minutes)).isoformat())[
            "positions"
        ]
        return {each["id"]: round(each["latitude"] - LATITUDE) for each in fixes}

    engine, patrol = house.arrive("E1", "P1")
    start = datetime.fromisoformat(house.journal()[-1]["recorded_at"])
    for minutes in (1, 3):
        was_at(engine, minutes, minutes)
        was_at(patrol, minutes, -minutes)
    house.do("unit.release", id=engine)

    assert [norths(each) for each in (0, 2, 9)] == [
        {},
        {engine: 1, patrol: -1},
        {engine: 3, patrol: -3},
    ]
    was_at(patrol, 5, -5, parse("agencies:PD"))
    assert (norths(2), norths(2, county.police)[patrol]) == ({engine: 1}, -1)


def test_alarms_benchmarks_and_changes_of_command_are_marked(county, working):
    hidden = working.element_of(working.place("division", audience=only("FD")))
    working.transfer("BC1")
    working.do("command.set_alarm", alarm=2)
    alarm = working.make("alarm.emergency_traffic", message="Wires down")
    working.do("alarm.end", id=alarm["id"])
    working.do("benchmark.mark", kind="all_clear", element=hidden["id"])
    working.do("command.declare_strategy", strategy="defensive")
    working.do("benchmark.mark", kind="under_control")

    everything = [
        ("command", "Oak Street Command established"),
        ("command", "BC1 takes command"),
        ("command", "2nd alarm"),
        ("alarm", "Emergency traffic 1"),
        ("alarm", "Emergency traffic 1 ended"),
        ("benchmark", "All clear, in one area"),
        ("command", "Strategy: defensive"),
        ("benchmark", "Under control"),
    ]
    assert marks(working) == everything
    assert marks(working, county.police) == everything[:5] + everything[6:]
