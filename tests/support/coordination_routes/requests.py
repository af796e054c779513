from tests.support.area import Scene

TABLE = """
                                     nobody link outsider observer assisting member admin operator
POST ACTION/request.make/            401  404  404  403  200  200  200  404
POST ACTION/request.approve/         401  404  404  403  403  200  200  404
POST ACTION/request.pass/            401  404  404  403  403  200  200  404
POST ACTION/request.fill/            401  404  404  403  403  200  200  404
POST ACTION/request.deny/            401  404  404  403  403  200  200  404
POST ACTION/request.cancel/          401  404  404  403  403  200  200  404
POST ACTION/request.receive/         401  404  404  403  403  200  200  404
POST ACTION/forecast.set/            401  404  404  403  403  200  200  404
POST ACTION/eoc.link/                401  404  404  403  403  200  200  404
POST ACTION/eoc.unlink/              401  404  404  403  403  200  200  404
POST ACTION/eoc.close/               401  404  404  403  403  200  200  404
POST ACTION/eoc.reopen/              401  404  404  403  403  409  409  404
"""


def scenes(county):
    fire, eoc = Scene.open(county, name="Canal fire"), Scene.activate_eoc(county, invite=["PD"])
    engines = fire.ask("engine", quantity=2, element=fire.add("division"))
    cots = fire.ask("other", description="Cots", quantity=40)
    fire.do("request.fill", id=cots, supplies=10)
    fire.do("forecast.set", kind="crew", in_24_hours=2)
    yield (
        fire,
        {
            "request.make": {"kind": "tender"},
            "request.approve": {"id": engines},
            "request.pass": {"id": engines, "to": "agency", "agency": "PD"},
            "request.fill": {"id": engines, "units": [{"call_sign": "E71"}]},
            "request.deny": {"id": engines, "reason": "None left"},
            "request.cancel": {"id": engines},
            "request.receive": {"id": cots, "delivery": fire.request(cots)["deliveries"][0]["id"]},
            "forecast.set": {"kind": "engine", "in_12_hours": 4},
            "eoc.link": {"eoc": eoc.id},
        },
    )
    fire.do("eoc.link", eoc=eoc.id)
    yield fire, {"eoc.unlink": {}}
    yield eoc, {"eoc.close": {}, "eoc.reopen": {}}
