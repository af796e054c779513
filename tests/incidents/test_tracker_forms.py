"""What real devices send. The shapes are those of Traccar's documents and of its apps."""

import json
from datetime import UTC, datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from incidents.trackers.forms import read

pytestmark = pytest.mark.embedded_profile

NEW_YEAR = datetime(2021, 1, 1, tzinfo=UTC)
PARIS = {"latitude": 48.8566, "longitude": 2.3522}
FORM = "id=abc&lat=48.8566&lon=2.3522"


def traccar(**coords):
    return {
        "timestamp": "2021-01-01T00:00:00.000Z",
        "coords": {**PARIS, **coords},
        "is_moving": False,
        "battery": {"level": 1, "is_charging": False},
        "extras": {},
        "_": "&id=other&lat=1&lon=1&",
    }


@pytest.mark.parametrize(
    ("query", "body"),
    [
        (FORM, ""),
        ("", FORM + "\r\n"),
        ("id=abc", "lat=48.8566&lon=2.3522"),
        ("deviceid=abc&location=48.8566,2.3522&valid=1&hdop=0.8&batt=75&cell=208,10,1,6", ""),
        (FORM + "&speed=-1&bearing=NaN&altitude=&accuracy=0.0", ""),
    ],
)
def test_a_position_is_read_from_the_query_or_a_form(query, body):
    report = read(query, body.encode())

    assert (report.identifier, report.fault) == ("abc", "")
    assert [(each.at, each.measures) for each in report.readings] == [(None, PARIS)]


@pytest.mark.parametrize(
    "timestamp",
    [
        *("1609459200", "1609459200000", "1609459200.0", "2021-01-01T00:00:00Z"),
        *("2021-01-01T01:00:00%2B01:00", "2021-01-01T01:00:00+01:00", "2021-01-01 00:00:00"),
    ],
)
def test_each_form_of_time_is_read(timestamp):
    assert read(f"{FORM}&timestamp={timestamp}", b"").readings[0].at == NEW_YEAR


def test_a_form_gives_knots_and_json_gives_metres_a_second():
    measures = {"accuracy": 10, "heading": 270, "altitude": -35}
    body = {"device_id": "abc", "location": [traccar(speed=5.144, **measures), traccar(speed=-1)]}

    (form,) = read(f"{FORM}&speed=10&accuracy=10&heading=270&altitude=-35", b"").readings
    (osmand,) = read(f"{FORM}&speed_mps=5.144&accuracy=10&bearing=270&altitude=-35", b"").readings
    moving, unsure = read("", json.dumps(body).encode()).readings

    expected = {**PARIS, "accuracy": 10, "course": 270, "altitude": -35, "speed": 5.144}
    for each in (form, osmand, moving):
        assert each.measures == pytest.approx(expected, abs=0.001)
    assert (unsure.at, unsure.measures) == (NEW_YEAR, PARIS)


@pytest.mark.parametrize(
    ("query", "body", "fault"),
    [
        (FORM + "&valid=false", "", "no GPS fix"),
        ("id=abc&lat=0&lon=0.0", "", "no GPS fix"),
        ("id=abc&lat={0}&lon={1}", "", "no position"),
        ("id=abc&lat=-105&lon=40", "", "wrong way round"),
        (FORM + "&timestamp=noon", "", "timestamp"),
        (FORM + "&timestamp=1e300", "", "timestamp"),
        ("id=abc", '{"location": {', "JSON"),
        ("", '{"device_id": "abc", "location": {"event": "heartbeat"}}', "no position"),
        ("id=abc", '{"location": %s}' % ("[" * 1000 + "]" * 1000), "no position"),
    ],
    ids=lambda value: value[:40],
)
def test_a_useless_report_says_why(query, body, fault):
    report = read(query, body.encode())

    assert (report.identifier, report.readings) == ("abc", [])
    assert fault in report.fault


ANYTHING = st.none() | st.booleans() | st.floats() | st.text() | st.lists(st.integers(), max_size=2)
NAMES = st.sampled_from(["lat", "lon", "location", "timestamp", "speed", "valid", "id", "bearing"])


@given(st.dictionaries(NAMES, ANYTHING))
def test_whatever_is_sent_is_either_on_earth_or_has_a_fault(values):
    report = read(FORM, json.dumps(values).encode())

    assert report.fault or all(abs(each.measures["latitude"]) <= 90 for each in report.readings)
