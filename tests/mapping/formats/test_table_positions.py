"""A table's positions land where they were meant, or the table is refused with the cause."""

import pytest
from click.testing import CliRunner

from macs.cli import main
from mapping.formats import NeedsCrs, UnreadableMap
from tests.mapping.formats.files import skips, wkt

HERE = ["POINT (-77.03 38.89)"]
GRID = "18S UJ 23935 06528"


@pytest.mark.parametrize(
    "table",
    [
        "Lat,Lat Dir,Lon,Lon Dir\n38.89,N,77.03,W",
        "Lat,Lat Dir,Lon,Lon Dir\n38.89,North,-77.03,west",
        "Lat,Lat Dir,Lon,Lon Dir\n38.89,,-77.03,",
        "Latitude,Longitude,N/S,E/W\n38.89,77.03,N,W",
        "North/South,East/West,Name,Latitude,Longitude\nN,W,A,38.89,77.03",
        "NS,Lat,EW,Lon\nN,38.89,W,77.03",
        "Y,X,N/S,E/W\n38.89,77.03,N,W",
        "Lat,Lon,Hemisphere\n38.89,77.03,NW",
        "Lat,Lon,Hemisphere\n38.89,77.03,W",
        "Lat,Dir,Lon,Dir\n38.89,N,77.03,W",
        "Lat,A,Lon,B\n38.89,N,77.03,W",
        "Lat,Lon,Direction 1,Direction 2\n38.89,77.03,N,W",
        "GPSLatitudeRef,GPSLatitude,GPSLongitudeRef,GPSLongitude\nN,38.89,W,77.03",
        "start_lat,start_lon,end_lon_dir,start_lon_dir\n38.89,77.03,E,W",
        "lat_degrees,lat_minutes,lat_seconds,lat_direction,"
        "long_degrees,long_minutes,long_seconds,long_direction\n38,53,24,N,77,1,48,W",
        "LAT_DEG,LAT_MIN,LAT_SEC,LAT_HEMIS,LAT_DECIMAL,"
        "LONG_DEG,LONG_MIN,LONG_SEC,LONG_HEMIS,LONG_DECIMAL\n38,53,0,N,38.89,77,1,0,W,-77.03",
        "Lat Deg,Lat Decimal Minutes,Long Deg,Long Decimal Minutes\n38,53.4,-77,1.8",
        "LATDEG,LONDEG,LATMIN,LONMIN,LATSEC,LONSEC,LATDIR,LONDIR\n38,77,53,1,24,48,N,W",
        "LatD,LatM,LatS,NS,LonD,LonM,LonS,EW\n38,53,24,N,77,1,48,W",
        "Lat,Min,Sec,Lon,Min,Sec\n38,53,24,-77,1,48",
        "Lat,Lon,Lat Min,Lon Min\n38.89,-77.03,38.1,-77.9",
        "Lat,Long (W)\n38 53 24,-77 1 48",
        "Lat,N/S,Lon,E/W\n38D53M24S,N,77D1M48S,W",
        "Lat,Lon,Lat Cardinal Point,Lon Cardinal Point\n38.89,77.03,N,W",
        "Lat Deg,Lat Arc Minutes,Lon Deg,Lon Arc Minutes\n38,53.4,-77,1.8",
        "start_lat,start_lon,end_lat,end_lon,end_lat_dir\n38.89,-77.03,1,2,S",
        "lat,lon\n38.89,W77.03",
        "lat,lon\n38 53.4,W 77 1.8",
        "lat,lon\n38.89N,W77.03",
    ],
)
def test_minutes_and_hemispheres_are_found_wherever_they_are(read, table):
    found = read(table)

    assert (wkt(found, 4), found.skipped) == (HERE, [])


@pytest.mark.parametrize(
    ("headings", "first", "second"),
    [
        ("Street Dir", "S", "W"),
        ("Dir", "W", "W"),
        ("Pre Dir,Post Dir", "S,W", "S,W"),
        ("Dir,Dir", "S,W", "N,W"),
        ("N/S,E/W", "S,W", "N,E"),
    ],
)
def test_a_streets_direction_is_not_a_hemisphere(read, headings, first, second):
    found = read(f"Lat,Lon,{headings}\n38.89,-77.03,{first}\n38.89,-77.03,{second}")
    assert wkt(found) == HERE * 2

    if "Street" in headings or "Pre" in headings or headings == "Dir":
        found = read(f"Lat,Lon,{headings}\n59.91,10.75,{first}\n59.91,10.75,{second}")
        assert wkt(found) == ["POINT (10.75 59.91)"] * 2


def test_a_row_that_lacks_a_part_of_its_position_is_left_out(read):
    rows = ["38,53.4,N,77,1.8,W"] * 4
    rows += ["38,53.4,N,77,1.8,", "38,53.4,N,77,1.8,O", "38,,N,77,1.8,W", "38,53.4,N,-77,1.8,E"]

    found = read("\n".join(["Lat,Lat Min,Lat Dir,Lon,Lon Min,Lon Dir", *rows]))

    assert wkt(found, 4) == HERE * 4
    for cause, skip in zip(["E or W", "E or W", "no minutes", "minus"], skips(found), strict=True):
        assert cause in skip


