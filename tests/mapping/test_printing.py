import re
import threading
from io import BytesIO
from itertools import combinations
from uuid import UUID

import numpy as np
import pytest
import segno
import shapely
import typst
from PIL import Image, ImageDraw
from pyproj import Geod

from macs.agencies.callers import caller_for
from macs.agencies.models import Person
from mapping.printing import marks, pictures, sheets, views
from mapping.printing.options import Options
from mapping.symbols import CATALOGUE
from tests.support import basemaps
from tests.support.api import only, problem
from tests.support.layers import make_layer
from tests.support.paper import METRES_PER_POINT, PIXELS_PER_POINT, Printed
from tests.support.places import line, point, square

EARTH = Geod(ellps="WGS84")
SHAPES = {"point": point, "line": lambda x, y: line((x, y), (x + 0.7, y)), "area": square}


def printed(fire, by=None, **query):
    response = (by or fire.commander).get(f"{fire.path}map.pdf", params=query)
    assert response.status_code == 200, response.text
    assert response.headers["Content-Type"] == "application/pdf"
    return Printed(response.content)


def place_quickly(fire, category, geometry, **body):
    """Without checking every viewer's picture after it."""
    fire.send("feature.add", category=category, geometry=geometry, **body).raise_for_status()


def at(longitude, latitude):
    return {"type": "Point", "coordinates": [longitude, latitude]}


def on_the_map(sheet, colour, **options):
    """Leaves out the legend, which is beside a landscape map and below an upright one."""
    spots = sheet.where(colour, **options)
    axis = 0 if sheet.width > sheet.height else 1
    return spots[spots[:, axis] < sheet.boxes("Legend")[0][axis]]


@pytest.mark.parametrize(
    ("paper", "orientation", "size_mm", "scale", "start", "ends"),
    [
        ("letter", "landscape", (279.4, 215.9), 24_000, (-105, 40), {"1 km": 1000}),
        ("a4", "portrait", (210, 297), 2000, (18.95, 69.65), {"50 m": 50, "300 ft": 91.44}),
        ("tabloid", "portrait", (279.4, 431.8), 100_000, (179.95, -16.8), {"2 mi": 3218.688}),
        ("a3", "landscape", (420, 297), 500_000, (-102.3, 0.1), {"20 km": 20_000}),
    ],
    ids=["usual", "arctic", "antimeridian", "equator and zone edge"],
)
def test_a_ruler_finds_the_stated_scale(county, paper, orientation, size_mm, scale, start, ends):
    metres = 0.15 * scale  # 150 mm on the paper.
    fire = county.open(location=at(*start))
    fire.place("helispot", at(*start))
    fire.place("drop_point", at(*EARTH.fwd(*start, 60, metres)[:2]))

    sheet = printed(fire, paper=paper, orientation=orientation, scale=scale)

    def ground(points):
        return points * METRES_PER_POINT * scale

    assert np.array([sheet.width, sheet.height]) * 25.4 / 72 == pytest.approx(size_mm, abs=0.01)
    assert f"Scale 1:{scale:,}" in sheet.text
    first, second = (
        on_the_map(sheet, CATALOGUE[each].colour).mean(axis=0)
        for each in ("helispot", "drop_point")
    )
    east, south = second - first
    assert ground(np.hypot(east, south)) == pytest.approx(metres, rel=0.001)
    assert np.degrees(np.arctan2(east, -south)) == pytest.approx(60, abs=0.1)
    for end, length in ends.items():
        assert ground(sheet.bar(end)) == pytest.approx(length, abs=ground(0.4))


