"""Finds the way along the town's streets."""

from collections.abc import Collection
from functools import cache

import numpy as np
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components, dijkstra
from shapely.geometry.base import BaseGeometry

from incidents.exercise import town
from incidents.exercise.ground import Spot

SPACING = 14  # Metres, at most, from one stop to the next. It is room to park an engine.
_DETOUR = 5000  # Metres that a driver would go to avoid each stretch of a closed road.


class Roads:
    """The streets as a graph of closely spaced stops, each of them on a centre line."""

    def __init__(self) -> None:
        joined = shapely.union_all([street for _, street, _ in town.streets()], grid_size=0.01)
        lines = shapely.get_parts(shapely.segmentize(joined, SPACING))
        spots, line = shapely.get_coordinates(lines, return_index=True)
        self._stops, stop = np.unique(spots.round(2), axis=0, return_inverse=True)
        along = line[:-1] == line[1:]
        self._ends = stop[:-1][along], stop[1:][along]
        self._lengths = np.hypot(*(self._stops[self._ends[0]] - self._stops[self._ends[1]]).T)
        _, part = connected_components(self._graph(self._lengths), directed=False)
        self._cut_off = part != np.bincount(part).argmax()

    def nearest(
        self, to: Spot, taken: Collection[Spot] = (), avoiding: BaseGeometry | None = None
    ) -> Spot:
        away = self._distances(to)
        if avoiding:
            away[self._within(avoiding)] += _DETOUR
        free = (spot for spot in map(self._spot, away.argsort()) if spot not in taken)
        return next(free)

    def way(self, start: Spot, end: Spot, closed: BaseGeometry | None = None) -> list[Spot]:
        """Each stop in turn, from the one nearest the start."""
        lengths = self._lengths
        if closed:
            shut = self._within(closed.buffer(3))
            lengths = lengths + _DETOUR * shut[self._ends[0]]
        stop, last = (int(self._distances(each).argmin()) for each in (start, end))
        graph = self._graph(lengths).tocsr()
        _, towards = dijkstra(graph, directed=False, indices=[last], return_predecessors=True)
        stops = [stop]
        while stops[-1] != last:
            stops.append(towards[0, stops[-1]])
        return [self._spot(each) for each in stops]

    def _graph(self, lengths: np.ndarray) -> coo_array:
        return coo_array((lengths, self._ends), shape=(len(self._stops), len(self._stops)))

    def _within(self, area: BaseGeometry) -> np.ndarray:
        return np.asarray(shapely.intersects_xy(area, *self._stops.T))

    def _distances(self, to: Spot) -> np.ndarray:
        return np.where(self._cut_off, np.inf, np.hypot(*(self._stops - to).T))

    def _spot(self, stop: int) -> Spot:
        x, y = self._stops[stop]
        return float(x), float(y)


@cache
def roads() -> Roads:
    return Roads()
