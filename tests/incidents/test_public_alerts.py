import math
import re
from datetime import UTC, datetime, timedelta

import pytest
import shapely

from incidents.cap import rings, writing
from tests.support import places
from tests.support.information import ALERT, Newsroom
from tests.support.public import ATOM, CAP, Visitor, translate, zone

# The order that CAP 1.2 gives to the elements that MACS writes, and how often each may come.
CONTENT = {
    "alert": "identifier sender sent status msgType scope note? references? info+",
    "info": "language category event responseType? urgency severity certainty eventCode? effective "
    "expires senderName? headline? description? instruction? web? contact? parameter* area",
    "area": "areaDesc polygon* geocode*",
    **dict.fromkeys(["eventCode", "parameter", "geocode"], "valueName value"),
}


@pytest.fixture
def fire(county):
    return Newsroom.commanded(county)


@pytest.fixture
def visitor(county):
    return Visitor(county)


def checked(alert):
    """Without its namespace, once its form has been checked."""
    for each in alert.iter():
        assert each.tag.startswith(CAP)
        each.tag = each.tag.removeprefix(CAP)
    for each in alert.iter():
        pattern = re.sub(r"(\w+)([?*+]?) ?", r"(\1,)\2", CONTENT.get(each.tag, ""))
        assert re.fullmatch(pattern, "".join(f"{child.tag}," for child in each))
        if each.tag in ("sent", "effective", "expires"):
            assert re.fullmatch(r"\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d-00:00", each.text)
    return alert


def values(element, *paths):
    return [element.findtext(each) for each in paths]


def named(info, tag):
    return dict(values(each, "valueName", "value") for each in info.iter(tag))


def reference(alert):
    return ",".join(values(alert, "sender", "identifier", "sent"))


def test_an_alert_carries_its_terms_its_texts_and_its_zones(fire, visitor):
    triangle = zone(fire, geometry=places.area((0, 0), (10, 0), (0, 10)))
    release = fire.publish(
        "Leave <now> & go \ufffe",
        instruction="Go east.",
        short_text="Leave now.",
        long_text="Leave now, to the east.",
        places=[triangle, fire.place("shelter")["id"]],
        alert={**ALERT, "event_code": "EVI", "geocodes": ["008013"]},
    )

    alert = checked(visitor.alert(release))

    (info,) = alert.findall("info")
    assert values(alert, "status", "msgType", "scope") == ["Actual", "Alert", "Public"]
    terms = values(info, "category", "responseType", "urgency", "severity", "certainty")
    assert terms == ["Fire", "Evacuate", "Immediate", "Extreme", "Observed"]
    assert values(info, "headline", "instruction") == ["Leave <now> & go ", "Go east."]
    assert visitor.titles("alerts.atom") == ["Leave <now> & go "]
    texts = {"CMAMtext": "Leave now.", "CMAMlongtext": "Leave now, to the east."}
    assert named(info, "parameter") == texts
    assert (named(info, "eventCode"), named(info, "geocode")) == (
        {"SAME": "EVI"},
        {"SAME": "008013"},
    )
    assert [each.text for each in info.iter("polygon")] == ["40,-105 40,-104.99 40.01,-105 40,-105"]
    sent, expires = map(datetime.fromisoformat, values(alert, "sent", "info/expires"))
    assert expires - sent == timedelta(hours=ALERT["hours"])


@pytest.mark.parametrize(("change", "word"), [("end", "Lifted"), ("retraction", "Retracted")])
def test_updates_and_the_cancellation_name_every_earlier_message(fire, visitor, change, word):
    release = fire.publish("Leave now", instruction="Go.", short_text="Go.", places=[zone(fire)])
    first = checked(visitor.alert(fire.amend(release, "update", alert=ALERT)))
    second = checked(visitor.alert(fire.amend(release, "correction", note="North, not east.")))
    last = checked(visitor.alert(fire.amend(release, change, note="Stay put.")))

    assert values(first, "msgType", "references") == ["Alert", None]
    assert values(second, "msgType", "references") == ["Update", reference(first)]
    assert values(last, "msgType", "references") == [
        "Cancel",
        f"{reference(first)} {reference(second)}",
    ]
    assert len({each.findtext("identifier") for each in (first, second, last)}) == 3
    assert values(last, "info/headline", "info/description") == [f"{word}: Leave now", "Stay put."]
    urging = ("instruction", "responseType", "parameter", "polygon")
    assert [each.tag for each in last.iter() if each.tag in urging] == []


