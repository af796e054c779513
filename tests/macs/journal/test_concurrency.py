"""Writers that race, through two real server processes on one database."""

from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import count

import httpx
import pytest

from tests.support.api import ok
from tests.support.installation import Installation, eventually
from tests.support.places import point
from tests.support.racing import together
from tests.support.sockets import Socket


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with Installation(tmp_path_factory.mktemp("cluster")) as installation:
        installation.populate()
        servers = [installation.serve(), installation.serve()]
        yield [installation.county(server) for server in servers]
        assert "All are intact" in installation.run("verify").stdout
        assert not any("Traceback" in server.output() for server in servers)


def chiefs(cluster, number):
    return [cluster[each % 2].chief for each in range(number)]


def test_helispots_added_at_the_same_moment_each_get_a_number_and_an_entry(cluster):
    fire = cluster[0].open()
    with Socket(cluster[1], cluster[1].chief) as socket:
        socket.subscribe(fire, after=1)

        def add_five(who):
            return [
                ok(fire.send("feature.add", who, category="helispot", geometry=point()))
                for _ in range(5)
            ]

        answers = together([partial(add_five, who) for who in chiefs(cluster, 8)])
        heard = socket.entries_through(41)

    assert [entry["summary"] for entry in heard] == [f"Helispot H-{n} placed" for n in range(1, 41)]
    assert (
        sorted((entry for five in answers for entry in five), key=lambda entry: entry["seq"])
        == heard
    )
    fire.check_pictures()


def test_a_retry_that_overtakes_its_original_still_makes_one_entry(cluster):
    fire = cluster[0].open()

    answers = together(
        [partial(fire.send, "note.add", who, "k", text="Once") for who in chiefs(cluster, 8)]
    )

    assert [ok(answer) for answer in answers] == [fire.journal()[-1]] * 8
    assert len(fire.records("note")) == 1


def test_an_incident_opened_twice_at_once_with_one_key_is_one_incident(cluster):
    request = {
        "json": {"kind": "incident", "name": "Twice", "location": point()},
        "headers": {"Idempotency-Key": "twice"},
    }

    answers = together([partial(who.post, "operations/", **request) for who in chiefs(cluster, 6)])

    assert len({ok(answer, 201)["id"] for answer in answers}) == 1


def test_incidents_opened_at_once_get_different_numbers(cluster):
    opened = together(
        [partial(cluster[each % 2].open, by=cluster[each % 2].police) for each in range(6)]
    )

    assert len({incident.records("incident")[0]["number"] for incident in opened}) == 6


def test_of_simultaneous_edits_of_one_field_exactly_one_wins(cluster):
    fire = cluster[0].open()
    edit = partial(
        fire.send,
        "feature.edit",
        id=fire.place(label="Wires")["id"],
        meta={"was": {"label": "Wires"}},
    )

    answers = together(
        [partial(edit, who, label=f"Label {n}") for n, who in enumerate(chiefs(cluster, 6))]
    )

    assert sorted(answer.status_code for answer in answers) == [200, 409, 409, 409, 409, 409]


def test_a_new_unit_checked_in_at_several_incidents_at_once_is_at_one(cluster):
    fires = [cluster[each % 2].open() for each in range(4)]

    answers = together([partial(fire.send, "unit.check_in", call_sign="E77") for fire in fires])

    assert sorted(answer.json().get("rule", "") for answer in answers) == [
        "",
        *["unit-in-one-place"] * 3,
    ]


def test_units_crossing_between_two_incidents_never_deadlock_or_get_lost(cluster):
    east, west = cluster[0].open("East"), cluster[1].open("West")

    def shuttle(call_sign, here, there):
        unit = ok(here.send("unit.check_in", call_sign=call_sign))["changes"][0]["id"]
        for _ in range(6):
            ok(here.send("unit.move", id=unit, to=there.id))
            here, there = there, here

    together(
        [partial(shuttle, f"T{n}", *([east, west] if n % 2 else [west, east])) for n in range(6)]
    )

    def on_scene(fire):
        return sorted(
            unit["call_sign"] for unit in fire.records("unit") if unit["status"] != "released"
        )

    assert (on_scene(east), on_scene(west)) == (["T1", "T3", "T5"], ["T0", "T2", "T4"])


def test_kill_9_loses_nothing_that_was_acknowledged(installation):
    server = installation.populate().serve()
    county = installation.county(server)
    fire = county.open()
    acknowledged, numbers = {}, count()

    def write_until_cut_off():
        while True:
            text = str(next(numbers))
            try:
                acknowledged[text] = ok(fire.send("note.add", key=text, text=text))
            except httpx.TransportError:
                return text

    for enough in (30, 60, 90):
        with ThreadPoolExecutor(4) as pool:
            writers = [pool.submit(write_until_cut_off) for _ in range(4)]
            eventually(lambda: len(acknowledged) >= enough)  # noqa: B023
            server.kill()
        server = installation.serve(server.port)
        # Whether or not these were stored before the kill, sending them again makes one of each.
        for text in (writer.result() for writer in writers):
            acknowledged[text] = ok(fire.send("note.add", key=text, text=text))

    assert fire.journal(after=1) == sorted(acknowledged.values(), key=lambda entry: entry["seq"])
    assert installation.run("verify").returncode == 0
