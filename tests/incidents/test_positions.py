"""Where units are: the latest wins, tracks are kept apart, and both keep to their audience."""

from contextlib import closing
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from uuid import UUID, uuid4

import pytest

from mapping.positions.fixes import Fix, Source
from mapping.positions.reporting import report
from mapping.positions.tasks import forget_old_tracks
from tests.support.api import ok, only, problem
from tests.support.places import LATITUDE, LONGITUDE
from tests.support.sockets import Socket


def ago(seconds):
    return (datetime.now(UTC) - timedelta(seconds=seconds)).isoformat()


def fix(north=0, seconds_ago=0, **more):
    """`north` is in thousandths of a degree, about 111 m each."""
    place = {"latitude": round(LATITUDE + north / 1000, 6), "longitude": LONGITUDE}
    return {**place, "at": ago(seconds_ago), **more}


def norths(fixes):
    return [round((each["latitude"] - LATITUDE) * 1000) for each in fixes]


class Phone:
    def __init__(self, fire, call_sign, by=None, **link):
        self.fire, self.unit = fire, fire.make("unit.check_in", by, call_sign=call_sign)["id"]
        self.relink(**link)

    def relink(self, **link):
        self.client = self.fire.share(unit=self.unit, **link)

    def send(self, *fixes):
        return self.client.post(f"{self.fire.path}positions/", json={"fixes": list(fixes)})

    def report(self, *fixes):
        ok(self.send(*fixes), 202)

    def track(self, by=None, **query):
        path = f"{self.fire.path}positions/{self.unit}/track/"
        return ok((by or self.fire.commander).get(path, params=query))


def positions(fire, by=None):
    return ok((by or fire.commander).get(f"{fire.path}positions/"))


@pytest.fixture
def phone(fire):
    return Phone(fire, "E1")


def test_a_position_has_its_time_and_accuracy_and_makes_no_entry(fire, phone):
    before, sent = fire.snapshot()["seq"], fix(seconds_ago=5, accuracy=12.34, course=None)

    phone.report(sent)

    (shown,) = positions(fire, phone.client)
    assert datetime.fromisoformat(shown.pop("at")) == datetime.fromisoformat(sent["at"])
    assert shown == {
        "id": phone.unit,
        "name": "E1",
        "source": "phone",
        "latitude": sent["latitude"],
        "longitude": LONGITUDE,
        "accuracy": 12.3,
    }
    assert fire.snapshot()["seq"] == before


def test_a_late_position_joins_the_track_and_never_replaces_a_newer_one(fire, phone):
    phone.report(fix(3))
    phone.report(fix(2, seconds_ago=60), fix(1, seconds_ago=120))

    assert norths(positions(fire)) == [3]
    assert norths(phone.track()) == [1, 2, 3]
    assert norths(phone.track(since=ago(90), until=ago(30))) == [2]


def test_a_fast_clock_does_not_outrank_the_positions_that_follow(fire, phone):
    phone.report(fix(1, seconds_ago=-600))
    phone.report(fix(2))

    assert norths(positions(fire)) == [2]


def test_a_crew_is_where_its_phone_is_and_not_where_it_parked_until_that_is_silent(fire, phone):
    def vehicle(seconds_ago):
        said = {**fix(9), "at": datetime.fromisoformat(ago(seconds_ago)), "source": Source.VEHICLE}
        report(Fix(operation_id=UUID(fire.id), id=UUID(phone.unit), name="E1", **said))
        return norths(positions(fire))

    phone.report(fix(1, seconds_ago=200))

    assert vehicle(190) == [1]
    assert vehicle(0) == [9]


def test_a_unit_that_stands_still_adds_a_point_only_every_five_minutes(phone):
    phone.report(*(fix(seconds_ago=seconds) for seconds in range(880, 0, -20)))

    assert len(phone.track()) in (3, 4)


def test_tracks_are_kept_for_the_stated_time(fire, phone, settings):
    day = 24 * 3600
    phone.report(fix(1, seconds_ago=31 * day), fix(2, seconds_ago=3 * day))
    kept = {"since": ago(3.5 * day), "until": ago(2.6 * day)}
    forget_old_tracks()
    assert norths(phone.track(**kept)) == [2]
    assert phone.track(since=ago(31.5 * day), until=ago(30.6 * day)) == []

    settings.MACS_TRACK_DAYS = 2
    forget_old_tracks()

    assert phone.track(**kept) == positions(fire) == []


def test_a_released_unit_leaves_the_map_and_is_followed_no_further(fire, phone):
    phone.report(fix(1))

    fire.do("unit.release", id=phone.unit)

    assert problem(phone.send(fix(2)), 409).rule == "unit-released"
    assert positions(fire) == []
    assert norths(phone.track()) == [1]


def test_restricting_a_units_position_withdraws_its_past_too(county, fire):
    patrol = Phone(fire, "P7", county.police)
    patrol.report(fix(1, seconds_ago=60))
    assert norths(patrol.track()) == [1]

    patrol.relink(position_audience=only("HEALTH"))
    patrol.report(fix(2))

    for outsider in (county.chief, patrol.client):
        assert positions(fire, outsider) == patrol.track(outsider) == []
    assert norths(patrol.track(county.police)) == norths(patrol.track(county.health)) == [1, 2]


@pytest.mark.parametrize(
    ("bad", "field"),
    [
        ({"latitude": 91}, "latitude"),
        ({"longitude": "west"}, "longitude"),
        ({"accuracy": -1}, "accuracy"),
        ({"at": "noon"}, "at"),
        ({"heading": 4}, "heading"),
    ],
)
def test_a_bad_fix_is_named_and_none_is_kept(fire, phone, bad, field):
    refusal = problem(phone.send(fix(), {**fix(), **bad}), 400)

    assert list(refusal.errors) == [f"fixes.1.{field}"]
    assert positions(fire) == []


def test_sockets_get_everything_once_and_then_only_what_moves(served, live_fire):
    engine, patrol = Phone(live_fire, "E71"), Phone(live_fire, "P71", served.police)
    engine.report(fix(1))
    patrol.report(fix(5))
    known = {}

    def follow(until):
        while {id_: norths([each])[0] for id_, each in known.items()} != until:
            frame = viewer.next("positions")
            known.update({each["id"]: each for each in frame["positions"]})
            for gone in frame["gone"]:
                del known[gone]
            yield frame

    with closing(Socket(served, live_fire.share())) as viewer:
        viewer.subscribe(live_fire)
        first, *_ = follow({engine.unit: 1, patrol.unit: 5})
        engine.report(fix(2))
        (moved,) = follow({engine.unit: 2, patrol.unit: 5})
        patrol.relink(position_audience=only("PD"))
        patrol.report(fix(6))
        (withdrawn,) = follow({engine.unit: 2})
        patrol.report(fix(7))
        engine.report(fix(3))
        (last,) = follow({engine.unit: 3})

    assert first["whole"] and not moved["whole"]
    assert [each["name"] for each in moved["positions"]] == ["E71"]
    assert withdrawn["positions"] == []
    assert patrol.unit not in str(last)


def test_a_fix_that_was_waiting_does_not_put_a_released_unit_back(fire, phone):
    place = {"latitude": LATITUDE, "longitude": LONGITUDE, "at": datetime.now(UTC)}
    waiting = Fix(
        operation_id=UUID(fire.id), id=UUID(phone.unit), name="E1", source=Source.PHONE, **place
    )

    fire.do("unit.release", id=phone.unit)
    report(waiting)
    report(replace(waiting, id=uuid4(), name="No unit"))

    assert [each["name"] for each in positions(fire)] == ["No unit"]
