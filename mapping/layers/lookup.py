"""Finds the layers that a caller may see, and features in them by place or by name."""

import math
from collections.abc import Collection, Iterable, Iterator
from functools import reduce
from itertools import islice
from operator import or_
from typing import NamedTuple

import numpy as np
import shapely
from django.db.models import Q
from shapely.geometry.base import BaseGeometry

from mapping import geodesy
from mapping.layers import cells, packing, reach, words
from mapping.layers.access import layers_for
from mapping.layers.models import Edition, Layer, LayerFeature, WordPage

__all__ = ["Near", "count_within", "layers_for", "nearest", "nearest_to_edge", "search", "within"]

_FIRST_RADIUS, _HALF_THE_WORLD = 250.0, 20_040_000.0  # Metres.
_FLAT_WITHIN = 200_000.0
_MOST_TERMS, _CANDIDATES = 12, 200


class Near(NamedTuple):
    feature: LayerFeature
    metres: float  # Geodesic, to its nearest point. Zero from inside an area.


def within(
    layers: Iterable[Layer], geometry: BaseGeometry, limit: int | None = None
) -> list[LayerFeature]:
    """The features that touch `geometry` or lie inside it, layer by layer."""
    touching = (
        feature
        for edition in _editions(layers)
        for feature in cells.features(edition, _ids_touching(edition, geometry)[:limit])
    )
    return list(islice(touching, limit))


def count_within(layer: Layer, geometry: BaseGeometry) -> int:
    return len(_ids_touching(layer.edition, geometry)) if layer.edition else 0


def nearest(layers: Iterable[Layer], point: shapely.Point, count: int) -> list[Near]:
    """Nearest first, however far away they are."""
    found = [near for edition in _editions(layers) for near in _nearest(edition, point, count)]
    return sorted(found, key=lambda near: near.metres)[:count]


def nearest_to_edge(layers: Iterable[Layer], shape: BaseGeometry, count: int) -> list[LayerFeature]:
    """Those nearest to its middle show how far out from its edge there is any need to look."""
    layers = list(layers)
    found = [near.feature for near in nearest(layers, geodesy.centre(shape), count)]
    if isinstance(shape, shapely.Point):
        return found
    metres = max((geodesy.distance(each.shape, shape) for each in found), default=0)
    if not 0 < metres < _FLAT_WITHIN:
        return found
    plane, boxes = geodesy.Plane(shape), reach.boxes_of(geodesy.buffer(shape, metres + 1))
    ranked = []
    for edition in _editions(layers):
        ids, shapes = _shapes_in(edition, boxes)
        apart = shapely.distance(shapely.transform(shapes, plane.east_north), plane.flat(shape))
        best = np.argsort(apart, kind="stable")[:count]
        distances = dict(zip(ids[best].tolist(), apart[best].tolist(), strict=True))
        ranked += [(distances[each.id], each) for each in cells.features(edition, distances)]
    return [feature for _, feature in sorted(ranked, key=lambda each: each[0])[:count]]


def search(
    layers: Iterable[Layer], text: str, limit: int, near: shapely.Point | None = None
) -> list[LayerFeature]:
    """The features whose name and address hold every word, best and then nearest first.

    Case, accents, punctuation, word order and the usual abbreviations make no difference, and the
    last word may be unfinished. If nothing matches, what follows a comma is taken for a town,
    and "and" for the corner of two streets.
    """
    layers, typed = list(layers), words.split(text)[:_MOST_TERMS]
    terms = [words.Term.of(word, unfinished=at == len(typed)) for at, word in enumerate(typed, 1)]
    ranked = [
        (
            (-score, *_fit(feature, terms), _away(feature, near), feature.name, feature.address),
            feature,
        )
        for edition in (_editions(layers) if terms else ())
        for score, feature in _matches(edition, terms, max(limit, _CANDIDATES))
    ]
    if not ranked and "," in text:
        return search(layers, text.partition(",")[0], limit, near)
    if not ranked and "and" in typed:
        return search(layers, " ".join(word for word in typed if word != "and"), limit, near)
    return [feature for _, feature in sorted(ranked, key=lambda each: each[0])[:limit]]


