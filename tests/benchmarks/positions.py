"""500 units report every 2 s to 200 viewers. How long does an action wait meanwhile?"""

import argparse
import json
import sys
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from contextlib import ExitStack
from dataclasses import replace
from datetime import datetime
from functools import cache
from itertools import cycle, islice
from multiprocessing import get_context
from pathlib import Path
from statistics import median

import numpy as np
import psutil

from tests.benchmarks.fleet import EVERY, Fleet, Viewers, as_a_phone, as_a_vehicle
from tests.benchmarks.public import spread
from tests.support.api import ok
from tests.support.installation import Installation
from tests.support.places import point
from tests.support.trackers import Vehicle

UNITS, VIEWERS, TARGET_MS = 500, 200, 150
ACTION_EVERY, LAST_TO_ARRIVE = 0.23, 4  # Seconds. The first drifts across the once-a-second frame.
GROUPS = ("Action answered", "At last viewer", "Report answered", "Age on arrival")


def equip(county, fire):
    """Every unit has both a tracker and a phone."""
    identifiers, links = [], []
    for number in range(UNITS):
        vehicle = Vehicle(county, county.chief, "FD", f"E{number + 1}")
        ok(fire.send("unit.check_in", call_sign=vehicle.call_sign))
        link = ok(fire.send("share_link.create", unit=vehicle.unit))["changes"][0]["id"]
        identifiers.append(vehicle.identifier)
        links.append((fire.id, ok(county.chief.get(f"{fire.path}share-links/{link}/"))["secret"]))
    return identifiers, links


def act(fire, start, seconds):
    """By `seq`, when each was due and answered. One that is held up by the last counts that too."""
    actions = {}
    for due in np.arange(start, start + seconds, ACTION_EVERY).tolist():
        time.sleep(max(0, due - time.time()))
        entry = ok(fire.send("feature.add", category="hazard", geometry=point()))
        actions[entry["seq"]] = due, time.time()
    return actions


def tally(logs, actions, start):
    """Each action's wait for its last viewer, and the age of each report at each viewer, in ms."""

    @cache
    def read(frame):
        message = json.loads(frame)
        fixes = message.get("positions", [])
        times = np.array([datetime.fromisoformat(each["at"]).timestamp() for each in fixes])
        return [each["seq"] for each in message.get("entries", [])], times[times > start - 0.001]

    arrivals, ages = {seq: [] for seq in actions}, [np.array([])]
    for log in logs:
        for came, frame in log:
            for seq in arrivals.keys() & read(frame)[0]:
                arrivals[seq].append(came)
        # No two reports are due together, so its time names one. None may be counted twice.
        times = [read(frame)[1] for _, frame in log]
        came = np.repeat([each for each, _ in log], [len(each) for each in times])
        due, first = np.unique(np.concatenate(times), return_index=True)
        ages.append(came[first] - due)
    assert {len(each) for each in arrivals.values()} == {VIEWERS}, "A viewer missed an action"
    waits = [1000 * (max(arrivals[seq]) - due) for seq, (due, _) in actions.items()]
    return waits, (1000 * np.concatenate(ages)).tolist()


def measure(installation, rounds, pool, signals):
    server = installation.populate().serve()
    county, process = installation.county(server), psutil.Process(server.process.pid)
    fire = county.open(invite=["PD", "HEALTH"])
    readers = [each.secret for each in (county.chief, county.police, county.health, fire.share())]
    viewers = Viewers(server.port, fire.id, list(islice(cycle(readers), VIEWERS)))
    print(f"Equipping {UNITS} units. Times are in ms: the median, then the 95th percentile.\n")
    identifiers, links = equip(county, fire)
    print(f"{'':28}{''.join(f'{each:>20}' for each in GROUPS)}{'Lost':>8}{'CPU':>6}")

    def row(name, fleet):
        ready, done = signals.Event(), signals.Event()
        watching = pool.submit(viewers.run, fire.snapshot()["seq"], ready, done)
        try:
            while not ready.wait(1):
                assert not watching.done(), watching.result()
            start = round(time.time() + 3)
            driving = pool.submit(fleet.run, start, rounds)
            time.sleep(start - time.time())
            process.cpu_percent()
            actions = act(fire, start, rounds * EVERY)
            cpu, reports = process.cpu_percent(), driving.result()
            time.sleep(LAST_TO_ARRIVE)
        finally:
            done.set()
        waits, ages = tally(watching.result(), actions, start)
        answered = [1000 * (end - due) for due, end in actions.values()]
        figures = (spread(each) if each else " " * 20 for each in (answered, waits, reports, ages))
        lost = len(reports) * VIEWERS - len(ages)
        print(f"{name:28}{''.join(figures)}{lost:8}{cpu:5.0f}%", flush=True)
        return median(waits) < TARGET_MS and not lost

    vehicles = Fleet(server.port, as_a_vehicle, identifiers)
    fleets = {
        "No reports": replace(vehicles, secrets=[]),
        "Vehicles": vehicles,
        "The same, reconnecting": replace(vehicles, reconnect=True),
        "Phones": Fleet(server.port, as_a_phone, links),
    }
    missed = [name for name, fleet in fleets.items() if not row(name, fleet)]
    assert "Traceback" not in server.output(), server.output()
    print(f"\nEach row's {UNITS * rounds:,} reports must all reach all {VIEWERS} viewers, and")
    print(f"an action the last of them in a median of under {TARGET_MS} ms.")
    print(f"Missed by: {'; '.join(missed)}." if missed else "Met.")
    return bool(missed)


def main():
    parser = argparse.ArgumentParser(prog="./run bench positions", description=__doc__)
    parser.add_argument("--seconds", type=int, default=30, help="for each row; default: 30")
    if (seconds := parser.parse_args().seconds) < EVERY:
        parser.error(f"--seconds must be at least {EVERY}")
    with ExitStack() as stack:
        directory = stack.enter_context(tempfile.TemporaryDirectory(prefix="macs-bench-"))
        installation = stack.enter_context(Installation(Path(directory)))
        signals = stack.enter_context(get_context("spawn").Manager())
        pool = stack.enter_context(ProcessPoolExecutor(2, get_context("spawn")))
        return measure(installation, seconds // EVERY, pool, signals)


if __name__ == "__main__":
    sys.exit(main())
