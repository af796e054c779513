from datetime import timedelta
from uuid import uuid4
from zoneinfo import ZoneInfo

import pytest
from django.utils import timezone

from incidents.information.models import Publication
from incidents.information.places import PUBLISHABLE, ZONES
from incidents.public import bulletins
from incidents.public.languages import WORDS, Language
from tests.support import places
from tests.support.information import ALERT, Newsroom
from tests.support.public import ATOM, Visitor, translate, zone

OUTPUTS = (
    "",
    "statements.atom",
    "alerts.atom",
    "places.geojson",
    "map.svg",
    "check/?place=40,-105",
)


@pytest.fixture
def fire(county):
    return Newsroom.commanded(county)


@pytest.fixture
def visitor(county):
    return Visitor(county)


def test_only_what_is_published_is_shown(county, visitor):
    fire = Newsroom.commanded(county, "SECRET operation")
    release = fire.publish("Leave now", alert=ALERT, places=[zone(fire)])
    zone(fire, "SECRET zone")
    fire.approve(fire.draft("SECRET draft", submit=True))
    fire.do("release.edit", id=release, change="update", body="SECRET edit")

    paths = [base + each for base in ("", f"{fire.id}/") for each in OUTPUTS]
    for path in [*paths, *(f"releases/{release}/{each}" for each in ("", "alert.xml", "map.svg"))]:
        text = visitor.get(path).raise_for_status().text
        assert "Leave now" in text or "Zone A" in text, path
        assert "SECRET" not in text and "Ames" not in text, path


def test_warnings_and_zones_come_before_later_statements(fire, visitor):
    fire.publish("Get out", places=[zone(fire)])
    fire.publish("Get packed", places=[zone(fire, "Zone B", "evacuation_warning")])
    fire.publish("Briefing at noon", body="At the town hall.\n\nBring questions.")

    text = visitor.page().text

    order = ["Get out", "Get packed", "Leave now Zone A", "Be ready to leave Zone B", "Briefing at"]
    assert sorted(order, key=text.index) == order


def test_an_operations_page_has_its_own_and_an_unknown_id_looks_empty(county, fire, visitor):
    other, silent = Newsroom.commanded(county, "Flood"), Newsroom.commanded(county, "Raid")
    fire.publish("Smoke ahead")
    other.publish("Water rising")

    assert visitor.titles(f"{fire.id}/statements.atom") == ["Smoke ahead"]
    assert visitor.titles() == ["Water rising", "Smoke ahead"]
    assert "Nothing has been published" in visitor.page(f"{silent.id}/")
    for each in ("", "places.geojson", "map.svg", "check/?place=40,-105"):
        known, unknown = (visitor.get(f"{id_}/{each}") for id_ in (silent.id, uuid4()))
        assert (known.content, known.headers) == (unknown.content, unknown.headers)


def test_an_exercise_is_kept_apart_and_marked_in_every_output(county, fire, visitor):
    drill = Newsroom.commanded(county, "Drill", exercise=True)
    release = drill.publish("Pretend to leave", alert=ALERT, places=[zone(drill)])
    fire.publish("A real fire")

    assert visitor.titles() == ["A real fire"] and visitor.places() == []
    assert "EXERCISE" not in visitor.page() and "A real fire" not in visitor.page("exercises/")
    paths = [base + each for base in ("exercises/", f"{drill.id}/") for each in OUTPUTS]
    for path in [*paths, *(f"releases/{release}/{each}" for each in ("", "alert.xml", "map.svg"))]:
        assert "EXERCISE" in visitor.get(path).raise_for_status().text, path
    assert visitor.titles("exercises/alerts.atom") == ["EXERCISE: Pretend to leave"]
    assert visitor.places("exercises/") == [("evacuation_order", "EXERCISE: Zone A")]


def test_what_is_found_to_be_an_exercise_leaves_the_real_page(fire, visitor):
    fire.publish("Leave now")
    assert "Leave now" in visitor.page()

    fire.do("incident.describe", exercise=True)

    assert "Leave now" not in visitor.page() and "Leave now" in visitor.page("exercises/")


def test_the_demo_leads_to_its_exercises(visitor, settings):
    settings.MACS_DEMO = True

    assert visitor.get(lang="es").headers["Location"] == "/public/exercises/?lang=es"
    assert visitor.get("exercises/").status_code == 200


def test_a_correction_is_still_marked_after_a_later_update(fire, visitor):
    release = fire.publish("Use Elm Street")
    fire.amend(release, "correction", headline="Use Oak Street", note="We named the wrong street.")

    assert "Correction We named the wrong street." in visitor.page()
    assert visitor.titles() == ["Correction: Use Oak Street"]

    fire.amend(release, "update", body="It is clear.")

    for path in ("", f"releases/{release}/"):
        page = visitor.page(path)
        assert "Correction" in page and "We named the wrong street." in page and "Elm" not in page


def test_a_zone_stays_until_it_is_lifted_and_that_is_shown_for_a_while(fire, visitor, monkeypatch):
    release = fire.publish("Leave now", instruction="Go east.", alert=ALERT, places=[zone(fire)])
    now = timezone.now
    with monkeypatch.context() as later:
        later.setattr(timezone, "now", lambda: now() + timedelta(days=30))
        assert visitor.places() == [("evacuation_order", "Zone A")]

    fire.amend(release, "end", note="You may go home.")

    assert "This is no longer in force. You may go home." in visitor.page()
    assert visitor.places() == [] and visitor.titles() == ["Lifted: Leave now"]
    assert "Go east" not in visitor.get("statements.atom").text

    monkeypatch.setattr(timezone, "now", lambda: now() + bulletins.WITHDRAWN_FOR)

    assert visitor.titles() == [] and "Lifted Leave now" in visitor.page(f"releases/{release}/")


