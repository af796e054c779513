"""Shapes planned in metres, for tests that check sizes and directions."""

from shapely import Point, box
from shapely.affinity import rotate
from shapely.geometry import shape

from mapping import geodesy
from mapping.geometry import geojson
from tests.support.places import LATITUDE, LONGITUDE

HOUSE = box(-10, -6, 10, 6)


class Plot:
    """Puts a plan on the earth, turned clockwise, and takes what MACS made of it back again."""

    def __init__(self, turn=0, origin=(LONGITUDE, LATITUDE)):
        self.turn, self.plane = turn, geodesy.Plane(Point(origin))

    def earth(self, plan):
        return self.plane.earth(rotate(plan, -self.turn, origin=(0, 0)))

    def json(self, plan):
        return geojson(self.earth(plan))

    def plan(self, geometry):
        placed = shape(geometry) if isinstance(geometry, dict) else geometry
        return rotate(self.plane.flat(placed), self.turn, origin=(0, 0))


def guides(record, role):
    return {each["label"]: each["geometry"] for each in record["guides"] if each["role"] == role}
