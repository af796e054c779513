"""One person's browser, driven by what they can see."""

import re

from playwright.sync_api import expect

from tests.support.cast import PASSWORD
from tests.support.installation import eventually

TABLET = {"viewport": {"width": 1280, "height": 800}}
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
TOUCH_TABLET = {**TABLET, "has_touch": True}
PATIENCE_MS = 30_000
expect.set_options(timeout=PATIENCE_MS)

_MAP = "[...document.querySelectorAll('.map-canvas')].at(-1)?.map"

# Keeps what the page's real loudspeaker is repeating, and passes every call on.
_EAR = """
window.sirens = new Set();
for (const name of ["start", "stop"]) {
  const real = AudioBufferSourceNode.prototype[name];
  AudioBufferSourceNode.prototype[name] = function (...args) {
    name === "start" && this.loop ? sirens.add(this) : sirens.delete(this);
    return real.apply(this, args);
  };
}
"""

# The page drops a tap that comes within 400 ms of the last and 24 px of it, as a finger's bounce.
_LAST_TAP = "addEventListener('pointerup', (event) => (window.lastTap = event), true)"
_MS_UNTIL_NO_BOUNCE = """(button) => {
  const [tap, {x, y, width, height}] = [window.lastTap, button.getBoundingClientRect()];
  const near = tap && Math.hypot(x + width / 2 - tap.x, y + height / 2 - tap.y) < 60;
  return near ? tap.timeStamp + 450 - performance.now() : 0;
}"""


