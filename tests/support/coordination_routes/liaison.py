from tests.support.api import ok
from tests.support.area import Scene
from tests.support.cast import PASSWORD

TABLE = """
                                     nobody link outsider observer assisting member admin operator
POST ACTION/representative.add/      401  404  404  403  200  200  200  404
POST ACTION/representative.edit/     401  404  404  403  403  200  200  404
POST ACTION/representative.remove/   401  404  404  403  403  200  200  404
POST ACTION/message.send/            401  404  404  403  200  200  200  404
POST ACTION/message.receive/         401  404  404  403  403  200  200  404
POST ACTION/message.acknowledge/     401  404  404  403  403  200  200  404
POST ACTION/message.reply/           401  404  404  403  403  200  200  404
POST ACTION/invitation.create/       401  404  404  403  403  200  200  404
POST ACTION/invitation.extend/       401  404  404  403  403  403  403  404
POST ACTION/invitation.revoke/       401  404  404  403  403  200  200  404
GET  operations/{id}/bookmarks/      401  403  404  200  200  200  200  404
PUT  operations/{id}/bookmarks/      401  403  404  200  200  200  200  404
GET  operations/{id}/invitations/{invitation}/  401  403  404  403  403  200  200  404
POST invitation/                     200  403  200  200  200  200  200  200
POST join/                           200  403  200  200  200  200  200  200
"""


def requests(county, fire):
    invitation = fire.make("invitation.create", name="Valley Gas")["id"]
    secret = {"secret": ok(county.chief.get(f"{fire.path}invitations/{invitation}/"))["secret"]}
    return {"invitation": invitation}, {
        "operations/{id}/bookmarks/": {"through": 1},
        "invitation/": secret,
        "join/": {**secret, "name": "Ira Ito", "username": "ira", "password": PASSWORD},
    }


def scenes(county):
    fire, words = Scene.open(county, name="Yard fire"), {"subject": "Gas", "text": "Shut it off"}
    listed = {"id": fire.make("representative.add")["id"]}
    message = {"id": fire.make("message.send", county.police, to_agency="FD", **words)["id"]}
    yield (
        fire,
        {
            "representative.add": {"phone": "555-0100"},
            "representative.edit": {**listed, "limits": "No overtime"},
            "representative.remove": listed,
            "message.send": {"to_agency": "PD", **words},
            "message.receive": message,
            "message.acknowledge": message,
            "message.reply": {**message, "text": "Done"},
            "invitation.create": {"name": "Valley Water"},
            "invitation.extend": {},
            "invitation.revoke": {"id": fire.make("invitation.create", name="Valley Rail")["id"]},
        },
    )