def test_a_sheet_says_what_it_is_and_leads_to_the_live_map(county):
    fire = county.open(exercise=True, time_zone="Asia/Kolkata", address="712 Mill Street")
    fire.place("helispot")
    fire.place("planned_dozer_line", line((1, 1), (3, 1)))
    fire.place("hospital", point(900, 0))

    sheet = printed(fire, title="Briefing map", period="Day 2", colour="grey")

    for words in (
        *("Mill fire", "Briefing map", "Period: Day 2", "712 Mill Street", "EXERCISE"),
        *(
            "by Chief Ames, FD",
            "WGS 84",
            "True",
            "USNG 13S DE, 13S EE, 13T DE, 13T EE",
            "journal entry 4",
        ),
        *("Helispot", "Planned dozer line", "H-1 40-0.000N 105-0.000W", "1 feature lies off"),
    ):
        assert sheet.holds(words), sheet.text
    assert re.search(r"FD-\d{4}-0001", sheet.text) and re.search(r"\d\d:\d\d IST", sheet.text)
    assert "Hospital" not in sheet.text and len(sheet.pages) == 1
    assert (sheet.pixels == sheet.pixels[:, :, :1]).all()

    wanted = segno.make(f"{county.url}/incidents/{fire.id}/map", error="l", micro=False).matrix
    corner = sheet.pixels[-88 * PIXELS_PER_POINT : -30 * PIXELS_PER_POINT, -80 * PIXELS_PER_POINT :]
    dark = Image.fromarray(corner[:, :, 0] < 128)
    code = dark.crop(dark.getbbox()).resize((len(wanted),) * 2, Image.Resampling.NEAREST)
    assert (np.asarray(code) == np.array(wanted, dtype=bool)).all()


def test_a_grid_reference_can_be_read_from_the_edges(fire):
    # On its zone's central meridian, the incident is at 500,000 E and 4,427,757 N.
    fire.place("helispot")

    sheet = printed(fire, scale=4000, centre="40.0003 N 104.999 W")

    x, y = on_the_map(sheet, CATALOGUE["helispot"].colour).mean(axis=0)
    numbers = [box for box in sheet.boxes("000") if box[3] < sheet.boxes("Scale")[0][1]]
    assert [(box[0] + box[2]) / 2 for box in numbers] == pytest.approx([x, x], abs=0.7)
    _, top, _, bottom = sheet.boxes("277")[0]
    assert ((top + bottom) / 2 - y) * METRES_PER_POINT * 4000 == pytest.approx(57, abs=1.5)


def test_an_area_across_the_antimeridian_is_fitted_and_drawn_whole(county):
    fire = county.open(location=at(180, 52))
    halves = [shapely.box(179.99, 51.995, 180, 52.005), shapely.box(-180, 51.995, -179.99, 52.005)]
    fire.place("fire_perimeter", shapely.geometry.mapping(shapely.MultiPolygon(halves)))

    sheet = printed(fire)

    edge = on_the_map(sheet, CATALOGUE["fire_perimeter"].colour)
    (left, top), (right, _) = edge.min(axis=0), edge.max(axis=0)
    assert "Scale 1:10,000" in sheet.text and "USNG 60U YC, 1U BT" in sheet.text
    assert (right - left) * METRES_PER_POINT * 10_000 == pytest.approx(1374, abs=12)
    assert not len(edge[np.abs(edge - ((left + right) / 2, top + 40)).max(axis=1) < 25])


def test_guides_are_drawn_to_scale_and_one_floors_search_never_passes_for_anothers(fire):
    mill = fire.place("building", square(side=0.5), label="Mill")
    fire.do("building.describe", id=mill["id"], front=point(0.25, -0.1), floors=2)
    lower, _ = (
        fire.place("search_area", square(side=0.5), floor=floor, label=f"Floor {floor}")
        for floor in "12"
    )
    fire.do("search.mark", id=lower["id"], search="primary")
    fire.place("helispot", point(1.2, 0.2))

    sheet, first, second = (printed(fire, scale=1000, floor=floor) for floor in ("", "1", "2"))

    (alpha, *_), (bravo, *_), (charlie, *_) = map(sheet.boxes, ("Alpha", "Bravo", "Charlie"))
    assert charlie[1] < bravo[1] < alpha[1] and bravo[0] < alpha[0]
    circle = np.ptp(on_the_map(sheet, CATALOGUE["helispot"].colour)[:, 0]) - 0.7  # Less the pen.
    assert circle * METRES_PER_POINT * 1000 == pytest.approx(110 * 0.3048, abs=0.3)
    assert sheet.holds("Mill, Floor 1 primary done Mill, Floor 2 not searched")
    assert [each.holds("Searched:") for each in (sheet, first, second)] == [False, True, False]


