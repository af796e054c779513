import csv
import json
import re
from io import BytesIO, StringIO
from urllib.parse import unquote
from xml.etree import ElementTree
from zipfile import ZipFile

import pytest
import shapely
from PIL import Image
from pyogrio import raw
from shapely.geometry import shape

from mapping.formats import read_map_file
from mapping.symbols import CATALOGUE
from tests.support.api import ok, only, problem
from tests.support.places import line, point, square
from tests.support.uploads import upload

FORMATS = ["geojson", "kmz", "gpx", "gpkg", "csv"]
HOSTILE = '=Cañón <b>& "co"</b> ]]>'
KML = {"": "http://www.opengis.net/kml/2.2"}


def download(fire, extension, by=None, **query):
    response = (by or fire.commander).get(f"{fire.path}map.{extension}", params=query)
    assert response.status_code == 200, response.text
    return response


@pytest.fixture
def read_back(fire, tmp_path):
    def read(extension, by=None, **query):
        (tmp_path / "export").write_bytes(download(fire, extension, by, **query).content)
        found = read_map_file(tmp_path / "export", name="export")
        assert (found.skipped, found.notes) == ([], [])
        return found

    return read


def many(*geometries):
    return {
        "type": f"Multi{geometries[0]['type']}",
        "coordinates": [each["coordinates"] for each in geometries],
    }


def test_each_export_is_read_back_with_the_same_features(fire, read_back):
    holed = square(side=9)
    holed["coordinates"] += square(2, 2)["coordinates"]
    pacific = [shapely.box(179, 51, 180, 52), shapely.box(-180, 51, -179, 52)]
    placed = [
        fire.place("hazard", label=HOSTILE, remarks="Wires down.\nKeep back."),
        fire.place("helispot", point(3, 3)),
        fire.place("other", line((0, 0), (1, 1), (2, 0)), label="007"),
        fire.place("other", many(line((0, 0), (1, 1)), line((5, 5), (6, 5))), label="Two"),
        fire.place("fire_perimeter", holed, label="Burn"),
        fire.place("other", many(*map(shapely.geometry.mapping, pacific)), label="Aleutians"),
    ]

    for extension in FORMATS:
        found = read_back(extension)

        assert len(found.names) == len(placed), extension
        for feature in placed:
            at = found.columns["id"].index(feature["id"])
            assert found.geometries[at].equals(shape(feature["geometry"])), extension
            assert found.names[at] == feature["label"], extension
            assert found.columns["category"][at] == feature["category"], extension
            assert (found.columns["remarks"][at] or "") == feature["remarks"], extension
            assert re.fullmatch(r"2[-\d]{9}T[:\d]{8}Z", found.columns["updated_at"][at]), extension


@pytest.mark.parametrize("extension", FORMATS)
def test_importing_an_export_keeps_each_symbol_label_remark_and_floor(county, fire, extension):
    def drawn(incident):
        fields = ("category", "label", "remarks", "floor")
        return sorted([each[name] for name in fields] for each in incident.records("feature"))

    fire.place("helispot")
    fire.place("hydrant")
    fire.place("hydrant", label="Hydrant", remarks="Hydrant")
    fire.place("victim", floor="2", remarks="Rear bedroom.\n- oxygen\n+1 child;=2 in all")
    fire.place("hazard", label=HOSTILE, remarks=HOSTILE, floor="B1")
    fire.place("other", label="\uff1d1", remarks="'=1;'+2")
    fire.place("hose_line", line((0, 0), (1, 1)), label="Attack", floor="roof")
    fire.place("fire_perimeter", square(), remarks="Flown at 14:00")
    other = county.open(extension)

    other.do("feature.import", upload=upload(county.chief, download(fire, extension).content))

    assert drawn(other) == drawn(fire)


@pytest.mark.parametrize("extension", FORMATS)
def test_an_exports_search_marks_and_audiences_are_told_but_not_kept(county, fire, extension):
    fire.do("search.mark", id=fire.place("search_area", square())["id"], search="primary")
    unrestricted = upload(county.chief, download(fire, extension).content)
    fire.place(audience=only("FD"))
    sent, other = upload(county.chief, download(fire, extension).content), county.open("Other")

    other.do("feature.import", upload=sent)

    (note,) = ok(county.chief.get(f"uploads/{sent}/preview/"))["notes"]
    assert "1 feature as restricted (agencies FD)" in note
    assert ok(county.chief.get(f"uploads/{unrestricted}/preview/"))["notes"] == []
    (area,) = (each for each in other.records("feature") if each["category"] == "search_area")
    assert area["remarks"] == "Search marked in the file: primary"
    assert "primary_at" not in area["details"]


def test_what_was_changed_in_an_export_is_imported_too(county, fire):
    fire.place("hydrant", remarks="Dry")
    changed = download(fire, "geojson").json()
    changed["features"][0]["properties"] |= {"title": "Elm St", "flow": 0, "floor": "attic"}
    other = county.open("Other")

    other.do("feature.import", upload=upload(county.chief, json.dumps(changed).encode()))

    (back,) = other.records("feature")
    assert (back["label"], back["remarks"]) == ("Elm St", "Dry\nfloor: attic\nflow: 0")


