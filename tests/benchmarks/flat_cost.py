"""The time that an action takes in a short journal and in a long one, each in its own database."""

import argparse
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path
from statistics import median
from uuid import UUID

from tests.support.api import ok
from tests.support.installation import ROOT, Installation
from tests.support.places import point

ROUNDS = 100
ACTIONS = {
    "feature.add": lambda n: {"category": "helispot", "geometry": point()},
    "feature.edit": lambda n: {"id": str(UUID(int=1)), "label": f"Label {n}"},
    "unit.check_in": lambda n: {"call_sign": f"T{n}"},
}


def fill(operation_id, entries):
    """Real actions: of every 50, one is a unit, ten are features and the rest are edits."""
    from macs.cli.startup import prepare

    prepare()
    from django.db import transaction

    from macs.agencies.callers import caller_for
    from macs.agencies.models import Person
    from macs.journal.pipeline import perform

    caller, operation = caller_for(Person.objects.named("chief")), UUID(operation_id)
    for first in range(0, entries, 50):
        with transaction.atomic():
            perform(caller, operation, "unit.check_in", {"call_sign": f"E{first}"})
            for n in range(first + 1, first + 50):
                body = {
                    "id": str(UUID(int=first + 1 + (n - first - 1) % 10)),
                    "geometry": point(n % 97, n % 89),
                }
                adding = {"category": "hazard"} if n - first <= 10 else {}
                perform(
                    caller, operation, "feature.add" if adding else "feature.edit", body | adding
                )


def milliseconds(request, *arguments, **options):
    start = time.perf_counter()
    response = request(*arguments, **options)
    elapsed = time.perf_counter() - start
    ok(response)
    return 1000 * elapsed


def main():
    parser = argparse.ArgumentParser(prog="./run bench flat-cost", description=__doc__)
    parser.add_argument("--entries", type=int, default=100_000, help="default: %(default)s")
    sizes, fires = [100, parser.parse_args().entries], []
    with ExitStack() as stack:
        for entries in sizes:
            print(f"Performing {entries:,} actions", file=sys.stderr)
            directory = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="macs-bench-")))
            installation = stack.enter_context(Installation(directory)).populate()
            fires.append(installation.county(installation.serve()).open())
            code = f"from {__spec__.name} import fill; fill('{fires[-1].id}', {entries})"
            subprocess.run([sys.executable, "-c", code], env=installation.env, cwd=ROOT, check=True)

        def row(name, rounds, take):
            times = zip(*([take(fire, n) for fire in fires] for n in range(rounds)), strict=True)
            print(f"{name:24}" + "".join(f"{median(each):16.1f}" for each in times))

        print(f"{'Median, in ms':24}" + "".join(f"{f'{size:,} entries':>16}" for size in sizes))
        for name, path in {
            "snapshot": "snapshot/",
            "snapshot at entry 50": "snapshot/?at=50",
        }.items():
            row(
                name,
                5,
                lambda fire, n, path=path: milliseconds(fire.commander.get, fire.path + path),
            )
        for name, body in ACTIONS.items():
            row(
                name,
                ROUNDS,
                lambda fire, n, name=name, body=body: milliseconds(
                    fire.send, name, key=f"{name}{n}", **body(n)
                ),
            )


if __name__ == "__main__":
    main()
