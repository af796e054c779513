"""Imports of up to 500,000 points beside a bare read and insert, actions meanwhile, and tiles."""

import argparse
import json
import math
import sqlite3
import tempfile
import threading
import time
from contextlib import closing, contextmanager
from pathlib import Path
from statistics import median

import numpy as np
import pyogrio.raw
import shapely

from tests.support.api import ok
from tests.support.installation import Installation
from tests.support.places import LATITUDE, LONGITUDE

DRIVERS = {"gpkg": "GPKG", "geojson": "GeoJSON", "csv": "CSV"}
BARE_OPTIONS = {"csv": {"X_POSSIBLE_NAMES": "X", "Y_POSSIBLE_NAMES": "Y"}}
STREETS = [f"{name} {kind}" for name in ("Oak", "Mill", "Quarry") for kind in ("St", "Avenue")]


def write(directory, count, suffix, footprints=False):
    """A county's worth, densest in the middle, each with a name, an address and two numbers."""
    dice = np.random.default_rng(count)
    x, y = dice.normal([[LONGITUDE], [LATITUDE]], [[0.04], [0.03]], (2, count)).round(6)
    shapes = shapely.points(x, y)
    if footprints:
        outline = np.array([(0, 0), (2, 0), (2, 1), (1, 1), (1, 2), (0, 2), (0, 0)]) * 0.00007
        shapes = shapely.polygons(np.column_stack([x, y])[:, None] + outline)
    columns = {
        "name": np.array([f"H-{n}" for n in range(count)], dtype=object),
        "address": np.array([f"{n % 9000} {STREETS[n % 6]}" for n in range(count)], dtype=object),
        "flow": dice.integers(500, 2000, count),
        "main": dice.choice([6.0, 8.0, 12.5], count),
    }
    path = directory / f"{count}{'-footprints' * footprints}.{suffix}"
    pyogrio.raw.write(
        path,
        shapely.to_wkb(shapes),
        list(columns.values()),
        list(columns),
        driver=DRIVERS[suffix],
        geometry_type=shapes[0].geom_type,
        crs="EPSG:4326",
        layer_options={"gpkg": {"SPATIAL_INDEX": "NO"}, "csv": {"GEOMETRY": "AS_XY"}}.get(suffix),
    )
    return path


def bare(path):
    """The least that could be called an import: no upload, check, preview, index or ORM."""
    with tempfile.TemporaryDirectory() as folder, closing(sqlite3.connect(f"{folder}/db")) as db:
        db.executescript("PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL")
        start = time.perf_counter()
        meta, _, shapes, columns = pyogrio.raw.read(path, **BARE_OPTIONS.get(path.suffix[1:], {}))
        with db:
            db.execute(f"CREATE TABLE features (geometry, {', '.join(meta['fields'])})")
            rows = zip(*(each.tolist() for each in (shapes, *columns)), strict=True)
            db.executemany(f"INSERT INTO features VALUES (?{', ?' * len(columns)})", rows)
        return time.perf_counter() - start


def wait_for(fire, upload):
    start = time.perf_counter()
    while (found := ok(fire.commander.get(f"uploads/{upload}/")))["state"] in (
        "reading",
        "importing",
    ):
        time.sleep(max(0.02, (time.perf_counter() - start) / 25))
    assert (found["state"], found["detail"]) == ("ready", ""), found
    return upload


def send(fire, path):
    sent = fire.commander.post("uploads/", params={"name": path.name}, content=path.read_bytes())
    return wait_for(fire, ok(sent, 202)["id"])


def imported(fire, path):
    """The seconds from the first byte sent until the layer is on the map, and the layer's id."""
    start = time.perf_counter()
    upload = send(fire, path)
    ok(fire.commander.get(f"uploads/{upload}/preview/"))
    entry = ok(fire.send("feature.import", upload=upload))
    wait_for(fire, upload)
    return time.perf_counter() - start, entry["changes"][0]["id"]


@contextmanager
def acting(county, incident, pause=0.1):
    """Another person adds notes meanwhile. Gives the milliseconds that each took."""
    waits, stop = [], threading.Event()

    def act():
        while not stop.is_set():
            start = time.perf_counter()
            ok(incident.send("note.add", by=county.aide, text="Meanwhile"))
            waits.append(1000 * (time.perf_counter() - start))
            stop.wait(pause)

    thread = threading.Thread(target=act)
    thread.start()
    try:
        yield waits
    finally:
        stop.set()
        thread.join()


