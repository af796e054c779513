from datetime import timedelta

from django.db.models import F

from macs.agencies.models import Credential, PasswordAttempt
from tests.support.api import ok, problem
from tests.support.cast import PASSWORD


def sign_in(browser, username="chief", password=PASSWORD):
    return browser.post("session/", json={"username": username, "password": password})


def test_a_username_is_read_as_a_phone_types_it(county):
    browser = county.browser()

    assert ok(sign_in(browser, " Chief "))["person"]["name"] == "Chief Ames"
    ok(browser.get("operations/"))


def test_a_wrong_password_and_an_unknown_name_get_the_same_answer(county):
    browser = county.browser()

    assert problem(sign_in(browser, password="wrong"), 401) == problem(
        sign_in(browser, "ghost"), 401
    )


def test_guessing_is_throttled_for_that_account_and_for_a_while(county):
    browser = county.browser()
    for _ in range(5):
        problem(sign_in(browser, password="guess"), 401)

    throttled = sign_in(browser)

    assert "Try again in 5 min" in problem(throttled, 429).detail
    assert 0 < int(throttled.headers["Retry-After"]) <= 300
    ok(sign_in(browser, "aide"))
    PasswordAttempt.objects.update(made_at=F("made_at") - timedelta(minutes=5))
    ok(sign_in(browser))


def test_a_strangers_guesses_do_not_lock_the_commander_out(county):
    for _ in range(5):
        sign_in(county.browser(), password="guess")
    PasswordAttempt.objects.update(address="192.0.2.1")

    ok(sign_in(county.browser()))


def test_one_address_cannot_try_every_account(county):
    browser = county.browser()
    for number in range(50):
        problem(sign_in(browser, f"person{number}"), 401)

    problem(sign_in(browser), 429)


def test_a_cookie_alone_changes_nothing(county, fire):
    browser = county.browser("chief")
    browser.event_hooks["request"].clear()

    assert "CSRF" in fire.refused("incident.close", 403, browser).detail
    problem(sign_in(county.holding()), 403)


def test_a_copy_of_the_cookie_stops_working_at_sign_out(county):
    browser, copy = county.browser("chief"), county.holding()
    copy.cookies.update(browser.cookies)
    ok(copy.get("operations/"))

    browser.delete("session/")

    problem(copy.get("operations/"), 401)


def test_a_new_password_signs_out_the_other_browsers(county):
    tablet, lost_phone = county.browser("chief"), county.browser("chief")

    ok(
        tablet.put("password/", json={"current_password": PASSWORD, "password": "nozzle and axe"}),
        204,
    )

    ok(tablet.get("operations/"))
    problem(lost_phone.get("operations/"), 401)
    ok(sign_in(county.browser(), password="nozzle and axe"))


def test_a_token_is_shown_once_stored_hashed_and_can_be_revoked(county):
    browser = county.browser("aide")
    token = ok(browser.post("tokens/", json={"name": "Dispatch"}), 201)
    program = county.holding(token["secret"])

    assert ok(program.get("session/"))["person"]["name"] == "Lt. Bell"
    assert token["secret"][5:] not in str(
        [*Credential.objects.values(), browser.get("tokens/").text]
    )
    problem(program.post("tokens/", json={"name": "A spare"}), 403)
    ok(browser.delete(f"tokens/{token['id']}/"), 204)
    problem(program.get("operations/"), 401)


def test_work_that_one_person_left_in_a_browser_is_not_taken_for_anothers(county, fire):
    browser = county.browser("chief")
    chief = {"MACS-Person": ok(browser.get("session/"))["person"]["id"]}
    note = {"url": f"{fire.path}actions/note.add/", "json": {"text": "Mine"}, "headers": chief}
    ok(browser.post(**note))

    ok(browser.post("session/", json={"username": "aide", "password": PASSWORD}))

    assert "Someone else has signed in" in problem(browser.post(**note), 401).detail
