from tests.support.places import line, point, square

TABLE = """
                                                     nobody link outs obs  asst memb admin site
GET    map/places/                                      401  200  200  200  200  200  200  200
POST   map/measure/                                     401  200  200  200  200  200  200  200
GET    map/grid/                                        401  200  200  200  200  200  200  200
GET    operations/{id}/survey/                          401  200  404  200  200  200  200  404
POST   ACTION/building.describe/                        401  403  404  403  403  200  200  404
POST   ACTION/building.divide/                          401  403  404  403  200  200  200  404
POST   ACTION/perimeter.divide/                         401  403  404  403  200  200  200  404
POST   ACTION/zone.add/                                 401  403  404  403  200  200  200  404
POST   ACTION/zone.shift_wind/                          401  403  404  403  403  200  200  404
POST   ACTION/helispot.size/                            401  403  404  403  403  200  200  404
POST   ACTION/helispot.check/                           401  403  404  403  200  200  200  404
POST   ACTION/search.lay_grid/                          401  403  404  403  403  200  200  404
POST   ACTION/search.mark/                              401  403  404  403  200  200  200  404
"""


def requests(county, fire):
    return {}, {
        ("?", "map/places/"): {"text": "40, -105"},
        ("?", "map/grid/"): {"bbox": "-105.01,40,-105,40.01"},
        "map/measure/": {"geometry": square()},
    }


def actions(fire):
    building = fire.place("building", square(5, 5, 0.2))["id"]
    helispot, search = fire.place("helispot")["id"], fire.place("search_area", square(7, 7))["id"]
    edge = fire.place("uncontained_edge", line((10, 0), (20, 0)))["id"]
    fire.place("division_break", point(15, 0))
    zone = fire.make("zone.add", at=point(30, 30), downwind=200, wind_from=90)["id"]
    return {
        "building.describe": {"id": building, "front": point(5.1, 4.9)},
        "building.divide": {"id": building, "floor": "2"},
        "perimeter.divide": {"id": edge},
        "zone.add": {"around": building, "hot": 20},
        "zone.shift_wind": {"id": zone, "wind_from": 180},
        "helispot.size": {"id": helispot, "helicopter": "type_2"},
        "helispot.check": {"id": helispot, "item": "slope"},
        "search.lay_grid": {"id": search, "metres": 50},
        "search.mark": {"id": search, "search": "primary"},
    }
