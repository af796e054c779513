"""Bad input, sent to a real server, is refused with its cause and changes nothing."""

import json

import pytest
from django.db import transaction
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from rest_framework.fields import ChoiceField, UUIDField

from incidents.dispatch.messages import DispatchMessageInput, UnitReportInput
from incidents.doctrine.profiles import Settings
from macs.journal.registry import ACTIONS
from tests.support import coordination_routes
from tests.support.api import ok, only, problem
from tests.support.bodies import PERFORMED, good_bodies
from tests.support.places import point


def hazard(**fields):
    return json.dumps({"category": "hazard", "geometry": point(), **fields})


def at(*coordinates):
    return hazard(geometry={"type": "Point", "coordinates": coordinates})


BAD_BODIES = {
    "broken JSON": ('{"category": "hazard",', 400, "not valid JSON"),
    "no body": ("", 400, "category: This field is required"),
    "a list": ("[]", 400, "JSON object"),
    "not UTF-8": (b'{"label": "\xff"}', 400, "UTF-8"),
    "NaN": (at(float("nan"), 40), 400, "geometry.coordinates: Numbers must be finite"),
    "an overflow": (at(1, 2).replace("2]", "1e999]"), 400, "finite"),
    "a huge integer": (at(1, 10**400), 400, "Latitude"),
    "5,000 digits": (at(1, 2).replace("2]", "9" * 5000 + "]"), 400, "too many digits"),
    "latitude 95": (at(-105, 95), 400, "geometry: Latitude 95 is outside -90 to 90"),
    "longitude 200": (at(200, 40), 400, "Longitude 200"),
    "coordinates as text": (at("-105", "40"), 400, "two numbers"),
    "an unknown category": (hazard(category="dragon"), 400, "category: 'dragon' is not one of"),
    "an unknown field": (hazard(colour="red"), 400, "colour: Unknown field"),
    "an unknown meta field": (hazard(meta={"when": 1}), 400, "meta.when: Unknown field"),
    "a NUL": (hazard(label="a\0b"), 400, "label: Text may not hold a NUL"),
    "a NUL in a name": (hazard(**{"a\0": 1}), 400, "NUL"),
    "half a character": (hazard(label="\ud83d"), 400, "surrogate"),
    "a terminal escape": (hazard(label="\x1b[2J"), 400, "control characters"),
    "a number for text": (hazard(label=7), 400, "label: Expected text"),
    "a long label": (hazard(label="x" * 201), 400, "200 characters"),
    "a bad id": (hazard(id="7"), 400, "id: Must be a valid UUID"),
    "an unknown agency": (hazard(audience=only("CIA")), 400, "No agency has the code CIA"),
    "an empty audience": (hazard(audience=only()), 400, "at least one agency"),
    "a time with no zone": (hazard(meta={"occurred_at": "2026-07-04T16:05"}), 400, "offset"),
    "deep nesting": (hazard(label=json.loads("[" * 70 + "]" * 70)), 400, "64 levels"),
    "very deep nesting": ("[" * 200_000, 400, "64 levels"),
    "an oversize body": (hazard(remarks="x" * 6_000_000), 413, "5 MB"),
}


@pytest.mark.parametrize(("body", "status", "cause"), BAD_BODIES.values(), ids=BAD_BODIES)
def test_a_bad_body(live_fire, served, body, status, cause):
    before = live_fire.snapshot()

    response = served.chief.post(
        f"{live_fire.path}actions/feature.add/",
        content=body,
        headers={"Content-Type": "application/json"},
    )

    assert cause in problem(response, status).detail
    assert live_fire.snapshot() == before


def test_an_oversize_body_that_does_not_state_its_size(live_fire, served):
    chunks = (b" " * 1_000_000 for _ in range(6))

    problem(served.chief.post(f"{live_fire.path}actions/note.add/", content=chunks), 413)


def test_a_malformed_content_type(served):
    headers = {"Content-Type": "application/json; a*=bogus'en'%41"}

    assert "Content-Type" in problem(served.chief.get("operations/", headers=headers), 400).detail


def test_a_form_in_place_of_json(live_fire, served):
    response = served.chief.post(f"{live_fire.path}actions/note.add/", data={"text": "Hello"})

    assert "media type" in problem(response, 415).detail


