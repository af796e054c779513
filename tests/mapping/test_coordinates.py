import json
import math
from contextlib import suppress

import pytest
from click.testing import CliRunner
from hypothesis import example, given, settings
from hypothesis import strategies as st
from mgrs import MGRS

from macs.cli import main
from mapping.coordinates import NotAPosition, Position, dd, ddm, dms, read_position, usng, utm
from mapping.coordinates.grid import grid_lines, squares_in
from mapping.coordinates.reading import likelier
from mapping.coordinates.zones import GridZone

MONUMENT = Position(38.8895, -77.0352)
WAYS_TO_TYPE_IT = """
38.8895, -77.0352
38.8895 -77.0352
38.8895,-77.0352
38.8895\t-77.0352
(38.8895; -77.0352)
"38.8895, -77.0352"
38.8895 / - 77.0352
38.8895, -77.0352, 169
38.8895, \u221277.0352
+38.8895-077.0352/
38,8895 -77,0352
38,8895; -77,0352
38,8895,-77,0352
38,8895N 77,0352W
38.8895° N, 77.0352° W
38.8895n77.0352w
N 38.8895 W 77.0352
77.0352W 38.8895N
W77.0352, N38.8895
38.8895 north 77.0352 west
38.8895N -77.0352
38.8895 77.0352W
38.8895 N, -77.0352 W
38.8895, W77.0352
38.8895, W 77.0352
38.8895 W77.0352
38.8895N, W77.0352
77.0352W 38.8895
77.0352 W, 38.8895
-77.0352, N38.8895
38 53.37, W77 02.112
38°53.37' W77°02.112'
38d53m22.2s 77d02m06.7sW
38d53m22.2N 77d02m06.7W
Lat: 38.8895 Long: -77.0352
lat/long: 38.8895, -77.0352
longitude=-77.0352, latitude=38.8895
{"lat": 38.8895, "lng": -77.0352}
POINT (-77.0352 38.8895)
\uff13\uff18.8895, -77.0352
N38 53.37 W77 02.112
N 38° 53.370' W 077° 02.112'
38 53.37, -77 2.112
38 53.37 -77 02.112
38-53.37N 77-2.112W
38°53,37'N 77°2,112'W
38°53'.37N 77°02'.112W
38 degrees 53.37 minutes north, 77 degrees 2.112 minutes west
3853.370N 07702.112W
3853.370,N,07702.112,W
38°53'22.2"N 77°02'06.7"W
38°53\u203222.2\u2033N, 77°2\u20326.7\u2033W
38\u00ba53\u201922.2\u201dN 77\u00ba02\u201906.7\u201dW
38°53'22.2''N 77°2'6.7''W
38 53 22.2 N 77 2 6.7 W
38 53 22.2 -77 2 6.7
38:53:22.2, -77:02:06.7
38-53-22.2N 077-02-06.7W
38d53m22.2sN 77d02m06.7sW
38 deg 53' 22.20" N, 77 deg 2' 6.72" W
385322.2N/0770206.7W
18S UJ 23486 06483
18suj2348606483
USNG: 18S UJ 23486 06483 (NAD 83)
18 S UJ 23486-06483
18S 323486 4306483
18N 323486mE 4306483mN
UTM zone 18 north, 323486.7 E, 4306483.1 N
18 S 0323486 4306483
323486 4306483 18S
geo:38.8895,-77.0352;u=10
geo:0,0?q=38.8895,-77.0352(Here)
https://www.google.com/maps/@38.8895,-77.0352,17z
https://www.google.com/maps/place/Monument/@38.7,-77.1,12z/data=!4m6!8m2!3d38.8895!4d-77.0352
https://www.google.com/maps/place/38%C2%B053'22.2%22N+77%C2%B002'06.7%22W/@38.7,-77.1,12z
https://www.google.com/maps/search/?api=1&query=38.8895%2C-77.0352
Meet here maps.google.com/?q=38.8895,-77.0352 please
https://maps.apple.com/?q=Dropped+Pin&ll=38.8895,-77.0352
https://www.openstreetmap.org/?mlat=38.8895&mlon=-77.0352#map=12/38.7/-77.1
https://www.openstreetmap.org/#map=17/38.8895/-77.0352
https://www.bing.com/maps?cp=38.8895%7E-77.0352&lvl=16
https://caltopo.com/map.html#ll=38.8895,-77.0352&z=15
https://www.arcgis.com/apps/mapviewer/index.html?center=-77.0352,38.8895&level=16
https://gis.county.example/portal/apps/webappviewer/index.html?id=abc&center=-77.0352,38.8895
https://gis.county.example/viewer/?center=-77.0352,38.8895&level=12
https://www.arcgis.com/home/webmap/viewer.html?marker=-77.0352;38.8895&center=-77.1,38.7
https://www.google.com/maps/@?api=1&map_action=map&center=38.8895,-77.0352
https://www.google.com/maps/search/38.8895,+-77.0352?entry=tts
https://www.google.com/maps/place/38.8895,-77.0352?hl=en
https://www.google.com/maps/search/7-11/@38.8895,-77.0352,14z
https://www.google.com/maps/search/12+N+3+E/@38.8895,-77.0352,14z
https://www.google.com/maps/search/18SUJ2348606483/@38.7,-77.1,14z
https://www.google.com/maps/dir/38.1,-77.9/38.8895,-77.0352/@38.5,-77.5,10z
https://www.google.com/maps/dir//38.8895,-77.0352
https://maps.apple.com/?ll=38.8895,-77.0352&q=7-11
""".strip().splitlines()