def test_a_retraction_leaves_only_its_headline_and_its_reason(fire, visitor):
    release = fire.publish("Gas leak", body="It is the bakery.", alert=ALERT, places=[zone(fire)])
    fire.amend(release, "retraction", note="There was no leak.")

    for path in ("", "statements.atom", f"releases/{release}/", f"releases/{release}/alert.xml"):
        text = visitor.get(path).text
        assert "Retracted" in text and "There was no leak." in text
        assert "bakery" not in text and "Zone A" not in text


def test_the_later_copy_of_a_place_wins_on_every_page(fire, visitor):
    id_ = zone(fire)
    first = fire.publish("Leave", places=[id_])
    fire.do("feature.edit", id=id_, label="Zone A and B", geometry=places.square(0, 0, 20))
    second = fire.publish("More must leave", places=[id_])

    assert visitor.places() == [("evacuation_order", "Zone A and B")]
    assert "Zone A and B" in visitor.page(f"releases/{first}/")

    fire.amend(second, "end", note="The wind has dropped.")

    assert visitor.places() == [("evacuation_order", "Zone A")]


def test_old_statements_leave_the_lists_and_warnings_never_do(fire, visitor, monkeypatch):
    monkeypatch.setattr(bulletins, "MOST_STATEMENTS", 1)
    fire.publish("Boil water", life_safety=True)
    old = fire.publish("Old news")
    fire.publish("New news")

    assert visitor.titles() == ["New news", "Boil water"]
    assert "Old news" in visitor.page(f"releases/{old}/")


def test_each_translation_is_reached_in_its_own_language_and_direction(fire, visitor):
    release = fire.publish("Leave now", instruction="Go east.")
    translate(fire, release, "es-MX", headline="Salga ya", instruction="Vaya al este.")
    translate(fire, release, "ar", headline="غادر الآن")

    english, spanish, arabic = (visitor.page(lang=each) for each in ("xx", "es", "ar"))

    assert {"?lang=es", "?lang=ar"} < set(english.all("a", "href"))
    assert english.language_of("Leave now") == ("en-US", "ltr")
    assert spanish.language_of("Salga ya") == ("es-MX", "ltr")
    assert spanish.language_of("Información de emergencia") == ("es", "ltr")
    assert arabic.language_of("غادر الآن") == ("ar", "rtl")
    assert arabic.language_of("Go east.") == ("en-US", "ltr")  # It was not translated.
    assert visitor.titles(lang="es") == ["Actualización: Salga ya"]


@pytest.mark.parametrize(
    ("tag", "direction"), [("ps", "rtl"), ("pa", "ltr"), ("pa-Arab", "rtl"), ("ug-Latn", "ltr")]
)
def test_a_script_decides_the_direction(tag, direction):
    assert Language(tag).direction == direction


def test_every_language_has_every_word():
    def keys(words):
        return {key: isinstance(value, dict) and keys(value) for key, value in words.items()}

    assert keys(WORDS["es"]) == keys(WORDS["en"])
    assert all(keys(each) == keys(WORDS["en"]) for each in WORDS.values())
    assert (*WORDS["en"]["categories"],) == PUBLISHABLE and (*WORDS["en"]["advice"],) == ZONES


def test_times_are_in_the_publications_zone(county, visitor):
    Newsroom.commanded(county, time_zone="Pacific/Honolulu").publish()
    local = Publication.objects.get().published_at.astimezone(ZoneInfo("Pacific/Honolulu"))

    assert f"{local.day}, {local.year}, {local:%H:%M} HST" in visitor.page()


def test_what_people_typed_stays_text(fire, visitor):
    odd = '"><x-y>&amp;]]>'
    texts = dict.fromkeys(["body", "instruction", "issuer", "contact"], odd)
    shelter = fire.place("shelter", label=odd)["id"]
    release = fire.publish(odd, places=[zone(fire, odd), shelter], **texts)
    fire.amend(release, "correction", note=odd)

    pages = [visitor.page(), visitor.page(f"releases/{release}/")]
    pages += [
        visitor.page("check/", place="40.005, -104.995"),
        visitor.page("check/", 400, place=odd),
    ]

    assert all(odd in page for page in pages[:3]) and odd in pages[3].all("input", "value")
    assert not [tag for page in pages for tag, _ in page.tags if tag == "x-y"]
    assert "<x-y>" not in visitor.xml("statements.atom").findtext(f"{ATOM}entry/{ATOM}summary")
    assert odd in visitor.xml("map.svg").itertext()


def test_a_shelter_has_directions_that_need_no_third_party(fire, visitor):
    fire.publish(places=[fire.place("shelter", places.point(3, 4), label="School")["id"]])

    links = [each for each in visitor.page().all("a", "href") if ":" in each]

    assert links == ["geo:40.00400,-104.99700?q=40.00400,-104.99700"]


def test_geojson_winds_its_rings_as_the_standard_asks(fire, visitor):
    clockwise = places.area((0, 0), (0, 5), (5, 5))
    release = fire.publish(places=[id_ := zone(fire, geometry=clockwise)])

    (feature,) = visitor.get("places.geojson").json()["features"]

    assert feature["geometry"]["coordinates"] == [clockwise["coordinates"][0][::-1]]
    assert (feature["id"], feature["properties"]["release"]) == (id_, release)


def test_a_wrong_address_is_mended_or_explained(fire, visitor):
    draft, statement = fire.draft(), fire.publish()

    assert visitor.get("exercises").headers["Location"] == "/public/exercises/"
    for path in ("nowhere", f"releases/{draft}/", f"releases/{statement}/alert.xml"):
        assert "There is no such page" in visitor.page(path, 404)
    assert visitor.client.post(f"{visitor.url}/public/").status_code == 405
