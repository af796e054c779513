"""Who may reach each route. A new route, or a new action, fails here until it has a row."""

import re
from uuid import uuid4

import httpx
import pytest
from django.db import transaction
from django.urls import get_resolver

from macs.agencies.models import Person
from macs.journal.access import DEVICE, UNIT_LINK
from macs.journal.registry import ACTIONS
from tests.support import coordination_routes, map_routes
from tests.support.api import ok
from tests.support.bodies import good_bodies
from tests.support.cast import PASSWORD
from tests.support.places import point
from tests.support.routes import routes

# Fire has jurisdiction, police assist, and public works, the outsider, take no part.
ROLES = {
    "nobody": None,
    "link": None,
    "outsider": "works",  # An administrator of its own agency.
    "observer": "trainee",
    "assisting": "police",
    "member": "aide",
    "admin": "chief",
    "site admin": "operator",
}
# Records acted on are fire's. ACTION stands for /api/v1/operations/{id}/actions.
TABLE = """
                                                     nobody link outs obs  asst memb admin site
GET    /healthz                                         200  200  200  200  200  200  200  200
GET    /{page}                                          200  200  200  200  200  200  200  200
GET    schema/                                          200  200  200  200  200  200  200  200
GET    session/                                         200  200  200  200  200  200  200  200
POST   session/                                         200  403  200  200  200  200  200  200
DELETE session/                                         204  403  204  204  204  204  204  204
POST   setup/                                           404  403  404  404  404  404  404  404
POST   welcome/                                         404  403  404  404  404  404  404  404
PUT    password/                                        401  403  204  204  204  204  204  204
GET    tokens/                                          401  403  200  200  200  200  200  200
POST   tokens/                                          401  403  201  201  201  201  201  201
DELETE tokens/{token}/                                  401  403  404  404  404  204  204  204
GET    agencies/                                        401  403  200  200  200  200  200  200
POST   agencies/                                        401  403  403  403  403  403  403  201
PATCH  agencies/{code}/                                 401  403  403  403  403  403  200  200
GET    agencies/{code}/people/                          401  403  403  403  403  403  200  200
POST   agencies/{code}/people/                          401  403  403  403  403  403  201  201
PUT    agencies/{code}/people/{person}/                 401  403  403  403  403  403  200  200
DELETE agencies/{code}/people/{person}/                 401  403  403  403  403  403  204  204
POST   agencies/{code}/people/{person}/welcome/         401  403  403  403  403  403  201  201
GET    agencies/{code}/units/                           401  403  403  200  403  200  200  200
POST   agencies/{code}/units/                           401  403  403  403  403  403  201  201
PATCH  agencies/{code}/units/{unit}/                    401  403  403  403  403  403  200  200
DELETE agencies/{code}/units/{unit}/                    401  403  403  403  403  403  204  204
POST   agencies/{code}/units/import/                    401  403  403  403  403  403  200  200
GET    agencies/{code}/profile/                         401  403  403  403  403  403  200  200
PUT    agencies/{code}/profile/                         401  403  403  403  403  403  200  200
GET    profiles/                                        401  403  200  200  200  200  200  200
POST   dispatch/                                        401  403  201  403  201  201  201  403
GET    map/                                             401  200  200  200  200  200  200  200
GET    alarms/                                          401  200  200  200  200  200  200  200
GET    operations/                                      401  200  200  200  200  200  200  200
POST   operations/                                      401  403  201  403  201  201  201  403
GET    operations/{id}/                                 401  200  404  200  200  200  200  404
GET    operations/{id}/snapshot/                        401  200  404  200  200  200  200  404
GET    operations/{id}/overview/                        401  200  404  200  200  200  200  404
GET    operations/{id}/journal/                         401  200  404  200  200  200  200  404
GET    operations/{id}/share-links/{link}/              401  403  404  403  403  200  200  404
GET    operations/{id}/catalogue/                       401  200  404  200  200  200  200  404
GET    operations/{id}/briefing/                        401  403  404  200  200  200  200  404
GET    operations/{id}/colleagues/                      401  403  404  200  200  200  200  404
GET    operations/{id}/callable-units/                  401  403  404  200  200  200  200  404
POST   ACTION/{name}/                                   401  404  404  404  404  404  404  404
POST   ACTION/agency.invite/                            401  403  404  403  403  200  200  404
POST   ACTION/agency.remove/                            401  403  404  403  403  200  200  404
POST   ACTION/entry.undo/                               401  403  404  403  403  200  200  404
POST   ACTION/share_link.create/                        401  403  404  403  403  200  200  404
POST   ACTION/share_link.revoke/                        401  403  404  403  403  200  200  404
POST   ACTION/note.add/                                 401  403  404  403  200  200  200  404
POST   ACTION/note.edit/                                401  403  404  403  403  200  200  404
POST   ACTION/reminder.set/                             401  403  404  403  200  200  200  404
POST   ACTION/reminder.clear/                           401  403  404  403  403  200  200  404
POST   ACTION/feature.add/                              401  403  404  403  200  200  200  404
POST   ACTION/feature.edit/                             401  403  404  403  403  200  200  404
POST   ACTION/feature.remove/                           401  403  404  403  403  200  200  404
POST   ACTION/incident.describe/                        401  403  404  403  403  200  200  404
POST   ACTION/incident.close/                           401  403  404  403  403  200  200  404
POST   ACTION/incident.reopen/                          401  403  404  403  403  409  409  404
POST   ACTION/unit.check_in/                            401  403  404  403  200  200  200  404
POST   ACTION/unit.assign/                              401  403  404  403  403  200  200  404
POST   ACTION/unit.edit/                                401  403  404  403  403  200  200  404
POST   ACTION/unit.release/                             401  403  404  403  403  200  200  404
POST   ACTION/unit.move/                                401  403  404  403  403  200  200  404
POST   ACTION/unit.dispatch/                            401  403  404  403  200  200  200  404
POST   ACTION/unit.set_task/                            401  403  404  403  403  200  200  404
POST   ACTION/unit.set_status/                          401  403  404  403  403  200  200  404
POST   ACTION/unit.split/                               401  403  404  403  403  200  200  404
POST   ACTION/unit.rejoin/                              401  403  404  403  403  200  200  404
POST   ACTION/team.form/                                401  403  404  403  403  200  200  404
POST   ACTION/team.disband/                             401  403  404  403  403  200  200  404
POST   ACTION/element.add/                              401  403  404  403  200  200  200  404
POST   ACTION/element.edit/                             401  403  404  403  403  200  200  404
POST   ACTION/element.move/                             401  403  404  403  403  200  200  404
POST   ACTION/element.remove/                           401  403  404  403  403  200  200  404
POST   ACTION/template.apply/                           401  403  404  403  403  200  200  404
POST   ACTION/position.fill/                            401  403  404  403  403  200  200  404
POST   ACTION/position.edit/                            401  403  404  403  403  200  200  404
POST   ACTION/position.vacate/                          401  403  404  403  403  200  200  404
POST   ACTION/position.check/                           401  403  404  403  403  200  200  404
POST   ACTION/command.establish/                        401  403  404  403  403  409  409  404
POST   ACTION/command.edit/                             401  403  404  403  403  200  200  404
POST   ACTION/command.declare_strategy/                 401  403  404  403  403  200  200  404
POST   ACTION/command.set_alarm/                        401  403  404  403  403  200  200  404
POST   ACTION/command.set_timer/                        401  403  404  403  403  200  200  404
POST   ACTION/command.follow_up/                        401  403  404  403  403  200  200  404
POST   ACTION/command.report_progress/                  401  403  404  403  403  200  200  404
POST   ACTION/command.assume/                           401  403  404  403  403  200  200  404
POST   ACTION/command.terminate/                        401  403  404  403  403  200  200  404
POST   ACTION/benchmark.mark/                           401  403  404  403  403  200  200  404
POST   ACTION/benchmark.withdraw/                       401  403  404  403  403  200  200  404
POST   ACTION/transfer.offer/                           401  403  404  403  403  200  200  404
POST   ACTION/transfer.accept/                          401  403  404  403  403  200  200  404
POST   ACTION/transfer.cancel/                          401  403  404  403  403  200  200  404
POST   ACTION/delegation.write/                         401  403  404  403  403  200  200  404
POST   ACTION/delegation.sign/                          401  403  404  403  403  200  200  404
POST   ACTION/par.start/                                401  403  404  403  403  200  200  404
POST   ACTION/par.answer/                               401  403  404  403  403  200  200  404
POST   ACTION/notice.explain/                           401  403  404  403  403  200  200  404
POST   ACTION/notice.dismiss/                           401  403  404  403  403  200  200  404
POST   ACTION/entry_point.add/                          401  403  404  403  403  200  200  404
POST   ACTION/entry_point.edit/                         401  403  404  403  403  200  200  404
POST   ACTION/entry_point.remove/                       401  403  404  403  403  200  200  404
POST   ACTION/rit.assign/                               401  403  404  403  403  200  200  404
POST   ACTION/safety.set_message/                       401  403  404  403  403  200  200  404
POST   ACTION/safety.mark_high_risk/                    401  403  404  403  403  200  200  404
POST   ACTION/crew.enter/                               401  403  404  403  403  200  200  404
POST   ACTION/crew.exit/                                401  403  404  403  403  200  200  404
POST   ACTION/crew.report/                              401  403  404  403  403  200  200  404
POST   ACTION/crew.change/                              401  403  404  403  403  200  200  404
POST   ACTION/crew.move/                                401  403  404  403  403  200  200  404
POST   ACTION/crew.report_missing/                      401  403  404  200  200  200  200  404
POST   ACTION/mayday.declare/                           401  403  404  200  200  200  200  404
POST   ACTION/mayday.describe/                          401  403  404  403  200  200  200  404
POST   ACTION/mayday.check/                             401  403  404  403  200  200  200  404
POST   ACTION/mayday.request_alarm/                     401  403  404  403  403  200  200  404
POST   ACTION/mayday.send_rit/                          401  403  404  403  403  200  200  404
POST   ACTION/mayday.merge/                             401  403  404  403  403  200  200  404
POST   ACTION/mayday.end/                               401  403  404  403  403  200  200  404
POST   ACTION/alarm.emergency_traffic/                  401  403  404  403  200  200  200  404
POST   ACTION/alarm.evacuate/                           401  403  404  403  403  200  200  404
POST   ACTION/alarm.safety_stop/                        401  403  404  200  200  200  200  404
POST   ACTION/alarm.acknowledge/                        401  403  404  403  200  200  200  404
POST   ACTION/alarm.end/                                401  403  404  403  403  200  200  404
"""


