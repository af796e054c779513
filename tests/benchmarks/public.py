"""Requests a second for the public page from one process, and the wait for an action meanwhile."""

import argparse
import os
import tempfile
import time
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from multiprocessing import get_context
from pathlib import Path
from statistics import median, quantiles

import django
import psutil

from tests.benchmarks.crowd import Crowd
from tests.support.api import ok
from tests.support.installation import Installation
from tests.support.places import point

TARGET = 500
COLUMNS = ("a second", "CPU each", "median", "95th", "action", "95th")


def timed_action(fire):
    time.sleep(0.1)
    start = time.perf_counter()
    ok(fire.send("feature.add", category="hazard", geometry=point()))
    return 1000 * (time.perf_counter() - start)


def spread(waits):
    return f"{median(waits):10.1f}{quantiles(waits, n=20)[-1]:10.1f}"


def measure(installation, seconds, pool):
    from tests.support.public import Visitor, wildfire  # It needs Django to have been set up.

    server = installation.populate().serve()
    county = installation.county(server)
    (fire, order), visitor = wildfire(county), Visitor(county)
    first = visitor.get()
    packed, took = int(first.headers["Content-Length"]), 1000 * first.elapsed.total_seconds()
    print(f"The page is {len(first.content):,} bytes, or {packed:,} as sent.")
    print(f"The first request of an edition took {took:.0f} ms. Times are in ms.\n")
    print(f"{'':36}{''.join(f'{each:>10}' for each in COLUMNS)}")
    print(f"{'No crowd':76}{spread([timed_action(fire) for _ in range(40)])}")

    def row(name, crowd, halfway=None):
        process, actions = psutil.Process(server.process.pid), []
        before, start = sum(process.cpu_times()[:2]), time.perf_counter()
        running = pool.submit(crowd.run)
        while not running.done() or len(actions) < 2:
            actions.append(timed_action(fire))
            if halfway and time.perf_counter() - start > seconds / 2:
                halfway = halfway()
        waits, elapsed = running.result()
        cpu = 1000 * (sum(process.cpu_times()[:2]) - before) / len(waits)
        print(f"{name:36}{len(waits) / elapsed:10.0f}{cpu:10.2f}{spread(waits)}{spread(actions)}")

    def publish():
        note = "The order now reaches to Birch Avenue."
        ok(fire.send("release.edit", id=order, change="update", note=note, submit=True))
        ok(fire.send("release.approve", **fire.approving(order)))
        ok(fire.send("release.publish", id=order))
        assert note in visitor.page()

    crowd = Crowd(server.port, "/public/", seconds)
    pool.submit(replace(crowd, seconds=1).run).result()
    row("Whole pages, flat out", crowd)
    row("The same, a new connection each", replace(crowd, reconnect=True))
    row("304s, flat out", replace(crowd, etag=first.headers["ETag"]))
    row(f"Whole pages, {TARGET} a second", replace(crowd, rate=TARGET))
    row("The same, with an update published", replace(crowd, rate=TARGET), publish)
    row("Checks of a place, flat out", replace(crowd, path="/public/check/?place=40.003,-105.006"))
    assert "Traceback" not in server.output(), server.output()


def main():
    parser = argparse.ArgumentParser(prog="./run bench public", description=__doc__)
    parser.add_argument("--seconds", type=int, default=10, help="for each row; default: 10")
    seconds = parser.parse_args().seconds
    if seconds < 1:
        parser.error("--seconds must be at least 1")
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    with (
        tempfile.TemporaryDirectory(prefix="macs-bench-") as directory,
        Installation(Path(directory)) as installation,
        ProcessPoolExecutor(1, get_context("spawn")) as pool,
    ):
        measure(installation, seconds, pool)


if __name__ == "__main__":
    main()
