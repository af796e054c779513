from itertools import pairwise
from typing import Any

from django.contrib.gis.geos import GEOSGeometry
from shapely.geometry import shape

from incidents.places.features import require_kind
from macs.api.inputs import Number
from macs.api.problems import Conflict, Invalid
from macs.journal.access import ANY_MEMBER
from macs.journal.act import Act
from macs.journal.audiences import VIEWERS
from macs.journal.inputs import ActionInput, AudienceInput, Reference, require_a_change
from macs.journal.registry import action
from macs.journal.words import listed, sentences
from mapping import geodesy, ground
from mapping.features.actions import for_whom, place
from mapping.features.models import Feature
from mapping.geometry import PointField, geojson, outline, stored
from mapping.words import compass_point, distance_in_words

_NESTED = ("hot", "warm", "cold")


def _metres(help_text: str) -> Number:
    return Number(min_value=1, max_value=50_000, required=False, help_text=help_text)


def _wind() -> Number:
    help_text = "Degrees from true north that the wind comes from, as a forecast gives it."
    return Number(min_value=0, max_value=360, required=False, help_text=help_text)


class AddZonesInput(ActionInput):
    around = Reference(Feature, required=False, help_text="Distances run from its edge.")
    at = PointField(required=False, help_text="In place of `around`.")
    hot = _metres("Metres to the outer edge of the hot zone.")
    warm = _metres("Metres to the outer edge of the warm zone.")
    cold = _metres("Metres to the outer edge of the cold zone.")
    collapse = _metres("Metres to the edge of the collapse zone.")
    isolation = _metres("The initial isolation distance, in metres.")
    downwind = _metres("The protective action distance, in metres. It needs `wind_from`.")
    wind_from = _wind()
    audience = AudienceInput(required=False, help_text="That of `around` unless given.")


class ShiftWindInput(ActionInput):
    id = Reference(Feature, source="feature", help_text="A downwind zone.")
    wind_from = _wind()
    downwind = _metres("A new protective action distance, in metres.")


@action("zone.add", input=AddZonesInput, by=ANY_MEMBER, undoable=True)
def add_zones(
    act: Act, *, around: Feature | None = None, at: GEOSGeometry | None = None, **fields: Any
) -> str:
    """Draw zones to scale round a feature or a spot: one for each distance that is given."""
    if (around is None) == (at is None):
        raise Invalid({"body": "Say where, with either `around` or `at`."})
    audience = fields.pop("audience", around.readers if around else VIEWERS)
    wind_from = fields.pop("wind_from", None)
    require_a_change(fields, "hot, warm, cold, collapse, isolation or downwind")
    if ("downwind" in fields) != (wind_from is not None):
        raise Invalid({"wind_from": "A downwind zone needs both its distance and the wind."})
    nested = {name: fields[name] for name in _NESTED if name in fields}
    for inner, outer in pairwise(nested):
        if nested[outer] <= nested[inner]:
            raise Invalid({outer: "Each zone must reach further than the one inside it."})

    source = around.shape if around else outline(at)  # type: ignore[arg-type]
    shapes = dict(zip(nested, ground.rings(source, list(nested.values())), strict=True))
    for name in fields.keys() & {"collapse", "isolation"}:
        shapes[name] = geodesy.buffer(source, fields[name])
    details: dict[str, Any] = {}
    if "downwind" in fields:
        release = ground.hull(source)
        shapes["downwind"] = ground.downwind(release, fields["downwind"], wind_from)
        details = {
            "release": geojson(release),
            "metres": fields["downwind"],
            "wind_from": wind_from,
        }

    zones = [
        place(
            act,
            category=f"{name}_zone",
            geometry=stored(shapes[name]),
            audience=audience,
            details=details if name == "downwind" else {},
        )
        for name in fields
    ]
    drawn = listed(f"{name} zone to {distance_in_words(metres)}" for name, metres in fields.items())
    where = f" round {around.title}" if around else ""
    wind = f", with the {_wind_in_words(wind_from)}" if details else ""
    return sentences(f"{drawn} drawn{where}{for_whom(zones[0])}{wind}").removesuffix(".")


@action("zone.shift_wind", input=ShiftWindInput, by=ANY_MEMBER, undoable=True)
def shift_wind(act: Act, *, feature: Feature, **fields: float) -> str:
    """Turn a downwind zone with the wind, or give it another distance."""
    require_a_change(fields, "wind_from or downwind")
    require_kind(feature, ["downwind_zone"], "a downwind zone")
    act.require_ownership(feature.agency_id)
    was = feature.details
    if "release" not in was:
        raise Conflict("drawn-by-hand", "It was drawn by hand, so it cannot follow the wind.")
    wind_from = fields.get("wind_from", was["wind_from"])
    metres = fields.get("downwind", was["metres"])
    zone = ground.downwind(shape(was["release"]), metres, wind_from)
    details = {**was, "wind_from": wind_from, "metres": metres}
    act.edit(feature, geometry=stored(zone), details=details)
    return f"{feature.title} redrawn to {distance_in_words(metres)}, {_wind_in_words(wind_from)}"


def _wind_in_words(degrees: float) -> str:
    return f"wind from the {compass_point(degrees)} ({degrees:.0f}°)"
