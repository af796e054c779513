"""What a client may ask of a collection. Anything else is a 400, as the standard requires."""

import math
from collections.abc import Mapping
from datetime import UTC, datetime
from typing import Any

import shapely
from rest_framework import serializers
from rest_framework.serializers import ValidationError

from macs.api.inputs import Choice, Input, Text
from mapping.exports.extracts import Mark

USUAL_LIMIT, MAX_LIMIT = 1000, 10_000
_OPEN = ("", "..")
_EVER = datetime.min.replace(tzinfo=UTC), datetime.max.replace(tzinfo=UTC)


class Box(serializers.CharField):
    def to_internal_value(self, data: Any) -> Any:
        """The boxes that it covers: two if it spans the antimeridian."""
        try:
            numbers = [float(each) for each in data.split(",")]
        except ValueError:
            numbers = []
        if len(numbers) not in (4, 6) or not all(map(math.isfinite, numbers)):
            raise ValidationError("Expected west,south,east,north in degrees.")
        half = len(numbers) // 2
        (west, south), (east, north) = numbers[:2], numbers[half : half + 2]
        if south > north:
            raise ValidationError("Its south is north of its north.")
        if max(abs(west), abs(east)) > 360 or south > 90 or north < -90:
            raise ValidationError("It is not on Earth. Expected west,south,east,north in degrees.")
        east += 360 * (west > east)
        # A box with no width is a line or a point.
        corners = [[(west + turn, south), (east + turn, north)] for turn in (-360, 0, 360)]
        return [
            shapely.MultiPoint(each).convex_hull
            if west == east or south == north
            else shapely.box(*each[0], *each[1])
            for each in corners
        ]


class Period(serializers.CharField):
    def to_internal_value(self, data: Any) -> Any:
        ends = data.split("/") if "/" in data else [data, data]
        if len(ends) != 2 or all(end in _OPEN for end in ends):
            raise ValidationError("Expected a time, or start/end with .. for an open end.")
        start, end = (
            ever if text in _OPEN else _moment(text, last)
            for text, ever, last in zip(ends, _EVER, (False, True), strict=True)
        )
        if start > end:
            raise ValidationError("It ends before it starts.")
        return start, end


def _moment(text: str, last: bool) -> datetime:
    """A date stands for its whole day. With no offset it is UTC, as the service's own times are."""
    if len(text) == len("2026-07-04"):
        text += "T23:59:59" if last else "T00:00:00"
    try:
        # A plus sign that was not escaped arrives as a space.
        moment = datetime.fromisoformat(text.upper().replace(" ", "+"))
    except ValueError:
        raise ValidationError("Expected a time such as 2026-07-04T16:05:00Z.") from None
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


class DocumentQuery(Input):
    f = Choice(["json", "geojson"], required=False)


class ItemsQuery(DocumentQuery):
    limit = serializers.IntegerField(required=False, min_value=1)
    offset = serializers.IntegerField(required=False, min_value=0, max_value=2**53)
    at = serializers.IntegerField(required=False, min_value=0, max_value=2**53)
    bbox = Box(required=False)
    datetime = Period(required=False)
    category = Text(80, required=False)


def matching(marks: list[Mark], query: Mapping[str, Any]) -> list[Mark]:
    if "category" in query:
        marks = [mark for mark in marks if mark.record["category"] == query["category"]]
    if "datetime" in query:
        start, end = query["datetime"]
        marks = [mark for mark in marks if start <= mark.updated_at <= end]
    if "bbox" in query and marks:
        tree = shapely.STRtree([mark.shape for mark in marks])
        found = tree.query(query["bbox"], predicate="intersects")[1]
        marks = [marks[at] for at in sorted(set(found.tolist()))]
    return marks
