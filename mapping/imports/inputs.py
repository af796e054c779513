from typing import Any

from rest_framework import serializers

from macs.api.inputs import Choice, Id, Input, Many, Text
from mapping.imports.meaning import Choices
from mapping.layers.inputs import FileQuery, LayerEditInput
from mapping.layers.models import Kind
from mapping.symbols import CATALOGUE

_CRS_HELP = "Such as EPSG:2239, for a file that does not state its coordinate system."


def _category(shape: str) -> Choice:
    suited = [category for category, symbol in CATALOGUE.items() if shape in symbol.shapes]
    return Choice(suited, required=False)


class _Column(serializers.CharField):
    """A heading, exactly as the file has it."""

    def __init__(self, **options: Any) -> None:
        super().__init__(trim_whitespace=False, max_length=1000, **options)


class UploadQuery(FileQuery):
    crs = Text(200, default="", allow_blank=True, help_text=_CRS_HELP)


class UploadEditInput(Input):
    crs = Text(4000, allow_blank=True, help_text=_CRS_HELP)


class CategoriesInput(Input):
    """For features whose `category` column names none of ours. Each is `other` unless given."""

    point = _category("point")
    line = _category("line")
    area = _category("area")


class FromUploadInput(Input):
    upload = Id(help_text="One of yours that is `ready`.")
    label_column = _Column(
        required=False, allow_blank=True, help_text="The file's own names unless given."
    )


class ReplaceLayerInput(FromUploadInput):
    address_columns = Many(
        child=_Column(),
        required=False,
        max_length=8,
        help_text="Joined with spaces. Those that the preview suggests unless given.",
    )


class ImportLayerInput(ReplaceLayerInput, LayerEditInput):
    name = Text(200)
    kind = Choice(Kind.values)


def take_choices(fields: dict[str, Any]) -> Choices:
    """Removes them from `fields`."""
    names = ("categories", "label_column", "address_columns")
    return Choices(**{name: fields.pop(name, None) for name in names})
