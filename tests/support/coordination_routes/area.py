from tests.support.area import TERMS, Area

TABLE = """
                                      nobody link outsider observer assisting member admin operator
GET  operations/{id}/allocation/      401  403  404  404  404  404  404  404
GET  operations/{id}/stations/        401  403  404  404  404  404  404  404
GET  operations/{id}/divertible/      401  403  404  200  200  200  200  404
POST ACTION/area.describe/            401  404  404  403  403  200  200  404
POST ACTION/area.record_authority/    401  404  404  403  403  200  200  404
POST ACTION/area.staff/               401  404  404  403  403  200  200  404
POST ACTION/area.log_decision/        401  404  404  403  403  200  200  404
POST ACTION/area.close/               401  404  404  403  403  200  200  404
POST ACTION/area.reopen/              401  404  404  403  403  409  409  404
POST ACTION/schedule.add/             401  404  404  403  403  200  200  404
POST ACTION/schedule.remove/          401  404  404  403  403  200  200  404
POST ACTION/area.invite/              401  404  404  403  403  200  200  404
POST ACTION/area.remove/              401  404  404  403  403  200  200  404
POST ACTION/area.delegate/            401  404  404  403  403  200  200  404
POST ACTION/area.score/               401  404  404  403  403  200  200  404
POST ACTION/area.weigh/               401  404  404  403  403  200  200  404
POST ACTION/area.set_order/           401  404  404  403  403  200  200  404
POST ACTION/area.mark_critical/       401  404  404  403  403  200  200  404
POST ACTION/area.unmark_critical/     401  404  404  403  403  200  200  404
POST ACTION/area.allocate/            401  404  404  403  403  200  200  404
POST ACTION/area.call_off/            401  404  404  403  403  200  200  404
POST ACTION/demobilization.answer/    401  404  404  403  403  200  200  404
POST ACTION/area.accept/              401  404  404  403  403  200  200  404
POST ACTION/area.decline/             401  404  404  403  403  200  200  404
POST ACTION/area.leave/               401  404  404  403  403  200  200  404
POST ACTION/unit.divert/              401  404  404  403  403  200  200  404
POST ACTION/situation.report/         401  404  404  403  403  200  200  404
POST ACTION/demobilization.write/     401  404  404  403  403  200  200  404
POST ACTION/demobilization.withdraw/  401  404  404  403  403  200  200  404
POST ACTION/demobilization.carry_out/ 401  404  404  403  403  200  200  404
"""


def scenes(county):
    area = Area.establish_for(county)
    ridge, flats = (area.take_in(name, invite=["PD"]) for name in ("Ridge fire", "Flats fire"))
    invited, outside = area.call("Depot fire", invite=["PD"]), area.call("Barn fire")
    area.do("area.invite", incident=invited.id)
    area.do("area.mark_critical", kind="helicopter")
    (helicopter,) = area.arrive("Copter 81", kind="helicopter")
    ridge.establish("E81")
    commanding, (spare,) = ridge.unit("E81")["id"], ridge.arrive("E82")
    area.allocate("E81", flats, at=ridge)
    ridge.do("situation.report", trend="holding")
    ridge.do("demobilization.write", units=[spare])
    plan = ridge.one("demobilization")["id"]
    item = area.make("schedule.add", title="Briefing", at="2026-07-04T16:00:00Z")["id"]
    area.settle()
    yield (
        area,
        {
            "area.describe": {"name": "North Area"},
            "area.record_authority": {"executives": "The mayor", "terms": TERMS},
            "area.staff": {"role": "area_planning", "officer": "Chief Ng"},
            "area.log_decision": {"text": "No burning out after dark"},
            "area.close": {},
            "area.reopen": {},
            "schedule.add": {"title": "Strategy meeting", "at": "2026-07-04T18:00:00Z"},
            "schedule.remove": {"id": item},
            "area.invite": {"incident": outside.id, "agreed_by": "Captain Orr"},
            "area.remove": {"id": ridge.id},
            "area.delegate": {"id": ridge.id, "terms": "Hold the road"},
            "area.score": {"id": flats.id, "scores": {"life": 4}},
            "area.weigh": {"weights": {"life": 9}},
            "area.set_order": {"order": [flats.id, ridge.id], "reason": "People are trapped"},
            "area.mark_critical": {"kind": "engine", "type": "3"},
            "area.unmark_critical": {"id": area.one("critical_resource")["id"]},
            "area.allocate": {"unit": helicopter, "to": ridge.id},
            "area.call_off": {"unit": commanding},
            "demobilization.answer": {"id": plan, "approved": True},
        },
    )
    yield invited, {"area.accept": {}, "area.decline": {}}
    yield (
        ridge,
        {
            "area.leave": {},
            "unit.divert": {"unit": helicopter, "reason": "A crew is cut off"},
            "situation.report": {"trend": "worsening", "contained": 10},
            "demobilization.write": {"units": [spare]},
            "demobilization.withdraw": {"id": plan},
            "demobilization.carry_out": {"id": plan},
        },
    )
