"""Finds the system's Chromium. Run as a module, it fails if there is none."""

import os
import shutil
import sys

_NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"]
_ON_MACOS = [
    f"/Applications/{app}.app/Contents/MacOS/{app}" for app in ("Chromium", "Google Chrome")
]
# The same engine with no window around it, which would take a second to build for each screen.
_SHELLS = ["chromium-headless-shell", "chrome-headless-shell"]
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


def find(preferred=()):
    named = os.environ.get("MACS_CHROMIUM")
    names = [named] if named else [*preferred, *_NAMES, *_ON_MACOS]
    return next(filter(None, map(shutil.which, names)), None)


def launch(playwright):
    return _launch(playwright, find(), ARGUMENTS)


def launch_lean(playwright):
    """For tests, whose pages close before optimizing their scripts has paid for itself."""
    return _launch(playwright, find(_SHELLS), [*ARGUMENTS, "--js-flags=--no-maglev --no-turbofan"])


def _launch(playwright, path, arguments):
    assert path, "The browser tests need Chromium: install it, or set MACS_CHROMIUM to its path."
    return playwright.chromium.launch(executable_path=path, args=arguments)


if __name__ == "__main__":
    sys.exit(0 if find() else 1)
