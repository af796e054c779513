"""Where an area command meets complexes, closings, plans and corrections."""

import pytest

from tests.support.area import TERMS, Area, Scene
from tests.support.places import square

H1 = "Copter 1"


@pytest.fixture
def helicopter(area):
    return area.arrive(H1, kind="helicopter")[0]


@pytest.fixture
def spot(area, ridge):
    """Under the area only as part of the ridge's complex."""
    spot = area.call("Spot fire")
    ridge.establish("BC1")
    spot.establish("BC2")
    ridge.do("complex.add", incident=spot.id, role="division")
    return spot


def test_a_part_does_not_take_a_critical_unit_out_of_the_area(area, ridge, spot, helicopter):
    area.allocate(H1, spot)

    assert spot.refused("complex.split").rule == "critical-resource"
    assert ridge.refused("command.terminate").rule == "critical-resource"
    assert ridge.refused("area.leave").rule == "critical-resource"

    area.allocate(H1, None, at=spot)
    spot.do("complex.split")


def test_the_units_of_a_part_that_closes_go_to_the_base(area, spot, helicopter):
    area.allocate(H1, spot)

    spot.do("incident.close")

    assert area.present().keys() == {"BC2", H1}


def test_a_part_is_told_that_the_area_has_gone_whatever_else_it_hears(area, ridge, flats, spot):
    ridge.do("request.approve", id=(asked := spot.ask("engine")))
    area.allocate("BC2", flats, at=spot)

    area.do("area.close")

    assert spot.last() == "Ridge fire is no longer under an area command"
    assert spot.request(asked)["holder_name"] == "Command at Ridge fire"


def test_a_part_accepts_no_other_areas_invitation(county, area, ridge):
    spot = area.call("Spot fire")
    Area.establish_for(county, name="Hill Area").do("area.invite", incident=spot.id)
    ridge.establish("BC1")
    spot.establish("BC2")
    ridge.do("complex.add", incident=spot.id, role="division")

    assert spot.refused("area.accept").rule == "one-area"


def test_no_critical_unit_fills_a_request_that_the_area_never_held(county, area, ridge, spot):
    ridge.do("agency.invite", agency="PW")
    barn, eoc = area.call("Barn fire"), Scene.activate_eoc(county)
    barn.do("eoc.link", eoc=eoc.id)
    early = barn.ask("helicopter")
    barn.do("request.pass", id=early, to="eoc")
    area.do("area.invite", incident=barn.id, agreed_by="BC3", terms=TERMS)
    units = [{"call_sign": "Guard 7", "agency": "PW"}]

    for holder, asked in ((ridge, spot.ask("helicopter")), (eoc, early)):
        assert holder.refused("request.fill", id=asked, units=units).rule == "critical-resource"

    area.do("eoc.link", eoc=eoc.id)
    area.do("request.pass", id=(later := barn.ask("helicopter")), to="eoc")
    eoc.do("request.fill", id=later, units=units)


def test_a_unit_stops_being_critical_only_by_the_areas_word(county, area, ridge, helicopter):
    area.do("area.mark_critical", kind="engine", type="3")
    (brush,) = area.arrive("E3", type="3")
    ridge.establish("BC1", person=ridge.account("Lt. Bell"))
    area.allocate(H1, ridge)

    for scene, action, body in (
        (ridge, "unit.edit", {"id": helicopter, "kind": "other"}),
        (area, "unit.edit", {"id": brush, "type": "1"}),
    ):
        assert scene.refused(action, by=county.aide, **body).rule == "critical-resource"

    ridge.do("unit.edit", id=helicopter, type="2")
    area.do("unit.edit", id=brush, type="1")
    ridge.do("unit.edit", county.chief, id=helicopter, kind="other")


def test_nobody_assigns_a_unit_from_above_by_filling_a_request(county, area, ridge):
    ridge.arrive("E1")
    filling = {"id": ridge.ask("engine", element=ridge.add("division"))}
    filling["units"] = [{"call_sign": "E1"}]

    assert ridge.refused("request.fill", by=county.chief, **filling).rule == "no-tactics-from-above"
    ridge.do("request.fill", county.chief, **filling, meta={"recorded_for": "BC1"})


def test_a_unit_that_was_offered_up_is_not_spare_where_it_goes_next(area, ridge, flats):
    ridge.do("demobilization.write", units=ridge.arrive("E1"))
    area.allocate("E1", flats, at=ridge)
    ridge.ask("engine")

    assert area.allocation()["lines"] == []


