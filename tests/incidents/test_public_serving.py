from datetime import timedelta

import pytest
from django.db import OperationalError, connection
from django.urls import resolve
from django.utils import timezone

from incidents.information.models import Edition
from incidents.public import editions, urls
from incidents.public.documents import Document
from macs.web.lanes import Lane
from tests.support import basemaps, places
from tests.support.information import ALERT, Newsroom
from tests.support.public import Visitor, zone

SHARED = ("", "statements.atom", "alerts.atom", "places.geojson", "map.svg")


@pytest.fixture
def fire(county):
    fire = Newsroom.commanded(county)
    fire.order = fire.publish("Get out", alert=ALERT, places=[zone(fire)])
    return fire


@pytest.fixture
def visitor(county, fire):
    return Visitor(county)


def test_a_page_that_has_not_changed_costs_one_query_and_no_body(
    visitor, django_assert_num_queries
):
    for path in SHARED:
        first = visitor.get(path)
        with django_assert_num_queries(2):
            whole = visitor.get(path)
            again = visitor.get(path, {"If-None-Match": first.headers["ETag"]})

        assert (whole.content, again.status_code, again.content) == (first.content, 304, b"")
        assert again.headers["Cache-Control"].startswith("public, max-age=5")
        assert again.headers.get("Access-Control-Allow-Origin") == ("*" if path else None)


def test_a_publication_shows_at_once_and_changes_only_its_own_tags(county, fire, visitor):
    other = Newsroom.commanded(county, "Flood")
    tags = {path: visitor.get(path).headers["ETag"] for path in ("", f"{fire.id}/")}

    other.publish("Water rising")

    everything, own = (visitor.get(path, {"If-None-Match": tag}) for path, tag in tags.items())
    assert "Water rising" in everything.text and own.status_code == 304


def test_it_is_compressed_only_for_those_who_ask(visitor):
    asked = ("br, gzip;q=0.5", "identity", "gzip;q=0, br")
    answers = [visitor.get("", {"Accept-Encoding": each}) for each in asked]

    assert [each.headers.get("Content-Encoding") for each in answers] == ["gzip", None, None]
    assert len({each.text for each in answers}) == 1
    assert answers[0].headers["Vary"] == "Accept-Encoding"


def test_no_host_or_cookie_has_a_say_in_an_answer(fire, visitor):
    odd = {"Host": "elsewhere.example", "Cookie": "csrftoken=!; macs_session=x"}
    for path in (*SHARED, f"releases/{fire.order}/", f"releases/{fire.order}/alert.xml"):
        first = visitor.get(path, odd)
        Edition.turn_over()
        second = visitor.get(path)

        assert (first.content, first.headers) == (second.content, second.headers)
        assert "Set-Cookie" not in first.headers


def test_made_up_queries_add_nothing_to_the_cache(visitor):
    for each in range(5):
        visitor.get(lang=f"x{each}", more=each)

    assert len(editions.current().texts) == 1


@pytest.mark.parametrize(("limit", "most"), [("MOST_DOCUMENTS", 2), ("MOST_BYTES", 2500)])
def test_the_cache_drops_what_was_used_longest_ago(monkeypatch, limit, most):
    monkeypatch.setattr(editions, limit, most)
    shelf, made = editions.Shelf(), []

    for key in "abacab":
        shelf.get(key, lambda key=key: made.append(key) or Document(b"x" * 1000))

    assert made == list("abcb") and len(shelf) == 2


def test_a_failing_database_is_never_taken_for_an_all_clear(visitor):
    def fail(*_):
        raise OperationalError

    with connection.execute_wrapper(fail):
        response = visitor.get(lang="es")

    assert (response.status_code, response.headers["Cache-Control"]) == (503, "no-store")
    assert "no está disponible" in response.text


def test_the_map_names_the_basemaps_streets(visitor, tmp_path):
    tiles = {basemaps.HOME: basemaps.street_tile()}
    basemaps.add(basemaps.pmtiles(tmp_path / "town.pmtiles", tiles), credit="© The county")

    assert {"Zone A", "Cinder Road", "© The county"} < set(visitor.xml("map.svg").itertext())


def test_tiles_are_fetched_once_unless_they_failed(visitor, monkeypatch):
    now = timezone.now
    with basemaps.tile_service() as service:
        basemaps.add(f"{service.url}/{{z}}/{{x}}/{{y}}.png")
        working, service.answer = service.answer, lambda request: request.reply(b"", 500)
        assert "Get out" in visitor.page() and service.asked == []

        bare = visitor.get("map.svg").text
        service.answer = working
        assert "Zone A" in bare and "<image" not in bare and visitor.get("map.svg").text == bare

        monkeypatch.setattr(timezone, "now", lambda: now() + timedelta(minutes=6))
        assert "<image" in visitor.get("map.svg").text

        service.asked.clear()
        monkeypatch.setattr(timezone, "now", lambda: now() + timedelta(days=1))
        assert "<image" in visitor.get("map.svg", v="other").text and service.asked == []


def test_places_too_far_apart_have_a_map_each(fire, visitor):
    far = fire.publish(places=[zone(fire, "Zone Z", geometry=places.square(120_000, 0, 10))])

    assert visitor.page().all("img", "src") == []
    assert "Zone Z" in visitor.xml(f"releases/{far}/map.svg").itertext()


def test_no_public_route_runs_on_the_threads_that_responders_use():
    def lanes(patterns):
        for each in patterns:
            included = getattr(each, "url_patterns", None)
            yield from lanes(included) if included else [each.callback.view_class.lane]

    assert set(lanes(urls.urlpatterns)) == {Lane.PUBLIC, Lane.PUBLIC_MAPS, Lane.PUBLIC_CHECKS}
    assert resolve("/public/").func.view_class.lane is Lane.PUBLIC
