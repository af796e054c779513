"""An incident with a record of every type, and a body that each action would accept there."""

from macs.journal.access import DEVICE, TIMER
from macs.journal.registry import ACTIONS
from tests.support import coordination_routes, map_routes
from tests.support.hazard_zone import HazardZone
from tests.support.places import point, square

_IN_OTHER_SCENES = "".join(part.TABLE for part in coordination_routes.PARTS)
PERFORMED = [
    name
    for name, action in ACTIONS.items()
    if action.by not in (TIMER, DEVICE) and f"ACTION/{name}/" not in _IN_OTHER_SCENES
]
IN_AN_EMERGENCY = [
    name for name in PERFORMED if name.startswith(("crew", "par", "mayday", "alarm"))
]


def good_bodies(incident):
    """Yields bodies by action twice: while all is calm, and then once a Mayday is open.

    No one moment suits every action, since a Mayday forbids closing. Every record is fire's.
    """
    fire = HazardZone(incident.county, incident.id, incident.commander)
    with fire.county.setting_up():
        calm = _calm(fire)
        for part in map_routes.PARTS:
            calm |= part.actions(fire) if hasattr(part, "actions") else {}
    yield {name: calm.get(name, {}) for name in PERFORMED if name not in IN_AN_EMERGENCY}
    with fire.county.setting_up():
        emergency = _emergency(fire)
    yield {name: emergency.get(name, {}) for name in IN_AN_EMERGENCY}


def _emergency(fire):
    inside, outside, spare = fire.arrive("E6", "E7", "E8", personnel=4)
    fire.enter("E6")
    fire.do("safety.set_message", message="Stay off the roof")
    mayday, duplicate, signal = fire.mayday(), fire.mayday(), fire.make("alarm.safety_stop")["id"]
    return {
        "par.answer": fire.answering("E7"),
        "crew.enter": {"id": outside},
        "crew.exit": {"id": inside},
        "crew.report": {"id": inside, "air": 50},
        "crew.change": {"id": outside, "join": ["Vance"]},
        "crew.move": {"id": outside, "to": spare, "count": 1},
        "crew.report_missing": {"id": inside},
        "mayday.describe": {"id": mayday, "position": "Basement"},
        "mayday.check": {"id": mayday, "item": "send_rit"},
        "mayday.request_alarm": {"id": mayday},
        "mayday.send_rit": {"id": mayday, "unit": spare},
        "mayday.merge": {"id": duplicate, "into": mayday},
        "mayday.end": {"id": mayday, "outcome": "rescued"},
        "alarm.acknowledge": {"id": mayday},
        "alarm.end": {"id": signal},
    }


def _calm(fire):
    link, division = fire.share(), fire.element_of(fire.place("division", square()))["id"]
    fire.establish("BC1")
    engine, second, *pair, chief = fire.arrive("E1", "E3", "E4", "E5", "BC2")
    team = fire.make("team.form", kind="strike_team", units=pair, leader=pair[0])["id"]
    part = fire.make("unit.split", id=pair[1], personnel=2)["id"]
    staging, branch = fire.add("staging", minimum=1), fire.add("branch")
    fire.do("position.fill", element=branch, officer="Chief Ng")
    position = fire.leader(branch)["id"]
    fire.do("transfer.offer", unit=chief)
    offer, unexplained = fire.one("transfer")["id"], fire.one("notice", strength="reason")["id"]
    delegation = fire.make("delegation.write", team="Team 2", terms="Hold the ridge")["id"]
    placed = fire.do("feature.add", category="hazard", geometry=point())
    way_in = fire.point("Side A")
    hazard = placed["changes"][0]["id"]
    return {
        "agency.invite": {"agency": "PW"},
        "agency.remove": {"agency": "HEALTH"},
        "entry.undo": {"seq": placed["seq"]},
        "share_link.revoke": {"id": link.link_id},
        "note.add": {"text": "Note"},
        "note.edit": {
            "id": fire.make("note.add", text="Note")["id"],
            "audience": {"level": "viewers"},
        },
        "reminder.set": {"text": "Roof", "seconds": 60},
        "reminder.clear": {"id": fire.make("reminder.set", text="Roof", seconds=60)["id"]},
        "feature.add": {"category": "hazard", "geometry": point()},
        "feature.edit": {"id": hazard, "label": "Wires"},
        "feature.remove": {"id": hazard},
        "incident.describe": {"name": "Renamed"},
        "unit.dispatch": {"call_sign": "E2"},
        "unit.check_in": {"call_sign": "E2"},
        "unit.assign": {"id": engine, "element": division},
        "unit.set_task": {"id": engine, "task": "Attack"},
        "unit.set_status": {"id": engine, "status": "on_deck"},
        "unit.edit": {"id": engine, "personnel": 3},
        "unit.release": {"id": engine},
        "unit.move": {"id": engine, "to": fire.county.open("Other", invite=["PD"]).id},
        "unit.split": {"id": engine, "personnel": 2},
        "unit.rejoin": {"id": part},
        "team.form": {"kind": "task_force", "units": [engine, second], "leader": engine},
        "team.disband": {"id": team},
        "element.add": {"role": "group"},
        "element.edit": {"id": division, "objective": "Search"},
        "element.move": {"id": division, "parent": branch},
        "element.remove": {"id": staging},
        "template.apply": {"template": "hazmat"},
        "position.fill": {"element": division, "unit": engine},
        "position.edit": {"id": position, "officer": "Chief Orr"},
        "position.vacate": {"id": position},
        "position.check": {"id": position, "item": "brief"},
        "command.establish": {"unit": chief},
        "command.edit": {"post": "Front lawn"},
        "command.declare_strategy": {"strategy": "defensive"},
        "command.set_alarm": {"alarm": 2},
        "command.set_timer": {"timer": "progress_report", "minutes": 15},
        "command.follow_up": {"conditions": "No basement"},
        "command.assume": {"unit": chief},
        "benchmark.mark": {"kind": "under_control"},
        "benchmark.withdraw": {"id": fire.make("benchmark.mark", kind="all_clear")["id"]},
        "transfer.offer": {"unit": engine, "accepted": True},
        "transfer.accept": {"id": offer},
        "transfer.cancel": {"id": offer},
        "delegation.write": {"team": "Team 3", "terms": "Hold the road"},
        "delegation.sign": {"id": delegation, "side": "agency", "name": "The mayor"},
        "entry_point.add": {"name": "Side C"},
        "entry_point.edit": {"id": way_in, "officer": "Vance"},
        "entry_point.remove": {"id": way_in},
        "rit.assign": {"id": second, "point": way_in},
        "safety.set_message": {"message": "Wires down on side B"},
        "safety.mark_high_risk": {"high_risk": True},
        "notice.explain": {"id": unexplained, "reason": "No time"},
        "notice.dismiss": {"id": fire.one("notice", rule="staging-reserve")["id"]},
    }
