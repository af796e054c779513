import json

import pytest

from mapping.formats import NeedsCrs, UnreadableMap
from tests.mapping.formats.files import skips, wkt

POINT = {"type": "Point", "coordinates": [-77.03, 38.89]}
MERCATOR = {"type": "Point", "coordinates": [-8574940.376, 4705925.006]}


def feature(geometry=POINT, **properties):
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def collection(*features, **members):
    return json.dumps({"type": "FeatureCollection", "features": features, **members})


A, B = json.dumps(feature(name="Añ")), json.dumps(feature(name="B"))


@pytest.mark.parametrize(
    "document",
    [
        f'{{"features": [{A}, {B}], "type": "FeatureCollection"}}',
        f'{{"features": [{A}, {B},],}}',
        f"[{A}, {B}]",
        f"```json\n// Sites\n[{A}, {B}]\n```",
        f"{A}\r\n{B}\r\n",
        f"\x1e{A}\n\x1e{B}\n",
        f'{{"features": [{A}]}}\n{{"features": [{B}]}}',
        f'[{{"features": [{A}]}}, {{"features": [{B}]}}]',
        f"[{A}, {B}]".encode("utf-16"),
        f"[{A}, {B}]".encode("utf-8-sig"),
        f"[{A}, {B}]".replace("\\u00f1", "ñ").encode("cp1252"),
    ],
)
def test_features_are_found_however_they_are_wrapped(read, document):
    found = read(document)

    assert (found.names, wkt(found)) == (["Añ", "B"], ["POINT (-77.03 38.89)"] * 2)


@pytest.mark.parametrize(
    ("geometry", "expected"),
    [
        ({"type": "Point", "coordinates": ["1.5", "2", None, 0]}, "POINT (1.5 2)"),
        ({"type": "linestring", "coordinates": [[1, 2, 0, 9], [3, 4]]}, "LINESTRING (1 2, 3 4)"),
        (
            {"type": "MultiPolygon", "coordinates": [[], [[[0, 0], [1, 0], [1, 1]]]]},
            "MULTIPOLYGON (((0 0, 1 0, 1 1, 0 0)))",
        ),
        ({"type": "GeometryCollection", "geometries": [POINT]}, "POINT (-77.03 38.89)"),
        ({"type": "Point", "coordinates": [38.89, -122.5]}, "POINT (-122.5 38.89)"),
        ({"type": "Point", "coordinates": [185, 52]}, "POINT (-175 52)"),
        ({"x": 1, "y": 2}, "POINT (1 2)"),
        ({"paths": [[[1, 2, 5], [3, 4, 5]]]}, "MULTILINESTRING ((1 2, 3 4))"),
        (
            {"rings": [[[0, 0], [0, 1], [1, 1], [0, 0]], [[5, 5], [5, 6], [6, 6], [5, 5]]]},
            "MULTIPOLYGON (((0 0, 0 1, 1 1, 0 0)), ((5 5, 5 6, 6 6, 5 5)))",
        ),
        (
            {"rings": [[[0, 0], [0, 9], [9, 9], [0, 0]], [[1, 5], [2, 6], [1, 6], [1, 5]]]},
            "POLYGON ((0 0, 0 9, 9 9, 0 0), (1 5, 2 6, 1 6, 1 5))",
        ),
    ],
)
def test_a_geometry_is_read_bare_or_in_a_feature(read, geometry, expected):
    assert wkt(read(json.dumps(geometry))) == wkt(read(collection(feature(geometry)))) == [expected]


def test_attributes_keep_their_values(read):
    first = feature(zip="02134", day="2026-01-02", id=2**63 + 1, n=1, tags={"a": [float("inf")]})
    second = feature(zip=None, day="02/01/2026", id=7, n=float("nan"), tags="a\0\ud83db")

    assert read(collection(first, second)).columns == {
        "zip": ["02134", None],
        "day": ["2026-01-02", "02/01/2026"],
        "id": ["9223372036854775809", 7],
        "n": [1, None],
        "tags": [{"a": [None]}, "ab"],
    }


def test_each_feature_that_cannot_be_drawn_is_reported(read):
    bad = [
        None,
        {"type": "Polygon", "coordinates": []},
        {"type": "Point", "coordinates": [None, None]},
        {"type": "LineString", "coordinates": [[1, 2]]},
        {"type": "Polygon", "coordinates": [[1, 2], [3, 4], [5, 6]]},
        {"type": "Circle", "coordinates": [1, 2]},
        {"curveRings": [[[0, 0], {"c": [[1, 1], [2, 0]]}]]},
        {"type": "Point", "coordinates": [-277.03, 38.89]},
    ]

    found = read(collection(*map(feature, bad), feature(), feature(), feature()))

    assert len(found.names) == 3
    assert [each.where for each in found.skipped] == [f"Feature {n}" for n in range(1, 9)]


@pytest.mark.parametrize(
    "members",
    [
        {"crs": {"type": "name", "properties": {"name": "urn:ogc:def:crs:EPSG::3857"}}},
        {"crs": {"type": "name", "properties": {"name": "EPSG:900913"}}},
        {"crs": {"type": "EPSG", "properties": {"code": 3857}}},
        {"crs": {"type": "link", "properties": {"href": "http://a.invalid/epsg/3857/proj4/"}}},
        {"spatialReference": {"wkid": 102100}},
    ],
)
def test_a_stated_system_is_used(read, members):
    assert wkt(read(collection(feature(MERCATOR), **members)), 4) == ["POINT (-77.03 38.89)"]


def test_projected_numbers_need_a_system_even_if_the_file_claims_degrees(read):
    for document in (collection(feature(MERCATOR)), collection(feature(MERCATOR), crs="EPSG:4326")):
        with pytest.raises(NeedsCrs, match=r"-8574940\.376, 4705925\.006, are not degrees"):
            read(document)
        assert wkt(read(document, "epsg:3857"), 4) == ["POINT (-77.03 38.89)"]


def test_one_page_of_an_arcgis_service_says_that_there_is_more(read):
    features = [{"attributes": {"NAME": "H-1"}, "geometry": {"x": 1, "y": 2}}]
    page = {"geometryType": "esriGeometryPoint", "features": features, "exceededTransferLimit": 1}

    found = read(json.dumps(page))

    assert (found.format, found.names) == ("Esri JSON", ["H-1"])
    assert "only its first page" in skips(found)[0]


@pytest.mark.parametrize(
    ("document", "cause"),
    [
        (collection(feature())[:-9], "breaks off at line 1"),
        ('{"features": [\n{"a": nope}]}', "damaged at line 2, column 7"),
        ('{"error": {"code": 498}}', "not GeoJSON"),
        ('[{"id": 1, "lat": 2, "lon": 1}, {"id": 2}]', "not GeoJSON"),
        ('{"type": "Topology", "objects": {}}', "TopoJSON"),
        (f'{{"a": {"1" * 5000}}}', "thousands of digits"),
    ],
    ids=lambda value: value[:20],
)
def test_other_json_is_refused_with_the_cause(read, document, cause):
    with pytest.raises(UnreadableMap, match=cause):
        read(document)
