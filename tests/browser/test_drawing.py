import math

from playwright.sync_api import expect
from shapely.geometry import shape

from tests.browser.screen import PHONE
from tests.support.installation import eventually
from tests.support.places import point, square

MARKUP = "<img src=x onerror=alert(1)><b>Gas</b>"


def test_markup_typed_into_a_label_shows_as_text(join):
    chief, police = join("chief"), join("police")

    chief.pick("Staging")
    chief.fill({"Label": MARKUP})
    chief.tap_map((60, 0))

    police.map_shows(MARKUP)
    police.tap_map((60, 0))
    for region in (MARKUP, f"Selected: {MARKUP}", "Journal"):
        expect(police.region(region)).to_contain_text(MARKUP)
    chief.sees(f"Staging {MARKUP} placed")
    for screen in (chief, police):
        expect(screen.page.locator("img[src=x]")).to_have_count(0)


def test_a_self_crossing_area_drawn_with_a_finger_is_repaired(join, live_fire):
    phone = join("chief", PHONE)
    turns = [0.4 + step * math.tau / 40 for step in range(40)]
    figure_of_eight = [(120 * math.cos(turn), 70 * math.sin(2 * turn) - 60) for turn in turns]

    phone.pick("Hot zone")
    phone.press("Freehand")
    phone.touch([phone.spot(*each) for each in figure_of_eight])

    phone.map_shows("Hot zone")
    zone = shape(live_fire.records("feature")[0]["geometry"])
    left, right = zone.geoms
    assert zone.is_valid and 0.8 < left.area / right.area < 1.25


def test_a_drawing_survives_other_agencies_updates_a_label_and_a_wrong_corner(join, live_fire):
    chief = join("chief")
    chief.pick("Division")
    chief.tap_map((-120, -80), (0, -90))
    chief.press("Done")
    expect(chief.region("Drawing Division").get_by_role("status")).to_contain_class("field-error")

    live_fire.place("staging")
    chief.map_shows("Staging 1")
    chief.tap_map((10, 60), (200, 100))
    chief.press("Take back the last corner")
    chief.fill({"Label": "Roof"})
    chief.region("Drawing Division").get_by_label("Who sees it").select_option(label="All agencies")
    chief.press("Done")

    chief.map_shows("Staging 1", "Roof")
    assert len(live_fire.records("feature")[1]["geometry"]["coordinates"][0]) == 4


def test_a_finger_that_lands_twice_on_undo_does_not_redo(join, live_fire):
    chief = join("chief")
    chief.note("A slip")
    chief.sees("Undo")
    tap_twice = """async (button) => {
        const {x, y} = button.getBoundingClientRect();
        const at = {clientX: x + 9, clientY: y + 9, bubbles: true, detail: 1, pointerType: "touch"};
        const kinds = ["pointerdown", "pointerup", "click"];
        const tap = () => kinds.map((kind) => new PointerEvent(kind, at));
        const taps = [tap(), tap()];  // Made together, so that a slow machine cannot part them.
        for (const events of taps) {
            let target;
            while (!(target = document.elementFromPoint(x + 9, y + 9).closest(".toast button")))
                await new Promise(setTimeout);
            for (const event of events) target.dispatchEvent(event);
            while (button.isConnected) await new Promise(setTimeout);
        }
    }"""

    chief.button("Undo").evaluate(tap_twice)
    chief.note("Later")

    eventually(lambda: "Later" in live_fire.summaries())
    assert live_fire.summaries()[3:] == ["A slip", "Undone: A slip", "Later"]


def test_a_point_is_moved_and_the_move_undone(join, live_fire):
    live_fire.place("command_post", point())
    chief = join("chief")
    chief.map_shows("Command post")

    chief.tap_map((0, 0))
    chief.press("Move")
    chief.tap_map((100, -50))

    chief.sees("Command post moved")
    assert live_fire.records("feature")[0]["geometry"]["coordinates"] > point()["coordinates"]
    chief.press("Undo")
    chief.sees("Undone: Command post moved")
    assert live_fire.records("feature")[0]["geometry"] == point()


def test_an_area_is_reshaped_by_dragging_a_corner(join, live_fire):
    before = live_fire.place("division", square())["geometry"]["coordinates"][0]
    chief = join("chief")
    chief.region("Division A").get_by_role("button").click()
    chief.press("Show on the map")
    chief.press("Reshape", "Done")
    chief.press("Reshape")
    eventually(lambda: not chief.ask_map("map.isMoving()"))
    corner, centre = (chief.ask_map(f"map.project({at})") for at in (before[2], "map.getCenter()"))
    x, y = chief.spot(corner["x"] - centre["x"], corner["y"] - centre["y"])

    chief.page.mouse.move(x, y)
    chief.page.mouse.down()
    chief.page.mouse.move(x + 80, y + 30, steps=8)
    chief.page.mouse.up()
    chief.press("Done")

    chief.sees("Division A redrawn")
    assert live_fire.summaries()[4:] == ["Division A redrawn"]
    after = live_fire.records("feature")[0]["geometry"]["coordinates"][0]
    assert [old == new for old, new in zip(before, after, strict=True)] == [
        True,
        True,
        False,
        True,
        True,
    ]


def test_a_line_is_drawn_with_the_keyboard_alone(join, live_fire):
    chief = join("chief")
    for name in ("Road closure", "Line"):
        chief.button(name).press("Enter")
    start = chief.ask_map("map.getCenter().lng")

    for key in ("Space", "ArrowRight"):
        chief.page.get_by_label("Incident map").press(key)
    eventually(lambda: chief.ask_map(f"map.getCenter().lng > {start} && !map.isMoving()"))
    for key in ("Space", "Enter"):
        chief.page.keyboard.press(key)

    expect(chief.page.get_by_role("toolbar").get_by_text("Road closure")).to_be_focused()
    (closure,) = eventually(lambda: live_fire.records("feature"))
    assert (closure["geometry"]["type"], len(closure["geometry"]["coordinates"])) == (
        "LineString",
        2,
    )


def test_the_later_of_two_editors_sees_the_others_words_and_keeps_their_own(join, live_fire):
    hazard = live_fire.place(label="Wires")
    chief = join("chief")
    chief.region("On the map").get_by_role("button").click()
    chief.press("Edit")
    chief.fill({"Label": "Dead wires"})
    live_fire.do("feature.edit", id=hazard["id"], label="Live wires", remarks="Arcing")

    chief.press("Save")
    chief.sees("Someone else has just changed this to “Live wires”")
    chief.press("Save")

    chief.map_shows("Dead wires")
    assert live_fire.records("feature")[0]["remarks"] == "Arcing"


def test_the_map_keeps_its_features_and_its_place_through_a_change_of_theme(join, live_fire):
    live_fire.place("hot_zone", square())
    chief = join("chief")
    chief.map_shows("Hot zone")
    view = "[map.getCenter(), map.getZoom(), map.getPaintProperty('ground', 'background-color')]"
    *place, light = chief.ask_map(view)

    chief.choose("Incident menu", "Dark theme")

    chief.wait_until_live().map_shows("Hot zone")
    *same_place, dark = chief.ask_map(view)
    assert same_place == place and dark != light
