from shapely import Point

from mapping.imports.models import Upload
from mapping.layers import attachments, lookup, plans
from tests.support.layers import make_layer
from tests.support.places import LATITUDE, LONGITUDE, point, square
from tests.support.uploads import geojson, upload

# The layer is fire's, and is shared with share links. The upload is the member's.
TABLE = """
                                                     nobody link outs obs  asst memb admin site
GET    agencies/{code}/layers/                          401  403  403  200  403  200  200  200
POST   agencies/{code}/layers/import/                   401  403  403  403  403  403  404  404
GET    operations/{id}/layers/                          401  200  404  200  200  200  200  404
GET    operations/{id}/preplans/                        401  403  404  200  200  200  200  404
GET    layers/{layer}/                                  401  403  404  200  200  200  200  200
PATCH  layers/{layer}/                                  401  403  404  403  403  403  200  200
DELETE layers/{layer}/                                  401  403  404  403  403  403  204  204
POST   layers/{layer}/replace/                          401  403  404  403  403  403  404  404
GET    layers/{layer}/tiles/{z}/{x}/{y}.mvt             401  200  404  200  200  200  200  200
GET    layers/{layer}/features/                         401  200  404  200  200  200  200  200
GET    layers/{layer}/features/{layer_feature}/         401  200  404  200  200  200  200  200
GET    layers/{layer}/preplans/                         401  403  404  200  200  200  200  200
POST   layers/{layer}/preplans/                         401  403  404  403  403  403  201  201
GET    preplans/{plan}/                                 401  403  404  200  200  200  200  200
PATCH  preplans/{plan}/                                 401  403  404  403  403  403  200  200
DELETE preplans/{plan}/                                 401  403  404  403  403  403  204  204
POST   preplans/{plan}/attachments/                     401  403  404  403  403  403  201  201
GET    preplans/{plan}/attachments/{attachment}/        401  403  404  200  200  200  200  200
DELETE preplans/{plan}/attachments/{attachment}/        401  403  404  403  403  403  204  204
POST   uploads/                                         401  403  202  403  202  202  202  202
GET    uploads/{upload}/                                401  403  404  404  404  200  404  404
PATCH  uploads/{upload}/                                401  403  404  404  404  202  404  404
DELETE uploads/{upload}/                                401  403  404  404  404  204  404  404
GET    uploads/{upload}/preview/                        401  403  404  404  404  200  404  404
POST   ACTION/feature.import/                           401  403  404  403  404  404  200  404
POST   ACTION/layer.edit/                               401  403  404  403  403  200  200  404
POST   ACTION/layer.remove/                             401  403  404  403  403  200  200  404
"""


def requests(county, fire):
    layer = make_layer("buildings", [square(), square(2)], ["Mill", "Barn"], shared_with="viewers")
    mill, barn = (each.feature for each in lookup.nearest([layer], Point(LONGITUDE, LATITUDE), 2))
    plan, file = plans.write(mill, {}, by="Chief Ames"), geojson(point())
    sent = upload(county.aide, file)
    values = {
        "layer": layer.id,
        "layer_feature": mill.id,
        "plan": plan.id,
        "attachment": attachments.attach(plan, "Floor 1", b"%PDF-1.7").id,
        "upload": sent,
        **dict.fromkeys("zxy", 0),
    }
    return values, {
        "agencies/{code}/layers/import/": {"upload": sent, "name": "New", "kind": "other"},
        ("?", "operations/{id}/preplans/"): {"longitude": LONGITUDE, "latitude": LATITUDE},
        "layers/{layer}/": {"name": "Renamed"},
        "layers/{layer}/replace/": {"upload": sent},
        ("?", "layers/{layer}/features/"): {"search": "mill"},
        "layers/{layer}/preplans/": {"feature": barn.id},
        "preplans/{plan}/": {"floors": 2},
        "preplans/{plan}/attachments/": b"%PDF-1.7",
        ("?", "preplans/{plan}/attachments/"): {"name": "Floor 2"},
        "uploads/": file,
        ("?", "uploads/"): {"name": "map.geojson"},
        "uploads/{upload}/": {"crs": "EPSG:4326"},
    }


def actions(fire):
    large, small = (upload(fire.commander, geojson(point())) for _ in range(2))
    # Every snapshot of every test that uses these bodies would pay for a file that really was.
    facts = Upload.objects.get(id=large).facts
    Upload.objects.filter(id=large).update(facts={**facts, "as_layer": True})
    layer = fire.make("feature.import", upload=large)["id"]
    return {
        "feature.import": {"upload": small},
        "layer.edit": {"id": layer, "name": "Renamed"},
        "layer.remove": {"id": layer},
    }
