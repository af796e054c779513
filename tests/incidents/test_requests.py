"""A request, from the division that asks to the unit's arrival."""

import pytest

from tests.support.api import ok, only
from tests.support.area import Scene
from tests.support.places import square


@pytest.fixture
def scene(county):
    scene = Scene.open(county)
    scene.establish("BC1")
    return scene


@pytest.fixture
def eoc(county, scene):
    eoc = Scene.activate_eoc(county, invite=["PW"])
    scene.do("eoc.link", eoc=eoc.id)
    return eoc


def state(scene, id_):
    request = scene.request(id_)
    return request["status"], request["outstanding"], request["holder_name"]


def units(*call_signs):
    return [{"call_sign": each} for each in call_signs]


def test_a_divisions_request_waits_for_command_and_then_goes_to_dispatch(scene):
    asked = scene.ask("engine", quantity=2, type="Type III", element=scene.add("division"))
    assert scene.last() == (
        "R-1: 2 type 3 engines asked for, from Command at Oak Street fire, for Division A"
    )
    waiting = scene.request(asked)

    scene.do("request.approve", id=asked)

    approved = scene.request(asked)
    assert state(scene, asked) == ("waiting", 2, "Dispatch")
    assert approved["approved_by"] == "Chief Ames"
    assert approved["held_since"] > waiting["held_since"]
    assert len(approved["trail"]) == 2


def test_it_is_filled_in_parts_and_followed_until_every_unit_is_there(scene):
    asked = scene.ask("engine", quantity=2)

    scene.do("request.fill", id=asked, units=units("E5"), order_number="26-114")
    assert state(scene, asked) == ("waiting", 1, "Dispatch")
    scene.do("request.fill", id=asked, units=units("E6"))
    assert state(scene, asked)[:2] == ("filled", 0)
    assert scene.present() == {"BC1": "assigned", "E5": "en_route", "E6": "en_route"}
    scene.arrive("E5")
    assert state(scene, asked)[0] == "filled"
    scene.arrive("E6")

    request = scene.request(asked)
    assert (request["status"], request["order_number"]) == ("arrived", "26-114")
    assert all(each["arrived_at"] for each in request["deliveries"])


def test_a_unit_that_is_turned_back_opens_the_request_again_and_an_undo_closes_it(scene):
    asked = scene.ask("engine")
    scene.do("request.fill", id=asked, units=units("E5"))

    cancelled = scene.do("unit.release", id=scene.unit("E5")["id"])
    assert state(scene, asked) == ("waiting", 1, "Dispatch")
    scene.undo(cancelled)

    assert state(scene, asked)[:2] == ("filled", 0)


def test_a_unit_that_has_come_and_gone_leaves_its_request_met(scene):
    asked = scene.ask("engine")
    scene.dispatch("E5")
    scene.do("unit.release", id=scene.arrive("E5")[0])
    scene.dispatch("E5")

    assert state(scene, asked)[:2] == ("arrived", 0)


def test_what_dispatch_sends_answers_the_most_pressing_request_that_it_suits(scene):
    ladder, later = scene.ask("ladder"), scene.ask("engine")
    urgent = scene.ask("engine", priority="urgent")

    scene.dispatch("E5")

    assert [state(scene, each)[0] for each in (ladder, later, urgent)] == [
        "waiting",
        "waiting",
        "filled",
    ]


def test_command_fills_a_divisions_request_from_staging(scene):
    division = scene.add("division")
    scene.arrive("E2", element=scene.add("staging"))
    asked = scene.ask("engine", element=division)

    scene.do("request.fill", id=asked, units=units("E2"))

    assert (scene.unit("E2")["element"], state(scene, asked)[0]) == (division, "arrived")


def test_nobody_sends_more_than_was_asked_for_or_a_unit_that_is_elsewhere(county, scene):
    Scene.open(county, name="Elm Street fire").arrive("E9")
    asked = scene.ask("engine")

    assert (
        scene.refused("request.fill", id=asked, units=units("E5", "E6")).conflict == "over-filled"
    )
    assert scene.refused("request.fill", id=asked, units=units("E9")).rule == "unit-in-one-place"
    assert scene.refused("request.fill", 400, id=asked, supplies=1).errors.keys() == {"supplies"}


def test_the_rest_of_a_request_is_denied_and_what_was_sent_still_comes(scene):
    asked = scene.ask("engine", quantity=3)
    scene.do("request.fill", id=asked, units=units("E5"))

    scene.do("request.deny", id=asked, reason="None left in the county")
    assert scene.last() == "R-1: the rest denied by Dispatch: None left in the county"
    scene.arrive("E5")

    request = scene.request(asked)
    assert (request["status"], request["deliveries"][0]["status"]) == ("denied", "arrived")
    assert scene.refused("request.approve", id=asked).conflict == "request-closed"


def test_an_assisting_agency_asks_command_and_may_cancel_only_its_own(county, scene):
    theirs, ours = scene.ask("patrol", county.police), scene.ask("engine")

    assert state(scene, theirs)[2] == "Command at Oak Street fire"
    scene.refused("request.approve", 403, county.police, id=theirs)
    scene.refused("request.make", 403, county.police, kind="patrol", approved=True)
    scene.refused("request.cancel", 403, county.police, id=ours)
    scene.do("request.cancel", county.police, id=theirs, reason="Roads are open")
    assert state(scene, theirs)[0] == "cancelled"


