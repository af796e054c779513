"""Reading and writing Cursor-on-Target, with no database."""

from datetime import UTC, datetime
from xml.etree.ElementTree import fromstring
from xml.sax.saxutils import quoteattr

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import MultiPolygon, Point, Polygon, box

from incidents.tak.cot import framing, messages, writing
from incidents.tak.cot.framing import Garbage, Splitter
from mapping import geodesy
from mapping.symbols import CATALOGUE
from tests.support import tak
from tests.support.places import position
from tests.support.tak import event, meaning

pytestmark = pytest.mark.embedded_profile

NOW = datetime(2026, 7, 4, 16, 5, tzinfo=UTC)
STREAM = [
    b"<auth><cot username='rover' password='x'/></auth>",
    b"\xef\xbb\xbf" + tak.here("Zoë").strip(),
    event("a", "a-u-G", "<remarks><![CDATA[</event> ]] >]]></remarks><!-- </event> -->").strip(),
    b"<event uid='b' type='t-x-c-t'></event\n>",
]
TRIANGLE = [(0, 0), (1, 0), (1, 1)]


def cut(*reads):
    splitter = Splitter()
    return [document for each in reads for document in splitter.feed(each)]


def test_a_stream_is_read_whole_or_split_at_any_byte():
    stream = b"\r\n".join(STREAM) + b"\n\0"
    expected = [each.removeprefix(b"\xef\xbb\xbf") for each in STREAM]

    assert cut(*(bytes([each]) for each in stream)) == expected
    for at in range(len(stream) + 1):
        assert cut(stream[:at], stream[at:]) == expected
    assert [type(meaning(each)).__name__ for each in expected] == [
        *("Ignored", "Whereabouts", "Drawing", "Ping")
    ]


@pytest.mark.parametrize(
    ("sent", "why"),
    [
        (b"GET / HTTP/1.1\r\n", "something that is not CoT"),
        (b"\xbf\x01\xbf", "protobuf"),
        (b"<event>" + b"x" * framing.MOST_BYTES, "over 512 KB"),
        (b"<event><point></event>", "cannot be read"),
        (b"<?xml version='1.0' encoding='none'?><event></event>", "cannot be read"),
        (b"<event>" + b"<a>" * 70 + b"</a>" * 70 + b"</event>", "64 levels"),
        (b"<?xml version='1.0'?><!DOCTYPE e [<!ENTITY a 'b'>]><event>&a;</event>", "entities"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_garbage_is_named_and_what_came_before_it_is_kept(sent, why):
    read = []
    with pytest.raises(Garbage, match=why):
        read.extend(map(meaning, Splitter().feed(tak.PING + sent)))
    assert read == [messages.Ping()]


def stroke(*corners):
    return f"<link line={quoteattr(tak.shape('s', '', *corners).decode())}/>"


@pytest.mark.parametrize(
    ("sent", "kind"),
    [
        (tak.marker("m", "Spot", type_="b-m-p-s-m"), "Point"),
        (tak.marker("m", "Casevac", type_="b-r-f-h-c"), "Point"),
        (tak.shape("s", "Open", *TRIANGLE), "LineString"),
        (tak.shape("s", "Closed", *TRIANGLE, (0, 0)), "Polygon"),
        (tak.shape("s", "Rectangle", *TRIANGLE, (0, 1), type_="u-d-r"), "Polygon"),
        (tak.shape("s", "Round trip", *TRIANGLE, (0, 0), type_="b-m-r"), "LineString"),
        (event("s", "u-d-f-m", stroke(*TRIANGLE) + stroke((2, 2), (3, 3))), "MultiLineString"),
    ],
    ids=range(7),
)
def test_each_kind_of_drawing_has_its_geometry(sent, kind):
    assert meaning(sent).geometry.geom_type == kind


def test_circles_ellipses_and_bearings_are_true_to_the_ground():
    centre = Point(position(0, 0))
    oval = "<shape><ellipse major='300' minor='100' angle='90'/></shape>"
    arrow = "<range value='500'/><bearing value='45'/>"

    circle = meaning(tak.circle("c", "", 200)).geometry
    ellipse = meaning(event("e", "u-d-c-e", oval)).geometry
    end = Point(meaning(event("r", "u-rb-a", arrow)).geometry.coords[-1])

    assert geodesy.distance(centre, circle.exterior) == pytest.approx(200, abs=0.5)
    assert geodesy.distance(centre, Point(ellipse.bounds[2], centre.y)) == pytest.approx(300, abs=1)
    assert geodesy.distance(centre, end) == pytest.approx(500, abs=0.1)
    assert geodesy.bearing(centre, end) == pytest.approx(45, abs=0.01)


def test_what_cannot_be_placed_is_explained_and_what_means_nothing_is_passed_over():
    nowhere = tak.marker("m", "Gate").replace(b"lat='40.0'", b"lat='NaN'")

    assert meaning(nowhere).why == "Gate was not placed, because it has no position."
    assert "fewer than two" in meaning(tak.shape("s", "Dot", (1, 1), (1, 1))).why
    assert "radius" in meaning(tak.circle("c", "Ring", -5)).why
    for sent in (event("takPing", "t-x-d-d"), event("x", "t-x-takp-q"), b"<event></event>"):
        assert isinstance(meaning(sent), messages.Ignored)


def test_an_emergency_needs_nothing_but_its_type():
    assert meaning(b"<event type='b-a-o-pan'></event>").kind == "Ring the bell"


def test_a_speed_or_an_accuracy_that_an_app_does_not_know_is_not_taken_for_one():
    sent = tak.here("Ana").replace(b"speed='1.5'", b"speed='-1.0'").replace(b"'12'", b"'9999999'")

    assert (meaning(sent).speed, meaning(sent).accuracy, meaning(sent).course) == (None, None, 90)


def written(events):
    return [each.written(NOW, exercise=False) for each in events]


@settings(max_examples=50, deadline=None)
@given(st.text(max_size=40))
def test_whatever_is_typed_stays_text(typed):
    typed += "</remarks></detail></event>'\"<!--"
    marker = writing.drawing("m", Point(1, 1), CATALOGUE["hazard"], typed, typed)
    documents = written([*marker, writing.chat(typed, typed, NOW, (typed, typed))])

    assert cut(*documents) == documents
    for each in documents:
        assert fromstring(each).findtext("detail/remarks").endswith("</event>'\"<!--")


def test_only_what_draws_a_marker_is_passed_on():
    extras = "<color argb='-1'/><emergency type='x'/><link uid='phone-1' relation='p-p'/>"
    drawing = meaning(event("m", "a-n-G", extras))

    (sent,) = written([writing.as_it_was_drawn("m", drawing.look, drawing.geometry, "Gate", "")])

    assert [each.tag for each in fromstring(sent).find("detail")] == [
        *("color", "contact", "remarks", "archive")
    ]


def test_parts_and_holes_go_separately_and_each_fits_an_apps_buffer():
    ring = Point(-105, 40).buffer(0.1, quad_segs=5000)
    holed = Polygon(ring.exterior, [box(-105.01, 40, -105, 40.01).exterior])
    perimeter = MultiPolygon([holed, box(-104, 40, -103.999, 40.001)])

    sent = written(writing.drawing("p", perimeter, CATALOGUE["hot_zone"], '"' * 200, "😀" * 4000))

    assert [fromstring(each).get("uid") for each in sent] == ["p", "MACS-p.1", "MACS-p.2"]
    assert max(map(len, sent)) < 64 * 1024
    assert meaning(sent[0]).geometry.area == pytest.approx(ring.area, rel=0.001)
