from rest_framework import serializers

from macs.api.inputs import Choice, Flag, Input, Text, Whole
from mapping.layers.models import Kind, Sharing

CONSTRUCTIONS = ["", "fire_resistive", "noncombustible", "ordinary", "heavy_timber", "wood_frame"]
SPRINKLERS = ["", "none", "partial", "full"]
STANDPIPES = ["", "none", "wet", "dry"]


def _fact(help_text: str = "", length: int = 1000) -> Text:
    return Text(length, multiline=True, required=False, allow_blank=True, help_text=help_text)


def _feature(*, required: bool = True) -> Whole:
    return Whole(min_value=0, max_value=2**53, help_text="The building's id.", required=required)


class LayerEditInput(Input):
    name = Text(200, required=False)
    kind = Choice(Kind.values, required=False)
    shared_with = Choice(
        Sharing.values,
        required=False,
        help_text="The agency alone; everyone in an open operation that it takes part in, as it"
        " is unless given; or share links too.",
    )
    shown = Flag(required=False, help_text="Whether it is on the map until someone hides it.")


class SearchQuery(Input):
    search = Text(200, help_text="Words of a name or an address.")
    limit = serializers.IntegerField(min_value=1, max_value=200, default=20)


class TileQuery(Input):
    version = serializers.IntegerField(
        required=False, help_text="The layer's `version`, which lets a browser keep the tile."
    )


class PlaceQuery(Input):
    longitude = serializers.FloatField(min_value=-180, max_value=180)
    latitude = serializers.FloatField(min_value=-90, max_value=90)


class FileQuery(Input):
    name = Text(200, help_text="The file's name.")


class ContactInput(Input):
    name = Text(150)
    role = Text(150, allow_blank=True, default="")
    phone = Text(60, allow_blank=True, default="")


class PreplanEditInput(Input):
    feature = _feature(required=False)
    construction = Choice(
        CONSTRUCTIONS, required=False, allow_blank=True, help_text="Types I to V."
    )
    occupancy = _fact("What it is used for, and who is inside.")
    floors = Whole(min_value=1, max_value=200, required=False, allow_null=True)
    basements = Whole(min_value=0, max_value=20, required=False, allow_null=True)
    roof = _fact()
    hazards = _fact(length=4000)
    utilities = _fact("Where each is shut off.")
    sprinklers = Choice(SPRINKLERS, required=False, allow_blank=True)
    standpipes = Choice(STANDPIPES, required=False, allow_blank=True)
    fdc = _fact("Where the fire department connection is.")
    water_supply = _fact()
    key_box = _fact("Where it is.")
    contacts = serializers.ListField(child=ContactInput(), required=False, max_length=20)
    notes = _fact(length=8000)


class PreplanInput(PreplanEditInput):
    feature = _feature()
