"""After any entries, exits, splits, moves and PARs, the board agrees with a tally kept by hand."""

from collections import Counter
from copy import deepcopy
from dataclasses import dataclass, field

from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.support.api import ok
from tests.support.hazard_zone import HazardZone

CREWS = {"E1": "ABCD", "E2": "EFG", "L1": "HIJ", "R1": "KL"}  # One letter for each person.


@dataclass
class Tally:
    """It knows people only by name, and learns only from what was sent."""

    crew: dict = field(default_factory=dict)  # Each person's unit, kept after its release.
    place: dict = field(default_factory=dict)  # Their point of entry or None, while on scene.
    unanswered: set = field(default_factory=set)
    everyone_is_called: bool = False

    def of(self, *units):
        return {name for name, unit in self.crew.items() if unit in units}

    def here(self, unit):
        return sorted(self.of(unit) & self.place.keys())

    def put(self, names, place):
        self.place |= dict.fromkeys(names, place)

    def join(self, names, unit):
        self.crew |= dict.fromkeys(names, unit)

    def arrive(self, names, unit):
        self.join(names, unit)
        self.put(names, None)
        self.unanswered |= set(names) if self.everyone_is_called else set()

    def release(self, unit):
        for name in self.here(unit):
            del self.place[name]

    def call(self, names):
        self.unanswered |= set(names)

    def call_everyone(self):
        self.call(self.place)
        self.everyone_is_called = True


def random_step(random, fire, records, tally):
    """An action, its body, and what it does to the tally if it is accepted."""
    units = {each["id"]: each for each in records["unit"]}
    unit, other = (random.choice(list(units)) for _ in range(2))
    crew, point = tally.here(unit), random.choice(records["entry_point"])["id"]
    ids = {each["name"]: each["id"] for each in records["crew_member"]}
    element = random.choice([fire.division, fire.roof])
    within = [id_ for id_, each in units.items() if each["element"] == element]
    within = [id_ for id_ in within if units[id_]["status"] != "released"]

    def some_of(names):
        names = random.sample(names, random.randint(1, len(names))) if names else []
        return names, {"id": unit, "members": [ids[name] for name in names]}

    some, naming_some = some_of(crew)
    going, naming_those_going = some_of([name for name in crew if not tally.place[name]])
    coming, naming_those_coming = some_of([name for name in crew if tally.place[name]])
    steps = [
        *[("crew.enter", {**naming_those_going, "point": point}, lambda _: tally.put(going, point))]
        * 3,
        *[("crew.exit", naming_those_coming, lambda _: tally.put(coming, None))] * 2,
        ("crew.exit", {"id": unit, "point": point}, lambda _: tally.put(crew, None)),
        *[("crew.move", {**naming_some, "to": other}, lambda _: tally.join(some, other))] * 3,
        *[("unit.split", naming_some, lambda entry: tally.join(some, new_unit(entry, unit)))] * 2,
        *[("unit.rejoin", {"id": unit}, lambda _: tally.join(crew, units[unit]["part_of"]))] * 2,
        ("unit.assign", {"id": unit, "element": element}, lambda _: None),
        ("unit.release", {"id": unit}, lambda _: tally.release(unit)),
        ("par.start", {}, lambda _: tally.call_everyone()),
        ("par.start", {"element": element}, lambda _: tally.call(tally.of(*within) & ids.keys())),
    ]
    if "K" not in tally.crew:
        arrival = {"call_sign": "R1", "personnel": 2, "element": element}
        steps.append(("unit.check_in", arrival, lambda e: tally.arrive("KL", new_unit(e, None))))
    for par in (each["id"] for each in records["par"] if each["status"] == "open"):
        silent = [each["id"] for each in records["par_call"] if not each["answered_at"]]
        one = random.choice(silent)

        def answered(*units):
            return lambda _: tally.unanswered.difference_update(tally.of(*units))

        steps += [("par.answer", {"id": par, "units": [one]}, answered(one))] * 9
        steps += [("par.answer", {"id": par, "element": element}, answered(*within))] * 3
    return random.choice(steps)


def new_unit(entry, company):
    return next(e["id"] for e in entry["changes"] if e["type"] == "unit" and e["id"] != company)


def require_agreement(records, tally):
    members = records["crew_member"]
    assert sorted((each["name"], each["unit"], each["point"]) for each in members) == sorted(
        (name, tally.crew[name], place) for name, place in tally.place.items()
    )
    counts = {each["id"]: each["personnel"] for each in records["unit"]}
    for passport in records["passport"]:
        crew = tally.here(passport["id"])
        assert passport["crew"] == counts[passport["id"]] == len(crew)
        assert passport["inside"] == sum(bool(tally.place[name]) for name in crew)
    assert sum(each["crew"] for each in records["passport"]) == len(tally.place)
    if not any(each["status"] == "open" for each in records["par"]):
        assert tally.unanswered == set(), "A PAR ended with people unanswered"
        tally.everyone_is_called = False


def test_each_person_is_in_exactly_one_place_and_no_par_completes_without_them(county):
    for call_sign, names in CREWS.items():
        ok(
            county.chief.post(
                "agencies/FD/units/", json={"call_sign": call_sign, "crew": [*names]}
            ),
            201,
        )
    fire, start, accepted = HazardZone.open(county), Tally(), Counter()
    fire.do("command.establish", officer="Chief Ames", strategy="offensive")
    fire.division, fire.roof = fire.add("division"), fire.add("group", "Roof Group")
    for name in ("Side A", "Side C"):
        fire.point(name)
    for call_sign in ("E1", "E2", "L1"):
        names = CREWS[call_sign]
        start.arrive(names, *fire.arrive(call_sign, element=fire.division, personnel=len(names)))

    @settings(
        max_examples=25, deadline=None, database=None, suppress_health_check=list(HealthCheck)
    )
    @given(st.randoms(use_true_random=True))
    def play(random):
        with transaction.atomic():
            tally, records = deepcopy(start), fire.snapshot()["records"]
            for _ in range(50):
                name, body, effect = random_step(random, fire, records, tally)
                answer, before = fire.send(name, **body), deepcopy(tally)
                assert answer.status_code < 500, (name, body)
                if answer.status_code != 200:
                    continue
                effect(entry := answer.json())
                records = fire.snapshot()["records"]
                require_agreement(records, tally)
                accepted.update([name, *["PAR complete"] * ("PAR complete" in entry["summary"])])
                if random.random() < 0.15 and fire.send("entry.undo", seq=entry["seq"]).is_success:
                    tally, records = before, fire.snapshot()["records"]
                    require_agreement(records, tally)
                    accepted.update(["entry.undo"])
            transaction.set_rollback(True)

    play()

    assert len(accepted) == 12, f"Some kind of step was never accepted: {accepted}"
