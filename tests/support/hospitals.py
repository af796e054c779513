"""Puts hospitals on the region's list."""

from tests.support.api import ok
from tests.support.places import point


def add_hospital(county, name="Mercy", x=30, y=0, **fields):
    """`x` and `y` are steps of about 100 metres from where incidents open."""
    body = {"name": name, "location": point(x, y), **fields}
    return ok(county.operator.post("hospitals/", json=body), 201)


def three_hospitals(county):
    """A community hospital nearby, a children's further off, and a trauma center furthest."""
    return (
        add_hospital(county, "Mercy", 30),
        add_hospital(county, "Children's", 0, 60, trauma_level=2, pediatric=True),
        add_hospital(county, "University", -200, trauma_level=1, burn=True, helipad=True),
    )
