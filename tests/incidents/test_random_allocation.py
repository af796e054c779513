"""What holds of every proposal, whatever the incidents hold and ask for."""

from collections import Counter
from itertools import permutations

from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from incidents.area import solver
from tests.support.api import ok

KINDS = st.sampled_from(["engine", "helicopter"])
BASE = 3
# Its kind and type, the incident that has it or the base, and whether that has offered it up.
UNITS = st.tuples(KINDS, st.sampled_from(["1", "3"]), st.integers(0, BASE), st.booleans())
# Who asks, for which kind and type, how many and how urgently.
REQUESTS = st.tuples(
    st.integers(0, 2),
    KINDS,
    st.sampled_from(["", "1", "3"]),
    st.integers(1, 3),
    st.sampled_from(["urgent", "low"]),
)


def test_no_proposal_over_allocates_or_serves_a_lower_rank_ahead_of_a_higher(area, ridge, flats):
    fires = [ridge, flats, area.take_in("Depot fire", km=4)]

    @settings(
        max_examples=40, deadline=None, database=None, suppress_health_check=list(HealthCheck)
    )
    @given(
        st.permutations(fires),
        st.lists(UNITS, min_size=1, max_size=7),
        st.lists(REQUESTS, min_size=2, max_size=5),
    )
    def check(order, units, requests):
        with transaction.atomic():
            ok(area.send("area.set_order", order=[each.id for each in order], reason="Dice"))
            known = arrange(area, fires, units, requests)
            judge(area, known, {each.id: rank for rank, each in enumerate(order)})
            transaction.set_rollback(True)

    check()


def arrange(area, fires, units, requests):
    known = {}
    for n, (kind, type_, at, spare) in enumerate(units):
        entry = ok(area.send("unit.check_in", call_sign=f"U{n}", kind=kind, type=type_))
        id_, holder = entry["changes"][0]["id"], fires[at].id if at != BASE else None
        known[id_] = {"kind": kind, "type": type_, "at": holder, "free": spare or not holder}
        if holder:
            ok(area.send("area.allocate", unit=id_, to=holder))
    for fire in fires:
        if spare := [id_ for id_, unit in known.items() if unit["at"] == fire.id and unit["free"]]:
            ok(fire.send("demobilization.write", units=spare))
    for at, kind, type_, quantity, priority in requests:
        ok(
            fires[at].send(
                "request.make", kind=kind, type=type_, quantity=quantity, priority=priority
            )
        )
    return known


def judge(area, units, ranks):
    def suits(unit, request):
        alike = unit["kind"] == request["kind"] and request["type"] in ("", unit["type"])
        return alike and unit["at"] != request["origin"]

    requests, proposal = {each["id"]: each for each in area.records("request")}, area.allocation()
    lines, short = (
        proposal["lines"],
        {each["request"]: each["short"] for each in proposal["shortfalls"]},
    )
    given, goes_to = (
        Counter(each["request"] for each in lines),
        {each["unit"]: each["to"] for each in lines},
    )

    assert len(goes_to) == len(lines), "A unit is proposed twice"
    assert all(given[id_] + short.get(id_, 0) == each["quantity"] for id_, each in requests.items())
    assert all(number > 0 for number in short.values())
    assert all(each["why"] for each in [*lines, *proposal["shortfalls"]])
    for line in lines:
        unit = units[line["unit"]]
        assert suits(unit, requests[line["request"]])
        assert unit["free"] or (
            unit["kind"] == "helicopter" and ranks[unit["at"]] > ranks[line["to"]]
        )
    for waiting in (requests[id_] for id_ in short):
        for id_, unit in units.items():
            if suits(unit, waiting) and (unit["free"] or unit["kind"] == "helicopter"):
                ends_at = goes_to.get(id_) or (None if unit["free"] else unit["at"])
                assert ends_at and ranks[ends_at] <= ranks[waiting["origin"]]
    for line in lines:
        ok(
            area.send(
                "area.allocate", **{name: line[name] for name in ("unit", "at", "to", "request")}
            )
        )


@given(
    st.integers(1, 4).flatmap(
        lambda units: st.lists(
            st.lists(st.none() | st.integers(0, 600), min_size=units, max_size=units),
            min_size=1,
            max_size=4,
        )
    )
)
@settings(max_examples=300, deadline=None, database=None)
def test_the_solver_finds_what_trying_every_way_would(minutes):
    needs, units = range(len(minutes)), range(len(minutes[0]))

    def merit(pairs):
        """Which needs are met, the earliest counting most, and then the least travel."""
        travel = sum((len(needs) - need) * minutes[need][unit] for need, unit in pairs.items())
        return [need in pairs for need in needs], -travel

    every_way = (
        {
            need: unit
            for need, unit in enumerate(way)
            if unit is not None and minutes[need][unit] is not None
        }
        for way in set(permutations([*units, *[None] * len(needs)], len(needs)))
    )

    found = solver.match(needs, units, lambda need, unit: minutes[need][unit])

    assert merit(found) == max(map(merit, every_way))