def imports(county, fire, directory, largest):
    first, _ = imported(fire, write(directory, 6000, "gpkg"))
    print(f"A first import of 6,000 points, which starts the reader: {first:.2f} s\n")
    print(f"{'Points':20}{'bare, s':>9}{'MACS, s':>9}{'ratio':>7}{'µs each':>9}   actions, ms")
    sizes = [(50_000, suffix) for suffix in DRIVERS]
    for count, suffix in [*sizes, *((n, "gpkg") for n in (150_000, 500_000) if n <= largest)]:
        path, rounds = write(directory, count, suffix), 5 if count == 50_000 else 3
        timings = [(bare(path), imported(fire, path)[0]) for _ in range(rounds)]
        least, ours = map(median, zip(*timings, strict=True))
        with acting(county, fire) as waits:
            imported(fire, path)
        print(
            f"{f'{count:,} {DRIVERS[suffix]}':20}{least:9.2f}{ours:9.2f}{ours / least:7.1f}"
            f"{1e6 * ours / count:9.1f}   median {median(waits):.0f}, worst {max(waits):.0f}"
        )


def largest_entry(county, directory):
    """The longest that another action waits is the time for which the operation was locked."""
    print(f"\n{'5,000 as features':20}{'answer, ms':>12}{'longest wait of another action, ms':>38}")
    for footprints in (False, True):
        fire = county.open(invite=["PD"])
        body = {"upload": send(fire, write(directory, 5000, "gpkg", footprints))}
        body["categories"] = {"point": "hydrant", "area": "building"}
        steps = {"import": "feature.import", "undo": "entry.undo", "redo": "entry.undo"}
        for step, action in steps.items():
            with acting(county, fire, pause=0.02) as waits:
                start = time.perf_counter()
                answer = fire.send(action, **body)
                took = 1000 * (time.perf_counter() - start)
            body = {"seq": json.loads(answer.content)["seq"]}
            what = f"{'Footprints' if footprints else 'Points'}, {step}"
            print(f"{what:20}{took:12.0f}{max(waits):38.0f}")


def tiles(county, fire, directory):
    print(f"\n{'Tiles of 100,000, ms':24}{'median':>8}{'worst':>8}{'again':>8}{'largest, KB':>13}")
    x, y = (LONGITUDE + 180) / 360, (1 - math.asinh(math.tan(math.radians(LATITUDE))) / math.pi) / 2
    around = [(z, i, j) for z in range(8, 17) for i in (-1, 0, 1) for j in (-1, 0, 1)]
    for footprints in (False, True):
        _, layer = imported(fire, write(directory, 100_000, "gpkg", footprints))

        def fetch(zoom, east, south, layer=layer):
            start, place = (
                time.perf_counter(),
                f"{int(x * 2**zoom) + east}/{int(y * 2**zoom) + south}",
            )
            tile = fire.commander.get(f"layers/{layer}/tiles/{zoom}/{place}.mvt").raise_for_status()
            return 1000 * (time.perf_counter() - start), tile.num_bytes_downloaded

        with acting(county, fire) as waits:
            drawn = [(each, *fetch(*each)) for each in around]
        places, first, sizes = zip(*(each for each in drawn if each[2]), strict=True)
        again = median(fetch(*each)[0] for each in places)
        print(
            f"{'Footprints' if footprints else 'Points':24}{median(first):8.0f}{max(first):8.0f}"
            f"{again:8.0f}{max(sizes) / 1024:13.0f}   actions meanwhile: worst {max(waits):.0f}"
        )


def main():
    parser = argparse.ArgumentParser(prog="./run bench importing", description=__doc__)
    parser.add_argument("--largest", type=int, default=500_000, help="default: %(default)s")
    largest = parser.parse_args().largest
    with (
        tempfile.TemporaryDirectory(prefix="macs-bench-") as name,
        Installation(directory := Path(name)) as installation,
    ):
        county = installation.county(installation.populate().serve())
        installation.run_timers()
        fire = county.open()
        imports(county, fire, directory, largest)
        largest_entry(county, directory)
        tiles(county, fire, directory)


if __name__ == "__main__":
    main()
