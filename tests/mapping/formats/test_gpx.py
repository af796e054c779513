import gzip

from tests.mapping.formats.files import skips, wkt


def points(tag, *pairs):
    return "".join(f'<{tag} lon="{lon}" lat="{lat}"/>' for lon, lat in pairs)


def segment(*pairs):
    return f"<trkseg>{points('trkpt', *pairs)}</trkseg>"


def test_each_waypoint_route_and_track_is_one_feature(read):
    found = read(
        '<gpx><metadata><name>Day 1</name></metadata><wpt lat="2" lon="1"><ele>12.5</ele>'
        "<name>007</name><desc>Gate & lock</desc><extensions><gpxx:WaypointExtension>"
        "<gpxx:PostalCode>02134</gpxx:PostalCode></gpxx:WaypointExtension></extensions></wpt>"
        f"<trk><name>Two parts</name>{segment((1, 2), (3, 4))}{segment()}{segment((5, 6), (7, 8))}"
        f"</trk><rte><name>Way in</name>{points('rtept', (1, 2), ('3,5', 4))}</rte>"
        f"<trk><name>One fix</name>{segment((1, 2))}</trk></gpx>"
    )

    assert dict(zip(found.names, wkt(found), strict=True)) == {
        "007": "POINT (1 2)",
        "Way in": "LINESTRING (1 2, 3.5 4)",
        "Two parts": "MULTILINESTRING ((1 2, 3 4), (5 6, 7 8))",
        "One fix": "POINT (1 2)",
    }
    waypoint = {heading: column[0] for heading, column in found.columns.items()}
    assert waypoint == {
        "name": "007",
        "elevation": 12.5,
        "description": "Gate & lock",
        "PostalCode": "02134",
    }
    assert (found.format, found.skipped) == ("GPX", [])


def test_a_bad_fix_is_reported_and_never_drawn_at_zero(read):
    track = segment((1, 2), ("", ""), ("NaN", 3), (3, 4))

    found = read(f'<gpx><wpt lat="91" lon="0"/><trk>{track}</trk><trk/></gpx>')

    assert wkt(found) == ["LINESTRING (1 2, 3 4)"]
    assert skips(found) == [
        "2 of the points of track 1: Their coordinates are damaged.",
        "Waypoint 1: Its coordinates are damaged, or too few for its kind of shape.",
        "Track 2: It has no points.",
    ]


def test_a_track_cut_short_by_a_flat_battery_is_kept_as_far_as_it_goes(read):
    found = read(f'<gpx><trk><trkseg>{points("trkpt", (1, 2), (3, 4))}\n<trkpt lat="5')

    assert wkt(found) == ["LINESTRING (1 2, 3 4)"]
    assert found.skipped[0].where == "Everything from line 2"


def test_a_gzipped_file_is_read(read):
    assert wkt(read(gzip.compress(b'<gpx><wpt lat="2" lon="1"/></gpx>'))) == ["POINT (1 2)"]