def _editions(layers: Iterable[Layer]) -> Iterator[Edition]:
    for layer in layers:
        if layer.edition:
            layer.edition.layer = layer  # Spares each feature a query for it.
            yield layer.edition


def _shapes_in(edition: Edition, boxes: Iterable[reach.Box]) -> tuple[np.ndarray, np.ndarray]:
    found = dict(row for box in boxes for row in cells.rows_in(edition, box, ("id", "wkb")))
    wkb = np.array([bytes(each) for each in found.values()], dtype=object)
    return np.array(list(found), dtype=np.int64), shapely.from_wkb(wkb)


def _ids_touching(edition: Edition, geometry: BaseGeometry) -> list[int]:
    ids, shapes = _shapes_in(edition, reach.boxes_of(geometry))
    touching: list[int] = np.sort(
        ids[shapely.STRtree(shapes).query(geometry, "intersects")]
    ).tolist()
    return touching


def _nearest(edition: Edition, point: shapely.Point, count: int) -> Iterator[Near]:
    """Looks in ever larger circles, starting from the edge of the layer."""
    gap, beyond = reach.metres_to_box(point, edition.bounds), _FIRST_RADIUS
    while True:
        radius = gap + beyond
        ids, shapes = _shapes_in(edition, reach.boxes_round(point, radius))
        metres = reach.metres_to(point, shapes)
        best = np.argsort(metres, kind="stable")[:count]
        if len(best) == min(count, edition.count):
            if not len(best) or metres[best[-1]] <= radius or len(ids) == edition.count:
                break
            beyond = metres[best[-1]] - gap + 1
        elif radius > _HALF_THE_WORLD:
            break
        else:
            beyond *= 3
    distances = dict(zip(ids[best].tolist(), metres[best].tolist(), strict=True))
    for feature in cells.features(edition, distances):
        yield Near(feature, distances[feature.id])


def _matches(
    edition: Edition, terms: Collection[words.Term], most: int
) -> Iterator[tuple[int, LayerFeature]]:
    """Each with the number of terms that it has whole."""
    matching, scores = np.ones(edition.count, dtype=bool), np.zeros(edition.count, dtype=np.int8)
    for term in terms:
        whole, begun = np.zeros((2, edition.count), dtype=bool)
        spans = reduce(or_, (Q(last__gte=low, first__lte=high) for low, high in term.spans()))
        for listed, uses in WordPage.objects.filter(spans, edition=edition).values_list(
            "words", "uses"
        ):
            same, started = term.uses(listed, bytes(uses))
            whole[same], begun[started] = True, True
        matching &= whole | begun
        scores += whole
        if not matching.any():
            return
    numbers, first = np.flatnonzero(matching), packing.first_id(edition.id)
    best = numbers[np.argsort(-scores[numbers], kind="stable")[:most]]
    for feature in cells.features(edition, (best + first).tolist()):
        yield int(scores[feature.id - first]), feature


def _away(feature: LayerFeature, near: shapely.Point | None) -> float:
    """In degrees of latitude, from its corner, which is enough to put them in order."""
    if near is None:
        return 0
    east = geodesy.wrapped(feature.west - near.x) * math.cos(math.radians(near.y))
    return math.hypot(east, feature.south - near.y)


def _fit(feature: LayerFeature, terms: Collection[words.Term]) -> tuple[bool, int]:
    """So that "Mill" finds the street, then the mill, and then the houses on the street."""
    named = set(words.split(feature.name))
    only_by_address = any(term.same.isdisjoint(named) for term in terms)
    typed = frozenset().union(*(term.same for term in terms))
    texts = filter(None, (feature.name, feature.address))
    counted = [(set(words.split(text)) - typed, set(words.split(text)) & typed) for text in texts]
    spare = sum(len(others) for others, matched in counted if matched or len(counted) == 1)
    return only_by_address, spare
