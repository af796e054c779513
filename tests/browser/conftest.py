import os
from contextlib import closing

import pytest
from playwright.sync_api import expect, sync_playwright

pytest.register_assert_rewrite("tests.browser.screen")

from tests.browser.screen import TABLET, Screen  # noqa: E402
from tests.support import chromium  # noqa: E402
from tests.support.cable import Cable  # noqa: E402
from tests.support.hazard_zone import HazardZone  # noqa: E402

# With no graphics card, each pixel of each frame costs processor time. Layout is the same.
_FEW_PIXELS = {"reduced_motion": "reduce", "device_scale_factor": 0.5}


@pytest.fixture(scope="package")
def browsers():
    """Two Chromium processes."""
    # Playwright keeps an event loop on this thread, which Django would take for async code.
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setitem(os.environ, "DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        yield [chromium.launch_lean(playwright) for _ in range(2)]


@pytest.fixture
def new_screen(browsers):
    """Opens screens in the two browsers by turns. No screen may meet a fault or leave loopback."""
    screens = []

    def open_screen(device=TABLET, **options):
        screens.append(Screen(browsers[len(screens) % 2], _FEW_PIXELS | device | options))
        return screens[-1]

    yield open_screen
    for screen in screens:
        screen.close()
    assert [fault for screen in screens for fault in screen.faults] == []
    local = ("http://127.0.0.1:", "data:", "blob:")
    assert [url for each in screens for url in each.requests if not url.startswith(local)] == []


@pytest.fixture
def join(new_screen, live_fire, served):
    """Signs someone in at the incident, and waits for their map."""

    def join(username, device=TABLET, through=served, **options):
        url = f"{through.url}/incidents/{live_fire.id}"
        return new_screen(device, **options).sign_in(url, username).wait_until_live()

    return join


@pytest.fixture
def cable(served):
    with closing(Cable(served.url)) as cable:
        yield cable


@pytest.fixture
def scene(installation):
    """A house fire on a server of its own, since an open alarm follows people everywhere."""
    return HazardZone.at_work(installation.county(installation.populate().serve()))


@pytest.fixture
def attend(new_screen, scene):
    """Signs someone in at one of that incident's panels."""

    def attend(username, panel="board", device=TABLET, through=scene.county):
        screen = new_screen(device).sign_in(f"{through.url}/incidents/{scene.id}/{panel}", username)
        expect(
            screen.page.get_by_role("status", name="Connection", include_hidden=True)
        ).to_have_text("Live")
        return screen

    return attend
