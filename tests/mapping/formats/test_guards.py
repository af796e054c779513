"""A file past a limit is refused, and no file makes the reader open anything else."""

import gzip
import json
import socket
import sqlite3
import struct
import threading
from contextlib import closing, suppress
from random import Random
from zipfile import ZIP_BZIP2

import orjson
import pytest
import shapely

from mapping.formats import NeedsCrs, UnreadableMap, limits, read_map_file
from tests.mapping.formats.files import kml, layer, placemark, written, zipped

SECRET = "not-for-the-map"
POINT = {"type": "Point", "coordinates": [1, 2]}


def long_line(vertices):
    return shapely.LineString([(at / 1e4, at % 2) for at in range(vertices)])


def as_kml(line):
    coordinates = " ".join(f"{x},{y}" for x, y in line.coords)
    return kml(
        f"<Placemark><LineString><coordinates>{coordinates}</coordinates></LineString></Placemark>"
    )


def as_gpx(line):
    points = "".join(f'<trkpt lon="{x}" lat="{y}"/>' for x, y in line.coords)
    return f"<gpx><trk><trkseg>{points}</trkseg></trk></gpx>"


@pytest.mark.parametrize(
    "write",
    [
        as_kml,
        as_gpx,
        shapely.to_geojson,
        lambda line: f'WKT\n"{line.wkt}"',
        lambda line: zipped(written("a.shp", layer([line.wkb], kind="LineString"))),
        lambda line: written("a.gpkg", layer([line.wkb], kind="LineString"))["a.gpkg"],
    ],
)
def test_a_shape_may_have_so_many_vertices_and_no_more(read, write):
    (shape,) = read(write(long_line(limits.MAX_VERTICES))).geometries
    assert len(shape.coords) == limits.MAX_VERTICES

    with pytest.raises(UnreadableMap, match="more than 100,000 vertices"):
        read(write(long_line(limits.MAX_VERTICES + 1)))


@pytest.mark.parametrize(
    "nest",
    [
        lambda n: kml("<Folder>" * n + placemark() + "</Folder>" * n),
        lambda n: zipped({"doc.kml": kml("<Folder>" * n + placemark() + "</Folder>" * n)}),
        lambda n: f'<gpx><wpt lat="1" lon="2">{"<a>" * n}{"</a>" * n}</wpt></gpx>',
        lambda n: f'{{"geometry":{json.dumps(POINT)},"properties":{{"[":{"[" * n}{"]" * n}}}}}',
        lambda n: f"WKT\n{'GEOMETRYCOLLECTION(' * n}POINT(1 2){')' * n}",
        lambda n: f"geom\n{'010700000001000000' * n}{shapely.Point(1, 2).wkb_hex}",
    ],
)
def test_nesting_is_bounded(read, nest):
    assert len(read(nest(55)).names) == 1
    for depth in (65, 100_000):
        with pytest.raises(UnreadableMap, match="more than 64 levels"):
            read(nest(depth))


def claiming(size, archive):
    at = archive.rindex(b"PK\x01\x02") + 24
    return archive[:at] + struct.pack("<I", size) + archive[at + 4 :]


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: claiming(201 << 20, zipped({"doc.kml": kml("")})), "larger than 200 MB"),
        (lambda: zipped({"doc.kml": kml(" " * (9 << 20))}), "200 times its size"),
        (lambda: claiming(9, zipped({"doc.kml": kml(" " * (9 << 20))})), "damaged"),
        (lambda: gzip.compress(bytes(20 << 20)), "200 times its size"),
        (lambda: zipped({"doc.kml": kml("")}, ZIP_BZIP2), "unusual method"),
        (lambda: zipped({"a": zipped({"b": zipped({"c": zipped({})})})}), "archives within"),
        (lambda: zipped(dict.fromkeys(map(str, range(10_001)), "")), "more than 10,000 files"),
        (lambda: zipped({"xl/workbook.xml": "<a>" * 65}), "more than 64 levels"),
        (lambda: json.dumps([{"properties": {n: 1}} for n in range(1001)]), "1,000 attributes"),
        (lambda: zipped({"doc.kml": kml(placemark())})[:-30], "damaged or incomplete"),
        (lambda: zipped({}), "holds no map"),
        (lambda: b"", "is empty"),
        (lambda: b"%PDF-1.7", "This is a PDF. MACS reads KML"),
        (lambda: b"<!DOCTYPE html><html>Sign in</html>", "a web page"),
        (lambda: bytes(range(256)) * 8, "not a map file"),
    ],
)
def test_a_file_that_cannot_be_used_is_refused_with_the_cause(read, make, cause):
    with pytest.raises(UnreadableMap, match=cause):
        read(make())


def test_a_file_past_the_size_limit_is_not_read(tmp_path):
    with (tmp_path / "large").open("wb") as file:
        file.truncate(limits.MAX_BYTES + 1)

    with pytest.raises(UnreadableMap, match="larger than 200 MB"):
        read_map_file(tmp_path / "large", name="large")


@pytest.fixture
def listener():
    """An address on loopback, and the connections that were made to it."""
    calls = []

    def answer():
        with suppress(OSError):
            while True:
                connection, address = server.accept()
                calls.append(address)
                connection.close()

    with socket.create_server(("127.0.0.1", 0)) as server:
        threading.Thread(target=answer, daemon=True).start()
        yield f"http://127.0.0.1:{server.getsockname()[1]}/a", calls


