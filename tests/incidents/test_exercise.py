from itertools import islice

from shapely.geometry import shape

from incidents.exercise import player, script, town
from macs.journal.models import Entry, Operation
from macs.journal.verification import faults_in
from tests.support.api import problem


def test_the_whole_script_plays_as_real_actions_with_none_refused(db):
    player.set_the_scene()
    later = [*script.NEXT, *islice(script.rotation(), 20)]

    for step in later:
        player.play(step)

    assert Entry.objects.count() == len(script.SO_FAR) + len(later) + 1  # A move writes two.
    assert [(each.exercise, faults_in(each)) for each in Operation.objects.all()] == [
        (True, [])
    ] * 2


def test_the_town_has_all_that_a_basemap_needs_and_is_the_same_each_time():
    features = town.generate()["features"]

    layers = {each["properties"]["layer"] for each in features}
    assert layers >= {"street", "land", "building", "river", "railway", "hydrant", "jurisdiction"}
    assert all(
        each["properties"]["name"] for each in features if each["properties"]["layer"] == "street"
    )
    assert not any(shape(each["geometry"]).is_empty for each in features)
    assert features == town.generate()["features"]


def test_the_real_thing_has_no_picker(served):
    problem(served.browser().post("demo/roles/", json={"role": "commander"}), 404)