def test_an_old_plan_does_not_send_home_a_unit_that_has_been_sent_back(area, ridge, helicopter):
    area.allocate(H1, ridge)
    ridge.do("demobilization.write", units=ridge.arrive(H1, "E1"))
    plan = ridge.one("demobilization")["id"]
    area.do("demobilization.answer", id=plan, approved=True)
    area.allocate(H1, None, at=ridge)
    area.allocate(H1, ridge)

    ridge.do("demobilization.carry_out", id=plan)

    assert ridge.present() == {H1: "en_route"}


def test_the_area_need_not_have_heard_of_a_closing_or_a_reopening(area, ridge, flats, helicopter):
    ridge.do("incident.close")
    area.refused("area.allocate", 400, **area.moving(H1, ridge))
    area.settle()
    ridge.do("incident.reopen")

    ridge.do("unit.divert", unit=helicopter, reason="It has flared up")
    flats.do("unit.divert", call_sign=H1, reason="People on the roof")

    assert flats.present() == {H1: "en_route"}


def test_an_incident_that_leaves_is_no_longer_promised_a_unit(area, ridge, flats):
    flats.establish("E1")
    asked = ridge.ask("engine")
    area.allocate("E1", ridge, at=flats)

    ridge.do("area.leave")

    assert ridge.request(asked)["status"] == "waiting"
    assert flats.one("withdrawal")["destination"] == area.id
    assert flats.last().startswith("E1 is to go to the base of Valley Area instead")


def test_a_unit_that_returns_to_the_base_is_not_one_that_dispatch_was_asked_for(area, ridge):
    asked = area.ask("engine")

    ridge.do("unit.release", id=ridge.arrive("E1")[0])
    assert area.request(asked)["status"] == "waiting"

    ridge.do("unit.dispatch", call_sign="E2")
    assert area.request(asked)["status"] == "filled"


def test_undoing_a_check_in_sends_nobody_to_the_base(area, ridge):
    (engine,) = ridge.arrive("E1")
    ridge.do("unit.release", id=engine)
    area.do("unit.release", id=engine)

    ridge.undo(ridge.do("unit.check_in", call_sign="E1"))

    assert area.present() == ridge.present() == {}


def test_a_request_whose_unit_turns_back_after_joining_waits_with_the_area(area):
    barn = area.call("Barn fire")
    asked, engine = barn.ask("engine"), barn.dispatch("E1")
    area.do("area.invite", incident=barn.id, agreed_by="BC1", terms=TERMS)

    barn.do("unit.release", id=engine)

    assert barn.request(asked)["holder_name"] == "Valley Area"


@pytest.mark.parametrize(("action", "field"), [("area.invite", "incident"), ("area.remove", "id")])
def test_a_call_that_is_taken_from_the_queue_is_no_longer_said_to_be_in_it(county, action, field):
    area = Area.establish_for(county, boundary=square())
    shed = area.call("Shed fire", km=0)
    assert shed.notices("area-routing")

    area.do(action, **{field: shed.id})

    assert shed.notices("area-routing") == []


def test_a_renamed_area_is_renamed_wherever_it_is_shown(area, ridge, spot):
    area.do("area.describe", name="River Area")

    for each in (ridge, spot):
        assert each.one("oversight", overseer=area.id)["name"] == "River Area"
        assert each.last() == "Valley Area is now called River Area"


@pytest.mark.parametrize(
    "action", ["unified.relieve", "unified.invite", "position.vacate", "agency.remove", "eoc.link"]
)
def test_an_incidents_commander_does_not_choose_who_runs_the_area(county, area, ridge, action):
    bell = ridge.account("Lt. Bell")
    ridge.establish("BC1", person=bell)
    area.do("area.staff", role="area_logistics", officer="Ng")
    if action == "unified.relieve":
        area.do("unified.invite", agency="PD")
        area.do("unified.join", county.police, officer="Diaz")
    body = {
        "unified.relieve": {"person": bell},
        "unified.invite": {"agency": "PD"},
        "agency.remove": {"agency": "PD"},
        "eoc.link": {"eoc": Scene.activate_eoc(county).id},
        "position.vacate": {"id": area.staff("area_logistics")["id"]},
    }[action]

    area.refused(action, 403, county.aide, **body)