def pointing_at(target):
    vrt = (
        f'<OGRVRTDataSource><OGRVRTLayer name="own"><SrcDataSource>{target}</SrcDataSource>'
        "</OGRVRTLayer></OGRVRTDataSource>"
    )
    link = {"type": "link", "properties": {"href": target, "type": "proj4"}}
    pipeline = {"type": "gdal_streamed_alg", "command_line": f"gdal vector pipeline read {target}"}
    shapefile = written("a.shp", layer(["POINT (1 2)"]))
    yield from (vrt, f"lat,lon\n1,2\n{vrt}", zipped({"a.vrt": vrt}), zipped({"a.shp": vrt}))
    yield zipped(shapefile | {"a.shp": vrt.ljust(200)})
    yield zipped({"a.gdb/a00000001.gdbtable": vrt, "a.gdb/a.vrt": vrt})
    yield zipped(shapefile | {"a.prj": target})
    yield kml(placemark(f"<![CDATA[{vrt}]]>".replace(SECRET, "")))
    yield f'<!DOCTYPE kml [<!ENTITY x SYSTEM "{target}">]>{kml(placemark("&x;"))}'
    yield f'<!DOCTYPE gpx [<!ENTITY % x SYSTEM "{target}">%x;]><gpx/>'
    yield f'<!DOCTYPE kml SYSTEM "{target}">{kml(placemark())}'
    yield kml(f"<NetworkLink><Link><href>{target}</href></Link></NetworkLink>")
    yield kml(placemark(more=f'<styleUrl>{target}#a</styleUrl><xi:include href="{target}"/>'))
    yield kml(placemark(more=f'<ExtendedData><SchemaData schemaUrl="{target}#a"/></ExtendedData>'))
    yield f'<gpx xsi:schemaLocation="a {target}"><wpt lat="1" lon="2"/></gpx>'
    yield f'<wfs:FeatureCollection xsi:schemaLocation="a {target}"/>'
    yield f"<OGRWFSDataSource><URL>{target}</URL></OGRWFSDataSource>"
    yield json.dumps({"features": [{"geometry": POINT}], "crs": link})
    yield json.dumps({"type": "MultiPoint", "coordinates": [[1, 2]], "crs": link})
    yield json.dumps({**POINT, "crs": {"type": "name", "properties": {"name": target}}})
    yield json.dumps({"x": 1, "y": 2, "spatialReference": {"wkt": target}})
    yield json.dumps(pipeline)
    yield target


def test_nothing_that_a_file_points_at_is_opened(read, saved, listener):
    url, calls = listener
    own = saved(f"name,WKT\n{SECRET},POINT (1 2)", "own.csv")

    for target in (url, f"/vsicurl/{url}", str(own), own.as_uri()):
        for content in pointing_at(target):
            try:
                said = repr(read(content))
            except UnreadableMap as refusal:
                said = str(refusal)
            assert SECRET not in said and not calls, content
        with pytest.raises(NeedsCrs, match="not a coordinate system"):
            read("x,y\n1,2", target)


def test_a_coordinate_system_that_names_a_file_is_refused(read, saved):
    grid = saved(b"", "own.gsb")
    system = f'GEOGCS["x",EXTENSION["PROJ4","+proj=longlat +nadgrids={grid}"]]'
    package = saved(written("a.gpkg", layer(["POINT (1 2)"]))["a.gpkg"], "a.gpkg")
    with closing(sqlite3.connect(package)) as database, database:
        database.execute("UPDATE gpkg_spatial_ref_sys SET definition = ?", [system])

    for content in (
        zipped(written("a.shp", layer(["POINT (1 2)"])) | {"a.prj": system}),
        package.read_bytes(),
        json.dumps({"x": 1, "y": 2, "spatialReference": {"wkt": system}}),
    ):
        with pytest.raises(UnreadableMap, match="refers to another file"):
            read(content)


def sound_files():
    line = long_line(3)
    sites = layer(["POINT (1 2)", "POINT (3 4)"], {"name": ["Añ", "B"]}, "EPSG:4267")
    feature = {"geometry": shapely.geometry.mapping(line), "properties": {"name": "Añ"}}
    return [
        {"a.kml": as_kml(line).encode()},
        {"a.gpx": as_gpx(line).encode()},
        {"a.json": json.dumps({"features": [feature], "crs": "EPSG:4326"}).encode()},
        {"a.csv": f'name,lat,lon,WKT\nA,1.5,2,"{line.wkt}"\nB,3 N,4 E,\n'.encode()},
        written("a.shp", sites),
        written("a.gpkg", sites),
        written("a.gdb", sites | {"driver": "OpenFileGDB"}),
    ]


def damaged(files, chance):
    name = chance.choice(sorted(files))
    content = bytearray(files[name])
    for _ in range(chance.choice([1, 3, 30])):
        content[chance.randrange(len(content))] = chance.choice(b'\0\xff\x7f,"<[{e9-\n')
    end = chance.choice([None, None, chance.randrange(len(content))])
    return zipped(files | {name: bytes(content[:end])})


def test_a_damaged_file_is_read_or_refused_and_never_crashes(read):
    chance = Random(1)

    for files in sound_files() * 20:
        with suppress(UnreadableMap):
            found = read(damaged(files, chance))
            assert orjson.loads(orjson.dumps(found.columns)) == found.columns
            assert (abs(shapely.get_coordinates(found.geometries)) <= [180, 90]).all()
            assert {len(found.geometries), *map(len, found.columns.values())} == {len(found.names)}
