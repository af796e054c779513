import pytest

from mapping.symbols import CATALOGUE
from tests.support.api import only
from tests.support.places import line, point, square

SHAPES = {"point": point(), "line": line((0, 0), (1, 1)), "area": square()}

ONE_OF_EACH_KIND = {tuple(each.shapes): each.category for each in reversed(CATALOGUE.values())}


@pytest.mark.parametrize("category", ONE_OF_EACH_KIND.values())
def test_each_symbol_takes_its_own_shapes_and_no_other(fire, category):
    for shape, geometry in SHAPES.items():
        if shape in CATALOGUE[category].shapes:
            assert fire.place(category, geometry)["geometry"] == geometry
        else:
            refusal = fire.refused("feature.add", 400, category=category, geometry=geometry)
            assert "is drawn as" in refusal.errors["geometry"][0]


def test_a_helispots_number_is_never_given_twice(fire, county):
    first = fire.place("helispot")
    hidden = fire.place("helispot", by=county.police, audience=only("PD"))
    fire.do("feature.remove", id=first["id"])
    third = fire.place("helispot")
    fire.place("helispot", label="h-7 (ball field)")

    labels = [each["label"] for each in (first, hidden, third, fire.place("helispot"))]

    assert labels == ["H-1", "H-2", "H-3", "H-8"]
    assert county.open("Other fire").place("helispot")["label"] == "H-1"


def test_a_division_takes_the_first_free_letter(fire):
    first = fire.place("division", square())
    fire.place("division", square(), label="division b")
    assert fire.place("division", square())["label"] == "Division C"

    fire.do("feature.remove", id=first["id"])

    assert fire.place("division", square())["label"] == "Division A"
    assert [CATALOGUE["division"].label(n) for n in (26, 27)] == ["Division Z", "Division AA"]


def test_no_two_divisions_or_helispots_share_a_name_by_typing_or_by_undo(fire):
    first, second = fire.place("division"), fire.place("division")
    fire.place("helispot", label="H-999999")

    assert (
        fire.refused("feature.edit", id=second["id"], label="DIVISION A").conflict == "label-taken"
    )
    assert (
        fire.refused(
            "feature.add", category="helispot", geometry=point(), label="h-999999"
        ).conflict
        == "label-taken"
    )
    assert [fire.place("helispot")["label"] for _ in range(2)] == ["H-1000000", "H-1000001"]
    removed = fire.do("feature.remove", id=first["id"])
    fire.place("division")
    assert fire.refused("entry.undo", seq=removed["seq"]).conflict == "overtaken"


def test_the_journal_tells_a_features_story(fire):
    id_ = fire.place(label="Wires")["id"]

    fire.do("feature.edit", id=id_, geometry=point(1, 1))
    fire.do("feature.edit", id=id_, geometry=square(), label="Live wires")
    fire.do("feature.edit", id=id_, audience=only("PD"))
    fire.do("feature.remove", id=id_)

    assert fire.summaries()[-4:] == [
        "Hazard: Wires moved",
        "Hazard: Wires relabelled Live wires, redrawn",
        "Hazard: Live wires now shown to FD, PD only",
        "Hazard: Live wires removed",
    ]


def test_command_may_move_another_agencys_feature_but_not_change_who_sees_it(fire, county):
    closure = fire.place("road_closure", by=county.police, audience=only("FD"))

    fire.do("feature.edit", id=closure["id"], geometry=point(1, 1))

    refusal = fire.refused("feature.edit", 403, id=closure["id"], audience={"level": "viewers"})
    assert refusal.detail == "Only a member of PD may do this."


def test_a_feature_is_reached_only_through_its_own_operation(fire, county):
    assert (
        "not in this operation"
        in county.open("Other").refused("feature.remove", 404, id=fire.place()["id"]).detail
    )


@pytest.mark.parametrize(
    "label", ["<img src=x onerror=alert(1)>", "'; DROP TABLE x; --", "{number} %s", "خطر 危险 ☢️"]
)
def test_a_label_is_kept_as_it_was_typed(fire, label):
    assert fire.place("helispot", label=label)["label"] == label
    assert label in fire.summaries()[-1]
