"""Installs MACS as a user would, twice, and looks at the demo that each installation runs.

It is not one of the tests, because pip and npm fetch packages.
"""

import os
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.browser.screen import Screen
from tests.support import chromium
from tests.support.installation import ROOT, Installation, Server, eventually


def install_and_run(source, directory, browser):
    venv.create(directory / "venv", with_pip=True)
    programs = directory / "venv/bin"
    # The checkout's own Node must not be what makes the build work.
    path = [each for each in os.environ["PATH"].split(os.pathsep) if not each.startswith(str(ROOT))]
    with Installation(directory, PATH=os.pathsep.join(path), DATABASE_URL="") as installation:
        install = [programs / "pip", "install", "--quiet", "--disable-pip-version-check", source]
        subprocess.run(install, env=installation.env, cwd=directory, check=True)
        demo = installation.start(
            "demo", "--port", "0", kind=Server, command=[programs / "macs"], cwd=directory
        )
        screen = Screen(browser)
        screen.page.goto(demo.url)
        screen.page.get_by_role("button", name="Incident commander").click()
        screen.wait_until_live()
        eventually(lambda: "Division A" in screen.drawn())
        assert screen.faults == []
        screen.context.close()


def main():
    with (
        tempfile.TemporaryDirectory(prefix="macs-installs-") as scratch,
        sync_playwright() as playwright,
    ):
        built = subprocess.run(
            [sys.executable, "-m", "build", "--outdir", scratch, ROOT],
            capture_output=True,
            text=True,
        )
        assert built.returncode == 0, built.stdout + built.stderr
        (wheel,) = Path(scratch).glob("*.whl")
        browser = chromium.launch(playwright)
        for name, source in {"wheel": wheel, "git": f"git+{ROOT.as_uri()}"}.items():
            Path(scratch, name).mkdir()
            install_and_run(source, Path(scratch, name), browser)
            print(f"Installed from {name}: the demo shows a live map.")


if __name__ == "__main__":
    main()
