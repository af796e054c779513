import mapbox_vector_tile
import numpy as np
import pytest
import shapely
from shapely import LineString, MultiLineString, MultiPoint, MultiPolygon, Point, Polygon, box
from shapely.geometry import shape

from mapping.layers import grid, mvt
from tests.support.api import problem
from tests.support.layers import make_layer


def decoded(tile):
    layers = mapbox_vector_tile.decode(tile, default_options={"y_coord_down": True})
    return {name: layer["features"] for name, layer in layers.items()}


def tile_at(longitude, latitude, zoom):
    return zoom, *(int(each * 2**zoom) for each in grid.mercator(longitude, latitude))


def path(layer, zoom, x, y):
    return f"layers/{layer.id}/tiles/{zoom}/{x}/{y}.mvt"


def test_another_reader_gets_back_every_kind_of_shape_with_its_id_and_words():
    holed = Polygon(box(0, 0, 900, 900).exterior, [box(100, 100, 200, 200).exterior])
    shapes = [
        Point(0, 0),
        holed,
        MultiPoint([(5, 5), (-40, 4100)]),
        LineString([(1, 1), (1, 1), (3000, 7), (1, 1)]),
        MultiPolygon([holed.reverse(), box(1000, 1000, 1001, 4000)]),
        MultiLineString([[(0, 0), (9, 9)], [(300, 300), (20, 20)]]),
        Point(2000, 2000).buffer(1500, 64),
    ]
    ids, names = [2**40 + n for n in range(7)], ["", "Café 🚒", "x" * 300, "A", "A", "", "B"]
    too_small = [box(0, 0, 0.2, 0.2), LineString([(0, 0), (0.1, 0.1)])]

    tile = mvt.layer("all", [*ids, 1, 2], np.array(shapes + too_small), {"name": [*names, "", ""]})

    found = sorted(decoded(tile)["all"], key=lambda each: each["id"])
    assert [each["id"] for each in found] == ids
    assert [each["properties"].get("name", "") for each in found] == names
    for each, drawn in zip(found, shapes, strict=True):
        rounded = shapely.remove_repeated_points(shapely.transform(drawn, np.rint))
        assert shape(each["geometry"]).normalize() == rounded.normalize()


@pytest.mark.parametrize("side", [0, 0.0001], ids=["points", "footprints"])
def test_a_crowded_tile_is_thinned_evenly_and_zooming_in_only_ever_adds(county, side):
    x, y = np.random.default_rng(1).uniform([[-105.02], [40]], [[-104.98], [40.03]], (2, 12_000))
    shapes = shapely.box(x, y, x + side, y + side) if side else shapely.points(x, y)
    layer = make_layer("other", [*shapes, Point(-105.1, 40.1)])

    def ids(zoom):
        (_, west, north), (_, east, south) = (
            tile_at(-105.11, 40.11, zoom),
            tile_at(-104.97, 40, zoom),
        )
        tiles = [
            decoded(county.chief.get(path(layer, zoom, x, y)).content)
            for x in range(west, east + 1)
            for y in range(north, south + 1)
        ]
        found = [{each["id"] for part in tile.values() for each in part} for tile in tiles]
        assert max(map(len, found)) < 1.1 * grid.TILE_FEATURES
        return set().union(*found)

    far, middle, near = ids(10), ids(12), ids(14)

    assert far < middle < near
    assert (len(far) > 20, len(near)) == (True, 12_001)
    lonely = decoded(county.chief.get(path(layer, *tile_at(-105.1, 40.1, 12))).content)
    assert {each["id"] for each in lonely["features"]} <= far


def test_a_feature_lies_where_it_should_and_a_large_one_is_clipped(county):
    zoom, x, y = tile_at(-105, 40, 16)
    west, south, east, north = grid.tile_box(zoom, x, y)
    spot = Point(west + (east - west) / 4, (south + north) / 2)
    layer = make_layer("other", [spot, box(-110, 30, -100, 45)], ["Spot", "State"])

    state, drawn = decoded(county.chief.get(path(layer, zoom, x, y)).content)["features"]

    assert drawn["geometry"] == {"type": "Point", "coordinates": [1024, 2048]}
    assert shape(state["geometry"]).bounds == (-64, -64, 4160, 4160)


def test_a_tile_is_kept_by_version_and_is_still_only_for_those_who_see_the_layer(county):
    layer = make_layer("hydrants", [Point(-105, 40)])
    tile = path(layer, 0, 0, 0)

    first = county.chief.get(tile, params={"version": layer.edition.id})
    held = {"If-None-Match": first.headers["ETag"]}

    assert first.headers["Cache-Control"] == "private, max-age=3600"
    assert county.chief.get(tile).headers["Cache-Control"] == "private, no-cache"
    assert county.chief.get(tile, headers={"Accept-Encoding": "identity"}).content == first.content
    assert county.chief.get(tile, headers=held).status_code == 304
    assert county.chief.get(path(layer, 3, 7, 7)).status_code == 204
    problem(county.police.get(tile, headers=held), 404)
    problem(county.chief.get(path(layer, 17, 0, 0)), 404)
    problem(county.chief.get(path(layer, 2, 4, 0)), 404)
