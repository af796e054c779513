"""Shapefiles, GeoPackages and file geodatabases."""

import sqlite3
import struct
from contextlib import closing

import numpy as np
import pytest
import shapely

from mapping.formats import NeedsCrs, UnreadableMap
from tests.mapping.formats.files import layer, skips, wkt, written, zipped

HERE = ["POINT (-77.03 38.89)", "POINT (-77.04 38.9)"]
IN_UTM = ["POINT (323939.01 4306528.49)", "POINT (323096.46 4307657.68)"]


def shapefile(shapes=HERE, names=("Cañón", "B"), **options):
    return written("sites.shp", layer(shapes, {"NAME": names}, **options))


def without(files, *extensions):
    return {name: each for name, each in files.items() if not name.endswith(extensions)}


@pytest.mark.parametrize(
    "repack",
    [
        lambda files: files,
        lambda files: without(files, "shx"),
        lambda files: without(files, "cpg", "prj"),
        lambda files: files | {"sites.shx": files["sites.shx"][:108]},
        lambda files: files | {"sites.cpg": b"ISO-8859-1"},
        lambda files: (
            files | {"sites.cpg": b"nonsense", "sites.sbn": b"\0", "sites.shp.xml": b"<a/>"}
        ),
        lambda files: {
            name.upper() if "db" in name else name: each for name, each in files.items()
        },
        lambda files: {f"GIS\\a b!\\{name.upper()}": each for name, each in files.items()},
        lambda files: {f"../../{name}": each for name, each in files.items()},
        lambda files: files | {f"__MACOSX/._{name}": b"\0\5\26\7" for name in files},
        lambda files: {"download/sites.zip": zipped(files)},
    ],
)
def test_a_shapefile_is_read_however_it_was_zipped(read, repack):
    found = read(zipped(repack(shapefile())))

    assert (found.format, found.names, wkt(found)) == ("Shapefile", ["Cañón", "B"], HERE)
    assert found.skipped == []


@pytest.mark.parametrize(
    ("name", "encoding", "cpg"),
    [
        ("Hněvošický háj", "cp1250", b"ANSI 1250\r\n"),
        ("Hněvošický háj", "iso8859-2", b"88592"),
        ("Chief\u2019s café", "cp1252", None),
        ("Chief\u2019s café", "cp1252", b"UTF-8"),
        ("Пожарная часть номер один", "cp1251", None),
        ("東京消防庁", "cp932", b"SJIS"),
    ],
)
def test_a_shapefiles_text_is_decoded(read, name, encoding, cpg):
    files = without(shapefile(names=[name, "B"], encoding=encoding), "cpg")

    assert read(zipped(files | ({"sites.cpg": cpg} if cpg else {}))).names == [name, "B"]


def test_the_code_page_in_a_tables_header_is_used(read):
    files = without(shapefile(names=["Łódź", "B"], encoding="cp852"), "cpg")
    files["sites.dbf"] = files["sites.dbf"][:29] + b"\x64" + files["sites.dbf"][30:]

    assert read(zipped(files)).names == ["Łódź", "B"]


def test_a_shapefiles_long_numbers_and_dates_are_exact(read):
    parcels = np.ma.array([2**62 + 1, 0], mask=[False, True])
    days = np.array(["1996-04-18", "NaT"], "datetime64[D]")

    found = read(zipped(written("a.shp", layer(HERE, {"PIN": parcels, "SET": days}))))

    assert found.columns == {"PIN": ["4611686018427387905", None], "SET": ["1996-04-18", None]}


def test_a_projected_shapefile_without_its_prj_is_never_guessed_at(read):
    files = shapefile(IN_UTM, crs="EPSG:32618")
    assert wkt(read(zipped(files)), 3) == HERE
    assert "so EPSG:2239 was not used" in read(zipped(files), "2239").notes[0]

    with pytest.raises(NeedsCrs, match="projected coordinate system, and the file does not say"):
        read(zipped(without(files, "prj")))
    assert wkt(read(zipped(without(files, "prj")), "EPSG:32618"), 3) == HERE


def test_what_is_missing_from_a_shapefile_is_said(read):
    files = shapefile()

    assert "without its .dbf" in read(files["sites.shp"]).notes[0]
    cut = read(zipped(files | {"sites.shp": files["sites.shp"][:-5]}))
    assert (cut.names, skips(cut)) == (
        ["Cañón"],
        ["The last 1 of 2 features: The .shp file ends before them."],
    )
    with pytest.raises(UnreadableMap, match=r"\.dbf\) without its shapes"):
        read(zipped(without(files, "shp", "shx")))
    with pytest.raises(UnreadableMap, match="do not belong together"):
        read(zipped(files | {"sites.dbf": shapefile(HERE[:1], ["A"])["sites.dbf"]}))
    with pytest.raises(UnreadableMap, match="damaged or incomplete"):
        read(zipped(files | {"sites.dbf": files["sites.dbf"][:-40]}))