@pytest.mark.parametrize("text", WAYS_TO_TYPE_IT)
def test_one_place_however_it_is_typed(text):
    assert read_position(text).metres_to(MONUMENT) < 1.5


@pytest.mark.parametrize(
    ("text", "latitude", "longitude"),
    [
        ("-33.8568, 151.2153", -33.8568, 151.2153),
        ("33 51 24.5 S 151 12 55.1 E", -33.8568, 151.2153),
        ("33d51m24.5sS 151d12m55.1sE", -33.8568, 151.2153),
        ("33d51m24.5S 151d12m55.1E", -33.8568, 151.2153),
        ("33D51M24.5S 151D12M55.1E", -33.8568, 151.2153),
        ("33d51m24.5s 151d12m55.1e", -33.8568, 151.2153),
        ("33d51m24.5S 151d12m55.1sE", -33.8568, 151.2153),
        ("33d51m24.5 south 151d12m55.1 east", -33.8568, 151.2153),
        ("-33.8568 E 151.2153", -33.8568, 151.2153),
        ("47.6 W 122.33", 47.6, -122.33),
        ("122.33 W 47.6", 47.6, -122.33),
        ("https://maps.example/?center=151.2153,-33.8568", -33.8568, 151.2153),
        ("S33 51.408 E151 12.918", -33.8568, 151.2153),
        ("151.2153, -33.8568", -33.8568, 151.2153),
        ("56H 334900 6252288", -33.8568, 151.2153),
        ("56S 334900 6252288", -33.8568, 151.2153),
        ("56 south 334900 6252288", -33.8568, 151.2153),
        ("-0 30, -0 15", -0.5, -0.25),
        ("0, 0", 0, 0),
        ("38,77", 38, 77),
        ("90N 180W", 90, -180),
    ],
)
def test_other_hemispheres(text, latitude, longitude):
    assert read_position(text).metres_to(Position(latitude, longitude)) < 3


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "No position"),
        ("12 Main Street", "not a position"),
        ("nan, inf", "not a position"),
        ("38.8895", "Both a latitude and a longitude"),
        ("95, 100", "Latitude 95 is beyond 90"),
        ("95N 10E", "Latitude 95 is beyond 90"),
        ("38, -190", "Longitude -190"),
        ("38 60.0N 77 2W", "Minutes must be under 60"),
        ("38 53 61N 77 2 6W", "Seconds must be under 60"),
        ("38.5 30N 77 2W", "Only the last"),
        ("38.8895 W 77.0352", "which number is W"),
        ("33d51m24.5s 151d13mE", "seconds or for south"),
        ("https://maps.example/?center=-77.0352,38.8895", "latitude or its longitude comes first"),
        ("https://www.google.com/maps/search/7-11", "holds no position"),
        ("38N 77S", "two latitudes"),
        ("-38N 77W", "minus sign"),
        ("38.53.22N 77.02.06W", "two decimal points"),
        ("38 53 77", "where the latitude ends"),
        ("1 2 3 4 5 6 7 8", "too many numbers"),
        ("323486, 4306483", "give the zone"),
        ("18 323486 4306483", "hemisphere"),
        ("18S 4306483 323486", "easting"),
        ("18T 323486 4306483", "not in band T"),
        ("61S UJ 2348 0648", "no zone 61"),
        ("18I UJ 2348 0648", "no band I"),
        ("18S AJ 2348 0648", "no square AJ"),
        ("18T UJ 2348 0648", "no square UJ"),
        ("18S UJ 2348 064", "as many digits"),
        ("18S UJ 23486 064", "as many digits"),
        ("UJ 2348 0648", "lacks its zone"),
        ("https://maps.app.goo.gl/abc123", "short link"),
        ("geo:0,0?q=Main+Street", "holds no position"),
        ("1" * 3000, "too long"),
    ],
)
def test_what_is_not_a_position_is_refused_with_the_cause(text, cause):
    with pytest.raises(NotAPosition, match=cause):
        read_position(text)


