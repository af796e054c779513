"""The time to triage, to load and to see the board, with few patients or many."""

import argparse
import json
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from functools import partial
from itertools import chain, cycle
from pathlib import Path
from statistics import median, quantiles
from uuid import UUID, uuid4

from playwright.sync_api import sync_playwright

from tests.benchmarks.flat_cost import milliseconds
from tests.browser.screen import Screen
from tests.support import chromium
from tests.support.api import ok
from tests.support.hospitals import add_hospital
from tests.support.installation import ROOT, Installation

WARM_UP, ROUNDS, TAPS, HOSPITALS, AMBULANCES = 10, 100, 10, 8, 20
CATEGORIES = ["immediate", "delayed", "delayed", "minor", "minor"]

_NOTE_EACH_TOUCH = """() => {
  const note = (event) => (window.touched = Date.now() - performance.now() + event.timeStamp);
  for (const kind of ["pointerup", "input"]) addEventListener(kind, note, true);
}"""
_AWAIT_THE_FRAME = """([selector, text]) => {
  window.drawn = new Promise((done) => {
    const look = () =>
      document.querySelector(selector)?.textContent === text
        ? setTimeout(() => done(Date.now()))
        : requestAnimationFrame(look);
    requestAnimationFrame(look);
  });
}"""


def fill(operation_id, patients, hospitals):
    """Of each ten, four are in hospital, three in treatment and three in triage. One is named."""
    from macs.cli.startup import prepare

    prepare()
    from django.db import transaction

    from incidents.resources.models import Commitment
    from macs.agencies.callers import caller_for
    from macs.agencies.models import Person
    from macs.journal.pipeline import perform

    caller, operation = caller_for(Person.objects.named("chief")), UUID(operation_id)

    def do(action, **body):
        perform(caller, operation, action, body)

    with transaction.atomic():
        do("command.establish", officer="Chief Ames")
        do("template.apply", template="mass_casualty")
        for hospital in hospitals:
            do("hospital.report", id=hospital, immediate=500, delayed=500, minor=500)
        for number in range(1, AMBULANCES + 1):
            do("unit.check_in", call_sign=f"M{number}")
        units = [str(each.unit_id) for each in Commitment.objects.filter(call_sign__startswith="M")]
        ambulances, destinations = cycle(units), cycle(hospitals)
        for first in range(1, patients + 1, 10):
            ids = [str(uuid4()) for _ in range(10)]
            for tag, (id_, category) in enumerate(zip(ids, cycle(CATEGORIES)), first):
                do("patient.triage", id=id_, tag=str(tag), category=category)
            do("patient.identify", id=ids[0], name=f"Patient number {first}")
            do("patient.move", patients=ids[4:7], place="treatment")
            for pair in (ids[:2], ids[2:4]):
                trip = {"id": str(uuid4()), "hospital": next(destinations)}
                do("transport.load", unit=next(ambulances), patients=pair, depart=True, **trip)
                do("transport.arrive", **trip)
    print(json.dumps(units))


class Board:
    def __init__(self, stack, patients):
        print(f"Entering {patients:,} patients", file=sys.stderr)
        directory = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="macs-bench-")))
        installation = stack.enter_context(Installation(directory)).populate()
        self.county = installation.county(installation.serve())
        self.crash = self.county.open(type="mass_casualty", invite=["PD", "HEALTH"])
        self.hospitals = [
            add_hospital(self.county, f"Hospital {n}", 20 * n)["id"] for n in range(HOSPITALS)
        ]
        code = f"from {__spec__.name} import fill; "
        code += f"fill('{self.crash.id}', {patients}, {self.hospitals})"
        built = subprocess.check_output(
            [sys.executable, "-c", code], env=installation.env, cwd=ROOT
        )
        self.patients, self.units = patients, json.loads(built)
        assert len(self.crash.records("patient")) == patients
        lanes = {each["role"]: each["id"] for each in self.crash.records("element")}
        self.lanes = cycle([lanes["medical_group"], lanes["staging"]])

    def round(self):
        """A new patient is triaged and sent off, and then removed, so the board keeps its size."""

        def timed(action, **body):
            return milliseconds(self.crash.send, action, key=str(uuid4()), **body)

        patient, trip = str(uuid4()), {"hospital": self.hospitals[0], "depart": True}
        times = {
            "patient.triage": timed("patient.triage", id=patient, tag="X1", category="delayed"),
            "transport.load": timed(
                "transport.load", unit=self.units[0], patients=[patient], **trip
            ),
            "unit.assign": timed("unit.assign", id=self.units[1], element=next(self.lanes)),
            "The snapshot": milliseconds(self.county.chief.get, f"{self.crash.path}snapshot/"),
        }
        ok(self.crash.send("patient.remove", id=patient))
        return times