def test_each_dataset_of_a_zip_is_read_in_its_own_system(read):
    roads = layer(
        ["LINESTRING Z (1 2 3, 4 5 6)", None], {"LANES": np.array([2, 4])}, kind="Unknown"
    )
    files = shapefile(IN_UTM, crs="EPSG:32618") | written("roads.shp", roads)

    found = read(zipped(files | {"Read me.pdf": b"%PDF-1.4"}))

    assert wkt(found, 3) == ["LINESTRING (1 2, 4 5)", *HERE]
    assert found.columns == {
        "LANES": [2, None, None],
        "NAME": [None, "Cañón", "B"],
        "layer": ["roads", "sites", "sites"],
    }
    assert skips(found) == [
        "File “Read me.pdf”: It is a PDF.",
        "Feature 2 in “roads”: It has no shape.",
    ]


def test_a_geopackages_values_are_exact(read):
    def blank_second(value, dtype=None):
        return np.ma.array([value, value], dtype, mask=[False, True])

    columns = {
        "zip": ["02134", None],
        "flow": blank_second(1500, "int32"),
        "parcel": blank_second(2**60 + 1),
        "wet": blank_second(True),
        "psi": np.array([0.1, np.inf], "float32"),
        "day": blank_second("2026-01-02", "datetime64[D]"),
        "at": blank_second("2026-01-02T03:04:05", "datetime64[ms]"),
    }

    found = read(written("a.gpkg", layer(HERE, columns))["a.gpkg"])

    first = ["02134", 1500, "1152921504606846977", True, 0.1, "2026-01-02", "2026-01-02T03:04:05"]
    assert repr(list(found.columns.values())) == repr([[value, None] for value in first])


def test_curves_measures_and_3d_buildings_are_flattened(read):
    arc = struct.pack("<BII6d", 1, 8, 3, 0, 0, 1, 1, 2, 0)
    measured = struct.pack("<BI4d", 1, 3001, 1, 2, 3, 4)
    triangles = struct.pack("<BIIBIII8d", 1, 16, 1, 1, 17, 1, 4, 0, 0, 1, 0, 1, 1, 0, 0)

    found = read(written("a.gpkg", layer([arc, measured, triangles], kind="Unknown"))["a.gpkg"])

    assert found.geometries[0].length == pytest.approx(np.pi, rel=0.001)
    assert wkt(found)[1:] == ["POINT (1 2)", "MULTIPOLYGON (((0 0, 1 0, 1 1, 0 0)))"]


def test_a_geopackage_reports_what_is_not_a_layer_of_shapes(saved, read):
    table = layer([], {"note": ["x"]}, crs=None, kind=None, layer="notes") | {"geometry": None}
    path = saved(written("a.gpkg", layer(HERE, layer="sites"), table)["a.gpkg"], "a.gpkg")
    with closing(sqlite3.connect(path)) as database:
        database.executescript(
            "ALTER TABLE sites ADD photo BLOB DEFAULT x'00';"
            "CREATE VIEW endless AS WITH RECURSIVE n(fid) AS (SELECT 1 UNION SELECT fid + 1 FROM n)"
            " SELECT n.fid, geom FROM n, sites;"
            "INSERT INTO gpkg_contents (table_name, data_type, srs_id)"
            " VALUES ('endless', 'features', 4326), ('aerial', 'tiles', 4326);"
            "INSERT INTO gpkg_geometry_columns VALUES ('endless', 'geom', 'POINT', 4326, 0, 0);"
        )

    found = read(path.read_bytes())

    assert wkt(found) == HERE
    assert [each.where for each in found.skipped] == [
        "Layer “endless”",
        "Layer “aerial”",
        "Table “notes”",
    ]
    assert found.notes == ["The attribute “photo” is not text, and was left out."]


@pytest.mark.filterwarnings("ignore:'crs' was not provided")
def test_a_geopackage_with_no_system_asks_for_one(read):
    with pytest.raises(NeedsCrs):
        read(written("a.gpkg", layer(IN_UTM, crs=None))["a.gpkg"])


def test_every_layer_of_a_file_geodatabase_is_read(read):
    zone = shapely.box(-77, 38, -76, 39)
    files = written(
        "County.gdb",
        layer(IN_UTM, {"Name": ["Cañón", "B"]}, "EPSG:32618", layer="Sites", driver="OpenFileGDB"),
        layer([zone.wkt], kind="MultiPolygon", layer="Zones", driver="OpenFileGDB"),
    )

    found = read(zipped({f"export/{name}": each for name, each in files.items()}))

    assert (found.format, found.names, found.skipped) == (
        "File geodatabase",
        ["Cañón", "B", ""],
        [],
    )
    assert wkt(found, 3)[:2] == HERE
    assert found.geometries[2].area == pytest.approx(1)
    assert found.columns["layer"] == ["Sites", "Sites", "Zones"]
