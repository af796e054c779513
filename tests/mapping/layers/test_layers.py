"""An agency's layers and pre-fire plans, from the file to the incident."""

from datetime import timedelta

import pytest
from django.utils import timezone

from mapping.imports import jobs
from mapping.imports.models import Job
from mapping.layers.models import Edition, LayerFeature
from tests.support.api import ok, problem
from tests.support.layers import make_layer
from tests.support.places import point, position, square
from tests.support.uploads import geojson, upload

PDF = b"%PDF-1.7 floor one"


def building(x, name="", address="", side=0.3):
    return square(x, 0, side), {"name": name, "SITE_ADDR": address}


def imported(county, *features, kind="buildings", **fields):
    body = {"upload": upload(county.chief, geojson(*features)), "name": "Town", "kind": kind}
    layer = ok(county.chief.post("agencies/FD/layers/import/", json=body | fields), 202)
    jobs.work_through()
    return f"layers/{layer['id']}/"


def replace(county, layer, *features):
    body = {"upload": upload(county.chief, geojson(*features), "newer.geojson")}
    return county.chief.post(f"{layer}replace/", json=body)


def find(client, layer, words):
    return ok(client.get(f"{layer}features/", params={"search": words}))


def plan_for(county, layer, words, **facts):
    body = {"feature": find(county.chief, layer, words)[0]["id"], **facts}
    return f"preplans/{ok(county.chief.post(f'{layer}preplans/', json=body), 201)['id']}/"


def near(client, fire, x, y):
    longitude, latitude = position(x, y)
    query = {"longitude": longitude, "latitude": latitude}
    found = ok(client.get(f"{fire.path}preplans/", params=query))
    return [(each["plan"]["name"], round(each["metres"])) for each in found]


def test_a_file_becomes_a_layer_whose_features_are_whole(county):
    facts = {"id": 7, "house_number": 12, "street": "Elm St", "flow": None}
    layer = imported(county, (square(), facts), kind="hydrants", label_column="id")

    (listed,) = ok(county.aide.get("agencies/FD/layers/"))
    (found,) = find(county.aide, layer, "12 elm street")
    feature = ok(county.aide.get(f"{layer}features/{found['id']}/"))

    assert (listed["edition"]["count"], listed["progress"], listed["failure"]) == (1, None, "")
    assert listed["edition"]["bounds"] == [*position(0, 0), *position(1, 1)]
    assert (feature["name"], feature["address"], feature["category"]) == (
        "7",
        "12 Elm St",
        "hydrant",
    )
    assert feature["geometry"] == square()
    assert feature["properties"] == {"id": 7, "house_number": 12, "street": "Elm St"}
    problem(county.aide.get(f"{layer}features/{10**30}/"), 404)


@pytest.mark.parametrize(
    ("shared_with", "seen_by"),
    [("agency", "FD"), ("participants", "FD PD"), ("viewers", "FD PD link")],
)
def test_an_agency_chooses_who_sees_its_layer(county, fire, shared_with, seen_by):
    layer = f"layers/{make_layer('hydrants', [point()], ['H1']).id}/"
    feature = f"{layer}features/{find(county.chief, layer, 'h1')[0]['id']}/"
    elsewhere = county.open("Flood", by=county.works).share()
    people = {"FD": county.trainee, "PD": county.police, "link": fire.share()}

    def who_sees():
        listing = [name for name, who in people.items() if ok(who.get(f"{fire.path}layers/"))]
        for route in (feature, f"{layer}tiles/0/0/0.mvt", f"{layer}features/?search=h1"):
            assert listing == [name for name, who in people.items() if who.get(route).is_success]
            assert county.works.get(route).status_code == elsewhere.get(route).status_code == 404
        return " ".join(listing)

    ok(county.chief.patch(layer, json={"shared_with": shared_with}))
    assert who_sees() == seen_by

    fire.do("incident.close")
    assert who_sees() == "FD"


def test_a_plan_is_offered_at_and_beside_its_building_and_never_to_a_link(county, fire):
    layer = imported(county, building(0, "Mill"), building(0.5, "Barn"), shared_with="viewers")
    contacts = [{"name": "June", "role": "", "phone": "555-0142"}]
    plan = plan_for(county, layer, "mill", floors=3, hazards="Dust\nShaft", contacts=contacts)
    plan_for(county, layer, "barn")
    link = fire.share()

    assert near(county.police, fire, 0.1, 0.1) == [("Mill", 0), ("Barn", 34)]
    assert near(county.police, fire, -0.3, 0.1) == [("Mill", 26)]
    assert near(county.police, fire, -0.7, 0.1) == []
    assert ok(county.police.get(plan))["contacts"] == contacts
    assert find(county.police, layer, "mill")[0]["plan"] in plan
    (mill,) = find(link, layer, "mill")
    assert mill["plan"] is ok(link.get(f"{layer}features/{mill['id']}/"))["plan"] is None
    problem(county.chief.get(f"{fire.path}preplans/?longitude=nan&latitude=1"), 400)