@pytest.mark.parametrize(
    ("path", "status"),
    [
        ("operations/?limit=0", 400),
        ("operations/?status=%00", 400),
        ("operations/?offset=99999999999999999999999", 400),
        ("operations/?" + "&".join(f"a{n}=1" for n in range(1100)), 400),
        ("operations/{id}/snapshot/?at=-1", 400),
        ("operations/{id}/journal/?after=soon", 400),
        ("operations/{id}/journal/?after=1&before=3", 400),
        ("operations/{id}/actions/note.add/", 405),
        ("operations/seven/snapshot/", 404),
        ("operations/{id}/snapshot", 404),
        ("operations/%00/", 404),
        ("agencies/%ff/people/", 404),
    ],
    ids=lambda value: str(value)[:50],
)
def test_a_bad_address(live_fire, served, path, status):
    assert problem(served.chief.get(path.format(id=live_fire.id)), status).detail


@pytest.mark.parametrize("saved_as", ["utf-8-sig", "utf-16"])
def test_json_saved_by_a_windows_editor_is_read(live_fire, served, saved_as):
    body = '{"text": "Évacuation 🚒"}\r\n'.encode(saved_as)

    served.chief.post(
        f"{live_fire.path}actions/note.add/",
        content=body,
        headers={"Content-Type": "application/json"},
    )

    assert live_fire.summaries()[-1] == "Évacuation 🚒"


anything = st.recursive(
    st.none()
    | st.booleans()
    | st.integers()
    | st.floats(allow_nan=False, allow_infinity=False)
    | st.text(max_size=8),
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.dictionaries(
            st.sampled_from(
                ["type", "coordinates", "level", "agencies", "agency", "was", "occurred_at", "crs"]
            ),
            inner,
            max_size=3,
        )
    ),
    max_leaves=6,
)


def fuzz(send, good, fields, plausible):
    """Each field in turn is left out or given every plausible value, and then anything at all."""

    def check(body):
        with transaction.atomic():
            assert send(body).status_code < 500, body
            transaction.set_rollback(True)

    for name, field in fields.items():
        check({key: value for key, value in good.items() if key != name})
        if isinstance(field, ChoiceField):
            values = list(field.choices)[:12]
        else:
            values = plausible if isinstance(field, UUIDField) else [True, 0, 999, "x", "-"]
        for value in [None, "", *values]:
            check({**good, name: value})

    @settings(
        max_examples=30, deadline=None, database=None, suppress_health_check=list(HealthCheck)
    )
    @given(st.sampled_from(list(fields)), anything)
    def send_anything(name, value):
        check({**good, name: value})

    send_anything()


@pytest.mark.parametrize("subject", sorted({name.split(".")[0] for name in PERFORMED}))
def test_no_value_in_any_field_of_any_action_is_a_500(fire, subject):
    kinds = ("unit", "element", "position", "entry_point", "alarm")

    for bodies in good_bodies(fire):
        plausible = [fire.id, *(id_ for kind, id_ in fire.picture().records if kind in kinds)]
        for name in (name for name in bodies if name.startswith(f"{subject}.")):
            path = f"{fire.path}actions/{name}/"
            fuzz(
                lambda body, path=path: fire.commander.post(path, json=body),
                bodies[name],
                ACTIONS[name].input().fields,
                plausible,
            )


@pytest.mark.parametrize("part", coordination_routes.PARTS, ids=lambda part: part.__name__[34:])
def test_no_value_in_any_field_of_an_action_between_operations_is_a_500(county, part):
    for scene, bodies in part.scenes(county):
        one_of_each = dict(scene.picture().records.keys())
        for name, body in bodies.items():
            path = f"{scene.path}actions/{name}/"
            fuzz(
                lambda body, path=path, by=scene.commander: by.post(path, json=body),
                body,
                ACTIONS[name].input().fields,
                [scene.id, *one_of_each.values()],
            )


def test_no_value_in_any_field_of_a_first_report_is_a_500(fire):
    fields, unit = (
        ACTIONS["command.establish"].input().fields,
        fire.make("unit.dispatch", call_sign="E2"),
    )

    fuzz(
        lambda body: fire.send("command.establish", **body), {"officer": "Ng"}, fields, [unit["id"]]
    )


@pytest.mark.parametrize("number", ["26-1", "26-2"], ids=["known", "new"])
def test_no_value_in_any_field_of_a_dispatch_message_is_a_500(county, number):
    def send(body):
        return county.chief.post("dispatch/", json=body)

    unit = {"call_sign": "E1", "status": "en_route"}
    message = {"number": number, "location": point(), "units": [unit]}
    ok(send({**message, "number": "26-1"}), 201)

    fuzz(send, message, DispatchMessageInput().fields, [])
    fuzz(lambda body: send({**message, "units": [body]}), unit, UnitReportInput().fields, [])


def test_no_value_for_any_setting_of_a_profile_is_a_500(county):
    def send(settings):
        return county.chief.put(
            "agencies/FD/profile/", json={"profile": "nims", "settings": settings}
        )

    fuzz(send, {}, Settings().fields, [])