def test_what_never_went_out_as_an_alert_is_not_cancelled(fire, visitor):
    release = fire.amend(fire.publish(), "end", note="Over.", alert=ALERT)

    assert visitor.get(f"releases/{release}/alert.xml").status_code == 404
    assert visitor.titles("alerts.atom") == []


def test_each_language_has_an_info_and_only_its_own_short_text(fire, visitor):
    release = fire.publish("Leave", instruction="Go east.", short_text="Leave.", alert=ALERT)
    translate(fire, release, "es-US", headline="Salga", instruction="Al este.", short_text="Salga.")
    translate(fire, release, "vi", headline="Sơ tán")

    infos = checked(visitor.alert(release)).findall("info")

    assert [
        values(each, "language", "headline", "instruction", "parameter/value") for each in infos
    ] == [
        ["en-US", "Leave", "Go east.", "Leave."],
        ["es-US", "Salga", "Al este.", "Salga."],
        ["vi", "Sơ tán", "Go east.", None],
    ]


def test_an_exercise_is_marked_even_where_no_room_was_left_for_that(fire, visitor):
    release = fire.publish("Leave", short_text="x" * 90, long_text="Go.", alert=ALERT)
    fire.do("incident.describe", exercise=True)

    alert = checked(visitor.alert(release))

    assert values(alert, "status", "info/headline") == ["Exercise", "EXERCISE: Leave"]
    texts = {"CMAMtext": f"EXERCISE: {'x' * 77}...", "CMAMlongtext": "EXERCISE: Go."}
    assert named(alert, "parameter") == texts


def test_the_feed_gives_each_message_a_new_id_and_a_link_to_it(fire, visitor, settings):
    settings.MACS_URL = "https://alerts.example.org"

    def entry():
        (only,) = visitor.xml("alerts.atom").iter(f"{ATOM}entry")
        link = only.find(f"{ATOM}link[@type='application/cap+xml']").get("href")
        return only.findtext(f"{ATOM}id"), link.removeprefix("https://alerts.example.org/public/")

    release = fire.publish(alert=ALERT)
    before = entry()
    fire.amend(release, "update", body="It has spread.")
    after = entry()

    assert set(before).isdisjoint(after)
    assert values(checked(visitor.xml(after[1])), "sender", "info/description", "info/web") == [
        "macs@alerts.example.org",
        "It has spread.",
        f"https://alerts.example.org/public/releases/{release}/?lang=en-US",
    ]


def covered(area):
    polygons = [shapely.Polygon(each) for each in rings.rings_of(area)]
    assert all(each.is_valid and each.exterior.is_ccw for each in polygons)
    return shapely.union_all(polygons)


def test_holes_and_separate_parts_are_kept_exactly():
    holed = shapely.box(0, 0, 9, 9) - shapely.box(1, 1, 3, 3) - shapely.box(2, 5, 7, 7)
    area = holed | shapely.box(20, 0, 21, 1)

    assert covered(area).equals(area)


def test_only_the_smallest_of_many_holes_are_filled():
    holes = [shapely.box(2 * n + 1, 1, 2 * n + 2, 2 + n) for n in range(rings.MOST_HOLES + 1)]
    area = shapely.box(0, 0, 40, 40) - shapely.union_all(holes)

    assert (covered(area) - area).equals(holes[0])


def test_a_zone_across_the_antimeridian_is_cut_there():
    area = shapely.Polygon([(179, 51), (-179, 51), (-179, 52), (179, 52)])

    assert covered(area).equals(shapely.box(179, 51, 180, 52) | shapely.box(-180, 51, -179, 52))


def test_an_intricate_zone_is_thinned_outwards():
    turns = [2 * math.pi * step / 5000 for step in range(5000)]
    reach = [
        (turn, 0.05 + 0.005 * math.sin(9 * turn) + 1e-4 * math.sin(700 * turn)) for turn in turns
    ]
    area = shapely.Polygon([(r * math.cos(turn), r * math.sin(turn)) for turn, r in reach])

    (ring,) = rings.rings_of(area)

    assert len(ring.coords) <= rings.MOST_CORNERS
    assert covered(area).covers(area) and covered(area).area < 1.05 * area.area


def test_a_name_that_would_break_a_reference_is_refused():
    with pytest.raises(ValueError, match="no space, comma"):
        writing.Sent("City Fire", "1", datetime.now(UTC))
