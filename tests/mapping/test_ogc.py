from datetime import UTC, datetime, timedelta

import pytest
import shapely
from pyogrio import raw
from shapely.geometry import shape

from tests.support.api import ok, only, problem
from tests.support.cast import PASSWORD
from tests.support.hazard_zone import Clock
from tests.support.places import line, point, square


def items(fire, collection="points", by=None, **query):
    path = f"{fire.path}ogc/collections/{collection}/items"
    return (by or fire.commander).get(path, params=query)


def labels(fire, *arguments, **query):
    return [
        each["properties"]["label"] for each in ok(items(fire, *arguments, **query))["features"]
    ]


def href(document, relation):
    return next((each["href"] for each in document["links"] if each["rel"] == relation), None)


def spot(longitude, latitude):
    return {"type": "Point", "coordinates": [longitude, latitude]}


def test_gdal_reads_the_live_service_page_by_page(served, live_fire):
    placed = [live_fire.place("helispot", point(at, 0)) for at in range(5)]
    live_fire.place("hazard", by=served.police, audience=only("PD"))
    zone = live_fire.place("fire_perimeter", square(), label="Cañón")
    service = f"OAPIF:{served.url}/api/v1/{live_fire.path}ogc/"
    options = {
        "USERPWD": f"anyone:{served.chief.secret}",
        "PAGE_SIZE": 2,
        "INITIAL_REQUEST_PAGE_SIZE": 2,
    }

    def read(layer, **filters):
        meta, _, wkb, values = raw.read(service, layer=layer, **filters, **options)
        return meta, shapely.from_wkb(wkb), dict(zip(meta["fields"], values, strict=True))

    meta, shapes, columns = read("points")
    assert (meta["geometry_type"], meta["crs"]) == ("Point", "EPSG:4326")
    assert list(shapes) == [shape(each["geometry"]) for each in placed]
    assert list(columns["label"]) == ["H-1", "H-2", "H-3", "H-4", "H-5"]
    assert list(columns["id"]) == [each["id"] for each in placed]
    assert list(read("points", bbox=(-104.9995, 39, -104.9975, 41))[2]["label"]) == ["H-2", "H-3"]
    assert len(read("points", where="category = 'hazard'")[1]) == 0

    meta, (area,), columns = read("areas")
    assert (meta["geometry_type"], list(columns["label"])) == ("MultiPolygon", ["Cañón"])
    assert area.equals(shape(zone["geometry"]))
    assert len(read("lines")[1]) == 0

    live_fire.do("feature.remove", id=placed[0]["id"])
    assert len(read("points")[1]) == 4


def test_every_link_and_documented_path_answers_in_its_stated_type(fire):
    feature = fire.place()
    landing = ok(fire.commander.get(f"{fire.path}ogc/?f=json"))
    collections = ok(fire.commander.get(href(landing, "data")))["collections"]
    item = ok(fire.commander.get(f"{href(collections[0], 'items')}/{feature['id']}"))
    api = ok(fire.commander.get(href(landing, "service-desc")))
    documented = [
        {"href": api["servers"][0]["url"] + path, "type": kind}
        for path, methods in api["paths"].items()
        for kind in methods["get"]["responses"]["200"]["content"]
        if "{" not in path
    ]

    linked = [each for document in (landing, item, *collections) for each in document["links"]]
    for link in linked + documented:
        response = fire.commander.get(link["href"])
        assert (response.status_code, response.headers["Content-Type"]) == (200, link["type"])
    assert [each["id"] for each in collections] == ["points", "lines", "areas"]
    assert collections[0]["extent"]["spatial"]["bbox"] == [[-105, 40, -105, 40]]
    conformance = ok(fire.commander.get(href(landing, "conformance")))["conformsTo"]
    assert [each.rpartition("/")[2] for each in conformance] == [
        "core",
        "geojson",
        "oas30",
        "schemas",
    ]
    fields = ok(fire.commander.get(f"{href(collections[1], 'self')}/schema"))["properties"]
    assert fields.pop("geometry")["format"] == "geometry-multilinestring"
    assert fields.keys() == item["properties"].keys()