def full_path(route):
    route = route.replace("ACTION", "operations/{id}/actions")
    return route if route.startswith("/") else f"/api/v1/{route}"


def action_of(route):
    found = re.fullmatch(r"ACTION/(\w+\.\w+)/", route)
    return found and found[1]


ROWS = {
    (method, route): dict(zip(ROLES, map(int, statuses), strict=True))
    for table in (TABLE, *(part.TABLE for part in [*map_routes.PARTS, *coordination_routes.PARTS]))
    for method, route, *statuses in map(str.split, table.strip().splitlines()[1:])
}


def test_every_route_has_a_row():
    assert set(routes(get_resolver().url_patterns)) == {
        (method, full_path(route)) for method, route in ROWS
    }


def test_the_demo_adds_only_its_picker_its_town_and_its_drill():
    real, demo = (
        set(routes(get_resolver(each).url_patterns)) for each in (None, "incidents.exercise.urls")
    )

    assert demo - real == {
        ("GET", "/api/v1/demo/roles/"),
        ("POST", "/api/v1/demo/roles/"),
        ("GET", "/api/v1/demo/town/"),
        ("POST", "/api/v1/demo/drill/"),
    }


@pytest.fixture
def scene(county, fire):
    """The values for each route's path, a good body for each other route, and a share link."""
    link = fire.share()
    aide = Person.objects.named("aide")
    values = {
        "id": fire.id,
        "link": link.link_id,
        "code": "FD",
        "person": aide.id,
        "unit": ok(county.chief.post("agencies/FD/units/", json={"call_sign": "L9"}), 201)["id"],
        "token": aide.credentials.get().id,
        "name": "share_link.expire",
        "page": f"incidents/{fire.id}",
    }
    account = {"username": "new", "name": "New", "password": PASSWORD}
    bodies = {
        "session/": {"username": "chief", "password": PASSWORD},
        "setup/": {"secret": "guess", "agency": {"code": "NEW"}, **account},
        "welcome/": {"secret": "guess", "password": PASSWORD},
        "password/": {"current_password": PASSWORD, "password": str(uuid4())},
        "tokens/": {"name": "Dispatch"},
        "agencies/": {"code": "NEW"},
        "agencies/{code}/": {"name": "Fire and Rescue"},
        "agencies/{code}/people/": {"username": "new"},
        "agencies/{code}/people/{person}/": {"role": "observer"},
        "agencies/{code}/units/": {"call_sign": "L8"},
        "agencies/{code}/units/import/": b"Call sign\nL8\n",
        "operations/": {"kind": "incident", "name": "New", "location": point()},
        "agencies/{code}/profile/": {"profile": "nova"},
        "dispatch/": {"number": "26-1", "location": point()},
    }
    for part in [*map_routes.PARTS, *coordination_routes.PARTS]:
        more_values, more_bodies = getattr(part, "requests", lambda *_: ({}, {}))(county, fire)
        values, bodies = values | more_values, bodies | more_bodies
    return values, bodies, link