def test_each_notation_as_it_is_written():
    assert [write(MONUMENT) for write in (dd, ddm, dms, utm, usng)] == [
        "38.88950, -77.03520",
        "38-53.370N 77-2.112W",
        "38°53'22.2\"N 77°02'06.7\"W",
        "18S 323486mE 4306483mN",
        "18S UJ 2348 0648",
    ]
    assert ddm(Position(9.9999999, -4.9999999)) == "10-0.000N 5-0.000W"


def test_a_short_reference_is_the_south_west_corner_of_its_square():
    corner = read_position("18S UJ 23 06")

    assert usng(corner, 10) == "18S UJ 23000 06000"
    assert "south-west corner of a 1 km square" in corner.note


@pytest.mark.parametrize("text", ["UJ 2348 0648", "uj23480648", "2348 0648", "23480648"])
def test_near_an_incident_a_reference_needs_no_prefix(text):
    # The incident is in the next square to the south, UH.
    position = read_position(text, near=Position(38.8, -77.05))

    assert usng(position) == "18S UJ 2348 0648"
    assert "18S UJ" in position.note


def test_a_local_reference_may_lie_in_the_next_zone():
    across = usng(Position(38.9, -78.01))

    assert usng(read_position(across[4:], near=Position(38.9, -77.99))) == across


def test_s_is_the_band_unless_the_incident_lies_in_the_south():
    text, punta_arenas = "19S 372000 4108000", Position(-53.16, -70.91)

    assert read_position(text).latitude > 0 and "band" in read_position(text).note
    assert read_position(text, near=punta_arenas).metres_to(punta_arenas) < 2000


@pytest.mark.parametrize("text", ["38.8895, 77.0352", "-77.0352, 38.8895", "77.0352 38.8895"])
def test_a_missing_sign_or_swapped_halves_suggest_what_was_meant(text):
    meant = likelier(read_position(text), near=Position(38.9, -77.0))

    assert meant == MONUMENT


def test_nothing_is_suggested_for_a_near_place_or_a_truly_far_one():
    assert likelier(MONUMENT, near=Position(38.9, -77.0)) is None
    assert likelier(Position(51.5, -0.1), near=MONUMENT) is None


