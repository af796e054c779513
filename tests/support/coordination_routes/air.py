from tests.support.air import AirBranch
from tests.support.places import point

TABLE = """
                                     nobody link outsider observer assisting member admin operator
GET  operations/{id}/landing-sites/{site}/briefing/  401  200  404  200  200  200  200  404
POST ACTION/aircraft.describe/       401  404  404  403  403  200  200  404
POST ACTION/landing_site.describe/   401  404  404  403  200  200  200  404
POST ACTION/landing_site.close/      401  404  404  403  200  200  200  404
POST ACTION/landing_site.open/       401  404  404  403  403  200  200  404
POST ACTION/mission.request/         401  404  404  403  200  200  200  404
POST ACTION/mission.assign/          401  404  404  403  403  200  200  404
POST ACTION/mission.edit/            401  404  404  403  403  200  200  404
POST ACTION/mission.take_off/        401  404  404  403  200  200  200  404
POST ACTION/mission.check_in/        401  404  404  403  200  200  200  404
POST ACTION/mission.land/            401  404  404  403  200  200  200  404
POST ACTION/mission.complete/        401  404  404  403  403  200  200  404
POST ACTION/mission.cancel/          401  404  404  403  403  200  200  404
POST ACTION/restriction.record/      401  404  404  403  403  200  200  404
POST ACTION/restriction.amend/       401  404  404  403  403  200  200  404
POST ACTION/restriction.cancel/      401  404  404  403  403  200  200  404
"""


def requests(county, fire):
    return {"site": fire.place("landing_zone", point(9, 9))["id"]}, {}


def scenes(county):
    with county.setting_up():
        air = AirBranch.open(county, name="Canyon fire")
        site = air.helispot()
        idle, ready, aloft = (air.helicopter(f"Copter {number}") for number in (91, 92, 93))
        waiting, assigned, flying = air.task(), air.task(unit=ready), air.task(unit=aloft)
        air.do("mission.take_off", id=flying)
        air.do("aircraft.describe", id=ready, model="Bell 205")
        air.do("landing_site.close", id=site)
        restriction = air.restrict()["id"]
    circle = {"centre": point(), "radius": 5, "ceiling": 9000, "ceiling_datum": "msl"}
    yield (
        air,
        {
            "aircraft.describe": {"id": idle, "tail_number": "N91FD"},
            "landing_site.describe": {"id": site, "frequency": "123.025", "approach": 270},
            "landing_site.close": {"id": site, "reason": "Dust"},
            "landing_site.open": {"id": site},
            "mission.request": {"kind": "cargo", "task": "Hose", "site": site},
            "mission.assign": {"id": waiting, "unit": idle},
            "mission.edit": {"id": waiting, "task": "The north flank"},
            "mission.take_off": {"id": assigned, "destination": "The lake"},
            "mission.check_in": {"id": flying, "report": "Over the lake"},
            "mission.land": {"id": flying, "site": site},
            "mission.complete": {"id": flying},
            "mission.cancel": {"id": waiting, "reason": "Wind"},
            "restriction.record": circle,
            "restriction.amend": {"id": restriction, "status": "in_effect", "notam": "6/4821"},
            "restriction.cancel": {"id": restriction},
        },
    )