class Screen:
    def __init__(self, browser, device=TABLET, **options):
        # Copying the app for use offline would be most of what a short test does.
        self.context = browser.new_context(**device, **{"service_workers": "block", **options})
        self.context.set_default_timeout(PATIENCE_MS)
        self.context.add_init_script(_EAR + _LAST_TAP)
        self.page = self.context.new_page()
        self.faults, self.requests, self.warnings_on_leaving = [], [], 0
        self.page.on("pageerror", self._note_error)
        self.page.on("dialog", self._answer)
        self.page.on("console", self._hear)
        self.page.on("request", lambda request: self.requests.append(request.url))

    def _note_error(self, error):
        self.faults.append(f"Uncaught {error.name}: {error.message}\n{error.stack}")

    def _answer(self, dialog):
        """The page asks before it is left with an action unanswered, which is no fault.

        A test cannot tell when that is: the socket may show an action before its answer has come.
        """
        if dialog.type == "beforeunload":
            self.warnings_on_leaving += 1
        else:
            self.faults.append(f"A dialog of the type {dialog.type}: {dialog.message}")
        dialog.accept()

    def _hear(self, message):
        refused = message.text.startswith(("Failed to load resource", "WebSocket connection"))
        if message.type == "error" and not refused:
            self.faults.append(f"Logged at {message.location.get('url')}: {message.text}")

    def close(self):
        """What a page says while it is being destroyed is no fault of its own."""
        if not self.page.is_closed():
            self.page.wait_for_timeout(1)  # Delivers whatever the page has said so far.
        met = len(self.faults)
        self.context.close()
        del self.faults[met:]

    def sign_in(self, url, username, password=PASSWORD):
        self.page.goto(url)
        self.fill({"Username": username, "Password": password})
        self.press("Sign in")
        expect(self.button("Sign in")).to_be_hidden()
        return self

    def wait_until_live(self):
        expect(self.connection).to_have_text("Live")
        eventually(
            lambda: self.ask_map("map.getLayer('marks') !== undefined && map.hasImage('hazard')")
        )
        return self

    @property
    def connection(self):
        return self.page.get_by_role("status", name="Connection")

    def _front(self):
        return self.page.locator("body, [role=dialog], [role=alertdialog]").last

    def button(self, name):
        return self._front().get_by_role("button", name=name, exact=True)

    def press(self, *names):
        for name in names:
            self.aim_at(self.button(name)).click()

    def aim_at(self, button):
        """The button, once a tap on it would not be taken for a bounce of the last."""
        if (wait := button.evaluate(_MS_UNTIL_NO_BOUNCE)) > 0:
            self.page.wait_for_timeout(min(wait, 450))
        return button

    def undo_of(self, words):
        """The journal may show an action while the Undo on offer is still that of the last."""
        toast = self.page.locator(".toast").filter(has_text=words)
        return toast.get_by_role("button", name="Undo", exact=True)

    def follow(self, name):
        self.page.get_by_role("link", name=name).filter(visible=True).first.click()

    def choose(self, menu, item):
        self.page.get_by_role("button", name=menu).click()
        self.page.get_by_role("menuitem", name=item).click()

    def field(self, label):
        return self._front().get_by_label(label, exact=True)

    def fill(self, values):
        for label, value in values.items():
            field = self.field(label)
            if field.evaluate("element => element.tagName") == "SELECT":
                field.select_option(label=value)
            else:
                field.fill(value)

    def toggle(self, *labels):
        for label in labels:
            self.field(label).click()

    def region(self, name):
        return self.page.get_by_role("region", name=name, exact=True)

    def sees(self, text):
        expect(self.page.get_by_text(text).filter(visible=True).first).to_be_visible()

    def alarm(self, title):
        """The alarm that has taken over the screen."""
        return self.page.get_by_role("alertdialog", name=title, exact=True)

    def is_sounding(self):
        return self.page.evaluate("[...sirens].some((each) => each.context.state === 'running')")

    def crew(self, group, call_sign):
        """Its row in the Safety panel."""
        return self.region(group).get_by_role("listitem", name=call_sign, exact=True)

    def unit(self, lane, call_sign):
        named = re.compile(rf"^{re.escape(call_sign)}\b")
        return self.region(lane).get_by_role("listitem").get_by_role("button", name=named)

    def order(self, line):
        self.field("Type an order").fill(line)
        self.field("Type an order").press("Enter")

    def drag(self, source, target):
        """By a finger, which rests until the thing lifts."""

        def path():
            start = source.bounding_box()
            yield start["x"] + 20, start["y"] + 20
            end = target.bounding_box()  # Only now, since a notice may have moved it meanwhile.
            for step in range(1, 9):
                yield tuple(
                    start[axis] + 20 + (end[axis] - start[axis]) * step / 8 for axis in "xy"
                )

        self.touch(path(), until=lambda: expect(self.page.locator(".carried")).to_be_visible())

    def note(self, text):
        self.field("Note").fill(text)
        self.field("Note").press("Enter")

    def ask_map(self, expression):
        return self.page.evaluate(f"() => {{ const map = {_MAP}; return map && ({expression}); }}")

    def spot(self, x, y):
        """Pixels right of and below the centre of the map, as a position on the page."""
        box = self.page.locator(".map-canvas").last.bounding_box()
        return box["x"] + box["width"] / 2 + x, box["y"] + box["height"] / 2 + y

    def tap_map(self, *spots):
        for spot in spots:
            self.page.mouse.click(*self.spot(*spot))

    def pick(self, symbol):
        self.page.get_by_role("toolbar").get_by_role("button", name=symbol, exact=True).click()
        expect(self.region(f"Drawing {symbol}")).to_be_visible()

    def touch(self, path, until=lambda: None):
        """A finger lands, rests `until` that returns, follows these page positions, and lifts."""
        device = self.context.new_cdp_session(self.page)

        def send(kind, *positions):
            points = [{"x": x, "y": y} for x, y in positions]
            device.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})

        path = iter(path)
        send("touchStart", next(path))
        until()
        for position in path:
            send("touchMove", position)
        send("touchEnd")

    def drawn(self):
        """The names of the features that the map has really drawn, leaving out unsent ones."""
        found = self.ask_map(
            "map.getLayer('marks') && map.queryRenderedFeatures({layers: ['marks', 'fills']})"
            ".filter((each) => !each.properties.pending).map((each) => each.properties.name)"
        )
        return set(found or [])

    def map_shows(self, *names):
        try:
            eventually(lambda: self.drawn() == set(names))
        except AssertionError:
            assert self.drawn() == set(names)
