from tests.support.alerts import Board, cap
from tests.support.api import ok

TABLE = """
                                     nobody link outsider observer assisting member admin operator
POST ACTION/alert.add/               401  404  404  403  200  200  200  404
POST ACTION/alert.dismiss/           401  404  404  403  200  200  200  404
POST ACTION/alert.restore/           401  404  404  403  200  200  200  404
POST ACTION/alert.pass_down/         401  404  404  403  200  200  200  404
POST ACTION/feed.follow/             401  404  404  403  200  200  200  404
POST ACTION/feed.unfollow/           401  404  404  403  200  200  200  404
POST operations/{id}/alerts/         401  403  404  403  200  200  200  404
GET  alert-feeds/                    401  403  200  200  200  200  200  200
POST alert-feeds/                    401  403  403  403  403  403  403  201
PUT  alert-feeds/{feed}/             401  403  403  403  403  403  403  200
DELETE alert-feeds/{feed}/           401  403  403  403  403  403  403  204
"""
_URL = "https://alerts.example/active.atom"  # Nothing here checks a feed.


def _feed(county, name):
    return ok(county.operator.post("alert-feeds/", json={"name": name, "url": _URL}), 201)["id"]


def requests(county, fire):
    return {"feed": _feed(county, "Rivers")}, {
        "operations/{id}/alerts/": cap().encode(),
        "alert-feeds/": {"name": "Tides", "url": _URL},
        "alert-feeds/{feed}/": {"name": "Floods", "url": _URL},
    }


def scenes(county):
    eoc = Board.activate_eoc(county, invite=["PD"])
    shown, dismissed = (eoc.make("alert.add", xml=cap(number))["id"] for number in (1, 2))
    eoc.do("alert.dismiss", id=dismissed)
    yield (
        eoc,
        {
            "alert.add": {"xml": cap(3)},
            "alert.dismiss": {"id": shown},
            "alert.restore": {"id": dismissed},
            "alert.pass_down": {"id": shown},
            "feed.follow": {"feed": _feed(county, "Quakes")},
            "feed.unfollow": {"feed": eoc.follow(_URL)},
        },
    )
