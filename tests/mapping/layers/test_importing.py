"""A file goes onto an incident's map as one entry, which can be undone."""

from datetime import timedelta

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone
from shapely.geometry import shape

from macs.journal.models import Operation
from macs.journal.verification import faults_in
from mapping.imports import children, jobs
from mapping.imports.models import Piece, Upload
from mapping.layers import storing
from mapping.layers.models import Edition, LayerFeature
from tests.support.api import ok, only, problem
from tests.support.places import area, line, point, square
from tests.support.uploads import geojson, send, upload

LARGE = geojson(*((point(n % 100, n // 100), {"name": f"H{n}"}) for n in range(5001)))


def bring(fire, *features, **body):
    return fire.do("feature.import", upload=upload(fire.commander, geojson(*features)), **body)


def preview(client, id_):
    return ok(client.get(f"uploads/{id_}/preview/"))


def placed(fire, *fields):
    return sorted(tuple(each[name] for name in fields) for each in fire.records("feature"))


def layers(fire, client):
    return ok(client.get(f"{fire.path}layers/"))


def test_a_file_is_previewed_and_then_imported_as_one_entry(county, fire):
    file = geojson(
        (point(), {"name": "Wires", "volts": 480, "live": True, "description": "Arcing"}),
        (point(1), {"name": "Ballfield", "Category": "Drop Point"}),
        (line((0, 0), (1, 1)), {"name": "Attack", "Category": "helispot"}),
        (square(), {}),
        (None, {"name": "Nowhere"}),
    )
    sent = upload(county.chief, file, "survey.geojson")

    shown = preview(county.chief, sent)
    entry = fire.do(
        "feature.import", upload=sent, categories={"point": "hazard", "line": "hose_line"}
    )

    assert (shown["count"], shown["as_layer"], len(shown["skipped"])) == (4, False, 1)
    assert shown["shapes"] == {"point": 2, "line": 1, "area": 1}
    assert (shown["categories"], shown["sample"][0]) == ({"drop_point": 1}, point())
    assert entry["summary"] == "4 features imported from survey.geojson; 1 item skipped"
    assert placed(fire, "category", "label", "remarks") == [
        ("drop_point", "Ballfield", ""),
        ("hazard", "Wires", "Arcing\nvolts: 480\nlive: Yes"),
        ("hose_line", "Attack", "Category: helispot"),
        ("other", "", ""),
    ]


def test_the_nwcgs_names_for_our_symbols_are_understood(fire):
    path = line((0, 0), (1, 1))
    names = {
        "Incident Command Post": (point(), "command_post"),
        "Staging Area": (point(), "staging"),
        "Hot Spot - Spot Fire": (point(), "spot_fire"),
        "UAS Launch and Recovery": (point(), "uas_site"),
        "Unimproved Landing Area": (point(), "unimproved_landing"),
        "Airstrip or Airport": (point(), "airstrip"),
        "Fire Station": (point(), "station"),
        "Mobile Weather Unit": (point(), "weather_station"),
        "Medical": (point(), "medical"),
        "Closure": (point(), "road_closure"),
        "Hazard Tree": (point(), "hazard"),
        "Culvert": (point(), "other"),
        "Completed Road as Line": (path, "completed_road_line"),
        "Completed Mixed Construction Line": (path, "completed_mixed_line"),
        "Planned Mixed Construction Line": (path, "planned_mixed_line"),
        "Uncontained": (path, "uncontained_edge"),
        "Hoselay": (path, "hose_line"),
        "Wildfire Daily Fire Perimeter": (square(), "fire_perimeter"),
        "IR Heat Perimeter": (square(), "heat_perimeter"),
    }

    bring(fire, *((at, {"poly_FeatureCategory": name}) for name, (at, _) in names.items()))

    told = ("Closure", "Hazard Tree", "Culvert")
    assert placed(fire, "category", "remarks") == sorted(
        (category, f"poly_FeatureCategory: {name}" if name in told else "")
        for name, (_, category) in names.items()
    )


def test_an_imported_feature_is_the_same_record_as_a_drawn_one(fire):
    audience = only("PD")
    drawn = fire.place("building", square(), label="Mill", audience=audience)

    entry = bring(
        fire,
        *[(square(), {"name": "Mill"})] * 30,
        categories={"area": "building"},
        audience=audience,
    )

    for change in entry["changes"]:
        assert change["record"] == {**drawn, "id": change["id"]}
    assert fire.records("feature", fire.county.health) == []
    edited = fire.make("feature.edit", id=change["id"], remarks="Seen")
    assert edited == {**change["record"], "remarks": "Seen"}


def test_another_column_may_label_them_and_no_text_is_lost_unannounced(county, fire):
    long = "word " * 50
    file = geojson(
        (point(), {"name": "Gate", "ref": "G\t1\x07"}),
        (point(1), {"name": "", "ref": long}),
        (point(2), {"name": "", "ref": "G3", "notes": "x" * 5000}),
    )
    sent = upload(county.chief, file)

    entry = fire.do("feature.import", upload=sent, label_column="ref")

    gate, cut, wordy = placed(fire, "label", "remarks")
    assert gate == ("G 1", "name: Gate")
    assert (len(wordy[0]), wordy[1]) == (200, f"ref: {long.strip()}")
    assert (len(cut[1]), entry["summary"].endswith("1 long remark cut short")) == (4000, True)
    assert "cut at 4,000" in preview(county.chief, sent)["notes"][-1]


def test_awkward_shapes_come_out_right_and_are_reported(county, fire):
    mixed = {"type": "GeometryCollection", "geometries": [point(), square(), point(3), square(5)]}
    bow_tie = area((0, 0), (2, 2), (2, 0), (0, 2))
    crossing = {"type": "LineString", "coordinates": [[179, 10], [-179, 10]]}
    flat = area((0, 0), (1, 0), (2, 0))
    named = {"Mixed": mixed, "Tie": bow_tie, "Date line": crossing, "Flat": flat}
    sent = upload(county.chief, geojson(*((each, {"name": name}) for name, each in named.items())))

    fire.do("feature.import", upload=sent)

    shapes = [(each["label"], shape(each["geometry"])) for each in fire.records("feature")]
    assert sorted((label, each.geom_type, len(each.geoms)) for label, each in shapes) == [
        ("Date line", "MultiLineString", 2),
        ("Mixed", "MultiPoint", 2),
        ("Mixed", "MultiPolygon", 2),
        ("Tie", "MultiPolygon", 2),
    ]
    shown = preview(county.chief, sent)
    assert all(each.is_valid for _, each in shapes)
    assert (len(shown["skipped"]), "Flat" in shown["skipped"][0]["where"]) == (1, True)
    assert "mixed points, lines or areas" in " ".join(shown["notes"])


def test_numbered_symbols_keep_one_label_each(fire):
    fire.place("helispot")
    names = ["", "h-1", "H-7", "H-7", ""]

    entry = bring(
        fire, *((point(), {"name": each}) for each in names), categories={"point": "helispot"}
    )

    labels = {each["label"] for each in fire.records("feature")}
    assert labels == {"H-1", "h-1 (2)", "H-7", "H-7 (2)", "H-8", "H-9"}
    assert entry["summary"].endswith("2 repeated labels told apart by a number")
    assert fire.place("helispot")["label"] == "H-10"


def test_each_division_gets_its_lane_and_undo_takes_both_away(fire):
    fire.do("element.add", role="division", name="Division A")
    fire.do("element.add", role="staging", name="North")
    before = fire.picture().records
    names = ["Division A", "Division A", "", "North"]

    entry = bring(
        fire,
        *((square(n), {"name": each}) for n, each in enumerate(names)),
        *[(point(), {"name": "Shade"})] * 2,
        categories={"area": "division", "point": "rehab"},
    )

    drawn = {each["label"]: fire.element_of(each)["name"] for each in fire.records("feature")}
    expected = {"Division A", "Division A (2)", "Division B", "North (2)", "Shade", "Shade (2)"}
    assert set(drawn) == set(drawn.values()) == expected
    fire.do("entry.undo", seq=entry["seq"])
    assert fire.picture().records == before


def test_a_file_cannot_bury_the_board_in_lanes(county, fire):
    sent = upload(county.chief, geojson(*[square()] * 41))

    refusal = fire.refused("feature.import", upload=sent, categories={"area": "division"})

    assert refusal.rule == "import-too-many-lanes"


def test_an_import_its_undo_and_its_redo_take_few_queries_and_keep_the_chain(county, fire):
    sent = upload(county.chief, geojson(*(point(n) for n in range(300))))
    entries, pictures = [], []

    for action in ("feature.import", "entry.undo", "entry.undo", "entry.undo"):
        body = {"seq": entries[-1]["seq"]} if entries else {"upload": sent}
        with CaptureQueriesContext(connection) as queries:
            entries.append(ok(fire.send(action, **body)))
        assert len(queries) < 100
        fire.check_pictures()
        pictures.append(fire.records("feature"))

    assert [len(each) for each in pictures] == [300, 0, 300, 0]
    assert pictures[0] == pictures[2]
    assert faults_in(Operation.objects.get(id=fire.id)) == []


def test_an_import_that_has_been_built_on_or_is_another_agencys_is_not_undone(county, fire):
    entry = bring(fire, *(point(n) for n in range(30)))

    fire.refused("entry.undo", 403, by=county.police, seq=entry["seq"])
    fire.do("feature.edit", id=entry["changes"][7]["id"], label="Checked")
    assert fire.refused("entry.undo", seq=entry["seq"]).conflict == "overtaken"


def test_a_request_to_import_is_refused_with_its_cause(county, fire):
    good, bad = (upload(county.chief, each) for each in (geojson((point(), {"ref": 1})), b"\0\1\2"))
    waiting = send(county.chief, geojson(point()))

    def refused(status, sent=good, **body):
        return fire.refused("feature.import", status, upload=sent, **body)

    assert "It has: ref" in refused(400, label_column="Ref").detail
    assert "categories.line" in refused(400, categories={"line": "helispot"}).errors
    assert "ref" not in refused(404, by=county.aide, label_column="Ref").detail
    assert refused(409, bad).detail == ok(county.chief.get(f"uploads/{bad}/"))["detail"] != ""
    assert refused(409, waiting).conflict == "upload-busy"


def test_a_projected_file_is_read_once_its_system_is_stated(county):
    sent = upload(county.chief, b"name,x,y\nGate,500000,4427757\n", "gates.csv")
    assert ok(county.chief.get(f"uploads/{sent}/"))["state"] == "needs_crs"
    problem(county.chief.get(f"uploads/{sent}/preview/"), 409)

    ok(county.chief.patch(f"uploads/{sent}/", json={"crs": "EPSG:32613"}), 202)
    jobs.work_through()

    assert preview(county.chief, sent)["bounds"][:2] == pytest.approx([-105, 40], abs=1e-4)


def test_over_5000_features_become_a_layer_with_the_audience_of_the_import(county, fire):
    link, sent = fire.share(), upload(county.chief, LARGE, "hydrants.geojson")

    entry = fire.do(
        "feature.import", upload=sent, categories={"point": "hydrant"}, audience=only("PD")
    )
    (waiting,) = layers(fire, county.police)
    jobs.work_through()

    (layer,) = layers(fire, county.police)
    tile = f"layers/{layer['id']}/tiles/0/0/0.mvt"
    assert entry["summary"].endswith("hydrants.geojson for FD, PD only as the layer hydrants")
    assert (waiting["edition"], waiting["progress"], fire.records("feature")) == (None, 0, [])
    assert (layer["kind"], layer["edition"]["count"]) == ("hydrants", 5001)
    assert layers(fire, county.health) == layers(fire, link) == []
    assert ok(county.chief.get("agencies/FD/layers/")) == layers(county.open(), county.chief) == []
    assert (county.police.get(tile).status_code, link.get(tile).status_code) == (200, 404)

    undone = fire.do("entry.undo", seq=entry["seq"])
    assert (layers(fire, county.chief), county.chief.get(tile).status_code) == ([], 404)
    fire.do("entry.undo", seq=undone["seq"])
    fire.do("layer.edit", id=layer["id"], name="Water", audience={"level": "viewers"})
    assert (layers(fire, link)[0]["name"], link.get(tile).status_code) == ("Water", 200)
    fire.do("layer.remove", id=layer["id"])
    assert layers(fire, county.chief) == []


@pytest.mark.parametrize("ending", ["cancelled", "undone", "faulty"])
def test_a_large_import_that_stops_halfway_leaves_no_half_layer(county, fire, monkeypatch, ending):
    sent = upload(county.chief, LARGE, "hydrants.geojson")
    seq, write, halfway = fire.do("feature.import", upload=sent)["seq"], storing.write, []

    def interrupted(edition, batch):
        write(edition, batch)
        halfway.extend(layers(fire, county.police))
        if ending == "cancelled":
            ok(county.chief.delete(f"uploads/{sent}/"), 204)
        elif ending == "undone":
            fire.do("entry.undo", seq=seq)
        else:
            raise OSError("The disk is full")

    monkeypatch.setattr(storing, "write", interrupted)
    jobs.work_through()
    jobs.clear_away()

    assert [(each["edition"], round(each["progress"], 1)) for each in halfway] == [(None, 0.5)]
    assert layers(fire, county.chief) == fire.records("layer") == []
    assert not (Edition.objects.exists() or LayerFeature.objects.exists())
    assert fire.summaries()[-1].startswith(
        {
            "cancelled": "Layer hydrants was not imported. It was cancelled.",
            "undone": "Undone: 5,001 features imported",
            "faulty": "Layer hydrants was not imported. MACS met a fault",
        }[ending]
    )
    fire.refused("entry.undo", seq=seq + 1)


def test_a_file_that_is_no_map_is_named_once_for_what_it_is(county):
    detail = ok(county.chief.get(f"uploads/{upload(county.chief, b'%PDF-1.7')}/"))["detail"]

    assert detail.startswith("This is a PDF. MACS reads") and detail.count("MACS reads") == 1


def test_a_reader_that_dies_is_reported_and_the_next_file_is_read(county, monkeypatch):
    ask = children._Child.ask

    def crash(child, *request):
        child._process.kill()
        return ask(child, *request)

    with monkeypatch.context() as patch:
        patch.setattr(children._Child, "ask", crash)
        lost = upload(county.chief, geojson(point()))

    assert "stopped the reader" in ok(county.chief.get(f"uploads/{lost}/"))["detail"]
    assert preview(county.chief, upload(county.chief, geojson(point())))["count"] == 1


def test_old_uploads_are_cleared_away_and_a_retry_still_gets_its_entry(county, fire):
    old, fresh = (upload(county.chief, geojson(point())) for _ in range(2))
    entry = fire.do("feature.import", key="once", upload=old)
    Upload.objects.filter(id=old).update(sent_at=timezone.now() - timedelta(hours=25))

    assert jobs.any_to_do()
    jobs.clear_away()

    assert {str(each.upload_id) for each in Piece.objects.all()} == {fresh}
    assert fire.do("feature.import", key="once", upload=old) == entry
    assert "send the file again" in fire.refused("feature.import", 404, upload=old).detail
    assert not jobs.any_to_do()
