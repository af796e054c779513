"""The time to load the area command's screen and to keep it current, with few incidents or many."""

import argparse
import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median, quantiles
from uuid import UUID

from playwright.sync_api import expect, sync_playwright

from tests.browser.screen import Screen
from tests.support import chromium
from tests.support.api import ok
from tests.support.installation import ROOT, Installation
from tests.support.places import point, square
from tests.support.sockets import Socket

UNITS_EACH, ROUNDS, PAGE_LOADS = 40, 20, 5
KINDS = ["engine"] * 6 + ["crew", "tender", "ladder", "ambulance"]


def routes(area):
    """All that the screen asks for about the area, in the order in which it does."""
    own = ["snapshot/", "", "journal/?before=1000000&limit=200", "overview/"]
    own += ["allocation/", "stations/"]
    return [*(f"operations/{area}/{each}" for each in own), "operations/?status=open&limit=200"]


def fill(incidents, token):
    """Prints the area's id, and the queries that loading its screen makes."""
    from macs.cli.startup import prepare

    prepare()
    from django.db import connection, transaction
    from django.test import Client
    from django.test.utils import CaptureQueriesContext

    with transaction.atomic():
        area = build(incidents)
    client = Client(headers={"Host": "127.0.0.1", "Authorization": f"Bearer {token}"})
    connection.queries_log.clear()
    with CaptureQueriesContext(connection) as queries:
        assert all(client.get(f"/api/v1/{each}").status_code == 200 for each in routes(area))
    print(json.dumps([str(area), len(queries)]))


def build(incidents):
    """Each incident has rostered units and two requests. One in five has a helicopter."""
    from incidents.roster.models import Unit
    from macs.agencies.callers import caller_for
    from macs.agencies.models import Person
    from macs.journal.opening import open_operation
    from macs.journal.pipeline import perform

    chief, aide = (caller_for(Person.objects.named(each)) for each in ("chief", "aide"))
    delegation = {"executives": "The governor", "terms": "Life first"}
    opening = {"kind": "area_command", "name": "State Area", "location": point(), **delegation}
    area = open_operation(chief, opening)
    longitude, latitude = point()["coordinates"]
    for n in range(incidents):
        shift = (n % 8 / 20, n // 8 / 20 + 0.05)
        spot = {"type": "Point", "coordinates": [longitude + shift[0], latitude + shift[1]]}
        ring = [[x + shift[0], y + shift[1]] for x, y in square()["coordinates"][0]]
        fire = open_operation(aide, {"kind": "incident", "name": f"Fire {n}", "location": spot})

        def do(action, fire=fire, **body):
            return perform(aide, fire, action, body)

        do("command.establish", officer=f"Chief {n}", strategy="offensive", channel=f"Tac {n}")
        do(
            "feature.add",
            category="fire_perimeter",
            geometry={"type": "Polygon", "coordinates": [ring]},
        )
        do("feature.add", category="helispot", geometry=spot)
        for each in range(UNITS_EACH):
            kind = "helicopter" if (each, n % 5) == (0, 0) else KINDS[each % len(KINDS)]
            described = {"call_sign": f"U{n}-{each}", "kind": kind, "personnel": 4}
            Unit.objects.create(
                agency_id="FD", listed=True, station=f"{n}-{each // 5}", **described
            )
            do("unit.check_in", call_sign=described["call_sign"], task="Hold the line")
        perform(chief, area, "area.invite", {"incident": fire, "terms": "Hold", "agreed_by": "Ng"})
        do("situation.report", trend="holding", size="40 acres")
        do("request.make", kind="engine", quantity=3)
        do("request.make", kind="helicopter")
        perform(chief, area, "unit.check_in", {"call_sign": f"E{n}"})
    perform(chief, area, "area.mark_critical", {"kind": "helicopter"})
    return area


def loading(who, area):
    start = time.perf_counter()
    answers = [who.get(each) for each in routes(area)]
    elapsed = 1000 * (time.perf_counter() - start)
    assert all(each.status_code == 200 for each in answers)
    return elapsed


def staying_current(county, area):
    """From sending an order at each incident in turn until the one socket has its entry."""
    glances = ok(county.chief.get(f"operations/{area}/overview/"))
    with Socket(county, county.chief) as socket:
        for each in glances:
            socket.send(
                "subscribe", operation=each["operation"], after=each["seq"], epoch=each["epoch"]
            )
            socket.next("subscribed")
        for n in range(100):
            glance = glances[n % len(glances)]
            order = {"id": glance["records"]["unit"][1]["id"], "task": f"Task {n}"}
            start = time.perf_counter()
            path = f"operations/{glance['operation']}/actions/unit.set_task/"
            entry = ok(county.aide.post(path, json=order))
            frame = socket.next("entries")
            yield 1000 * (time.perf_counter() - start)
            assert (UUID(frame["operation"]), frame["entries"]) == (
                UUID(glance["operation"]),
                [entry],
            )


def in_a_browser(browser, url, incidents):
    """From a reload until every incident's card shows its units, and how many sockets that took."""
    screen = Screen(browser).sign_in(url, "chief")
    sockets, times = [], []
    cards = screen.region("Incidents in order").get_by_text(f"{UNITS_EACH} units")
    expect(cards).to_have_count(incidents)
    screen.page.on("websocket", lambda socket: sockets.append(socket))
    for _ in range(PAGE_LOADS):
        screen.page.wait_for_timeout(3000)
        screen.page.reload(wait_until="commit")
        shown = f"document.querySelectorAll('.ranked').length === {incidents} && performance.now()"
        times.append(screen.page.wait_for_function(f"() => {shown}").json_value())
    expect(screen.connection).to_have_text("Live")
    screen.context.close()
    return median(times), len(sockets) / PAGE_LOADS


def measure(browser, incidents):
    with (
        tempfile.TemporaryDirectory(prefix="macs-bench-") as directory,
        Installation(Path(directory)) as installation,
    ):
        print(f"Building {incidents} incidents", file=sys.stderr)
        installation.populate()
        code = (
            f"from {__spec__.name} import fill; fill({incidents}, '{installation.tokens['chief']}')"
        )
        built = subprocess.check_output(
            [sys.executable, "-c", code], env=installation.env, cwd=ROOT
        )
        (area, queries), county = json.loads(built), installation.county(installation.serve())
        installation.run_timers()
        first = loading(county.chief, area)
        loads = [loading(county.chief, area) for _ in range(ROUNDS)]
        waits = list(staying_current(county, area))
        page, sockets = in_a_browser(browser, f"{county.url}/areas/{area}", incidents)
    return {
        "Loading its data, median ms": median(loads),
        "Loading its data, worst ms": max(loads),
        "The first time after a start, ms": first,
        "Queries": queries,
        "An order reaches it, median ms": median(waits),
        "An order reaches it, 95th pct ms": quantiles(waits, n=20)[-1],
        "Reload to every card drawn, ms": page,
        "Sockets that the page opens": sockets,
    }


def main():
    parser = argparse.ArgumentParser(prog="./run bench area", description=__doc__)
    parser.add_argument("--incidents", type=int, default=50, help="default: %(default)s")
    sizes = [5, parser.parse_args().incidents]
    with sync_playwright() as playwright:
        browser = chromium.launch(playwright)
        results = [measure(browser, size) for size in sizes]
    print(
        f"{'Incidents, and units':36}" + "".join(f"{f'{n}, {n * UNITS_EACH:,}':>12}" for n in sizes)
    )
    for name in results[0]:
        print(f"{name:36}" + "".join(f"{each[name]:12.0f}" for each in results))


if __name__ == "__main__":
    main()
