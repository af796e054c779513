"""The coordinate box's route, measuring, and the grid."""

import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qs, urlsplit

import pytest

from tests.support.api import ok, only, problem
from tests.support.layers import make_layer
from tests.support.places import line, point, square


def find(who, text, **query):
    return ok(who.get("map/places/", params={"text": text, "near": "40, -105", **query}))


def test_a_position_is_read_back_in_every_notation(county):
    found = find(county.aide, "0010 2780")

    assert found["reading"]["usng"] == "13T EE 0010 2780"
    assert (found["reading"]["notation"], found["reading"]["far"]) == ("usng", False)
    assert found["reading"]["ddm"] == "40-0.023N 104-59.930W"


def test_a_far_position_comes_with_what_was_probably_meant(county):
    found = find(county.aide, "40.01 105.01")

    assert found["reading"]["far"]
    assert found["likelier"]["point"]["coordinates"] == [-105.01, 40.01]


def test_a_faulty_position_gives_its_cause_and_a_name_gives_none(county):
    assert "under 60" in find(county.aide, "40 61N 105 0W")["problem"]
    assert find(county.aide, "Nowhere Lane")["problem"] == ""


def test_places_are_found_on_the_map_and_in_the_layers_that_one_may_see(county, fire):
    make_layer("streets", [line((9, 0), (9, 1)), line((1, 0), (1, 1))], ["Oak Street"] * 2)
    make_layer("addresses", [point(2, 2)], ["Oak safe house"], agency="PD", shared_with="agency")
    fire.place(label="Oak down")
    fire.place(label="Oak suspect", by=county.police, audience=only("PD"))

    places = find(county.aide, "oak", operation=fire.id)["places"]

    assert [(each["name"], round(each["metres"])) for each in places] == [
        ("Hazard: Oak down", 0),
        ("Oak Street", 85),
    ]
    problem(county.works.get("map/places/", params={"text": "oak", "operation": fire.id}), 404)


def test_a_name_comes_before_an_address_and_the_nearer_before_the_further(county):
    addresses = ["1 Mill St", "9 Mill St", "7 Mill St", "Oak St at Elm St"]
    spots = [point(5, 0), point(1, 0), point(9, 0), point(0, 0)]
    make_layer("buildings", spots, ["", "", "Old Feed Mill", ""], addresses=addresses)

    def found(text):
        return [each["address"] for each in find(county.aide, text)["places"]]

    assert found("mill") == ["7 Mill St", "9 Mill St", "1 Mill St"]
    assert found("elm and oak") == found("Elm & Oak") == ["Oak St at Elm St"]


@pytest.fixture
def service(settings):
    """A stand-in for Nominatim on loopback. Set its `status` and `body`."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.asked.append(self.path)
            self.send_response(server.status)
            self.end_headers()
            self.wfile.write(server.body.encode())

        def log_message(self, *arguments):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked, server.status = [], 200
        settings.MACS_GEOCODER_URL = f"http://127.0.0.1:{server.server_port}/v1?key=k"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


def test_the_address_service_is_asked_only_on_request(county, service):
    result = {"lat": "40.001", "lon": "-105", "display_name": "12, Elm & Oak, Boulder, Colorado"}
    service.body = json.dumps([result])

    typing = find(county.aide, "12 Elm & Oak")
    assert typing["can_geocode"] and service.asked == []
    (place,) = find(county.aide, "12 Elm & Oak", geocode=True)["places"]

    assert (place["name"], place["address"]) == ("12 Elm & Oak", "Boulder, Colorado")
    asked = urlsplit(service.asked[0])
    assert asked.path == "/v1/search"
    assert parse_qs(asked.query).items() >= {"key": ["k"], "q": ["12 Elm & Oak"]}.items()


@pytest.mark.parametrize(
    ("status", "body", "cause"),
    [(429, "", "error 429"), (200, "<html>", "as Nominatim does"), (200, "{}", "as Nominatim")],
)
def test_a_faulty_address_service_costs_only_its_own_results(county, service, status, body, cause):
    service.status, service.body = status, body
    make_layer("streets", [line((1, 0), (1, 1))], ["Oak Street"])

    found = find(county.aide, "Oak", geocode=True)

    assert cause in found["problem"] and len(found["places"]) == 1


def test_measuring(county):
    def measure(geometry):
        return ok(county.aide.post("map/measure/", json={"geometry": geometry}))

    across = {"type": "LineString", "coordinates": [[179.5, 0], [-179.5, 0]]}

    assert measure(across) == {"metres": 111_319.49, "square_metres": 0, "bearing": 90}
    assert measure(square())["square_metres"] == pytest.approx(85.39 * 111.03, rel=1e-3)


@pytest.mark.parametrize(
    ("bbox", "metres", "name"),
    [
        ("-105.005,40.001,-104.995,40.01", 100, "13T EE"),
        ("179.9,-17,-179.9,-16.9", 1000, "1K AB"),
        ("-180,-85,180,85", None, "32V"),
    ],
)
def test_the_grid_is_as_fine_as_can_be_read(county, bbox, metres, name):
    grid = ok(county.aide.get("map/grid/", params={"bbox": bbox}))

    assert grid["metres"] == metres and grid["lines"]
    assert name in {each["name"] for each in grid["names"]}


@pytest.mark.parametrize("bbox", ["1,2,3", "nan,0,1,1", "0,50,1,40"])
def test_a_bad_box(county, bbox):
    assert "bbox" in problem(county.aide.get("map/grid/", params={"bbox": bbox}), 400).errors
