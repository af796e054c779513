from tests.support.api import ok
from tests.support.places import LATITUDE, LONGITUDE

# A report is let in by its identifier, whoever carries it. The unit has no tracker to remove.
TABLE = """
                                  nobody link outsider observer assisting member admin operator
GET    track/                                      200  200  200  200  200  200  200  200
POST   track/                                      200  200  200  200  200  200  200  200
GET    agencies/{code}/trackers/                   401  403  403  403  403  403  200  200
POST   agencies/{code}/units/{unit}/tracker/       401  403  403  403  403  403  201  201
DELETE agencies/{code}/units/{unit}/tracker/       401  403  403  403  403  403  404  404
"""


def requests(county, fire):
    unit = ok(county.chief.post("agencies/FD/units/", json={"call_sign": "L7"}), 201)["id"]
    tracker = ok(county.chief.post(f"agencies/FD/units/{unit}/tracker/", json={}), 201)
    return {}, {("?", "track/"): {"id": tracker["identifier"], "lat": LATITUDE, "lon": LONGITUDE}}


def scenes(county):
    return []
