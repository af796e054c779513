from datetime import date
from io import BytesIO

import pytest
import shapely
from openpyxl import Workbook

from mapping.coordinates import Position, ddm, dms, usng, utm
from mapping.formats import NeedsCrs, UnreadableMap
from tests.mapping.formats.files import skips, wkt

PLAIN = "Name,Zip,Flow,Latitude,Longitude\nCañón,02134,1.5,38.89,-77.03\nB,20001,2,47.6,-122.33\n"
PLACES = [Position(38.89, -77.03), Position(47.6, -122.33)]
POINTS = ["POINT (-77.03 38.89)", "POINT (-122.33 47.6)"]
COLUMNS = {"Name": ["Cañón", "B"], "Zip": ["02134", "20001"], "Flow": [1.5, 2]}


def with_positions(headings, write):
    starts = ("Cañón,02134,1.5", "B,20001,2")
    rows = (f"{start},{write(place)}" for start, place in zip(starts, PLACES, strict=True))
    return "\n".join([f"Name,Zip,Flow,{headings}", *rows])


def quoted(text):
    return '"' + text.replace('"', '""') + '"'


def sexagesimal(degrees, signs):
    minutes, seconds = divmod(round(abs(degrees) * 3600), 60)
    return quoted(f"{minutes // 60}°{minutes % 60}'{seconds}\"{signs[degrees < 0]}")


def workbook(**sheets):
    book = Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(content := BytesIO())
    return content.getvalue()


@pytest.mark.parametrize(
    "table",
    [
        PLAIN,
        *(PLAIN.encode(each) for each in ("utf-8-sig", "utf-16", "utf-16-le", "cp1252")),
        *(PLAIN.replace(",", each) for each in (";", "\t", "|", " , ")),
        *(PLAIN.replace("\n", each) for each in ("\r\n", "\r", "\n\n", "\n,,,,\n", "\n , ,\n")),
        PLAIN.replace(",", ";").replace(".", ","),
        PLAIN.replace("38.89,-77.03", '"38,89","-77,03"').replace("1.5", '"1,5"'),
        PLAIN.replace("-", "\u2212"),
        PLAIN.replace("-77.03", "(77.03)").replace("-122.33", "122.33-"),
        PLAIN.replace("1.5", "\uff11\uff0e\uff15").replace("38.", "\uff13\uff18\uff0e"),
        PLAIN.replace("\n", ",\n"),
        PLAIN.replace("02134", '="02134"'),
        PLAIN.replace("\nB", "\nName,Zip,Flow,Latitude,Longitude\nB"),
        f"sep=;\n{PLAIN.replace(',', ';')}",
        f"Hydrant locations, by latitude and longitude\n\nPrinted 2026-01-02,,\n{PLAIN}",
        *(
            PLAIN.replace("Latitude,Longitude", each)
            for each in (
                "LAT,LONG",
                "Y,X",
                "POINT_Y,POINT_X",
                "gpsLat,gpsLng",
                "Lat (WGS84),Lon (WGS84)",
                "decimalLatitude,decimalLongitude",
                "Breitengrad,Längengrad",
            )
        ),
        with_positions("lon,lat", lambda p: f"{p.longitude},{p.latitude}"),
        with_positions("Lat (N),Long (W)", lambda p: f"{p.latitude},{-p.longitude}"),
        with_positions("lat,lon", lambda p: f"{p.latitude}° N,{-p.longitude}° W"),
        with_positions(
            "lat,lon", lambda p: f"{sexagesimal(p.latitude, 'NS')},{sexagesimal(p.longitude, 'EW')}"
        ),
        with_positions("Lat,N/S,Lon,E/W", lambda p: f"{p.latitude},N,{-p.longitude},W"),
        with_positions(
            "Lat_Deg,Lat_Min,Lon_Deg,Lon_Min",
            lambda p: ",".join(
                f"{int(each)},{abs(each) % 1 * 60:.2f}" for each in (p.latitude, p.longitude)
            ),
        ),
        with_positions("Position", lambda p: f'"{p.latitude}, {p.longitude}"'),
        with_positions("Where", lambda p: f"{p.latitude} {p.longitude}"),
        with_positions("Lon/Lat", lambda p: f'"({p.longitude}, {p.latitude})"'),
        with_positions("WKT", lambda p: f"POINT Z ({p.longitude} {p.latitude} 0)"),
        with_positions("geom", lambda p: shapely.Point(p.longitude, p.latitude).wkb_hex),
        with_positions(
            ".geo", lambda p: quoted(shapely.to_geojson(shapely.Point(p.longitude, p.latitude)))
        ),
        with_positions("USNG", lambda p: usng(p, 10)),
        with_positions("UTM", utm),
        with_positions("GPS", lambda p: quoted(ddm(p))),
        with_positions("Coordinates", lambda p: quoted(dms(p))),
        workbook(
            Sites=[
                ["Hydrants"],
                [],
                ["Name", "Zip", "Flow", "Latitude", "Longitude"],
                ["Cañón", "02134", 1.5, 38.89, -77.03],
                ["B", 20001, 2, "47.6", "-122.33"],
            ]
        ),
    ],
    ids=lambda table: ascii(table[:50]),
)
def test_a_table_gives_the_same_features_however_it_was_saved(read, table):
    found = read(table)

    assert (wkt(found, 4), found.columns, found.skipped) == (POINTS, COLUMNS, [])
    assert found.names == ["Cañón", "B"]


def test_another_code_page_is_guessed_and_the_guess_is_owned(read):
    found = read(PLAIN.replace("Cañón", "Пожарная часть номер один").encode("cp1251"))

    assert found.names[0] == "Пожарная часть номер один"
    assert "cp1251" in found.notes[0]


