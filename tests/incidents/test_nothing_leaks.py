"""Words are planted in all that is restricted, and then looked for by every way out of MACS.

The routes are read from the URLs, so a new one is tried with no change here.
"""

import gzip
import re
import zipfile
from contextlib import ExitStack
from io import BytesIO
from itertools import product

import pytest
from django.urls import get_resolver

from macs.journal.registry import ACTIONS
from mapping.imports import jobs
from mapping.imports.models import Upload
from mapping.layers import attachments, plans
from mapping.layers.models import Layer, LayerFeature
from tests.support import markers, tak
from tests.support.api import ok, only
from tests.support.layers import make_layer
from tests.support.markers import INSIDE, POLICE, POLICE_ALTITUDE, UNSAID
from tests.support.outreach import add_destination, send_due
from tests.support.paper import Printed
from tests.support.places import LATITUDE, LONGITUDE, point, square
from tests.support.routes import routes
from tests.support.sockets import Socket
from tests.support.uploads import geojson, upload

HIDDEN_FROM = {
    "chief": [POLICE],  # Fire's administrator, with jurisdiction and in command.
    "works": [POLICE],  # The EOC's director, who only oversees the fire.
    "viewer": [POLICE, INSIDE],
    "public": [POLICE, INSIDE, UNSAID],
}
# For the parts of a path that are not the id of something. Any other is given every planted id.
PARTS = {
    "code": ["PD", "FD"],
    "collection": ["points", "lines", "areas"],
    "number": [1],
    **{name: [0] for name in "zxy"},
    **{name: ["nothing"] for name in ("page", "unknown", "basemap")},
}
_HERE = {"longitude": LONGITUDE, "latitude": LATITUDE}
_SOUGHT = POLICE[:5]  # A search may be said back, so it is for only part of the word.
QUERIES = {
    "journal/": [{}, {"search": _SOUGHT}],
    "snapshot/": [{}, *({"at": seq} for seq in range(5, 65, 5))],
    "replay/": [{}, *({"at": seq} for seq in range(10, 65, 20))],
    "map/places/": [{"text": _SOUGHT}],
    "features/": [{"search": _SOUGHT}],
    "{id}/preplans/": [_HERE],
    "check/": [{"place": _SOUGHT}, {"place": f"{LATITUDE}, {LONGITUDE}"}],
}


def readable(content):
    """The words in a file of any kind that MACS hands out."""
    if content.startswith(b"%PDF") and b"%%EOF" in content:
        return "".join(Printed(content).text.split())
    if content.startswith(b"PK"):
        with zipfile.ZipFile(BytesIO(content)) as archive:
            return "".join(name + readable(archive.read(name)) for name in archive.namelist())
    return (
        readable(gzip.decompress(content))
        if content.startswith(b"\x1f\x8b")
        else content.decode("latin-1")
    )


def requests_for(route, planted, parts):
    names = re.findall(r"{(\w+)}", route)
    operations = [each.id for each in planted.operations]
    values = [{"id": operations, **parts}.get(name, planted.ids) for name in names]
    queries = next((each for ending, each in QUERIES.items() if route.endswith(ending)), [{}])
    if route.endswith("map/places/"):
        queries = [{**each, "operation": planted.fire.id} for each in queries]
    for chosen, query in product(product(*values), queries):
        yield route.format(**dict(zip(names, chosen, strict=True))), query


def found_by(client, planted, parts):
    """For each planted word, the routes that gave it up."""
    found = {word: set() for word in (POLICE, INSIDE, UNSAID)}
    for route in {path for method, path in routes(get_resolver().url_patterns) if method == "GET"}:
        if route.endswith(("/api/v1/schema/", ".png")):
            continue  # One reads no data, and the other is a picture of the PDF.
        for path, query in requests_for(route, planted, parts):
            response = client.get(planted.fire.county.url + path, params=query)
            assert response.status_code < 500, path
            text = (readable(response.content) + str(response.headers)).lower()
            text = text.replace(POLICE_ALTITUDE, POLICE)
            for word in (word for word in found if word in text):
                found[word].add(route.removeprefix("/api/v1/").removeprefix("operations/{id}/"))
    return found


def plant_layers(planted):
    """A large file on the incident, and a layer and a pre-plan that police share with nobody."""
    fire = planted.fire
    make_layer("buildings", [square()], [POLICE], agency="PD", name=POLICE, shared_with="agency")
    building = LayerFeature.objects.get()
    plan = plans.write(building, {"notes": POLICE}, by=POLICE)
    file = attachments.attach(plan, POLICE, b"%PDF-1.7\n" + POLICE.encode())
    small, large = (
        upload(fire.county.police, geojson((point(), {"name": POLICE}))) for _ in range(2)
    )
    planted.restrict(fire, "feature.import", upload=small)
    facts = Upload.objects.get(id=large).facts
    Upload.objects.filter(id=large).update(facts={**facts, "as_layer": True})
    layer = fire.make("feature.import", fire.county.police, upload=large)
    jobs.work_through()
    planted.restrict(fire, "layer.edit", id=layer["id"], name=POLICE)
    return {
        "layer": list(Layer.objects.values_list("id", flat=True)),
        "layer_feature": list(LayerFeature.objects.values_list("id", flat=True)),
        **{"plan": [plan.id], "attachment": [file.id], "upload": [large]},
    }


