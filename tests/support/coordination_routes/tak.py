from tests.support.area import Scene
from tests.support.tak import Direct, add_client, beacon, say

# The client is fire's.
TABLE = """
                                     nobody link outsider observer assisting member admin operator
GET  operations/{id}/tak/                               401  403  404  200  200  200  200  404
GET  operations/{id}/tak/{client}/package.zip           401  403  404  403  403  200  200  404
POST ACTION/tak_client.add/                             401  404  404  403  200  200  200  404
POST ACTION/tak_client.revoke/                          401  404  404  403  403  200  200  404
POST ACTION/tak_chat.send/                              401  404  404  403  200  200  200  404
"""


def requests(county, fire):
    return {"client": add_client(fire)}, {}


def scenes(county):
    fire = Scene.open(county, name="Brush fire")
    rover = Direct(fire)
    rover.send(say("Ana", "On scene"), beacon("Ana", type_="b-a-g"))
    yield (
        fire,
        {
            "tak_client.add": {"name": "Scout"},
            "tak_client.revoke": {"id": str(rover.id)},
            "tak_chat.send": {"text": "Received"},
        },
    )
