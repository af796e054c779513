"""The counts add up to the patients, through re-triage, retries and tags that are entered twice."""

from collections import Counter
from copy import deepcopy
from dataclasses import dataclass, field
from uuid import uuid4

from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from tests.support.patients import CATEGORIES, some

SPELLINGS = ("{}", "{:03}", "#{}", " {} ")


@dataclass
class Clipboard:
    """It knows each patient by number, and learns only from what was sent."""

    category: dict = field(default_factory=dict)
    place: dict = field(default_factory=dict)  # A place, or the call sign of an ambulance.
    hospital: dict = field(default_factory=dict)  # By patient or by ambulance.
    untagged: Counter = field(default_factory=Counter)  # Below zero, more were found than counted.
    came_from: dict = field(default_factory=dict)  # Its category, if tagged since the last count.

    def count(self, totals):
        tagged = Counter(self.category.values())
        given = {each: number - tagged[each] for each, number in totals.items()}
        self.untagged, self.came_from = +Counter({**self.untagged, **given}), {}

    def triage(self, number, category):
        if number not in self.category:
            self.place[number], self.came_from[number] = "triage", category
            self.untagged[category] -= 1
        self.category[number] = category
        if self.place[number] == "morgue" and category != "deceased":
            self.place[number] = "triage"

    def remove(self, number):
        self.put([number], None)
        del self.category[number], self.place[number]
        if number in self.came_from:
            self.untagged[self.came_from.pop(number)] += 1

    def put(self, numbers, place, hospital=None):
        self.place |= dict.fromkeys(numbers, place)
        for key in [*numbers, *(each for each in ("M1", "M2") if not self.aboard(each))]:
            self.hospital.pop(key, None)
        if hospital:
            self.hospital |= dict.fromkeys(numbers if place == "hospital" else [place], hospital)

    def aboard(self, call_sign):
        return [number for number, place in self.place.items() if place == call_sign]


def random_step(random, records, clipboard, units, hospitals):
    """An action, its body, and what it does to the clipboard if it is accepted."""
    ids = {int(each["key"]): each["id"] for each in records["patient"]}
    few = random.sample(sorted(ids), min(len(ids), random.randint(1, 3)))
    number, category = random.randint(1, 9), random.choice(CATEGORIES)
    call_sign, hospital = random.choice(sorted(units)), random.choice(hospitals)["id"]
    totals = {each: random.randint(0, 4) for each in random.sample(CATEGORIES, 2)}
    tag = {"tag": random.choice(SPELLINGS).format(number), "category": category}
    steps = [
        ("patient.count", totals, lambda: clipboard.count(totals)),
        *[("patient.triage", tag, lambda: clipboard.triage(number, category))] * 5,
    ]
    if few:
        patients = {"patients": [ids[each] for each in few]}
        place = random.choice(["triage", "treatment", "morgue", "released", "hospital"])
        there = {"hospital": hospital} if place == "hospital" else {}
        load = {**patients, "unit": units[call_sign], "hospital": hospital, "transfer": True}
        steps += [
            ("patient.remove", {"id": ids[few[0]]}, lambda: clipboard.remove(few[0])),
            (
                "patient.move",
                {**patients, "place": place, **there},
                lambda: clipboard.put(few, place, there.get("hospital")),
            ),
            *[("transport.load", load, lambda: clipboard.put(few, call_sign, hospital))] * 2,
        ]
    for trip in records["transport"]:
        if trip["leg"] != "arrived" and trip["call_sign"] == call_sign:
            aboard, bound = clipboard.aboard(call_sign), clipboard.hospital[call_sign]
            diverted = {"id": trip["id"], "hospital": hospital}
            steps += [
                ("transport.depart", diverted, lambda: clipboard.put([], call_sign, hospital)),
                (
                    "transport.arrive",
                    {"id": trip["id"]},
                    lambda aboard=aboard, bound=bound: clipboard.put(aboard, "hospital", bound),
                ),
            ] * 2
    return random.choice(steps)


def require_agreement(records, clipboard):
    patients = {int(each["key"]): each["category"] for each in records["patient"]}
    assert (patients, len(records["patient"])) == (clipboard.category, len(clipboard.category))
    places, bound = Counter(), Counter()
    for number, place in clipboard.place.items():
        places["ambulance" if place[0] == "M" else place, patients[number]] += 1
        hospital = clipboard.hospital.get(number) or clipboard.hospital.get(place)
        if hospital and patients[number] != "deceased":
            bound[hospital, patients[number]] += 1
    tally = (records["patient_tally"] or [{"places": {}, "untagged": {}, "total": {}}])[0]
    assert places == {
        (place, category): number
        for place, each in tally["places"].items()
        for category, number in some(each).items()
    }
    assert some(tally["untagged"]) == +clipboard.untagged
    assert some(tally["total"]) == Counter(patients.values()) + +clipboard.untagged
    assert bound == {
        (each["id"], category): number
        for each in records["hospital"]
        for category, number in some(Counter(each["on_the_way"]) + Counter(each["arrived"])).items()
    }


def test_the_counts_always_add_up_to_the_patients(county, crash, hospitals):
    units, accepted = {each: crash.ambulance(each) for each in ("M1", "M2")}, Counter()

    @settings(
        max_examples=10, deadline=None, database=None, suppress_health_check=list(HealthCheck)
    )
    @given(st.randoms(use_true_random=True))
    def play(random):
        with transaction.atomic():
            clipboard, records, sent = Clipboard(), crash.snapshot()["records"], []
            for _ in range(40):
                name, body, effect = random_step(random, records, clipboard, units, hospitals)
                who, key = random.choice([county.aide, county.health]), str(uuid4())
                answer, before = crash.send(name, who, key, **body), deepcopy(clipboard)
                assert answer.status_code in (200, 409), (name, body, answer.text)
                if answer.is_success:
                    effect()
                    accepted[name] += 1
                    sent.append((name, who, key, body, seq := answer.json()["seq"]))
                    if random.random() < 0.15 and crash.send("entry.undo", who, seq=seq).is_success:
                        clipboard = before
                        accepted["entry.undo"] += 1
                if sent and random.random() < 0.3:
                    name, who, key, body, seq = random.choice(sent)
                    assert crash.send(name, who, key, **body).json()["seq"] == seq
                records = crash.snapshot()["records"]
                require_agreement(records, clipboard)
            assert crash.records("patient_tally", county.police) == records["patient_tally"]
            transaction.set_rollback(True)

    play()

    assert len(accepted) == 8, f"Some kind of step was never accepted: {accepted}"
