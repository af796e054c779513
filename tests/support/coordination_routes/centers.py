from tests.support.area import Scene
from tests.support.information import in_minutes
from tests.support.places import point

TABLE = """
                                     nobody link outsider observer assisting member admin operator
POST ACTION/desk.staff/              401  404  404  403  200  200  200  404
POST ACTION/desk.vacate/             401  404  404  403  403  200  200  404
POST ACTION/desk.hand_over/          401  404  404  403  403  200  200  404
POST ACTION/handover.accept/         401  404  404  403  403  200  200  404
POST ACTION/handover.cancel/         401  404  404  403  403  200  200  404
POST ACTION/eoc.describe/            401  404  404  403  403  200  200  404
POST ACTION/eoc.set_level/           401  404  404  403  403  200  200  404
POST ACTION/eoc.set_priorities/      401  404  404  403  403  200  200  404
POST ACTION/event.pass_up/           401  404  404  403  200  200  200  404
POST ACTION/event.log/               401  404  404  403  200  200  200  404
POST ACTION/lifeline.report/         401  404  404  403  200  200  200  404
POST ACTION/shelter.add/             401  404  404  403  200  200  200  404
POST ACTION/shelter.edit/            401  404  404  403  200  200  200  404
POST ACTION/shelter.remove/          401  404  404  403  200  200  200  404
POST ACTION/task.add/                401  404  404  403  200  200  200  404
POST ACTION/task.edit/               401  404  404  403  403  200  200  404
POST ACTION/task.finish/             401  404  404  403  403  200  200  404
POST ACTION/policy.record/           401  404  404  403  403  200  200  404
POST ACTION/policy.rescind/          401  404  404  403  403  200  200  404
POST ACTION/sitrep.draft/            401  404  404  403  200  200  200  404
POST ACTION/sitrep.edit/             401  404  404  403  200  200  200  404
POST ACTION/sitrep.approve/          401  404  404  403  403  403  200  404
POST ACTION/sitrep.issue/            401  404  404  403  200  200  200  404
POST ACTION/sitrep.discard/          401  404  404  403  403  200  200  404
GET  operations/{id}/sitreps/{number}.pdf  401  404  404  200  200  200  200  404
"""


def requests(county, fire):
    eoc = Scene.activate_eoc(county, invite=["PD"])
    eoc.do("sitrep.draft")
    return {"number": 1}, {("id", "operations/{id}/sitreps/{number}.pdf"): eoc.id}


def scenes(county):
    fire, eoc = Scene.open(county, name="Depot fire"), Scene.activate_eoc(county, invite=["PD"])
    fire.do("eoc.link", eoc=eoc.id)
    fire.do("event.pass_up", text="Roof is in")
    yield fire, {"event.pass_up": {"seq": 1}}

    desk = eoc.make("desk.staff", function="finance", holder="Ng")["id"]
    handover = eoc.make("desk.hand_over", id=desk, holder="Orr")["id"]
    shelter = eoc.make("shelter.add", name="Gym", location=point())["id"]
    task = {"text": "Find cots", "desk": desk, "due_at": in_minutes(60)}
    given, policy = (
        eoc.make("task.add", **task)["id"],
        eoc.make("policy.record", text="Curfew")["id"],
    )
    yield (
        eoc,
        {
            "desk.staff": {"function": "esf_1"},
            "desk.vacate": {"id": desk},
            "desk.hand_over": {"id": desk, "holder": "Poe"},
            "handover.accept": {"id": handover},
            "handover.cancel": {"id": handover},
            "eoc.describe": {"name": "Valley EOC"},
            "eoc.set_level": {"level": 1},
            "eoc.set_priorities": {"order": [fire.id]},
            "event.log": {"text": "The river is rising"},
            "lifeline.report": {"name": "energy", "impact": "moderate"},
            "shelter.add": {"name": "Hall", "location": point()},
            "shelter.edit": {"id": shelter, "occupancy": 12},
            "shelter.remove": {"id": shelter},
            "task.add": task,
            "task.edit": {"id": given, "text": "Find 40 cots"},
            "task.finish": {"id": given},
            "policy.record": {"text": "Close the schools"},
            "policy.rescind": {"id": policy},
            "sitrep.draft": {},
        },
    )
    sitrep = {"id": eoc.make("sitrep.draft")["id"]}
    eoc.do("sitrep.approve", revision=1, **sitrep)
    yield (
        eoc,
        {
            "sitrep.edit": {**sitrep, "refresh": True},
            "sitrep.approve": {**sitrep, "revision": 1},
            "sitrep.issue": sitrep,
            "sitrep.discard": sitrep,
        },
    )
