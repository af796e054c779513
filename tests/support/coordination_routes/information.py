from tests.support.information import ALERT, Newsroom, in_minutes

TABLE = """
                                     nobody link outsider observer assisting member admin operator
POST ACTION/casualty.record/         401  404  404  403  200  200  200  404
POST ACTION/casualty.edit/           401  404  404  403  403  200  200  404
POST ACTION/casualty.tell_kin/       401  404  404  403  403  200  200  404
POST ACTION/casualty.remove/         401  404  404  403  403  200  200  404
POST ACTION/facts.record/            401  404  404  403  403  200  200  404
POST ACTION/facts.clear/             401  404  404  403  403  200  200  404
POST ACTION/facts.hold/              401  404  404  403  403  200  200  404
POST ACTION/release.draft/           401  404  404  403  403  200  200  404
POST ACTION/release.edit/            401  404  404  403  403  200  200  404
POST ACTION/release.translate/       401  404  404  403  403  200  200  404
POST ACTION/release.discard/         401  404  404  403  403  200  200  404
POST ACTION/release.submit/          401  404  404  403  403  200  200  404
POST ACTION/release.approve/         401  404  404  403  403  409  200  404
POST ACTION/release.return/          401  404  404  403  403  409  200  404
POST ACTION/release.publish/         401  404  404  403  403  200  200  404
POST ACTION/talking_point.add/       401  404  404  403  403  200  200  404
POST ACTION/talking_point.edit/      401  404  404  403  403  200  200  404
POST ACTION/talking_point.remove/    401  404  404  403  403  200  200  404
POST ACTION/inquiry.log/             401  404  404  403  200  200  200  404
POST ACTION/inquiry.answer/          401  404  404  403  403  200  200  404
POST ACTION/briefing.schedule/       401  404  404  403  403  200  200  404
POST ACTION/briefing.edit/           401  404  404  403  403  200  200  404
POST ACTION/briefing.cancel/         401  404  404  403  403  200  200  404
POST ACTION/jic.link/                401  404  404  403  403  200  200  404
POST ACTION/jic.unlink/              401  404  404  403  403  200  200  404
POST ACTION/jic.close/               401  404  404  403  403  200  200  404
POST ACTION/jic.reopen/              401  404  404  403  403  409  409  404
GET  operations/{id}/casualty-names/    401  403  404  200  200  200  200  404
GET  operations/{id}/release-sources/   401  403  404  200  200  200  200  404
GET  operations/{id}/releases/{release}/versions/  401  403  404  200  200  200  200  404
"""


def requests(county, fire):
    """The release is public, and has gone out as an alert."""
    there = Newsroom.commanded(county, "Quay fire")
    release = there.publish(alert=ALERT, life_safety=True)
    return {"release": release}, {("id", "operations/{id}/releases/{release}/versions/"): there.id}


def scenes(county):
    fire = Newsroom.commanded(county, "Pier fire")
    jic, other = Newsroom.open_jic(county, fire, invite=["PD"]), Newsroom.open_jic(county)
    casualty = {
        "id": fire.make("casualty.record", group="civilian", harm="dead", name="Jo Vale")["id"]
    }
    fire.do("facts.clear", facts=["what"])
    fire.publish("Smoke over the pier", alert=ALERT)
    draft, sent, approved = fire.draft(), fire.draft(submit=True), fire.draft(submit=True)
    fire.approve(approved)
    point = {"id": fire.make("talking_point.add", text="Stay away")["id"]}
    inquiry = fire.make("inquiry.log", kind="media", text="How many?")["id"]
    briefing = {"id": fire.make("briefing.schedule", at=in_minutes(30))["id"]}
    yield (
        fire,
        {
            "casualty.record": {"group": "responder", "harm": "injured"},
            "casualty.edit": {**casualty, "harm": "injured"},
            "casualty.tell_kin": casualty,
            "casualty.remove": casualty,
            "facts.record": {"occupancy": "school"},
            "facts.clear": {"facts": ["place"]},
            "facts.hold": {"facts": ["what"]},
            "release.draft": {},
            "release.edit": {"id": draft, "body": "Crews are at work."},
            "release.translate": {"id": draft, "language": "es", "headline": "Incendio"},
            "release.discard": {"id": draft},
            "release.submit": {"id": draft},
            "release.approve": fire.approving(sent),
            "release.return": {"id": sent, "remarks": "Say where"},
            "release.publish": {"id": approved},
            "talking_point.add": {"text": "The air is safe"},
            "talking_point.edit": {**point, "text": "Keep clear"},
            "talking_point.remove": point,
            "inquiry.log": {"kind": "rumour", "text": "The pier has fallen"},
            "inquiry.answer": {"id": inquiry, "answer": "One"},
            "briefing.schedule": {"at": in_minutes(90)},
            "briefing.edit": {**briefing, "place": "Town hall"},
            "briefing.cancel": briefing,
            "jic.link": {"jic": other.id},
            "jic.unlink": {"jic": jic.id},
        },
    )
    yield jic, {"jic.close": {}, "jic.reopen": {}}