def test_pages_stay_whole_while_the_map_changes(fire):
    first, *_ = (fire.place(label=label) for label in "ABC")
    page = ok(items(fire, limit=2))
    fire.do("feature.remove", id=first["id"])

    last = ok(fire.commander.get(href(page, "next")))

    assert (page["numberMatched"], page["numberReturned"]) == (3, 2)
    assert [each["properties"]["label"] for each in last["features"]] == ["C"]
    assert href(last, "next") is None
    assert labels(fire, limit=10**9) == ["B", "C"]


def test_a_box_finds_what_it_touches_across_the_antimeridian_too(fire):
    for label, longitude in {"West": 179.5, "East": -179.5}.items():
        fire.place(label=label, geometry=spot(longitude, 52))
    fire.place("other", line((0, 0), (10, 10)), label="Diagonal")

    assert (
        labels(fire, bbox="179,51,-179,53")
        == labels(fire, bbox="179,51,181,53")
        == ["West", "East"]
    )
    assert labels(fire, bbox="-179,51,179,53") == []
    assert labels(fire, bbox="179.5,52,0,179.5,52,100") == ["West"]
    assert labels(fire, "lines", bbox="-104.996,40,-104.994,41") == ["Diagonal"]
    assert labels(fire, "lines", bbox="-104.992,40,-104.99,40.002") == []
    extent = ok(fire.commander.get(f"{fire.path}ogc/collections/points"))["extent"]
    assert extent["spatial"]["bbox"] == [[179.5, 52, -179.5, 52]]


def test_datetime_selects_by_when_a_feature_last_changed(fire):
    fire.place(label="Early")
    late = fire.place(label="Late")
    before = fire.picture().seq
    clock = Clock(fire)
    clock.ahead = timedelta(days=3)
    with clock.running:
        fire.do("feature.edit", id=late["id"], remarks="Moved")
    changed = ok(items(fire))["features"][1]["properties"]["updated_at"]
    tomorrow = (datetime.now(UTC) + timedelta(days=1)).isoformat()

    for period in (changed, changed[:10], f"{tomorrow}/..", f"{changed}/"):
        assert labels(fire, datetime=period) == ["Late"]
    assert labels(fire, datetime=f"../{tomorrow}") == ["Early"]
    assert labels(fire, datetime=changed, at=before) == []


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("bbox", ["1,2,3", "a,b,c,d", "0,5,1,4", "nan,0,1,1", "500000,4e6,6e5,5e6"]),
        ("datetime", ["today", "../..", "2026-02-01/2026-01-01", "2026-13-01", "1/2/3"]),
        ("limit", ["0", "ten"]),
        ("f", ["html"]),
        ("colour", ["red"]),
    ],
)
def test_a_bad_or_unknown_parameter_is_named(fire, name, values):
    for value in values:
        assert list(problem(items(fire, **{name: value}), 400).errors) == [name]


def test_the_service_shows_nothing_of_what_its_reader_may_not_see(county, fire):
    link = fire.share()
    fire.place(label="Open")
    fire.place(label="Inside", geometry=point(9, 9), audience={"level": "participants"})
    secret = fire.place(label="Sniper", geometry=point(5, 5), by=county.police, audience=only("PD"))
    path = f"{fire.path}ogc/collections/points"

    assert labels(fire, "points", county.police) == ["Open", "Inside", "Sniper"]
    assert labels(fire) == ["Open", "Inside"]
    assert ok(items(fire, by=link))["numberMatched"] == 1
    assert ok(link.get(path))["extent"]["spatial"]["bbox"] == [[-105, 40, -105, 40]]
    problem(fire.commander.get(f"{path}/items/{secret['id']}"), 404)
    problem(items(fire, "snipers"), 404)


def test_a_token_or_a_links_secret_serves_as_a_password_here_and_nowhere_else(county, fire):
    link, program = fire.share(), county.holding()
    path = f"{fire.path}ogc/"

    for secret in (county.chief.secret, link.secret):
        ok(program.get(path, auth=("any:name", secret)))
        problem(program.get(f"{fire.path}snapshot/", auth=("", secret)), 401)
    fire.do("share_link.revoke", id=link.link_id)
    for refused in (
        program.get(path),
        program.get(path, auth=("", link.secret)),
        program.get(path, auth=("chief", PASSWORD)),
        program.get(path, headers={"Authorization": "Basic x"}),
    ):
        problem(refused, 401)
        assert refused.headers["WWW-Authenticate"].startswith("Basic realm=")
