from tests.support.api import ok
from tests.support.places import LATITUDE, LONGITUDE


class Vehicle:
    """A new unit on an agency's roster, with a tracker."""

    def __init__(self, county, admin, agency, call_sign, **tracker):
        self.admin, self.agency, self.device = admin, agency, county.holding()
        self.call_sign = call_sign
        units = f"agencies/{agency}/units/"
        self.unit = ok(admin.post(units, json={"call_sign": call_sign}), 201)["id"]
        self.path = f"{units}{self.unit}/"
        self.set_up(**tracker)

    def set_up(self, **tracker):
        self.settings = ok(self.admin.post(f"{self.path}tracker/", json=tracker), 201)
        self.identifier = self.settings["identifier"]

    def send(self, **values):
        query = {"id": self.identifier, "lat": LATITUDE, "lon": LONGITUDE, **values}
        return self.device.get(self.settings["url"], params=query)

    def state(self):
        listed = ok(self.admin.get(f"agencies/{self.agency}/trackers/"))
        return next((each for each in listed if each["unit"] == self.unit), None)
