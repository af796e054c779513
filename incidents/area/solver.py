"""Matches units to needs. It knows nothing of incidents, only of an order and of distances."""

from collections.abc import Callable, Sequence
from typing import TypeVar

N = TypeVar("N")
U = TypeVar("U")


def match(
    needs: Sequence[N], units: Sequence[U], minutes: Callable[[N, U], float | None]
) -> dict[int, int]:
    """For each need that is met, by its place, the place of its unit.

    `needs` are for one unit each, the most pressing first. `minutes` is None where a unit will not
    do. No need is left for the sake of any number of later ones: the sets of needs that can be met
    together form a matroid, so any worth that falls along the order gives that result. Travel
    counts for less than one step of worth in all. It only chooses which unit goes where, and it
    counts for more on the way to an earlier need.
    """
    # SciPy takes half a second to load, and most processes never come here.
    import numpy as np
    from scipy.optimize import linear_sum_assignment

    if not (needs and units):
        return {}
    travel = np.array([[minutes(need, unit) for unit in units] for need in needs], dtype=float)
    suited = ~np.isnan(travel)
    worth = np.arange(len(needs), 0, -1, dtype=float)[:, None]
    cost = np.where(suited, travel, 0) * worth
    gain = np.where(suited, worth - cost / (cost.max(axis=1).sum() + 1), 0)
    pairs = zip(*linear_sum_assignment(gain, maximize=True), strict=True)
    return {int(need): int(unit) for need, unit in pairs if suited[need, unit]}
