"""Allocations that race, through two real server processes on one database."""

import random
from collections import Counter
from functools import partial

import psycopg
import pytest

from tests.support.api import ok
from tests.support.area import Area
from tests.support.installation import Installation, eventually
from tests.support.racing import together


@pytest.fixture
def racing(tmp_path):
    """An area with three incidents, and the county as each of two servers has it."""
    with Installation(tmp_path) as installation:
        installation.populate()
        servers = [installation.serve(), installation.serve()]
        counties = [installation.county(server) for server in servers]
        installation.run_timers()
        area = Area.establish_for(counties[0])
        yield area, [area.take_in(f"Fire {n}", km=n) for n in (1, 2, 3)], counties

        assert "All are intact" in installation.run("verify").stdout
        assert not any("Traceback" in server.output() for server in servers)
        if installation.on_servers:
            for server in servers:
                server.close()
            assert deadlocks_in(installation.env["DATABASE_URL"]) == 0


def deadlocks_in(url):
    """PostgreSQL's own count, since MACS would retry one unseen."""
    with psycopg.connect(url, autocommit=True) as connection:

        def ask(column, view):
            query = f"SELECT {column} FROM {view} WHERE datname = current_database()"
            return connection.execute(query).fetchone()[0]

        eventually(lambda: ask("count(*) FILTER (WHERE state <> 'idle')", "pg_stat_activity") == 1)
        return ask("deadlocks", "pg_stat_database")


def test_of_six_who_allocate_the_one_helicopter_at_once_one_succeeds(racing):
    area, fires, counties = racing
    for fire in fires:
        fire.ask("helicopter")

    for n in range(5):
        (unit,) = area.arrive(f"Helicopter {n}")
        answers = together(
            [
                partial(area.send, "area.allocate", county.chief, unit=unit, to=fire.id)
                for fire in fires
                for county in counties
            ]
        )

        outcomes = Counter(each.json().get("conflict") for each in answers)
        assert outcomes == {None: 1, "unit-has-moved": 5}
        assert sum(f"Helicopter {n}" in each.present() for each in [area, *fires]) == 1


def test_moves_diversions_releases_and_requests_that_cross_lose_no_unit_and_double_none(racing):
    area, fires, counties = racing
    area.do("area.mark_critical", kind="helicopter")
    call_signs = ["Helicopter 1", "Helicopter 2", "E1", "E2", "E3", "E4"]
    units = dict(zip(call_signs, area.arrive(*call_signs), strict=True))

    def meddle(seed):
        dice, county, done = random.Random(seed), counties[seed % 2], []
        for _ in range(40):
            call_sign, (here, there) = dice.choice(call_signs), dice.sample(fires, 2)
            unit, order = units[call_sign], [each.id for each in dice.sample(fires, 3)]
            scene, action, body = dice.choice(
                [
                    (area, "area.allocate", {"unit": unit, "to": here.id}),
                    (area, "area.allocate", {"unit": unit, "at": here.id, "to": there.id}),
                    (area, "area.allocate", {"unit": unit, "at": here.id, "to": None}),
                    (area, "area.set_order", {"order": order, "reason": "The wind"}),
                    (here, "unit.divert", {"unit": unit, "reason": "Trapped"}),
                    (here, "unit.move", {"id": unit, "to": there.id}),
                    (here, "unit.check_in", {"call_sign": call_sign}),
                    (here, "unit.release", {"id": unit}),
                    (here, "request.make", {"kind": dice.choice(["engine", "helicopter"])}),
                ]
            )
            answer = scene.send(action, county.chief if scene is area else county.aide, **body)
            assert answer.status_code in (200, 404, 409), answer.text
            done += [action] * answer.is_success
        return done

    done = Counter(
        each for some in together([partial(meddle, n) for n in range(8)]) for each in some
    )

    assert done["area.allocate"] > 5 and done["unit.divert"] > 2
    places = Counter(call_sign for each in [area, *fires] for call_sign in each.present())
    assert places == dict.fromkeys(call_signs, 1)
    asked = {each["id"]: each for fire in fires for each in fire.records("request")}
    assert {each["id"]: each for each in area.records("request")} == asked
    for request in asked.values():
        coming = [each for each in request["deliveries"] if each["status"] != "lapsed"]
        assert request["outstanding"] == request["quantity"] - len(coming)
    ok(area.commander.get(f"{area.path}allocation/"))
