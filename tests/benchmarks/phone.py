"""What the phone view loads and how soon it shows, on a slow link, the first time and again."""

import argparse
import queue
import random
import tempfile
import threading
import time
from contextlib import closing, suppress
from pathlib import Path
from statistics import median

from playwright.sync_api import sync_playwright

from tests.browser.screen import PHONE, Screen
from tests.support import chromium
from tests.support.api import ok
from tests.support.cable import Cable
from tests.support.installation import Installation, eventually
from tests.support.places import point, square

BYTES_A_SECOND, ROUND_TRIP_SECONDS, ROUNDS = 1_600_000 / 8, 0.15, 3
SIZES = {"a working fire": (30, 60), "a large incident": (200, 2000)}


class SlowCable(Cable):
    """One link for all connections, whatever makes them: page, worker, service worker or socket."""

    def __init__(self, server_url):
        self.received, self._free_at, self._link = 0, 0, threading.Lock()
        super().__init__(server_url)

    def _carry(self, source, target, doomed, is_answer):
        on_the_way = queue.SimpleQueue()
        threading.Thread(target=self._deliver, args=(on_the_way, target), daemon=True).start()
        if not is_answer:
            time.sleep(ROUND_TRIP_SECONDS)  # TCP's handshake.
        with suppress(OSError):
            while data := source.recv(4096):
                on_the_way.put((self._turn(data) if is_answer else time.monotonic(), data))
        on_the_way.put((0, b""))

    def _turn(self, data):
        with self._link:
            self.received += len(data)
            self._free_at = max(self._free_at, time.monotonic()) + len(data) / BYTES_A_SECOND
            sent_at = self._free_at
        time.sleep(max(0, sent_at - time.monotonic()))
        return sent_at

    def _deliver(self, on_the_way, target):
        with suppress(OSError), closing(target):
            while (next_one := on_the_way.get())[1]:
                time.sleep(max(0, next_one[0] + ROUND_TRIP_SECONDS / 2 - time.monotonic()))
                target.sendall(next_one[1])


def incident(county, name, units, features):
    fire, dice = county.open(name), random.Random(1)
    for number in range(units):
        ok(fire.send("unit.check_in", call_sign=f"E{units + number}", personnel=4))
    for number in range(features):
        x, y = dice.uniform(-9, 9), dice.uniform(-9, 9)
        category, shape = ("hazard", point(x, y)) if number % 4 else ("hot_zone", square(x, y, 0.3))
        ok(fire.send("feature.add", category=category, label=f"Mark {number}", geometry=shape))
    return fire


def load(screen, cable, url, name):
    """Seconds to the incident's sheet and to its drawn map, and kB until the app has been kept."""
    before, began = cable.received, time.monotonic()
    screen.page.goto(url, wait_until="commit")
    eventually(lambda: screen.page.get_by_role("heading", name=name, level=1).count())
    sheet = time.monotonic() - began
    eventually(screen.drawn)
    drawn = time.monotonic() - began
    eventually(lambda: screen.page.evaluate("async () => !!(await caches.match('/'))"))
    screen.page.wait_for_timeout(2500)
    return sheet, drawn, (cable.received - before) / 1000


def revoke(screen, fire, link):
    began = time.monotonic()
    ok(fire.send("share_link.revoke", id=link.link_id))
    eventually(screen.page.get_by_text("This link does not work").count)
    return time.monotonic() - began


def measure(browser, county, name, units, features):
    fire = incident(county, name, units, features)
    first, again, ended = [], [], []
    for _ in range(ROUNDS):
        link = fire.share(unit=fire.records("unit")[0]["id"])
        with closing(SlowCable(county.url)) as cable:
            url = link.link_url.replace(county.url, cable.url)
            screen = Screen(browser, PHONE, service_workers="allow")
            first.append(load(screen, cable, url, name))
            screen.page.goto("about:blank")
            for _ in range(5):
                ok(fire.send("feature.add", category="hazard", geometry=point()))
            screen.requests.clear()
            again.append(load(screen, cable, url, name))
            assert not [each for each in screen.requests if "/snapshot/" in each]
            ended.append(revoke(screen, fire, link))
            screen.close()
    print(f"{name}: {units} units, {features} features")
    for words, rounds in (("first load", first), ("again, 5 entries later", again)):
        sheet, drawn, size = map(median, zip(*rounds, strict=True))
        print(f"  {words}: {size:.0f} kB, incident at {sheet:.1f} s, map drawn at {drawn:.1f} s")
    print(f"  from revoking the link to the end of the view: at most {max(ended):.2f} s")


def main():
    argparse.ArgumentParser(description=__doc__).parse_args()
    with (
        tempfile.TemporaryDirectory() as directory,
        Installation(Path(directory)) as installation,
        sync_playwright() as playwright,
    ):
        county = installation.county(installation.populate().serve())
        browser = chromium.launch(playwright)
        for name, size in SIZES.items():
            measure(browser, county, name, *size)


if __name__ == "__main__":
    main()
