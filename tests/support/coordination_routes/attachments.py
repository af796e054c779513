from tests.support.area import Scene
from tests.support.attachments import PDF, attach, attaching, photo

# The photo is on a hazard, which share links see. The file to be attached is the administrator's.
TABLE = """
                                     nobody link outsider observer assisting member admin operator
POST operations/{id}/files/                             401  403  404  403  201  201  201  404
GET  operations/{id}/attachments/{attached}/            401  200  404  200  200  200  200  404
GET  operations/{id}/attachments/{attached}/thumbnail/  401  200  404  200  200  200  200  404
POST ACTION/attachment.add/                             401  404  404  403  404  404  200  404
POST ACTION/attachment.remove/                          401  404  404  403  403  200  200  404
"""


def requests(county, fire):
    attached = attach(fire, "feature", fire.place()["id"], photo(), "wires.jpg")
    route = "operations/{id}/files/"
    return {"attached": attached["id"]}, {route: PDF, ("?", route): {"name": "plan.pdf"}}


def scenes(county):
    fire = Scene.open(county, name="Shed fire")
    yield (
        fire,
        {
            "attachment.add": attaching(fire, "operation", fire.id),
            "attachment.remove": {"id": attach(fire, "operation", fire.id)["id"]},
        },
    )
