from playwright.sync_api import expect

from tests.browser.screen import PHONE
from tests.support.information import Newsroom
from tests.support.installation import eventually
from tests.support.places import square
from tests.support.public import translate, zone


def test_someone_on_a_phone_learns_that_they_must_leave(served, new_screen):
    fire = Newsroom.commanded(served)
    apart = zone(fire, geometry=square(0, 500, 10))  # From what other tests publish on this server.
    order = fire.publish("Get out now", instruction="Go east.", body="It is near.", places=[apart])
    translate(fire, order, "es", headline="Salga ya", instruction="Vaya al este.")
    url = f"{served.url}/public/{fire.id}/"

    plain = new_screen(PHONE, java_script_enabled=False)
    plain.page.goto(url)
    expect(plain.page.get_by_text("Go east.")).to_be_in_viewport()
    plain.page.get_by_text("More about this").click()
    plain.sees("It is near.")
    expect(plain.button("Use my location")).to_be_hidden()
    plain.fill({"Coordinates or USNG grid reference": "40.514, -104.995"})
    plain.press("Check")
    plain.sees("This place is near a zone")
    plain.follow("Español")
    plain.sees("Este lugar está cerca de una zona")

    here = {"latitude": 40.505, "longitude": -104.995, "accuracy": 20}
    located = new_screen(PHONE, geolocation=here, permissions=["geolocation"], color_scheme="dark")
    located.page.goto(f"{url}?lang=es")
    assert (
        located.page.evaluate("document.documentElement.scrollWidth") == PHONE["viewport"]["width"]
    )
    located.press("Usar mi ubicación")
    located.sees("Este lugar está dentro de una zona")
    located.sees("Vaya al este.")
    picture = located.page.get_by_role("img", name="Mapa")
    picture.scroll_into_view_if_needed()
    eventually(lambda: picture.evaluate("image => image.naturalWidth"))

    refusing = new_screen(PHONE, permissions=[])
    refusing.page.goto(url)
    refusing.press("Use my location")
    refusing.sees("Your device did not give its location")

    fire.amend(order, "end", note="You may go home.")
    refusing.page.reload()
    refusing.sees("This is no longer in force.")
    assert [each.context.cookies() for each in (plain, located, refusing)] == [[], [], []]