def test_a_building_has_one_plan_and_edits_of_different_facts_both_survive(county):
    layer = imported(county, building(0, "Mill"))
    plan = plan_for(county, layer, "mill", floors=3)

    ok(county.chief.patch(plan, json={"key_box": "By the door"}))
    edited = ok(county.operator.patch(plan, json={"sprinklers": "partial"}))
    again = county.chief.post(f"{layer}preplans/", json={"feature": edited["feature"]})

    assert (edited["floors"], edited["key_box"], edited["updated_by"]) == (
        3,
        "By the door",
        "Hal Hart",
    )
    assert problem(again, 409).current == {"id": edited["id"]}
    assert "floors" in problem(county.chief.patch(plan, json={"floors": 0}), 400).errors


def test_an_attachment_is_served_as_what_it_is_whatever_it_was_called(county):
    plan = plan_for(county, imported(county, building(0, "Mill")), "mill")

    def attach(name, content):
        return county.chief.post(f"{plan}attachments/", params={"name": name}, content=content)

    attached = ok(attach('Étage "1".html', PDF), 201)
    served = county.aide.get(f"{plan}attachments/{attached['id']}/")

    assert (served.content, served.headers["Content-Type"]) == (PDF, "application/pdf")
    assert served.headers["Content-Disposition"].endswith("%C3%89tage%20%221%22.html.pdf")
    assert served.headers["X-Content-Type-Options"] == "nosniff"
    assert "not a PDF" in problem(attach("plan.png", b"<svg></svg>"), 400).detail
    assert "not a PDF" in problem(attach("empty.pdf", b""), 400).detail
    assert ok(county.aide.get(plan))["attachments"] == [attached]


def test_a_newer_file_replaces_a_layer_and_each_plan_follows_its_building(county, fire):
    old = [building(0, "Mill"), building(2, "", "9 Oak Street"), building(4, "Shed")]
    layer = imported(county, *old)
    mill, house, shed = (
        plan_for(county, layer, each, floors=2) for each in ("mill", "oak", "shed")
    )
    before = ok(county.chief.get(layer))["edition"]
    redrawn, shifted, neighbour = (
        building(0.02),
        building(2.4, "", "9 OAK ST"),
        building(4.28, "Store"),
    )

    another = {"upload": upload(county.chief, geojson(redrawn))}

    ok(replace(county, layer, neighbour, shifted, redrawn), 202)
    assert ok(county.chief.get(layer))["edition"] == before
    assert (
        problem(county.chief.post(f"{layer}replace/", json=another), 409).conflict == "layer-busy"
    )
    jobs.work_through()
    jobs.clear_away()

    mill, house, lost = (ok(county.chief.get(each)) for each in (mill, house, shed))
    assert (mill["name"], mill["floors"], mill["geometry"]) == ("Mill", 2, redrawn[0])
    assert find(county.chief, layer, "oak")[0]["plan"] == house["id"]
    assert (lost["feature"], near(county.chief, fire, 4.1, 0.1)) == (None, [("Shed", 0)])
    assert (Edition.objects.count(), LayerFeature.objects.count()) == (1, 3)
    store = find(county.chief, layer, "store")[0]["id"]
    assert ok(county.chief.patch(shed, json={"feature": store}))["name"] == "Store"


def test_a_replacement_whose_worker_dies_leaves_the_layer_as_it_was_and_says_so(county):
    layer = imported(county, building(0, "Mill"))
    ok(replace(county, layer, building(0, "Barn")), 202)
    Job.objects.update(alive_at=timezone.now() - timedelta(minutes=2))

    jobs.bury_the_dead()

    left = ok(county.chief.get(layer))
    assert (left["progress"], len(find(county.chief, layer, "mill"))) == (None, 1)
    assert "The server stopped" in left["failure"]


def test_deleting_a_layer_stops_its_job_and_leaves_nothing(county):
    layer = imported(county, building(0, "Mill"))
    plan = plan_for(county, layer, "mill")
    ok(replace(county, layer, building(0, "Barn")), 202)

    ok(county.chief.delete(layer), 204)
    jobs.work_through()
    jobs.clear_away()

    problem(county.chief.get(plan), 404)
    assert not (Job.objects.exists() or Edition.objects.exists() or LayerFeature.objects.exists())
