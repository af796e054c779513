"""Remakes the pictures in docs/ from the exercise, once it has played for a while."""

import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.screen import Screen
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


if __name__ == "__main__":
    main()