def test_a_search_areas_progress_is_exported(fire, read_back):
    fire.place("search_area", square())
    fire.do("search.mark", id=fire.place("search_area", square(2))["id"], search="primary")

    assert read_back("gpkg").columns["searched"] == ["", "primary"]


def test_each_export_holds_only_what_its_reader_may_see_now_or_then(county, fire, read_back):
    link = fire.share()
    fire.place(label="Open")
    fire.place(label="Inside", audience={"level": "participants"})
    fire.place(label="Sniper", by=county.police, audience=only("PD"))
    withdrawn = fire.place(label="Withdrawn")
    gone = fire.place(label="Gone")
    then = fire.picture().seq
    fire.do("feature.edit", id=withdrawn["id"], audience=only("FD"))
    fire.do("feature.remove", id=gone["id"])

    for extension in FORMATS:
        assert read_back(extension, county.police).names == ["Open", "Inside", "Sniper"]
        assert read_back(extension).names == ["Open", "Inside", "Withdrawn"]
        assert read_back(extension, link).names == ["Open"]
        assert read_back(extension, link, at=then).names == ["Open", "Gone"]
        assert read_back(extension, at=1).names == []
    assert "at" in problem(link.get(f"{fire.path}map.csv?at=999"), 400).errors


def test_a_kmz_carries_its_symbols_and_shows_typed_text_as_text(county, fire):
    fire.place("fire_perimeter", square(), label=HOSTILE, remarks="<script>alert(1)</script>")
    fire.place("helispot", by=county.police, audience=only("PD"))

    archive = ZipFile(BytesIO(download(fire, "kmz").content))

    assert archive.namelist() == ["doc.kml", "icons/fire_perimeter.png"]
    assert Image.open(archive.open("icons/fire_perimeter.png")).size == (64, 64)
    document = ElementTree.parse(archive.open("doc.kml"))
    style = document.find(".//Style", KML)
    assert document.findtext(".//Placemark/styleUrl", namespaces=KML) == f"#{style.get('id')}"
    abgr = bytes.fromhex(style.findtext("LineStyle/color", namespaces=KML))
    assert f"#{abgr[::-1].hex()}" == f"{CATALOGUE['fire_perimeter'].colour}ff"
    balloon = document.findtext(".//description", namespaces=KML)
    assert set(re.findall("<.*?>", balloon)) == {"<b>", "</b>", "<br>"} and "&lt;b&gt;" in balloon


@pytest.mark.parametrize("extension", ["geojson", "kmz", "gpx", "csv"])
def test_plain_gdal_reads_what_is_exported(fire, tmp_path, extension):
    fire.place("helispot")
    (path := tmp_path / f"map.{extension}").write_bytes(download(fire, extension).content)

    _, _, (wkb,), values = raw.read(path, layer=0)

    assert shapely.from_wkb(wkb).equals(shape(point()))
    assert {"H-1", "helispot"} <= {str(value) for (value,) in values}


def test_no_cell_of_a_csv_can_run_as_a_formula(fire):
    typed = ["=1+1", "+1", "-2+3", "@SUM(A1)", "\uff1d1", "a;=1+1", 'a\n"=1', "a\t+cmd|'/c'!A0"]
    typed += [
        f"a{gap}{sum_}" for gap in (";", "; ", "\n") for sum_ in ("+1+1", "-1+1", "- 1", "@A1")
    ]
    typed += ["a\n- SUM(A1)"]
    for text in typed:
        fire.place(label=text, remarks=text)
    fire.place(remarks="Needs:\n- water")

    text = download(fire, "csv").content.decode("utf-8-sig")

    for separator in ",;\t":
        cells = [cell for row in csv.reader(StringIO(text), delimiter=separator) for cell in row]
        risky = {cell for cell in cells if cell.lstrip().startswith(tuple("=+-@\uff1d"))}
        assert {cell[:7] for cell in risky} <= {"-105", "- water"}
    *_, last = csv.DictReader(StringIO(text))
    assert last["remarks"] == "Needs:\n- water"
    assert (last["usng"], last["ddm"]) == ("13T EE 0000 2775", "40-0.000N 105-0.000W")


def test_a_file_is_named_safely_for_its_incident(county):
    drill = county.open('../Cañón "fire"; x=\\1', exercise=True)

    def name(**query):
        return unquote(download(drill, "gpx", **query).headers["Content-Disposition"])

    stem = "attachment; filename*=utf-8''Exercise-Cañón-fire-x-1"
    assert name(at=1) == f"{stem}-entry-1.gpx"
    assert re.fullmatch(re.escape(stem) + r"-\d{4}-\d\d-\d\d-\d{4}\.gpx", name())
