import gzip
import random
import sqlite3
from contextlib import closing
from urllib.parse import parse_qs, urlsplit

import pytest
from click.testing import CliRunner

from mapping.basemaps import command, services
from mapping.basemaps.models import Basemap
from tests.support.api import ok
from tests.support.basemaps import HOME, SCHEMAS, add, mbtiles, picture, pmtiles, street_tile
from tests.support.places import point


@pytest.fixture
def macs(db, monkeypatch, settings, tmp_path):
    """Runs `macs basemap` on the test's own database. The browser test runs the real command."""
    monkeypatch.setattr(command, "prepare", lambda: None)
    settings.MACS_DATA = tmp_path / "data"
    settings.MACS_DATA.mkdir()

    def run(*arguments, status=0):
        result = CliRunner().invoke(command.basemap, map(str, arguments), catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result.output

    return run


def offers(who):
    return ok(who.get("map/"))["basemaps"]


def get_tile(who, offer, z, x, y, **options):
    return who.get(offer["url"].removeprefix("/api/v1/").format(z=z, x=x, y=y), **options)


@pytest.mark.parametrize("make", [pmtiles, mbtiles])
@pytest.mark.parametrize(
    ("tile", "kind", "media_type"),
    [
        (street_tile(), "vector", "application/vnd.mapbox-vector-tile"),
        (gzip.decompress(street_tile()), "vector", "application/vnd.mapbox-vector-tile"),
        (picture(size=512), "raster", "image/png"),
        (picture(size=512, kind="JPEG"), "raster", "image/jpeg"),
        (picture(size=512, kind="WEBP"), "raster", "image/webp"),
    ],
    ids=["gzip", "plain", "png", "jpeg", "webp"],
)
def test_a_file_is_known_by_its_content_and_served_to_a_share_link(
    macs, fire, tmp_path, make, tile, kind, media_type
):
    credit = '<a href="https://example.org">&copy; County</a>\n<b>GIS</b>'
    file = make(tmp_path / "My_county #1?.dat", {HOME: tile}, attribution=credit)
    macs("add", file)
    file.unlink()
    link, (z, x, y) = fire.share(), HOME

    (offer,) = offers(link)
    served = get_tile(link, offer, z, x, y)

    assert (offer["name"], offer["kind"], offer["credit"]) == (
        "My county #1?",
        kind,
        "© County GIS",
    )
    assert (offer["min_zoom"], offer["max_zoom"]) == (z, z)
    assert offer["tile_size"] == (512 if kind == "raster" else 256)
    (west, south, east, north), (longitude, latitude) = offer["bounds"], point()["coordinates"]
    assert west < longitude < east < west + 1 and south < latitude < north < south + 1
    whole = gzip.decompress(tile) if tile.startswith(b"\x1f\x8b") else tile
    assert (served.content, served.headers["Content-Type"]) == (whole, media_type)
    assert "immutable" in served.headers["Cache-Control"]
    plain = get_tile(link, offer, z, x, y, headers={"Accept-Encoding": "identity"})
    assert plain.content == whole and "Content-Encoding" not in plain.headers
    for absent in [(z, x, y + 1), (z + 1, 2 * x, 2 * y), (0, 1, 0), (10**30, 10**30, 0)]:
        assert get_tile(link, offer, *absent).status_code == 204


def test_a_large_index_is_followed_into_its_leaves(county, tmp_path):
    dice = random.Random(1)
    places = [(14, dice.randrange(2**14), dice.randrange(2**14)) for _ in range(9000)]
    start = picture(size=1)
    tiles = {at: start + str(at).encode() + bytes(dice.randrange(99)) for at in places}
    file = pmtiles(tmp_path / "state.pmtiles", tiles)
    assert int.from_bytes(file.read_bytes()[48:56], "little") > 0  # The length of its leaves.
    add(file)

    (offer,) = offers(county.chief)

    for at in places[::900]:
        assert get_tile(county.chief, offer, *at).content == tiles[at]


@pytest.mark.parametrize("schema", SCHEMAS)
def test_each_schema_is_recognised_and_its_streets_are_drawn(macs, county, tmp_path, schema):
    said = macs("add", mbtiles(tmp_path / "a.mbtiles", {HOME: street_tile(schema)}))

    assert ("drawn plainly" if schema == "unknown" else f"styled as {schema},") in said
    layer, properties, _ = SCHEMAS[schema]
    roles = {
        rule["role"]
        for rule in offers(county.chief)[0]["rules"]
        if rule["layer"] == layer
        and (not rule["field"] or properties.get(rule["field"]) in rule["values"])
    }
    assert ("line" if schema == "unknown" else "main_street") in roles


def test_a_bad_file_is_refused_with_the_cause_and_leaves_nothing(macs, settings, tmp_path):
    good = pmtiles(tmp_path / "good", {HOME: street_tile()}).read_bytes()
    with closing(sqlite3.connect(tmp_path / "gpkg")) as database:
        database.execute("CREATE TABLE gpkg_contents (table_name)")
    causes = {
        b"": "is empty",
        b"\n<!doctype html>": "is a web page",
        b"PK\x03\x04": "is a zip archive",
        b"\0\0\0\r\n\tOSMHeader": "is raw OpenStreetMap data",
        b"PM\x02\x00" + bytes(200): "is not PMTiles version 3",
        good[:60]: "is cut short",
        good[:-9]: f"is cut short, at {len(good) - 9} of {len(good)} bytes",
        good[:98] + b"\x04" + good[99:]: "is packed with zstd",
        good[:99] + b"\x63" + good[100:]: "is damaged",
        good[:140] + bytes(9) + good[149:]: "is damaged",
        (tmp_path / "gpkg").read_bytes(): "is a GeoPackage",
        mbtiles(tmp_path / "none", {}).read_bytes(): "holds no tiles",
        mbtiles(tmp_path / "half", {HOME: picture()}).read_bytes()[:5000]: "is damaged",
        mbtiles(tmp_path / "text", {HOME: b"Not a tile"}).read_bytes(): "has tiles that are not",
        mbtiles(tmp_path / "wide", {(0, 1, 0): picture()}).read_bytes(): "is not in Web Mercator",
    }
    file = tmp_path / "county.pmtiles"

    assert "cannot be read: No such file" in macs("add", file, status=1)
    assert "cannot be read: Is a directory" in macs("add", tmp_path, status=1)
    for content, cause in causes.items():
        file.write_bytes(content)
        assert f"county.pmtiles {cause}" in macs("add", file, status=1)
    assert not Basemap.objects.exists() and not list(settings.MACS_DATA.iterdir())


def test_replacing_and_removing_clear_away_copies_but_never_an_original(
    macs, county, settings, tmp_path
):
    old = pmtiles(tmp_path / "old.pmtiles", {HOME: picture("red")})
    new = pmtiles(tmp_path / "new.pmtiles", {HOME: picture("blue")})
    macs("add", old, "--name", "None")
    (before,) = offers(county.chief)
    assert before["key"] != "none"

    assert "would be a second None" in macs("add", new, "--name", "none", status=1)
    macs("add", new, "--name", "None", "--replace", "--in-place")

    (after,) = offers(county.chief)
    assert after["key"] == before["key"] and after["url"] != before["url"]
    assert get_tile(county.chief, after, *HOME).content == picture("blue")
    assert not list((settings.MACS_DATA / "basemaps").iterdir())
    moved = new.rename(tmp_path / "moved")
    assert f"{new} (missing)" in macs("list")
    assert "cannot be read" in ok(get_tile(county.chief, after, *HOME), 404)["detail"]
    moved.rename(new)
    macs("remove", "NONE")
    assert old.exists() and new.exists() and offers(county.chief) == []
    assert "No basemap is called None" in macs("remove", "None", status=1)


def test_streets_on_disk_come_first_and_a_page_may_reach_each_service(
    macs, county, settings, tmp_path
):
    settings.MACS_BASEMAP_URL = "http://127.0.0.1:1/{z}/{x}/{y}.png"
    macs("add", pmtiles(tmp_path / "County.pmtiles", {HOME: street_tile()}))
    macs("add", "http://127.0.0.1:2/%7Bz%7D/${X}/{y}?key=a%2Bb", "--name", "Топо", "--max-zoom", 16)
    macs("add", mbtiles(tmp_path / "World.mbtiles", {(0, 0, 0): picture()}))

    offered = offers(county.chief)

    assert [each["name"] for each in offered] == ["County", "Топо", "Standard map", "World"]
    assert offered[1]["url"] == "http://127.0.0.1:2/{z}/{x}/{y}?key=a%2Bb"
    assert offered[1]["max_zoom"] == 16
    policy = county.chief.get(f"{county.url}/").headers["Content-Security-Policy"]
    assert "connect-src 'self' http://127.0.0.1:1 http://127.0.0.1:2;" in policy


@pytest.mark.parametrize(
    ("query", "layers", "system"),
    [
        ("?map=a", "roads,rail", "crs"),
        ("?MAP=a&SERVICE=WMS&REQUEST=GetCapabilities", "roads,rail", "crs"),
        (
            "?map=a&LAYERS=roads%2Crail&VERSION=1.1.1&SRS=EPSG:4326&BBOX=1,2,3,4&WIDTH=9",
            None,
            "srs",
        ),
    ],
)
def test_any_address_of_a_wms_gives_its_tiles(query, layers, system):
    template = services.template_of(f"http://127.0.0.1/wms{query}", layers)

    asked = parse_qs(urlsplit(services.tile_address(template, 1, 1, 0)).query)

    assert {name: value for name, (value,) in asked.items()} == {
        **{"map": "a", "service": "WMS", "request": "GetMap", "layers": "roads,rail"},
        **{"version": "1.3.0" if system == "crs" else "1.1.1", system: "EPSG:3857"},
        **{"format": "image/png", "width": "512", "height": "512"},
        "bbox": "0.000,0.000,20037508.343,20037508.343",
    }


def test_a_bad_address_is_refused_with_the_cause(macs):
    causes = {
        "http://127.0.0.1/tiles": "needs {z}, {x} and {y}",
        "http://127.0.0.1/{z}/{x}": "needs {z}, {x} and {y}",
        "http://127.0.0.1/{z}/{x}/{y}?key={apikey}": "has {apikey}",
        "http://me:secret@127.0.0.1/{z}/{x}/{y}": "holds a password",
        "http://127.0.0.1;script-src/{z}/{x}/{y}": "is not an address",
        "http://[/{z}/{x}/{y}": "is not an address",
    }
    for address, cause in causes.items():
        assert cause in macs("add", address, status=1)
