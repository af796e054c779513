"""Reads an edition through its spatial index."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from django.db import connection

from mapping.layers import grid
from mapping.layers.models import Edition, LayerFeature

BOUNDS = ("west", "south", "east", "north")
_IDS_IN_A_QUERY = 5000


def rows_in(
    edition: Edition, box: grid.Box, columns: Sequence[str], *, zoom: int = grid.DEEPEST
) -> list[Any]:
    """Of the features drawn at `zoom` whose bounds meet `box`, which does not wrap round."""
    west, south, east, north = box
    # A query for each range, which leaves a planner with stale statistics no slow way to choose.
    one = (
        f"SELECT {', '.join(columns)} FROM {LayerFeature._meta.db_table}"
        " WHERE edition_id = %s AND cell BETWEEN %s AND %s"
        " AND east >= %s AND north >= %s AND west <= %s AND south <= %s"
    )
    ranges = list(grid.ranges(edition.tiers, box, zoom))
    if not ranges:
        return []
    values = [each for run in ranges for each in (edition.id, *run, west, south, east, north)]
    with connection.cursor() as cursor:
        cursor.execute(" UNION ALL ".join([one] * len(ranges)), values)
        rows: list[Any] = cursor.fetchall()
        return rows


def features(edition: Edition, ids: Iterable[int]) -> Iterator[LayerFeature]:
    """In the order of `ids`, passing over any that the edition lacks."""
    wanted = list(ids)
    for start in range(0, len(wanted), _IDS_IN_A_QUERY):
        some = wanted[start : start + _IDS_IN_A_QUERY]
        found = {each.id: each for each in LayerFeature.objects.filter(id__in=some)}
        for feature in filter(None, map(found.get, some)):
            if feature.edition_id == edition.id:
                feature.edition = edition
                yield feature
