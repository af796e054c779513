from datetime import UTC, datetime
from xml.sax.saxutils import escape

import pytest
from shapely import Point, box

from incidents.cap import feeds, writing
from incidents.cap.reading import read
from incidents.cap.received import Earlier, UnreadableAlert
from mapping import geodesy
from tests.support.alerts import AROUND_HERE, BY_CODE, atom, cancel, cap, info

pytestmark = pytest.mark.embedded_profile

SENT = "2031-07-04T16:05:00-07:00"
ACCENTED = cap(1, info("Crue éclair", area="Rivière-du-Loup"), sent=SENT)
PREFIXED = ACCENTED.replace("<", "<c:").replace("<c:/", "</c:").replace("xmlns=", "xmlns:c=")
SIGNATURE = '<Signature xmlns="http://www.w3.org/2000/09/xmldsig#"><info>x</info></Signature>'


def one(xml):
    (message,) = read(xml.encode())
    return message


def drawn(where):
    return one(cap(1, info(where=where))).infos[0]


@pytest.mark.parametrize(
    "content",
    [
        ACCENTED.encode("utf-8-sig"),
        ACCENTED.encode("utf-16"),
        ACCENTED.encode("utf-16-be"),
        f'<?xml version="1.0" encoding="ISO-8859-1"?>{ACCENTED}'.encode("latin-1"),
        f'\r\n <?xml version="1.0" encoding="UTF-16"?>{ACCENTED}'.encode(),
        PREFIXED.encode(),
        ACCENTED.replace("cap:1.2", "cap:1.1").encode(),
        ACCENTED.replace(">Actual<", ">\r\n  actual\r\n<").encode(),
        ACCENTED.replace(SENT, "2031-07-04T23:05:00.000Z").encode(),
        ACCENTED.replace("</alert>", f"{SIGNATURE}</alert>").encode(),
        f"<d:EDXLDistribution><d:xmlContent>{PREFIXED}</d:xmlContent></d:EDXLDistribution>".encode(),
        f"<s:Envelope><s:Body>{ACCENTED}</s:Body></s:Envelope>".encode(),
        atom(f'<content type="text/xml">{escape(ACCENTED)}</content>').encode(),
    ],
    ids=[
        *("bom", "utf-16", "no-mark", "latin-1", "misdeclared", "prefixed", "1.1", "padded"),
        *("zulu", "signed", "edxl", "soap", "escaped"),
    ],
)
def test_an_alert_is_the_same_however_it_was_saved(content):
    (message,) = read(content)

    assert (message, message.key) == (one(ACCENTED), one(ACCENTED).key)
    assert message.sent == datetime(2031, 7, 4, 23, 5, tzinfo=UTC)
    assert [(each.event, each.area) for each in message.infos] == [
        ("Crue éclair", "Rivière-du-Loup")
    ]


def test_a_polygon_gives_latitude_first():
    assert drawn(AROUND_HERE).outline.bounds == (-105.02, 39.98, -104.98, 40.02)


def test_a_polygon_may_be_left_open_spaced_out_or_crossed():
    assert drawn("<polygon>1, 10\n1 ,12\t3,12</polygon>").outline.area == 2
    assert drawn("<polygon>0,0 2,2 2,0 0,2 0,0</polygon>").outline.area == 2


def test_a_polygon_across_the_antimeridian_does_not_go_round_the_world():
    aleutians = drawn("<polygon>51,179 51,-179 52,-179 52,179 51,179</polygon>").outline

    assert aleutians.area == 2 and aleutians.contains(Point(179.5, 51.5))


def test_a_circle_is_in_kilometres_and_one_of_no_radius_is_a_point():
    both = drawn("<circle>40,-105 2.5</circle><circle>-16.5,-173.25 0.0</circle>")

    assert geodesy.area(both.outline) == pytest.approx(3.1416 * 2500**2, rel=0.01)
    assert both.points == [(-173.25, -16.5)]


def test_an_area_may_be_only_codes():
    coded = one(cap(1, info(where=f"<polygon></polygon>{BY_CODE}")))

    assert (coded.infos[0].outline, coded.infos[0].geocodes) == (None, ["UGC COZ239"])
    assert coded.warnings == []


@pytest.mark.parametrize(
    ("where", "why"),
    [
        ("<polygon>-105,40 -104,40 -104,41 -105,40</polygon>", "-105 is not a latitude"),
        ("<polygon>40,-105 41,-105 40,-105</polygon>", "fewer than three corners"),
        ("<polygon>40,-105 41,-105 42,-105</polygon>", "encloses nothing"),
        ("<polygon>40 -105 41 -105</polygon>", "“40” is not “latitude,longitude”"),
        ("<circle>40,-105</circle>", "latitude,longitude radius"),
        ("<circle>40,-105 1e999</circle>", "outside 0 to 5,000"),
        ("<circle>89,0 500</circle>", "round a pole"),
    ],
)
def test_a_bad_shape_costs_only_itself(where, why):
    message = one(cap(1, info(where=where + AROUND_HERE)))

    (warning,) = message.warnings
    assert "of Foothills is not drawn" in warning and why in warning
    assert message.infos[0].outline == drawn(AROUND_HERE).outline


