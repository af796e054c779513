"""Remakes the pictures in docs/ from the exercise, once it has played for a while."""

import re
import tempfile
from io import BytesIO
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

from incidents.exercise import ground
from tests.browser.screen import PHONE, Screen
from tests.support import chromium
from tests.support.installation import ROOT, Installation, Server, eventually


def main():
    with (
        tempfile.TemporaryDirectory() as directory,
        Installation(Path(directory), DATABASE_URL="") as installation,
        sync_playwright() as playwright,
    ):
        screen = Screen(chromium.launch(playwright), device_scale_factor=1.5)
        screen.page.goto(installation.start("demo", "--port", "0", kind=Server).url)
        screen.page.get_by_role("button", name="Incident commander").click()
        eventually(lambda: screen.page.get_by_text("progress report. ").count(), seconds=600)
        screen.press("Show everything")
        screen.page.mouse.move(0, 0)
        screen.page.wait_for_timeout(2000)
        screen.page.screenshot(path=ROOT / "docs/incident.png")
        screen.press("Mayday drill")
        screen.page.wait_for_timeout(7000)
        screen.page.screenshot(path=ROOT / "docs/mayday.png", scale="css")

        screen = Screen(screen.context.browser, device_scale_factor=1.5)
        screen.page.goto(installation.start("demo", "--port", "0", kind=Server).url)
        screen.page.get_by_role("button", name="Area commander").click()
        screen.sees("Send Helicopter 6")
        screen.page.wait_for_timeout(4000)
        screen.page.screenshot(path=ROOT / "docs/area.png")

        url = installation.start("demo", "--port", "0", kind=Server).url
        for role, words, name in (
            ("Public information", "Releases", "jic"),
            ("EOC staff", "Energy", "eoc"),
        ):
            screen = Screen(screen.context.browser)
            screen.page.goto(url)
            screen.page.get_by_role("button", name=role).click()
            screen.sees(words)
            screen.page.wait_for_timeout(10_000)
            screen.page.screenshot(path=ROOT / f"docs/{name}.png")

        picture_the_phone(screen.context.browser, url)
        picture_the_branches(screen.context.browser, url)


def picture_the_branches(browser, url):
    """The EMS branch, the air branch, and a replay."""

    def shoot(name):
        screen.page.mouse.move(0, 0)
        screen.page.wait_for_timeout(5000)
        screen.page.screenshot(path=ROOT / f"docs/{name}.png")

    screen = Screen(browser)
    screen.page.goto(url)
    screen.page.get_by_role("button", name="Incident commander").click()
    screen.wait_until_live().choose("Incident menu", "Replay")
    screen.choose("Go to", "The end")
    screen.sees("Division A")
    screen.press("Previous entry", "Show everything")
    shoot("replay")
    for incident, tab in (("derailment", "Medical"), ("Quarry Ridge fire", "Air")):
        screen.page.goto(url)
        screen.follow(incident)
        screen.wait_until_live().page.get_by_role("link", name=re.compile(f"^{tab}")).first.click()
        screen.press("Show everything")
        shoot(tab.lower())


def picture_the_phone(browser, url):
    """Three of its screens, side by side."""
    crew, shots = Screen(browser, PHONE), []
    crew.page.goto(url)
    crew.page.get_by_role("button", name="Crew of E12").click()
    crew.wait_until_live().press("Pretend")

    def shoot():
        crew.page.wait_for_timeout(3000)
        shots.append(Image.open(BytesIO(crew.page.screenshot())))

    def stand_at(x, y):
        spot = crew.ask_map(f"map.project({ground.point(x, y)['coordinates']})")
        corner = crew.page.locator(".map-canvas").bounding_box()
        crew.page.mouse.click(corner["x"] + spot["x"], corner["y"] + spot["y"])

    stand_at(-30, -140)
    shoot()
    sheet = crew.page.locator(".sheet-handle")
    sheet.click()
    shoot()
    sheet.click()
    crew.page.wait_for_timeout(1000)
    stand_at(40, -170)
    shoot()
    (width, height), gap = shots[0].size, 16
    row = Image.new("RGBA", (3 * width + 2 * gap, height))
    for place, shot in enumerate(shots):
        row.paste(shot, (place * (width + gap), 0))
    row.save(ROOT / "docs/field.png", optimize=True)


if __name__ == "__main__":
    main()
