"""Finds the system's Chromium. Run as a module, it fails if there is none."""

import os
import shutil
import sys

_NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"]
_ON_MACOS = [
    f"/Applications/{app}.app/Contents/MacOS/{app}" for app in ("Chromium", "Google Chrome")
]
ARGUMENTS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
    "--no-proxy-server",
    # No name resolves, so nothing can be fetched from beyond this machine.
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    # WebGL without a graphics card.
    "--enable-unsafe-swiftshader",
]


def find():
    named = os.environ.get("MACS_CHROMIUM")
    return next(filter(None, map(shutil.which, [named] if named else _NAMES + _ON_MACOS)), None)


def launch(playwright):
    path = find()
    assert path, "The browser tests need Chromium: install it, or set MACS_CHROMIUM to its path."
    return playwright.chromium.launch(executable_path=path, args=ARGUMENTS)


if __name__ == "__main__":
    sys.exit(0 if find() else 1)