def test_a_time_or_a_grade_that_cannot_be_read_is_never_guessed():
    message = one(cap(1, info(expires="2031-07-04T16:05:00", severity="Awful")))

    assert (message.infos[0].expires, message.infos[0].severity) == (None, "Unknown")
    assert "<expires> is ignored" in message.warnings[0] and "“Awful”" in message.warnings[1]


def test_markup_embedded_files_and_links_that_are_not_to_the_web_are_left_out():
    audio = "<resourceDesc>Audio</resourceDesc><derefUri>SUQz</derefUri><uri>a.mp3</uri>"
    prose = escape("Level: high<br />Wind <b>40</b> &amp; humidity < 10")
    (said,) = one(cap(1, info(description=prose, resource=audio, web="file:///x"))).infos

    assert said.description == "Level: high\nWind 40 & humidity < 10"
    assert ([(each.name, each.url) for each in said.resources], said.web) == ([("Audio", "")], "")


def test_a_cancel_needs_no_info_and_its_references_may_be_loosely_written():
    message = one(cancel(2, references=f"County EMA, A-1, {SENT}\n x,A-2,never A-3"))

    assert message.infos == []
    assert message.references == [
        Earlier("County EMA", "A-1", datetime.fromisoformat(SENT)),
        Earlier("x", "A-2", None),
        Earlier("", "A-3", None),
    ]


REFUSED = {
    "It is empty": " \n",
    "It is JSON": '{"type": "FeatureCollection"}',
    "It is a web page": "<!DOCTYPE html><html></html>",
    "It is not XML": "Red Flag Warning",
    "no CAP <alert>": "<kml/>",
    "breaks off": cap()[:-30],
    "is lost": f"<all>{cap()}{cancel(2, 1)[:-9]}",
    "declares XML entities": f'<!DOCTYPE alert [<!ENTITY e "text">]>{cap(note="&e;")}',
    "no <identifier>": cap(identifier=""),
    "<sent> is “2031-07-04 16:05”, not a time with its offset": cap(sent="2031-07-04 16:05"),
    "Alert 2 of 2: Its <status> is “Real”": f"<alerts>{cap()}{cap(status='Real')}</alerts>",
    "opens no link in a file": atom('<link href="1.cap"/>'),
    "larger than 5 MB": cap(note="x" * 2**23),
    "more than 100,000 corners": cap(1, info(where=f"<polygon>{'1,1 ' * 100_001}</polygon>")),
    "more than 100 <info>": cap(1, *[info()] * 101),
    "nested more than 64": "<a>" * 70,
}


@pytest.mark.parametrize("why", REFUSED)
def test_what_cannot_be_read_is_refused_with_its_cause(why):
    with pytest.raises(UnreadableAlert) as refusal:
        read(REFUSED[why].encode())

    assert why in str(refusal.value)


def test_what_macs_writes_it_reads():
    sent, zone = datetime.fromisoformat(SENT), box(-105.1, 39.9, -104.9, 40.1)
    written = writing.Message(
        writing.Sent("weather.example", "RFW-1", sent),
        sent,
        "Red Flag Warning",
        "Met",
        "Prepare",
        "Expected",
        "Severe",
        "Likely",
        "Weather Office",
        [writing.Words("en-US", "Wind & heat")],
        "Foothills",
        [zone],
        exercise=True,
    )

    (message,) = read(writing.write(written))

    assert (message.status, message.sent, message.warnings) == ("Exercise", sent, [])
    assert message.infos[0].outline.equals(zone) and "Wind & heat" in message.infos[0].headline


def test_a_feed_lists_what_it_embeds_and_the_likeliest_link_of_each_other_entry():
    page, alert = (
        '<link type="text/html" href="/1"/>',
        '<link type="application/cap+xml" href="/c"/>',
    )
    quiet = '<title>There are no active warnings</title><link href="urn:feed"/>'
    feed = atom(f"<content>{PREFIXED} </content>", f"<title>Flood</title>{page}{alert}", quiet)

    embedded, linked = feeds.entries(feed.encode())

    assert read(embedded.content) == [one(ACCENTED)]
    assert (linked.title, linked.link) == ("Flood", "/c")


def test_an_rss_feed_may_link_or_enclose():
    items = '<item><link>/1</link></item><item><link>/page</link><enclosure url="/2.xml"/></item>'
    feed = f"<rss><channel><link>/home</link>{items}</channel></rss>"

    assert [each.link for each in feeds.entries(feed.encode())] == ["/1", "/2.xml"]
