"""An administrator sets up a webhook, and people are told while it is failing."""

import pytest
from playwright.sync_api import expect
from standardwebhooks.webhooks import Webhook

from tests.browser.screen import PHONE


@pytest.mark.both_profiles
def test_a_webhook_is_added_fails_in_plain_view_and_is_tried_again(installation, new_screen, hook):
    installation.populate().env |= hook.variables
    county = installation.county(installation.serve())
    installation.run_timers()
    chief = new_screen().sign_in(f"{county.url}/settings/notifications", "chief")
    chief.sees("This MACS cannot send e-mail")

    chief.press("Add a destination")
    chief.toggle("Webhook")
    chief.fill({"Address": hook.url})
    chief.press("Add")
    secret = chief.field("Secret").input_value()
    chief.press("Close")

    hook.status = 410
    chief.press(f"Send a test to {hook.url}")
    deliveries = chief.region("Deliveries")
    expect(deliveries).to_contain_text("The webhook answered 410.")
    hook.status = 204
    chief.press("Try again")
    expect(deliveries).to_contain_text("Sent")
    assert Webhook(secret).verify(hook.posts[-1].body, hook.posts[-1].headers)["type"] == "test"

    hook.status, fire = 410, county.open(invite=["PD"])
    fire.do("message.send", county.police, to_agency="FD", subject="Oak Street", text="It is shut")
    police = new_screen(PHONE).sign_in(f"{county.url}/incidents/{fire.id}/messages", "police")
    police.page.get_by_text("Not delivered to City Fire").click()
    police.sees("The webhook answered 410.")
    hook.status = 204
    police.press("Try again: Message: Oak Street")
    expect(police.page.get_by_text("Not delivered")).to_be_hidden()