def at_edges(limit, edges):
    hair = st.sampled_from([0, 1e-9, -1e-9, 1e-6, -1e-6, 1e-3, -1e-3])
    beside = st.builds(lambda a, b: max(-limit, min(limit, a + b)), st.sampled_from(edges), hair)
    return st.floats(-limit, limit) | beside


POSITIONS = st.builds(
    Position, at_edges(90, [*range(-80, 80, 8), 84]), at_edges(180, range(-180, 181, 3))
)


@settings(max_examples=600, deadline=None)
@given(POSITIONS)
@example(Position(60, 3))
@example(Position(78, 9))
@example(Position(-1e-12, 180))
def test_every_notation_is_read_back_to_its_precision(position):
    for text, metres in [
        (dd(position), 0.8),
        (ddm(position), 1.4),
        (dms(position), 2.2),
        (usng(position, 10), 1.5),
        (usng(position, 8), 14.3),
        (usng(position, 6), 143),
        (utm(position) or dd(position), 1.5),
    ]:
        assert read_position(text).metres_to(position) < metres, text


@settings(max_examples=300, deadline=None)
@given(POSITIONS.filter(GridZone.at), st.sampled_from([4, 6, 8, 10]))
def test_a_reference_read_and_written_again_is_unchanged_within_its_zone(position, digits):
    reference = usng(position, digits)
    corner = read_position(reference)

    again = usng(corner, digits)

    # At a zone's edge the square's corner may lie in the next zone, and rightly be named by it.
    assert again == reference or GridZone.at(corner) != GridZone.at(position)


def test_references_agree_with_geotrans_in_every_grid_zone():
    for latitude in range(-79, 84, 4):
        for longitude in range(-179, 180, 2):
            position = Position(latitude + 0.123, longitude + 0.456)
            theirs = MGRS().toMGRS(position.latitude, position.longitude, MGRSPrecision=3)
            assert usng(position, 6).replace(" ", "") == theirs.lstrip("0")


@settings(max_examples=500, deadline=None)
@given(st.text("0123456789 .,-+°'\"NSEWUJ:;/", max_size=30) | st.text(max_size=30))
def test_any_text_gives_a_position_on_earth_or_a_reason(text):
    with suppress(NotAPosition):
        position = read_position(text, near=MONUMENT)
        assert abs(position.latitude) <= 90 and abs(position.longitude) <= 180


@pytest.mark.parametrize(
    ("bounds", "zones"),
    [
        ((-77.06, 38.87, -77.01, 38.91), {"18S"}),
        ((-78.03, 39.98, -77.97, 40.02), {"17S", "18S", "17T", "18T"}),
        ((179.97, -16.82, -179.97, -16.78), {"60K", "1K"}),
    ],
)
def test_grid_lines_lie_on_their_own_numbers_and_stop_at_their_zone(bounds, zones):
    lines = grid_lines(bounds, 1000)

    assert {str(line.zone) for line in lines} == zones
    assert {name.split()[0] for name, _ in squares_in(bounds)} == zones
    for line in lines:
        middle = line.line.interpolate(0.5, normalized=True)
        metres = line.zone.project(middle.x, middle.y)[line.axis == "northing"]
        assert math.isclose(metres, line.metres, abs_tol=0.1)
        assert line.label == f"{line.metres // 1000 % 100:02}"
        assert GridZone.at(Position.of(middle)) == line.zone


def test_macs_locate():
    found = CliRunner().invoke(main, ["locate", "-33.8568,", "151.2153"])
    refused = CliRunner().invoke(main, ["locate", "38 61N 77 2W"])

    reading = json.loads(found.stdout)
    assert (reading["latitude"], reading["longitude"]) == (-33.8568, 151.2153)
    assert (reading["usng"], reading["ddm"]) == ("56H LH 34900 52288", "33-51.408S 151-12.918E")
    assert (refused.exit_code, refused.stdout) == (1, "")
    assert "Minutes must be under 60" in refused.stderr