@pytest.mark.parametrize("role", ROLES)
def test_each_role_gets_the_answers_in_its_column(county, fire, scene, role):
    values, bodies, link = scene

    client = link if role == "link" else county.browser(ROLES[role])
    signed_in = httpx.Cookies(client.cookies)

    def status(method, route, body, **elsewhere):
        with transaction.atomic():
            client.cookies = signed_in  # A copy, whatever the last row did to them.
            there = {"id": bodies.get(("id", route), fire.id), **elsewhere}
            url = county.url + full_path(route).format(**values | there)
            sent = {"content" if isinstance(body, bytes) else "json": body}
            query = bodies.get(("?", route))
            response = client.request(
                method, url, params=query, **({} if method == "GET" else sent)
            )
            transaction.set_rollback(True)
        return response.status_code

    answers = {row: status(*row, bodies.get(row[1], {})) for row in ROWS if not action_of(row[1])}
    for actions in good_bodies(fire):
        for name, body in actions.items():
            answers["POST", f"ACTION/{name}/"] = status("POST", f"ACTION/{name}/", body)

    for part in coordination_routes.PARTS:
        for there, actions in part.scenes(county):
            for name, body in actions.items():
                row = "POST", f"ACTION/{name}/"
                answers[row] = status(*row, body, id=there.id)

    assert answers == {row: statuses[role] for row, statuses in ROWS.items()}


def test_the_actions_offered_to_a_person_are_those_that_their_standing_allows(county, fire):
    def offered(who):
        return {name for each in ok(who.get(fire.path))["standings"] for name in each["actions"]}

    every_action = {action_of(route) for _, route in ROWS} - {None}

    assert offered(county.aide) == {
        each
        for each in every_action
        if ACTIONS[each].suits("incident") and ACTIONS[each].by not in (UNIT_LINK, DEVICE)
    }
    assert "feature.add" in offered(county.police) and "incident.close" not in offered(
        county.police
    )
    assert offered(county.trainee) == {"mayday.declare", "crew.report_missing", "alarm.safety_stop"}
    assert offered(fire.share()) == set()
