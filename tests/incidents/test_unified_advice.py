"""`unified-needed`."""

import pytest

from tests.support.api import only
from tests.support.layers import make_layer
from tests.support.places import line, square

RULE = "unified-needed"
CROSSES = ["The incident crosses a jurisdiction's boundary. Consider unified command."]


def test_agencies_that_only_assist_need_no_unified_command(working):
    working.arrive("S1", agency="PD")

    assert working.said(RULE) == []


def test_it_is_advised_for_two_jurisdictions_from_establishing_to_inviting(county, house):
    house.do("agency.invite", agency="PD", participation="jurisdictional")
    assert house.said(RULE) == []

    house.establish()
    (notice,) = house.notices(RULE)
    assert notice["text"].startswith("City Fire and City Police each have jurisdiction.")
    assert (notice["remedy"], notice["suggestion"]) == ("unify_command", "PD")

    house.do("unified.invite", agency="PD")
    assert house.said(RULE) == []
    house.do("unified.join", county.police, call_sign="S1")
    assert house.said(RULE) == []
    house.do("unified.leave", county.police)
    assert house.said(RULE)
    house.do("command.terminate")
    assert house.said(RULE) == []


@pytest.mark.parametrize(
    ("role", "agency", "advised"),
    [
        ("branch", "PD", True),
        ("planning", "HEALTH", True),
        ("branch", "FD", False),
        ("branch", "PW", False),
        ("group", "PD", False),
    ],
)
def test_it_is_advised_when_another_service_leads_a_branch_or_section(
    working, role, agency, advised
):
    element = working.add(role)

    filled = working.do("position.fill", element=element, call_sign="X1", agency=agency)

    assert [each["suggestion"] for each in working.notices(RULE)] == [agency] * advised
    working.undo(filled)
    assert working.said(RULE) == []


@pytest.mark.parametrize("boundary", [square(-5, -5, 10), line((5, -9), (5, 9))])
def test_it_is_advised_while_the_footprint_crosses_a_drawn_boundary(working, boundary):
    working.place("jurisdiction", boundary)
    working.place("staging", square(7, 0))
    perimeter = working.place("fire_perimeter", square(3, 0, 2))["id"]
    assert working.said(RULE) == []

    working.do("feature.edit", id=perimeter, geometry=square(3, 0, 3))
    assert working.said(RULE) == CROSSES

    working.do("feature.remove", id=perimeter)
    assert working.said(RULE) == []


@pytest.mark.parametrize(("shared_with", "said"), [("participants", CROSSES), ("agency", [])])
def test_a_layer_of_jurisdictions_counts_if_every_participant_sees_it(working, shared_with, said):
    make_layer("jurisdictions", [square(-5, -5, 10), square(5, -5, 10)], shared_with=shared_with)
    working.place("division", square(0, 0))
    assert working.said(RULE) == []

    working.place("division", square(7, 0))

    assert working.said(RULE) == said


@pytest.mark.parametrize("secret", ["jurisdiction", "hot_zone"])
def test_nothing_restricted_raises_it(working, secret):
    for category, shape in {
        "jurisdiction": square(-5, -5, 10),
        "hot_zone": square(4, 0, 2),
    }.items():
        working.place(category, shape, **({"audience": only("FD")} if category == secret else {}))

    assert working.said(RULE) == []
