"""A lane on the board and its feature on the map are one thing, whichever comes first."""

from tests.support.api import only
from tests.support.places import square


def test_a_division_is_one_thing_on_the_map_and_on_the_board(fire, county):
    division = fire.place("division", square())
    assert fire.element_of(division, county.police)["name"] == "Division A"

    fire.do("feature.edit", id=division["id"], label="Roof", audience=only("FD"))
    assert fire.element_of(division)["name"] == "Roof"
    assert fire.records("element", county.police) == []

    fire.do("feature.remove", id=division["id"])
    assert fire.records("element") == []


def test_only_divisions_and_staging_get_a_place_on_the_board(fire):
    for category in ("staging", "hazard", "helispot", "division"):
        fire.place(category)

    assert [(each["kind"], each["name"]) for each in fire.records("element")] == [
        ("staging", "Staging 1"),
        ("division", "Division A"),
    ]


def test_drawing_a_lane_that_is_on_the_board_makes_no_second_one(house):
    lanes = [house.add("division"), house.add("staging", "Church lot"), house.add("group", "Roof")]

    drawn = [
        house.place("division", square()),
        house.place("staging"),
        house.place("division", square(2), label="roof"),
    ]

    assert [house.element_of(each)["id"] for each in drawn] == lanes
    assert [each["label"] for each in drawn] == ["Division A", "Church lot", "roof"]
    assert len(house.records("element")) == 3


def test_adding_a_lane_that_is_on_the_map_makes_no_second_one(house):
    house.place("division", square())

    assert house.refused("element.add", role="division", name="division a").conflict == "name-taken"
    assert house.make("element.add", role="division")["name"] == "Division B"


def test_renaming_or_removing_a_lane_does_the_same_on_the_map(house):
    lane = house.element_of(house.place("division", square()))["id"]

    house.do("element.edit", id=lane, name="Roof")
    assert house.one("feature")["label"] == house.element("Roof")["designation"] == "Roof"

    removal = house.do("element.remove", id=lane)
    assert house.records("feature") == []

    house.undo(removal)
    assert house.element_of(house.one("feature"))["id"] == lane


def test_undoing_the_drawing_of_a_lane_leaves_the_lane_and_its_crews(house):
    lane = house.add("division")
    house.arrive("E1", element=lane)

    house.undo(house.do("feature.add", category="division", geometry=square()))

    assert (house.one("element")["feature"], house.unit("E1")["element"]) == (None, lane)