def plant_from_tak(planted):
    police = planted.fire.county.police
    covert = tak.Direct(planted.fire, "Covert", police, sees_as_agency=True, sends_to=only("PD"))
    covert.send(tak.here(POLICE), tak.say(POLICE, POLICE))
    covert.send(tak.marker("m", POLICE), tak.marker("m", POLICE, (1, 1)))
    planted.restricting |= {"tak.draw", "tak.redraw"}
    return {"client": [covert.id]}


def test_no_route_export_feed_attachment_or_pdf_gives_up_a_restricted_word(county):
    planted = markers.set_up(county)
    markers.restrict_afterwards(planted)
    parts = PARTS | plant_layers(planted) | plant_from_tak(planted)
    markers.plant(planted)
    readers = {"viewer": planted.viewer, "public": county.holding()}
    restricting = {name for name, each in ACTIONS.items() if "audience" in each.input().fields}
    assert planted.restricting == restricting, (
        "Plant a word with each action that takes an audience"
    )

    for who, words in HIDDEN_FROM.items():
        found = found_by(readers.get(who) or getattr(county, who), planted, parts)
        assert {word: found[word] for word in words if found[word]} == {}, who

    # The same search finds it for police, in each kind of output, so it is able to.
    found = found_by(county.police, planted, parts)
    assert found[POLICE] >= {
        *("snapshot/", "journal/", "overview/", "casualty-names/", "attachments/{attached}/"),
        *(f"map.{kind}" for kind in ("geojson", "kmz", "gpx", "gpkg", "csv", "pdf")),
        *("ogc/collections/{collection}/items", "map/places/", "preplans/{plan}/"),
        *("positions/", "positions/{mover}/track/", "replay/"),
    }
    assert found[INSIDE] >= {"sitreps/{number}.pdf", "release-sources/"}
    assert not [route for each in found.values() for route in each if route.startswith("/public")]


def test_no_e_mail_or_webhook_gives_up_a_restricted_word(county, mail, hook):
    planted = markers.set_up(county)
    for agency in ("FD", "PD", "HEALTH", "PW"):
        add_destination(county, agency, f"{agency}@example.org")
        add_destination(county, agency, f"{hook.url}/{agency}")
    planted.fire.do("representative.add", agency="HEALTH", name="Orr", email="orr@example.org")

    markers.plant(planted)
    lane = planted.fire.records("element", county.police)[-1]["id"]
    planted.fire.do("request.make", county.police, kind="patrol", element=lane)
    planted.fire.do("mayday.declare", county.police, call_sign="P1")
    send_due()

    sent = [(each.to, str(each.message) + each.text) for each in mail.mail]
    sent += [(each.path, str([each.headers, each.body])) for each in hook.posts]
    assert {to for to, words in sent if POLICE in words} == {"PD@example.org", "/PD"}
    assert {"orr@example.org", "/HEALTH"} <= {to for to, words in sent if INSIDE in words}


@pytest.mark.parametrize("subscribed", ["before", "afterwards"])
def test_no_socket_gives_up_a_restricted_word(served, subscribed):
    planted = markers.set_up(served)
    markers.restrict_afterwards(planted)
    if subscribed == "afterwards":
        markers.plant(planted)
    readers = {
        who: getattr(served, who, planted.viewer) for who in ("chief", "works", "viewer", "police")
    }

    with ExitStack() as stack:
        sockets = {who: stack.enter_context(Socket(served, each)) for who, each in readers.items()}
        following = [
            (who, each)
            for who, each in product(sockets, planted.operations)
            if each.picture(readers[who])
        ]
        for who, operation in following:
            sockets[who].send("subscribe", operation=operation.id, after=0, presence=True)
            sockets[who].next("subscribed")  # Presence in an earlier one may come first.
        if subscribed == "before":
            markers.plant(planted)
        for operation in planted.operations:
            last = {"text": f"The end of {operation.id}", "audience": {"level": "viewers"}}
            ok(operation.send("note.add", **last))
        for who, operation in following:
            while not any(f"The end of {operation.id}" in each for each in sockets[who].heard):
                sockets[who].next()

    heard = {who: "".join(socket.heard) for who, socket in sockets.items()}
    assert [who for who in heard if POLICE in heard[who]] == ["police"]
    assert [who for who in heard if INSIDE not in heard[who]] == ["viewer"]
    planted.fire.send("incident.close")  # Frees its unit for the next test.
