"""An area command that fire and police hold together."""

import pytest

from tests.support.area import Area
from tests.support.unified import Unified


class UnifiedArea(Area, Unified):
    def reverse_the_order(self):
        """The id of the proposal."""
        ranked = sorted(self.records("area_incident"), key=lambda each: -each["rank"])
        order = [each["id"] for each in ranked]
        return self.proposed(self.do("area.set_order", order=order, reason="People are trapped"))


@pytest.fixture
def area(county):
    area = UnifiedArea.establish_for(county)
    area.ridge, area.flats = area.take_in("Ridge fire"), area.take_in("Flats fire")
    area.seat("PD", county.police, call_sign="S1")
    return area


def test_the_order_changes_only_once_both_commanders_concur(county, area):
    proposal = area.reverse_the_order()
    assert area.order() == ["Ridge fire", "Flats fire"]
    assert area.refused("proposal.edit", 400, id=proposal, text="Mine first").errors

    area.do("proposal.concur", county.police, id=proposal)

    assert area.order() == ["Flats fire", "Ridge fire"]
    assert area.said("unified-agreement") == ["The commanders agree on the order of incidents."]


def test_an_incidents_own_commander_has_no_voice_in_the_order(county, area):
    area.ridge.establish("E1", person=area.account("Lt. Bell"))
    proposal = area.reverse_the_order()

    refusals = [
        area.refused("proposal.concur", 403, county.aide, id=proposal, agency="PD", heard=True),
        area.refused("proposal.withdraw", 403, county.aide, id=proposal),
    ]

    assert all("Ridge fire" in each.detail for each in refusals)


def test_its_commanders_change_with_no_gap(county, area):
    assert area.seat_of("PD")["title"] == "Area Commander"
    area.do("unified.relieve", officer="Chief Ng")
    assert area.seats() == {"FD": "Chief Ng", "PD": "S1"}
    area.reverse_the_order()

    area.do("unified.leave", county.police)

    assert area.seats() == {None: "Chief Ng"}
    assert area.order() == ["Flats fire", "Ridge fire"]


def test_it_has_no_operations_chief(area):
    assert area.refused("proposal.name_chief", officer="Ng").rule == "kind-of-operation"


def test_it_sees_the_objectives_of_its_incidents(area):
    area.ridge.establish("E1")

    area.ridge.do("proposal.make", subject="objectives", text="Hold the road")

    assert area.overview()[area.ridge.id]["proposal"][0]["text"] == "Hold the road"


def test_closing_it_keeps_its_commanders_and_withdraws_what_was_awaited(area):
    area.do("unified.invite", agency="HEALTH")
    proposal = area.propose()

    area.do("area.close")

    assert area.seats() == {"FD": "Chief Ames", "PD": "S1"}
    assert area.status(proposal) == "withdrawn"
