"""Uploads map files, to MACS in this process or to a real server."""

import json

from mapping.imports import jobs
from tests.support.api import ok
from tests.support.installation import eventually


def geojson(*features):
    """Each is a geometry, or a geometry and its properties."""
    pairs = [each if isinstance(each, tuple) else (each, {}) for each in features]
    listed = [{"type": "Feature", "geometry": shape, "properties": facts} for shape, facts in pairs]
    return json.dumps({"type": "FeatureCollection", "features": listed}).encode()


def send(client, content, name="map.geojson", **query):
    return ok(client.post("uploads/", params={"name": name, **query}, content=content), 202)["id"]


def upload(client, content, name="map.geojson", **query):
    """In this process, where nothing is committed, so the test does the worker's job."""
    id_ = send(client, content, name, **query)
    jobs.work_through()
    return id_


def settled(client, id_):
    """On a real server: the upload, once its job has ended."""

    def idle():
        found = ok(client.get(f"uploads/{id_}/"))
        return found["state"] not in ("reading", "importing") and found

    return eventually(idle, 120)
