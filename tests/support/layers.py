"""Makes reference layers directly, for tests that run MACS in their own process."""

from shapely.geometry import shape

from mapping.layers import storing
from mapping.layers.models import Layer
from mapping.layers.packing import Contents


def make_layer(kind, geometries, names=(), *, addresses=(), columns=None, agency="FD", **fields):
    """Each geometry is shapely's or GeoJSON. `fields` may give `name` and `shared_with`."""
    shapes = [shape(each) if isinstance(each, dict) else each for each in geometries]
    fields.setdefault("name", kind.capitalize())
    layer = Layer.objects.create(agency_id=agency, kind=kind, **fields)
    storing.fill(
        layer, Contents.of(shapes, names or [""] * len(shapes), addresses, (), columns or {})
    )
    return layer
