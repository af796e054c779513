import pytest
import shapely
from shapely import LineString, Point, Polygon
from shapely.affinity import translate
from shapely.geometry import shape

from mapping import geodesy

ACROSS = Polygon([(179.99, -17), (-179.99, -17), (-179.99, -16.99), (179.99, -16.99)])
ELSEWHERE = shapely.box(9.99, -17, 10.01, -16.99)


def test_lengths_on_the_ellipsoid():
    # A degree of the equator, and the quarter meridian.
    assert geodesy.distance(Point(0, 0), Point(1, 0)) == pytest.approx(111_319.491, abs=0.001)
    assert geodesy.length(LineString([(0, 0), (0, 45), (0, 90)])) == pytest.approx(10_001_965.729)
    assert geodesy.bearing(Point(0, 0), Point(-1, 0)) == 270


@pytest.mark.parametrize("wound", [lambda each: each, shapely.reverse])
def test_an_area_leaves_out_its_holes_whichever_way_it_is_wound(wound):
    plane = geodesy.Plane(Point(18, 69))
    yard = plane.earth(shapely.box(0, 0, 300, 200).difference(shapely.box(50, 50, 150, 150)))

    assert geodesy.area(wound(yard)) == pytest.approx(50_000, rel=1e-4)
    assert geodesy.length(wound(yard)) == pytest.approx(1400, rel=1e-4)


@pytest.mark.parametrize("centre", [(0, 0), (-150, 70), (179.9995, -17), (-180, 52)])
def test_a_circle_is_round_anywhere(centre):
    circle = geodesy.circle(Point(centre), 500)

    assert circle.is_valid and circle.intersects(Point(centre))
    assert geodesy.area(circle) == pytest.approx(785_398, rel=0.002)
    assert geodesy.distance(geodesy.centre(circle), Point(centre)) < 0.1
    assert all(abs(x) <= 180 for x, _ in shapely.get_coordinates(circle))


def test_a_shape_across_the_antimeridian_measures_as_it_would_anywhere():
    cut = geodesy.cut_at_antimeridian(ACROSS)

    assert len(cut.geoms) == 2 and not cut.intersects(Point(0, -16.995))
    assert geodesy.area(cut) == pytest.approx(geodesy.area(ELSEWHERE), rel=1e-6)
    assert geodesy.length(cut) == pytest.approx(geodesy.length(ELSEWHERE), rel=1e-6)
    assert geodesy.bounds(cut) == pytest.approx((179.99, -17, -179.99, -16.99))
    assert geodesy.distance(Point(-179.98, -16.995), cut) == pytest.approx(1065, abs=1)
    assert geodesy.cut_at_antimeridian(cut) == cut


def test_longitudes_that_run_past_180_are_brought_back():
    cut = geodesy.cut_at_antimeridian(translate(ELSEWHERE, 170))

    assert cut.normalize().equals_exact(geodesy.cut_at_antimeridian(ACROSS).normalize(), 1e-9)
    assert geodesy.cut_at_antimeridian(Point(190, 5)) == Point(-170, 5)


def test_a_band_round_the_whole_world_is_left_alone_and_a_ring_round_a_pole_encloses_it():
    band = shapely.box(-180, -10, 180, 10)
    cap = Polygon([(0, 80), (120, 80), (-120, 80)])

    assert geodesy.cut_at_antimeridian(band) == band
    assert geodesy.cut_at_antimeridian(cap).equals(shapely.box(-180, 80, 180, 90))


def test_a_feature_drawn_across_the_antimeridian_is_stored_cut_in_two(fire):
    road = {"type": "LineString", "coordinates": [[179.9, -17], [-179.9, -17.2]]}

    line = fire.place(geometry=road)["geometry"]
    area = shape(fire.place(geometry=shapely.geometry.mapping(ACROSS))["geometry"])

    assert line["coordinates"] == [[[179.9, -17], [180, -17.1]], [[-180, -17.1], [-179.9, -17.2]]]
    assert area.area == pytest.approx(ELSEWHERE.area)


def test_a_route_that_crosses_the_antimeridian_keeps_its_order_and_direction():
    route = geodesy.cut_at_antimeridian(LineString([(-179, 0), (179, 0), (179, 1), (-179, 1)]))

    longitudes = shapely.get_coordinates(route)[:, 0].tolist()
    assert longitudes == [-179, -180, 180, 179, 179, 180, -180, -179]