@pytest.mark.parametrize(
    "table",
    [
        f"Name,Map Grid,USNG\nA,12-34,{GRID}",
        f"Name,Location,Where\nA,2-14,{GRID}",
        f'Name,Location,Where\nA,"2.5, 3.5",{GRID}',
        f'Name,Size,Where\nA,"2.5, 3.5",{GRID}',
        f"Name,Grid X,Grid Y,USNG\nA,12,34,{GRID}",
        'Name,Hours,Where\nA,9-5,"38.89, -77.03"',
        'Name,Hours,Where\nA,9.30-17.00,"38.89, -77.03"',
    ],
)
def test_the_column_that_is_most_plainly_positions_is_used(read, table):
    found = read(table)

    assert wkt(found, 3) == HERE
    assert len(found.columns) > 1


@pytest.mark.parametrize(
    "cell",
    [
        *("9-5", "08:30", "1,100", "1,100.50", "1,234,567", "2.5-3.5", "08:30 - 17:00", "2x4"),
        *("12/25", "3, 4", "2W-14", "12 34", "38,89", "2.5 x 3.5"),
    ],
)
def test_a_list_of_addresses_has_no_positions_whatever_else_it_holds(read, cell):
    with pytest.raises(UnreadableMap, match="No column holds positions"):
        read(f'Name,Address,Other\nA,12 Oak St,"{cell}"\nB,14 Oak St,"{cell}"')


def test_whole_degrees_count_only_among_positions_or_under_a_heading_for_them(read):
    found = read('Location\n"38.89, -77.03"\n"38.89, -77.03"\n"38.89, -77.03"\n"38, -77"\n2-14')

    assert wkt(found) == [*HERE * 3, "POINT (-77 38)"]
    assert "“2-14” could be something other than a position" in skips(found)[0]
    assert wkt(read('Lat/Long\n"38, -77"')) == ["POINT (-77 38)"]


@pytest.mark.parametrize("zones", [("3A", "4B"), ("1N", "2S"), ("17S", "17S")])
def test_a_system_that_is_named_outranks_a_column_of_zones(read, zones):
    table = "X,Y,Zone\n706771.2,1263456.1,{}\n706871.2,1263556.1,{}".format(*zones)

    found = read(table, "EPSG:2239")

    assert (wkt(found, 1), found.notes) == (["POINT (-82 33.5)"] * 2, [])
    with pytest.raises(NeedsCrs):
        read(table)


def test_utm_zones_are_used_as_far_as_the_numbers_bear_them_out(read):
    chile = "Zone,Easting,Northing\n19S,400000,4100000"
    assert wkt(read(chile, "EPSG:32719"), 1) == ["POINT (-70.5 -53.2)"]
    assert "not as south" in read(chile).notes[-1]
    assert wkt(read(chile.replace("41", "61")), 1) == ["POINT (-70.1 -35.2)"]
    with pytest.raises(NeedsCrs):
        read(chile + "\n19S,400000,6100000")

    assert wkt(read("X,Y,Zone\n323935,4306529,18S"), 3) == HERE
    two = "UTM Zone,X,Y\n18N,323935,4306529\n17N,323935,4306529"
    assert wkt(read(two), 3) == [*HERE, "POINT (-83.03 38.89)"]
    assert "It is in UTM zone 17" in skips(read(two, "EPSG:32618"))[0]


@pytest.mark.parametrize(
    ("rows", "place"),
    [
        ('"530,034","180,381"', "POINT (-0.13 51.51)"),
        ("530.034,180.381", "POINT (-0.13 51.51)"),
        ('"530,034",180381', "POINT (-0.13 51.51)"),
        ('"530,034.5","180,381"', "POINT (-0.13 51.51)"),
        ('"530034,125","180381,250"', "POINT (-0.13 51.51)"),
        ("446.000,1.141.000", "POINT (-1.17 60.15)"),
        ('"147,300","30,300"', "POINT (-5.54 50.12)"),
        ('"-0,128","51,507"', "POINT (-0.13 51.51)"),
    ],
)
def test_thousands_are_told_from_decimals(read, rows, place):
    assert wkt(read(f"Easting,Northing\n{rows}", "EPSG:27700"), 2) == [place]


def test_thousands_with_no_system_are_not_silently_degrees(read):
    with pytest.raises(NeedsCrs, match="530034, 180381"):
        read('Easting,Northing\n"530,034","180,381"')
    assert "If they mark thousands" in read("X;Y\n10,750;59,910").notes[0]


@pytest.mark.parametrize("heading", ["Lon/Lat", "LonLat", "Longitude and latitude", "X,Y"])
@pytest.mark.parametrize(
    "cell", ["10,75 59,91", "10 45 0, 59 54 36", "10°45' 59°54.6'", "59.91N 10.75E", "10.75 59.91"]
)
def test_a_heading_gives_the_order_in_every_notation(read, heading, cell):
    assert wkt(read(f"Name;{heading}\nA;{cell}"), 4) == ["POINT (10.75 59.91)"]


def test_a_heading_may_put_the_northing_first(read):
    assert wkt(read("Northing/Easting\n4306529 323935", "EPSG:32618"), 3) == HERE


def test_an_empty_column_of_positions_is_named(saved):
    result = CliRunner().invoke(main, ["convert", str(saved("Name,Position\nA,\nB,"))])

    assert result.exit_code == 1
    assert "nothing is filled in under “Position”" in result.stderr.splitlines()[-1]