def over_http(boards):
    rounds = [[board.round() for board in boards] for _ in range(WARM_UP + ROUNDS)][WARM_UP:]
    for name in rounds[0][0]:
        times = [[each[name] for each in board] for board in zip(*rounds, strict=True)]
        yield f"{name}, median ms", [median(each) for each in times]
        yield "  95th percentile", [quantiles(each, n=20)[-1] for each in times]
    snapshots = (each.county.chief.get(f"{each.crash.path}snapshot/") for each in boards)
    yield "The snapshot as sent, kB", [each.num_bytes_downloaded / 1000 for each in snapshots]


def from_touch_to_frame(toucher, touch, watcher, selector, text):
    """Until the watcher has drawn a frame in which the first match of `selector` reads `text`."""
    toucher.page.wait_for_timeout(600)
    watcher.page.evaluate(_AWAIT_THE_FRAME, [selector, text])
    touch()
    watcher.page.locator(selector).first.get_by_text(text, exact=True).wait_for()
    return watcher.page.evaluate("() => drawn") - toucher.page.evaluate("() => touched")


def in_browsers(browsers, board):
    """A medic, who sees each patient, and a police liaison, who sees counts."""
    url = f"{board.county.url}/incidents/{board.crash.id}/triage"
    medic, police = (
        Screen(browser).sign_in(url, who).wait_until_live()
        for browser, who in zip(browsers, ("health", "police"), strict=True)
    )
    medic.page.evaluate(_NOTE_EACH_TOUCH)
    tabs = medic.page.get_by_role("navigation", name="Medical")
    first_row, total = ".patient-rows li strong", ".tally tbody tr:first-child td:last-child"
    opening, finding, counting = [], [], []
    for tap in range(1, TAPS + 1):
        # The most urgent who is still at the scene comes first.
        open_the_list = tabs.get_by_role("link", name="Patients").click
        opening.append(from_touch_to_frame(medic, open_the_list, medic, first_row, "6"))
        tag = str(board.patients - tap % 3)
        find = partial(medic.field("Find a tag").fill, tag)
        finding.append(from_touch_to_frame(medic, find, medic, first_row, tag))
        tabs.get_by_role("link", name="Triage").click()
        medic.field("Tag").fill(f"N{tap}")
        triage, now = medic.button("Minor").click, str(board.patients + tap)
        counting.append(from_touch_to_frame(medic, triage, police, total, now))
    for screen in (medic, police):
        screen.close()
        assert not screen.faults
    return {
        "Opening the list of patients": opening,
        "Finding a tag": finding,
        "A tap, to another screen's count": counting,
    }


def on_screens(boards):
    with sync_playwright() as playwright:
        browsers = [chromium.launch(playwright) for _ in range(2)]
        results = [in_browsers(browsers, board) for board in boards]
    for name in results[0]:
        yield f"{name}, median ms", [median(each[name]) for each in results]
        yield "  worst", [max(each[name]) for each in results]


def main():
    parser = argparse.ArgumentParser(prog="./run bench patients", description=__doc__)
    parser.add_argument("--patients", type=int, default=1000, help="default: %(default)s")
    sizes = [10, parser.parse_args().patients]
    if sizes[1] < 10 or sizes[1] % 10:
        parser.error("--patients must be a multiple of 10")
    with ExitStack() as stack:
        boards = [Board(stack, size) for size in sizes]
        print(f"{'Patients':44}" + "".join(f"{size:10,}" for size in sizes))
        for name, figures in chain(over_http(boards), on_screens(boards)):
            print(f"{name:44}" + "".join(f"{each:10.1f}" for each in figures))


if __name__ == "__main__":
    main()
