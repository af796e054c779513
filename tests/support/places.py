"""Geometry for the tests, in steps of about 100 metres from one spot."""

LONGITUDE, LATITUDE = -105.0, 40.0


def position(x, y):
    return [round(LONGITUDE + x / 1000, 7), round(LATITUDE + y / 1000, 7)]


def point(x=0, y=0):
    return {"type": "Point", "coordinates": position(x, y)}


def line(*spots):
    return {"type": "LineString", "coordinates": [position(*spot) for spot in spots]}


def area(*corners):
    ring = [position(*corner) for corner in (*corners, corners[0])]
    return {"type": "Polygon", "coordinates": [ring]}


def square(x=0, y=0, side=1):
    return area((x, y), (x + side, y), (x + side, y + side), (x, y + side))
