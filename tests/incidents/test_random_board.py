"""After any actions at all, what is kept up piece by piece equals what is worked out afresh."""

from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.support import large_board
from tests.support.api import ok
from tests.support.fireground import Fireground

STATUSES = ["en_route", "available", "assigned", "in_transition", "out_of_service", "on_deck"]
ROLES = ["operations", "branch", "division", "group", "ics_unit", "staging", "rehab"]
# Low limits, so that nearly every move crosses one.
TIGHT = {
    "companies_per_element": 2,
    "reports_advise_above": 1,
    "reports_urgent_above": 2,
    "chief_for_element_at": 2,
}


def random_action(choose, records, seq):
    def any_of(kind):
        return choose([each["id"] for each in records[kind]] or [None])

    unit, other, element = any_of("unit"), any_of("unit"), any_of("element")
    place, call_sign = choose([None, *[any_of("element")] * 3]), choose(["L1", "L2", "BC0", "E1"])
    return choose(
        [
            *[("unit.assign", {"id": unit, "element": place})] * 5,
            *[("entry.undo", {"seq": seq - choose(range(4))})] * 2,
            *[("position.fill", {"element": element, "unit": unit})] * 2,
            ("unit.set_status", {"id": unit, "status": choose(STATUSES)}),
            ("unit.set_task", {"id": unit, "task": "Search"}),
            ("unit.edit", {"id": unit, "kind": choose(["engine", "chief"])}),
            ("unit.dispatch", {"call_sign": call_sign, "home": "Hill", "element": place}),
            ("unit.check_in", {"call_sign": call_sign, "element": place}),
            ("unit.release", {"id": unit}),
            ("unit.split", {"id": unit, "personnel": 1, "element": place}),
            ("unit.rejoin", {"id": records["unit"][-1]["id"]}),
            ("team.form", {"kind": "task_force", "units": [unit, other], "leader": unit}),
            ("team.disband", {"id": element}),
            ("element.add", {"role": choose(ROLES)}),
            ("element.move", {"id": element, "parent": place}),
            ("element.remove", {"id": element}),
            ("position.vacate", {"id": any_of("position")}),
            ("position.fill", {"role": "safety_officer", "unit": unit}),
            ("position.fill", {"element": element, "rank": "deputy", "unit": unit}),
            ("transfer.offer", {"position": any_of("position"), "unit": unit, "accepted": True}),
        ]
    )


def require_a_sound_chart(records):
    parents = {each["id"]: each["parent"] for each in records["element"]}
    units = {each["id"]: each for each in records["unit"]}
    led = {p["element"] for p in records["position"] if p["since"] and p["rank"] == "leader"}

    def upwards(element):
        return [element, *upwards(parents[element])] if element else [None]

    for element in records["element"]:
        above = upwards(element["parent"])
        assert element["reports_to"] == next(each for each in above if each in {*led, None})
    for position in (each for each in records["position"] if each["unit"]):
        unit = units[position["unit"]]
        assert unit["status"] != "released" and position["element"] in upwards(unit["element"])


def test_the_advice_and_the_lines_of_report_are_always_those_of_a_whole_review(county):
    ok(county.chief.put("agencies/FD/profile/", json={"profile": "nims", "settings": TIGHT}))
    fire = Fireground.open(county)
    large_board.build(lambda name, **body: ok(fire.send(name, **body)), 10)
    fire.do("template.apply", template="house_fire")

    @settings(
        max_examples=12, deadline=None, database=None, suppress_health_check=list(HealthCheck)
    )
    @given(st.randoms(use_true_random=True))
    def play(random):
        with transaction.atomic():
            snapshot = fire.snapshot()
            for _ in range(30):
                name, body = random_action(random.choice, snapshot["records"], snapshot["seq"])
                answer = fire.send(name, **body)
                assert answer.status_code < 500, (name, body)
                if answer.status_code == 200:
                    snapshot = fire.snapshot()
                    require_a_sound_chart(snapshot["records"])
                    # Any change to Command has the whole board reviewed.
                    path = f"{fire.path}actions/command.edit/?preview=true"
                    review = ok(county.chief.post(path, json={"post": "Moved"}))
                    assert [each["type"] for each in review["changes"]] == ["command"], name
            transaction.set_rollback(True)

    play()
