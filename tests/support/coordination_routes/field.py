from uuid import uuid4

from tests.support.api import ok
from tests.support.area import Scene
from tests.support.attachments import photo, send
from tests.support.places import LATITUDE, LONGITUDE, point

# The link is one that only watches. `tests/incidents/test_unit_links.py` has a unit's.
TABLE = """
                                  nobody link outsider observer assisting member admin operator
GET  operations/{id}/share-links/own/              401  200  404  403  403  403  403  404
GET  operations/{id}/positions/                    401  200  404  200  200  200  200  404
POST operations/{id}/positions/                    401  403  404  403  403  403  403  404
GET  operations/{id}/positions/{mover}/track/      401  200  404  200  200  200  200  404
POST ACTION/field.report_status/                   401  404  404  403  403  403  403  404
POST ACTION/field.answer_par/                      401  404  404  403  403  403  403  404
POST ACTION/field.report_hazard/                   401  404  404  403  403  403  403  404
POST ACTION/field.attach_photo/                    401  404  404  403  403  403  403  404
"""


def requests(county, fire):
    fixes = {"fixes": [{"latitude": LATITUDE, "longitude": LONGITUDE}]}
    return {"mover": uuid4()}, {"operations/{id}/positions/": fixes}


def scenes(county):
    fire = Scene.open(county, name="Barn fire")
    crew = fire.share(unit=fire.make("unit.check_in", call_sign="E79")["id"])
    par = fire.make("par.start")["id"]
    file, hazard = ok(send(fire, photo(), "a.jpg", crew), 201)["id"], fire.place()["id"]
    fire.commander = crew
    yield (
        fire,
        {
            "field.report_status": {"status": "available"},
            "field.answer_par": {"id": par},
            "field.report_hazard": {"label": "Hole", "geometry": point()},
            "field.attach_photo": {"file": file, "hazard": hazard},
        },
    )
