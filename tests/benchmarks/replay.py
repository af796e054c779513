"""A seek to a random moment of a long journal, with tracks for 200 units."""

import argparse
import random
import subprocess
import sys
import tempfile
from datetime import datetime, timedelta
from pathlib import Path
from statistics import median
from uuid import UUID

from tests.benchmarks.flat_cost import fill, milliseconds
from tests.support.api import ok
from tests.support.installation import ROOT, Installation
from tests.support.places import LATITUDE, LONGITUDE

SEEKS, UNITS, POINTS = 30, 200, 360


def fill_with_tracks(operation_id, entries):
    """The journal of `flat_cost`, and for each unit an hour's track that ends now."""
    fill(operation_id, entries)
    from django.utils import timezone

    from incidents.resources.models import Commitment
    from mapping.positions.fixes import Fix, Source
    from mapping.positions.storing import store

    now, operation = timezone.now(), UUID(operation_id)
    for unit in Commitment.objects.filter(operation=operation)[:UNITS]:
        whose = {"operation_id": operation, "id": unit.unit_id, "name": unit.call_sign}
        store(
            Fix(
                **whose,
                source=Source.VEHICLE,
                at=now - timedelta(seconds=10 * n),
                latitude=LATITUDE + n / 5000,
                longitude=LONGITUDE,
            )
            for n in range(POINTS)
        )


def measure(entries):
    with (
        tempfile.TemporaryDirectory(prefix="macs-bench-") as directory,
        Installation(Path(directory)) as installation,
    ):
        fire = installation.county(installation.populate().serve()).open()
        print(f"Performing {entries:,} actions", file=sys.stderr)
        code = f"from {__spec__.name} import fill_with_tracks as f; f('{fire.id}', {entries})"
        subprocess.run([sys.executable, "-c", code], env=installation.env, cwd=ROOT, check=True)

        get = fire.commander.get
        timeline = ok(get(f"{fire.path}timeline/"))
        start, end = (datetime.fromisoformat(timeline[each]) for each in ("starts_at", "ends_at"))
        shares = [random.Random(n).random() for n in range(SEEKS)]
        seeks = [{"time": (start + (end - start) * share).isoformat()} for share in shares]
        for name, path, queries in (
            ("timeline", "timeline/", [{}] * 5),
            ("seek", "replay/", seeks),
        ):
            times = [milliseconds(get, fire.path + path, params=query) for query in queries]
            figures = f"median {median(times):.0f} ms, worst {max(times):.0f}"
            print(f"{entries:>8,} entries  {name:9} {figures}")


def main():
    parser = argparse.ArgumentParser(prog="./run bench replay", description=__doc__)
    parser.add_argument("--entries", type=int, nargs="+", default=[10_000, 100_000])
    for entries in parser.parse_args().entries:
        measure(entries)


if __name__ == "__main__":
    main()