def test_each_reader_prints_only_what_they_may_see_and_the_sheet_says_so(county, fire):
    fire.place(label="Wires down")
    fire.place("staging", point(2, 0), label="Quiet lot", audience={"level": "participants"})
    fire.place("threat", point(40, 40), county.police, label="Armed man", audience=only("PD"))
    make_layer("stations", [point(0, 1)], ["Safe house"], agency="PD", shared_with="agency")
    secrets = ("Armed man", "Threat", "Safe house", "RESTRICTED: shows items for PD only")

    police, chief, link = (printed(fire, who) for who in (county.police, None, fire.share()))
    for_all = printed(fire, county.police, audience="viewers")

    assert all(police.holds(each) for each in (*secrets, "Quiet lot"))
    assert chief.holds("Quiet lot") and chief.holds("For participating agencies only")
    for sheet in (chief, link, for_all):
        assert sheet.holds("Wires down") and not any(map(sheet.holds, (*secrets, "off this")))
        assert re.search("Scale 1:1,[05]00 ", sheet.text)  # Nor does the frame give it away.
    for sheet in (link, for_all):
        assert not sheet.holds("Quiet lot") and not sheet.holds("participating")


def test_labels_never_collide_and_nothing_is_cut_off_or_taken_for_markup(county):
    name, title = "W" * 200, '#panic("x") *b* $ <a> @r \\ ]' + " very long" * 7
    fire = county.open(name)
    labels = [f"Crew{number:02}" for number in range(40)]
    for number, label in enumerate(labels):
        place_quickly(fire, "engine", point(number % 5 / 40, number // 5 / 40), label=label)
    essay = "</svg> #read(1) & " + "Überlandstraße " * 12
    place_quickly(fire, "hazard", point(-3, 0), label=essay)

    sheet = printed(fire, title=title, scale=5000)

    assert all(sheet.holds(each) for each in (name, title, essay, *labels))
    rooms = [shapely.box(*boxes[0]) for label in labels if (boxes := sheet.boxes(label))]
    assert 4 < len(rooms) < len(labels) and sheet.holds("Labels that found no room")
    assert not any(a.intersects(b) for a, b in combinations(rooms, 2))
    margin = 18 * PIXELS_PER_POINT
    assert (sheet.pixels[:, -margin:] == 255).all() and (sheet.pixels[-margin:] == 255).all()


def test_every_symbol_prints_and_a_long_legend_continues(fire):
    for number, symbol in enumerate(CATALOGUE.values()):
        geometry = SHAPES[symbol.shapes[0]](number % 12 * 1.5, number // 12 * 1.5)
        place_quickly(fire, symbol.category, geometry)

    sheet = printed(fire)

    legend = sheet.text[sheet.text.index("Legend, continued on page 2") :]
    assert [each.name for each in CATALOGUE.values() if each.name not in legend] == []


def test_streets_and_layers_lie_under_the_incident(fire, tmp_path):
    tiles = {basemaps.HOME: basemaps.street_tile()}
    file = basemaps.pmtiles(tmp_path / "County.pmtiles", tiles, attribution="County GIS")
    basemaps.add(file)
    fire.place("helispot")
    make_layer("hydrants", [point(0.3, 0.3)], ["Plug 7"])
    hidden = make_layer("streets", [line((-1, -0.3), (1, -0.3))], ["Ash Lane"], shown=False)

    sheet = printed(fire)

    for words in ("Cinder Road", "Basemap: County GIS", "Plug 7", "Hydrants: FD"):
        assert sheet.holds(words)
    road, site = on_the_map(sheet, "#fdf5d8", tolerance=2), on_the_map(sheet, "#7226b8")
    assert np.ptp(road[:, 0]) > 550  # Half a unit of the tile is 1.3 points.
    assert np.median(road[:, 1]) == pytest.approx(site[:, 1].mean(), abs=2)
    chosen = printed(fire, layers=hidden.id, basemap="none")
    assert [each.holds("Ash Lane") for each in (sheet, chosen)] == [False, True]
    assert not chosen.holds("Plug 7") and not chosen.holds("Cinder Road")
    assert printed(fire, centre="41, -105", basemap="county").holds("County, has nothing here")
    file.unlink()
    assert printed(fire).holds("The basemap, County, could not be had.")


def test_a_picture_is_laid_where_it_belongs(fire, tmp_path):
    x, y = (each % 1 * 256 for each in basemaps.tile_at(*point()["coordinates"]))
    tile = Image.new("RGB", (2048, 2048), "white")
    ImageDraw.Draw(tile).circle((8 * x, 8 * y), 60, "#00ff00")
    tile.resize((256, 256)).save(file := BytesIO(), "PNG")
    basemaps.add(basemaps.mbtiles(tmp_path / "Aerial.mbtiles", {basemaps.HOME: file.getvalue()}))
    fire.place("helispot")

    sheet = printed(fire, scale=12_000, centre="40.004, -105.008")

    green, site = on_the_map(sheet, "#59ff59", tolerance=60), on_the_map(sheet, "#7226b8")
    middle = (green.min(axis=0) + green.max(axis=0)) / 2
    assert middle == pytest.approx(site.mean(axis=0), abs=1.2)  # A pixel of the tile is 3.5.


def test_a_service_is_asked_only_if_it_was_set_up_and_never_stops_the_sheet(
    fire, settings, monkeypatch
):
    with basemaps.tile_service() as service, basemaps.tile_service() as other:
        settings.MACS_BASEMAP_URL = service.url + "/{z}/{x}/{y}.png"
        settings.MACS_BASEMAP_WAS_NAMED = False
        assert printed(fire).holds("is not set up for printing") and not service.asked

        settings.MACS_BASEMAP_WAS_NAMED = True
        assert len(on_the_map(printed(fire), "#ffc459")) > 3_000_000  # Orange, faded.

        for answer in (
            lambda request: request.reply(b"<ServiceException/>"),
            lambda request: request.reply(b"", 503),
            lambda request: request.reply(b"", 302, Location=f"{other.url}/0/0/0.png"),
        ):
            service.answer = answer
            assert printed(fire).holds("The basemap, Standard map, could not be had.")
        assert not other.asked

        monkeypatch.setattr(pictures, "PATIENCE_SECONDS", 0.2)
        released = threading.Event()
        service.answer = lambda request: released.wait()
        try:
            assert printed(fire).holds("could not be had.")
        finally:
            released.set()


def test_a_form_can_hold_the_map_at_its_true_scale(fire, tmp_path):
    fire.place("helispot")
    chief = caller_for(Person.objects.named("chief"))
    (tmp_path / "map.pdf").write_bytes(
        sheets.inset(chief, UUID(fire.id), 150, 90, Options(scale=2500))
    )
    (tmp_path / "form.typ").write_text('= Map\n#image("map.pdf", width: 150mm)')

    form = Printed(typst.compile(tmp_path / "form.typ"))

    assert form.holds("Scale 1:2,500") and form.holds("H-1")
    assert form.bar("100 m") * METRES_PER_POINT * 2500 == pytest.approx(100, abs=0.4)


def test_a_bad_choice_is_named(fire):
    causes = [
        ({"paper": "legal"}, "paper", "letter, tabloid, a4, a3"),
        ({"scale": "1:24000"}, "scale", "integer"),
        ({"scale": 0}, "scale", "200"),
        ({"centre": "the mill"}, "centre", ""),
        ({"centre": "89, 0"}, "centre", "84° N"),
        ({"centre": "40, -105", "bbox": "0,0,1,1"}, "centre", "not both"),
        ({"bbox": "nan,0,1,1"}, "bbox", "west,south,east,north"),
        ({"bbox": "0,1,1,0"}, "bbox", "west,south,east,north"),
        ({"bbox": "-180,-90,180,90"}, "bbox", "too large"),
        ({"basemap": "moon"}, "basemap", "none"),
        ({"layers": "hydrants"}, "layers", "ids"),
        ({"title": "a\0"}, "title", "control"),
        ({"zoom": 3}, "zoom", "Unknown"),
    ]
    for query, field, cause in causes:
        refusal = problem(fire.commander.get(f"{fire.path}map.pdf", params=query), 400)
        assert cause in refusal.errors[field][0]


def test_too_many_features_for_one_sheet_are_refused(fire, monkeypatch):
    monkeypatch.setattr(marks, "MOST_FEATURES", 1)
    for spot in (point(), point(9, 9)):
        fire.place("helispot", spot)

    assert "in parts" in problem(fire.commander.get(f"{fire.path}map.pdf"), 400).detail
    assert printed(fire, centre="40, -105", scale=1000).holds("H-1")


def test_printing_leaves_threads_for_a_mayday(fire):
    with views.PRESSES, views.PRESSES:
        assert problem(fire.commander.get(f"{fire.path}map.pdf"), 429).retry_after
    assert Image.open(BytesIO(fire.commander.get(f"{fire.path}map.png").content)).width == 1210
