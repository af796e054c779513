import json
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from incidents.public import checking
from mapping.coordinates import Position, usng
from mapping.surveying import geocoder
from tests.support import basemaps, places
from tests.support.information import Newsroom
from tests.support.public import Visitor, zone

INSIDE, NEAR, OUTSIDE = "40.005, -104.995", "40.014, -104.995", "40.05, -104.995"
NO_PROMISE = "Outside is not a promise of safety"


@pytest.fixture
def fire(county):
    fire = Newsroom.commanded(county)
    fire.publish("Get out", instruction="Go east.", places=[zone(fire)])
    return fire


@pytest.fixture
def visitor(county, fire):
    return Visitor(county)


@pytest.fixture
def service(settings):
    """A stand-in for Nominatim on loopback, which finds its `results`."""
    with basemaps.tile_service() as server:
        server.results = []
        server.answer = lambda request: request.reply(json.dumps(server.results).encode())
        settings.MACS_GEOCODER_URL = server.url
        yield server


def result(name, position):
    return dict(zip(("lat", "lon"), position.split(", "), strict=True), display_name=name)


@pytest.mark.parametrize(
    ("place", "answer", "detail"),
    [
        (INSIDE, "is in a zone", "Evacuation order Leave now Go east. Zone A"),
        (usng(Position(40.005, -104.995)), "is in a zone", "Leave now"),
        ("40, -105", "is in a zone", "Leave now"),  # Its very corner.
        (NEAR, "is near a zone", "0.3 mi (0.4 km) away Zone A"),
        (OUTSIDE, "is outside the published zones", "2.8 mi (4.4 km) away"),
        ("40.005, 104.995", "is a long way from", "Did you mean 40.00500, -104.99500"),
    ],
)
def test_a_place_is_in_near_or_outside(visitor, place, answer, detail):
    page = visitor.page("check/", place=place)

    assert f"This place {answer}" in page and detail in page
    assert (NO_PROMISE in page) == (answer != "is in a zone")


def test_a_rough_location_is_not_called_outside(visitor):
    page = visitor.page("check/", place=OUTSIDE, accuracy=5000)

    assert "is near a zone" in page and "only to within 3.1 mi" in page


def test_someone_told_to_be_ready_hears_of_the_order_next_door(fire, visitor):
    fire.publish(places=[zone(fire, "Zone B", "evacuation_warning", places.square(0, 0, 20))])

    assert "Be ready to leave Zone B Evacuation order 0.3 mi" in visitor.page("check/", place=NEAR)
    assert "Leave now Go east. Zone A Evacuation warning" in visitor.page("check/", place=INSIDE)


def test_one_incidents_page_knows_anothers_zones_and_warnings(county, visitor):
    flood, drill = Newsroom.commanded(county, "Flood"), Newsroom.commanded(county, exercise=True)
    flood.publish("Boil your water", life_safety=True)
    drill.publish(places=[zone(drill, geometry=places.square(0, 45, 10))])

    page = visitor.page(f"{flood.id}/check/", place=INSIDE)

    assert "is in a zone" in page and "may apply to you Boil your water" in page
    assert "is outside" in visitor.page("check/", place=OUTSIDE)
    assert "is in a zone" in visitor.page("exercises/check/", place=OUTSIDE)


def test_a_zone_across_the_antimeridian_is_checked_and_drawn(county):
    ring = [[179.9, 51], [-179.9, 51], [-179.9, 51.1], [179.9, 51.1], [179.9, 51]]
    fire, visitor = Newsroom.commanded(county), Visitor(county)
    fire.publish(places=[zone(fire, geometry={"type": "Polygon", "coordinates": [ring]})])

    assert "is in a zone" in visitor.page("check/", place="51.05, -179.95")
    assert "is near a zone" in visitor.page("check/", place="51.05, -179.895")
    assert "Zone A" in visitor.xml("map.svg").itertext()


@pytest.mark.parametrize(
    ("place", "problem"),
    [
        (" ", "Type a place"),
        ("9" * 3000, "too long"),
        ("12 Elm Street", "cannot look up addresses"),
        ("140.5N 104.5W", "cannot be read"),
    ],
    ids=["empty", "long", "address", "impossible"],
)
def test_what_cannot_be_checked_is_explained_and_never_called_outside(visitor, place, problem):
    page = visitor.page("check/", 400, place=place, accuracy="-1e9")

    assert problem in page and "This place" not in page


def test_nobody_may_keep_an_answer(visitor):
    response = visitor.get("check/", place=INSIDE, lang="es")

    assert "Salga ahora" in response.text
    assert response.headers["Cache-Control"] == "no-store" and "ETag" not in response.headers


def test_an_address_is_looked_up_once_and_each_match_is_answered(visitor, service):
    service.results = [
        result("12, Elm Street, Boulder", INSIDE),
        result("12, Elm Street, Niwot", OUTSIDE),
        result("12, Elm Street, Leeds", "53.8, -1.5"),
    ]

    page, again = (visitor.page("check/", place=each) for each in ("12 Elm St", "12  ELM st"))

    assert "is in a zone Place checked: 12 Elm Street, Boulder" in page
    assert "outside the published zones Place checked: 12 Elm Street, Niwot" in page
    assert "Several places match" in again and "Leeds" not in page and len(service.asked) == 1


def test_a_failing_address_service_is_reported(visitor, service):
    assert "was not found" in visitor.page("check/", 400, place="Nowhere Lane")

    service.answer = lambda request: request.reply(b"", 500)

    assert "cannot be looked up right now" in visitor.page("check/", 503, place="Elm Street")
    assert "is in a zone" in visitor.page("check/", place=INSIDE)


def test_the_public_leaves_responders_a_turn_at_the_address_service(visitor, service, monkeypatch):
    monkeypatch.setattr(checking, "_PATIENCE_SECONDS", 0)
    monkeypatch.setattr(geocoder, "_SECONDS", 60)
    asked, released, answer = threading.Event(), threading.Event(), service.answer
    service.results = [result("Elm Street", INSIDE)]

    def stall_the_first(request):
        if not asked.is_set():
            asked.set()
            released.wait(60)
        answer(request)

    service.answer = stall_the_first
    with ThreadPoolExecutor(1) as pool:
        first = pool.submit(checking.check, "Elm Street", [])
        assert asked.wait(60)
        second, responders = visitor.get("check/", place="Oak Street"), geocoder.search("Elm", None)
        released.set()

    assert second.status_code == 503 and responders[0].name == "Elm Street"
    assert first.result()[0].address == "Elm Street"


def test_a_responders_map_is_never_searched(county, fire, visitor):
    fire.place("hazard", places.point(5, 5), label="Informant's house")

    response = county.chief.get(f"{county.url}/public/{fire.id}/check/?place=Informant")

    assert response.status_code == 400 and "40.005" not in response.text.partition("example")[0]