def test_columns_under_each_others_headings_are_swapped_only_when_that_is_certain(read):
    certain = read("lat,lon\n-122.33,47.6\n-122.34,47.7\n-77.03,38.89")
    assert wkt(certain)[::2] == POINTS[::-1]
    assert "have been swapped" in certain.notes[0]

    possible = read("lat,lon\n-77.03,38.89")
    assert wkt(possible) == ["POINT (38.89 -77.03)"]
    assert "Antarctica" in possible.notes[0]


def test_every_row_that_is_left_out_is_named_with_its_cause(read):
    rows = [
        "C,,,,",
        "D,,,38.9,",
        "E,,,0,0",
        "F,,,38 75 N,77 W",
        "G,,,95,-77",
        "H,I,,,38,-77",
        '"J,',
    ]

    found = read(PLAIN + "\n".join(rows) + "\nK,,,1,2")

    assert found.names == ["Cañón", "B", "K"]
    causes = [
        "no position",
        "half a position",
        "0, 0",
        "inutes",
        "not on Earth",
        "more cells",
        "quot",
    ]
    for number, (cause, skip) in enumerate(zip(causes, skips(found), strict=True), 4):
        assert skip.startswith(f"Row {number} ") and cause in skip


@pytest.mark.parametrize(
    "position",
    [
        "323934.76;4306528.52",
        "323934,76;4306528,52",
        "323.934,76;4.306.528,52",
        "323,935;4,306,529",
    ],
)
def test_projected_numbers_are_never_guessed_at(read, position):
    table = f"Name;Easting;Northing\nA;{position}\nB;0;0"

    with pytest.raises(NeedsCrs, match=r"are not degrees\. They are in a projected"):
        read(table)
    with pytest.raises(NeedsCrs, match="not WGS 84, which is in degrees"):
        read(table, "EPSG:4326")
    assert wkt(read(table, "EPSG:32618"), 3) == POINTS[:1]


def test_a_system_may_be_stated_in_the_rows(read):
    assert wkt(read("Zone,Easting,Northing\n18S,323935,4306529"), 3) == POINTS[:1]
    assert wkt(read("Position\n323935 4306529", "EPSG:32618"), 3) == POINTS[:1]
    assert wkt(read("geom\nSRID=32618;POINT(323935 4306529)"), 3) == POINTS[:1]


def test_the_most_telling_columns_are_used(read):
    both = "X,Y,Lat,Lon\n323935,4306529,38.89,-77.03"
    assert wkt(read(both)) == wkt(read(both, "EPSG:32618")) == POINTS[:1]
    assert wkt(read('lat,lon,the_geom\n1,1,"LINESTRING (0 0, 2 2)"')) == ["LINESTRING (0 0, 2 2)"]
    assert wkt(read("end_lat,start_lon,start_lat,end_lon\n1,2,3,4")) == ["POINT (2 3)"]

    assert wkt(read("lat,lon,M\n38.89,-77.03,12")) == POINTS[:1]

    socrata = read('Location\n"1 Main St\n(38.89, -77.03)"')
    assert (wkt(socrata), list(socrata.columns)) == (POINTS[:1], ["Location"])


def test_values_that_only_look_like_numbers_stay_as_typed(read):
    cells = ["007", "1E5", "12345678901234567890", "NaN", "1,234", "+15551234567", "2026-01-02"]
    table = "lat;lon;" + ";".join("a" * len(cells)) + "\n1.5;2.5;" + ";".join(cells)

    assert list(read(table).columns.items())[:2] == [("a", ["007"]), ("a 2", ["1E5"])]
    assert [value for (value,) in read(table).columns.values()] == cells


@pytest.mark.parametrize("rows", ["1.5;2;1,500.5\n1;2;12,000", "1,5;2;1.500,5\n1;2;12 000"])
def test_thousands_and_a_row_of_units_leave_numbers_as_numbers(read, rows):
    found = read(f"lat;lon;flow\ndeg;deg;gpm\n{rows}")

    assert found.columns == {"flow": [1500.5, 12000]}
    assert [each.where for each in found.skipped] == ["Row 2"]


@pytest.mark.parametrize("first", ["", "POINT (2 1)"])
def test_an_outline_is_kept_after_any_number_of_points(read, first):
    found = read("lat,lon,WKT\n" + f"1,2,{first}\n" * 200 + '1,1,"LINESTRING (0 0, 2 2)"')

    assert wkt(found) == ["POINT (2 1)"] * 200 + ["LINESTRING (0 0, 2 2)"]


def test_each_sheet_with_positions_is_a_layer(read):
    found = read(
        workbook(
            North=[["Name", "Lat", "Lon", "Tested"], ["A", 2, 1, date(2026, 1, 2)]],
            Notes=[["Printed by the water works"]],
            South=[["Name", "Position"], ["B", "4 S 3 E"]],
        )
    )

    assert wkt(found) == ["POINT (1 2)", "POINT (3 -4)"]
    assert (found.columns["Tested"], found.columns["layer"]) == (
        ["2026-01-02", None],
        ["North", "South"],
    )
    assert skips(found) == ["Sheet “Notes”: It has no column of positions."]


@pytest.mark.parametrize("table", ["Name,Address\nA,12 N 3 E Main St\nB,1 Oak St", "Dear Chief,"])
def test_a_table_with_no_positions_says_what_it_needs(read, table):
    with pytest.raises(UnreadableMap, match="No column holds positions"):
        read(table)