def test_an_eoc_passes_it_to_an_agency_whose_unit_and_people_then_join_the_incident(
    county, scene, eoc
):
    asked = scene.ask("tender", approved=False)
    scene.do("request.pass", id=asked, to="eoc")
    assert scene.refused("request.deny", id=asked, reason="No").conflict == "held-elsewhere"

    eoc.do("request.pass", id=asked, agency="PW")
    assert state(scene, asked)[2] == "Public Works"
    eoc.do("request.fill", county.works, id=asked, units=units("Water 2"))

    assert scene.last() == "R-1: Water 2 sent by Public Works"
    assert eoc.last() == "Oak Street fire R-1: Water 2 sent by Public Works"
    scene.do("unit.check_in", county.works, call_sign="Water 2")
    assert scene.request(asked) == eoc.request(asked)
    assert (state(eoc, asked)[0], scene.unit("Water 2")["kind"]) == ("arrived", "tender")


def test_no_agency_answers_for_a_supplier_unless_it_says_that_it_heard_it(scene):
    asked = scene.ask("patrol")
    scene.do("request.pass", id=asked, agency="PD")

    assert scene.refused("request.deny", id=asked, reason="Busy").rule == "agency-authority"
    scene.do("request.deny", id=asked, reason="Busy", heard=True)

    assert scene.last() == "R-1: City Police (heard by radio) cannot supply it: Busy"
    assert state(scene, asked) == ("waiting", 1, "Command at Oak Street fire")


def test_supplies_are_counted_out_and_signed_for(scene):
    assert scene.refused("request.make", 400, kind="other").errors.keys() == {"description"}
    asked = scene.ask("other", description="Cots", quantity=40)
    scene.do("request.fill", id=asked, supplies=40)

    scene.do("request.receive", id=asked, delivery=scene.request(asked)["deliveries"][0]["id"])

    assert (scene.last(), state(scene, asked)[0]) == ("R-1: 40 of “Cots” received", "arrived")


@pytest.mark.parametrize("ending", ["eoc.unlink", "eoc.close"])
def test_a_request_comes_back_from_an_eoc_that_can_no_longer_answer(scene, eoc, ending):
    asked = scene.ask("tender")
    scene.do("request.pass", id=asked, to="eoc")

    (scene if ending == "eoc.unlink" else eoc).do(ending)

    assert state(scene, asked) == ("waiting", 1, "Command at Oak Street fire")
    assert eoc.records("request") == scene.records("oversight") == []


def test_a_request_comes_back_from_an_agency_that_leaves(scene):
    asked = scene.ask("patrol")
    scene.do("request.pass", id=asked, agency="PD")

    scene.do("agency.remove", agency="PD")

    assert state(scene, asked)[2] == "Command at Oak Street fire"


def test_it_goes_only_where_somebody_would_see_it(scene):
    asked = scene.ask("tender")

    for body in ({"to": "eoc"}, {"to": "area"}, {"agency": "PW"}, {"to": "agency"}):
        scene.refused("request.pass", 400, id=asked, **body)


def test_closing_an_incident_cancels_its_requests_wherever_they_are(scene, eoc):
    asked = scene.ask("tender")
    scene.do("request.pass", id=asked, to="eoc")

    scene.do("incident.close")

    assert state(eoc, asked)[0] == "cancelled"


def test_a_request_gives_away_neither_a_restricted_element_nor_anything_to_a_link(county, scene):
    link = scene.share()
    secret = scene.place("division", square(), county.police, label="Sniper", audience=only("PD"))
    element = scene.element_of(secret, county.police)["id"]
    asked = scene.ask("engine", county.police, element=element, description="Behind the bank")

    scene.do("request.fill", id=asked, units=units("E5"))

    assert "Sniper" not in str(scene.journal())
    assert "bank" not in str(ok(link.get(f"{scene.path}journal/")))
    assert scene.last(link) == "Request R-1 updated"


def test_a_forecast_is_kept_for_each_kind_and_goes_when_nothing_is_needed(scene):
    scene.do("forecast.set", kind="crew", in_12_hours=2, in_72_hours=6)
    revised = scene.do("forecast.set", kind="crew", in_24_hours=4)
    assert revised["summary"] == "Forecast of more crews: 4 in 24 hours"
    assert [scene.one("forecast")[f"in_{n}_hours"] for n in (12, 24, 48, 72)] == [0, 4, 0, 0]

    scene.undo(revised)
    assert scene.one("forecast")["in_72_hours"] == 6
    scene.do("forecast.set", kind="crew")
    assert scene.records("forecast") == []


def test_under_an_area_command_fills_a_request_only_from_what_is_its_own_to_send(ridge):
    ridge.do("agency.invite", agency="PW")
    ridge.arrive("E1")
    asked = ridge.ask("engine", quantity=3, element=ridge.add("division"))

    refusal = ridge.refused("request.fill", id=asked, units=[{"call_sign": "E9"}])

    assert refusal.rule == "area-routing"
    outsider = {"call_sign": "W9", "agency": "PW"}
    ridge.do("request.fill", id=asked, units=[{"call_sign": "E1"}, outsider])
