"""How fast map files are read, and how fast a hostile one is refused under a 1 GB memory cap."""

import gzip
import os
import resource
import struct
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import shapely
from pyogrio import raw

from mapping.formats import read_map_file
from tests.mapping.formats.files import kml, layer, placemark, written, zipped
from tests.support.installation import MACS

MB = 1 << 20
CSV_OPTIONS = {"X_POSSIBLE_NAMES": "X", "Y_POSSIBLE_NAMES": "Y"}


def hydrants(count):
    """Each format's file, by its name."""
    chance = np.random.default_rng(1)
    spots = shapely.points((chance.random((count, 2)) - [106, -39]).round(7))
    columns = {
        "name": [f"H-{number}" for number in range(count)],
        "address": [f"{number % 9000} Main Street" for number in range(count)],
        "flow": chance.integers(500, 2000, count),
        "psi": chance.uniform(40, 90, count).round(1),
    }
    sites = layer(shapely.to_wkb(spots), columns)
    yield from written("a.csv", sites | {"layer_options": {"GEOMETRY": "AS_XY"}}).items()
    yield from written("a.geojson", sites).items()
    yield from written("a.gpkg", sites).items()
    yield "a.shp.zip", zipped(written("a.shp", sites))


def least_seconds(work, *arguments, **options):
    def once():
        start = time.process_time()
        work(*arguments, **options)
        return time.process_time() - start

    return min(once() for _ in range(3))


def reading(folder):
    print("| File | Points | Bare pyogrio, s | MACS, s | µs a point |\n|" + " --- |" * 5)
    for count in (50_000, 500_000):
        for name, content in hydrants(count):
            (path := folder / name).write_bytes(content)
            bare = least_seconds(raw.read, path, **(CSV_OPTIONS if "csv" in name else {}))
            ours = least_seconds(read_map_file, path, name=name)
            print(
                f"| {name[2:]} | {count:,} | {bare:.2f} | {ours:.2f} | {1e6 * ours / count:.1f} |"
            )


def hostile():
    def line(vertex, separator, megabytes=190):
        return (vertex + separator) * (megabytes * MB // len(vertex + separator)) + vertex

    def shapes():
        return layer([shapely.linestrings(np.ones((10**7, 2))).wkb], kind="LineString")

    bomb = zipped({"doc.kml": kml(" " * 300 * MB)})
    size_at = bomb.rindex(b"PK\x01\x02") + 24
    laughs = "".join(f'<!ENTITY e{n + 1} "{f"&e{n};" * 10}">' for n in range(10))
    yield "201 MB", bytes(201 * MB)
    yield "Zip bomb, 300 MB", bomb
    yield (
        "Zip bomb that claims 1 kB",
        bomb[:size_at] + struct.pack("<I", 1000) + bomb[size_at + 4 :],
    )
    yield "Zip bomb, 190 MB of tags", zipped({"doc.kml": kml("<a/>" * (47 * MB))})
    yield "Zip of zip bombs", zipped({f"{n}.zip": bomb for n in range(20)})
    yield "Gzip bomb", gzip.compress(bytes(300 * MB))
    yield "Entities that multiply", f'<!DOCTYPE kml [<!ENTITY e0 "a">{laughs}]>{kml("&e10;")}'
    yield "Nested KML, 190 MB", kml("<Folder>" * (23 * MB) + placemark())
    yield "Nested KML that needs mending", kml("&" + "<Folder>" * (23 * MB) + placemark())
    yield "Nested JSON, 190 MB", '{"features":' + "[" * (190 * MB)
    for name, around, vertex, separator in (
        ("GeoJSON", '{"type":"LineString","coordinates":[%s]}', "[1.5,2.5]", ","),
        ("KML", placemark(coordinates="%s").replace("Point", "LineString"), "1.5,2.5", " "),
        ("GPX", "<gpx><trk><trkseg>%s</trkseg></trk></gpx>", '<trkpt lat="1" lon="2"/>', ""),
        ("CSV", 'name,WKT\nA,"LINESTRING (%s)"', "1.5 2.5", ","),
    ):
        yield f"One line of 190 MB, {name}", around % line(vertex, separator)
    yield "One line of 160 MB, Shapefile", written("a.shp", shapes())["a.shp"]
    yield "One line of 160 MB, GeoPackage", written("a.gpkg", shapes())["a.gpkg"]


def refusing(folder):
    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))

    print("\n| File | CPU, s | Elapsed, s | Says |\n|" + " --- |" * 4)
    for name, content in hostile():
        (path := folder / "file").write_bytes(
            content.encode() if isinstance(content, str) else content
        )
        del content
        before, start = sum(os.times()[2:4]), time.monotonic()
        run = subprocess.run(
            [*MACS, "convert", path], capture_output=True, text=True, preexec_fn=cap
        )
        used, elapsed = sum(os.times()[2:4]) - before, time.monotonic() - start
        said = run.stderr.strip().splitlines()[-1].removeprefix("Error: ")[:60]
        assert run.returncode == 1, f"{name} was not refused"
        print(f"| {name} | {used:.1f} | {elapsed:.1f} | {said} |")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as directory:
        for part in (reading, refusing):
            if sys.argv[1:] in ([], [part.__name__]):
                part(Path(directory))
