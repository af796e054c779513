"""Pre-fire plans: writing one, finding those near a place, and following them to a new file."""

from collections.abc import Callable, Collection, Mapping
from functools import reduce
from operator import or_
from typing import Any
from uuid import UUID

import numpy as np
import shapely
from django.db import transaction
from django.db.models import Q
from django.utils import timezone
from shapely.geometry.base import BaseGeometry

from macs import bulk
from macs.api.problems import Conflict
from mapping.layers import cells, reach, words
from mapping.layers.models import Edition, Layer, LayerFeature, Plan

# For each plan, the buildings that might be its own, likeliest first, each with its likeness.
Moves = Mapping[UUID, list[tuple[float, LayerFeature]]]

BESIDE_METRES = 50  # An incident is often placed in the street, or at the gate.
_MOVED_METRES = 100  # How far a newer survey may have shifted a building that kept its address.
_LEAST_OVERLAP = 0.5


def write(building: LayerFeature, facts: Mapping[str, Any], *, by: str) -> Plan:
    with transaction.atomic():
        _require_free(building)
        plan = Plan(layer=building.layer, updated_by=by, **facts, **_standing_at(building))
        plan.save(force_insert=True)
    return plan


def revise(plan: Plan, facts: Mapping[str, Any], building: LayerFeature | None, *, by: str) -> None:
    """Only the facts that are named, so that two people's edits of different ones both survive."""
    changes = {**facts, "updated_by": by, "updated_at": timezone.now()}
    with transaction.atomic():
        if building and building.id != plan.feature_id:
            _require_free(building)
            changes |= _standing_at(building)
        Plan.objects.filter(id=plan.id).update(**changes)
        plan.refresh_from_db()


def beside(layers: Collection[Layer], point: shapely.Point) -> list[tuple[Plan, float]]:
    """Nearest first, with the metres to each one's building."""
    boxes = (
        Q(east__gte=west, north__gte=south, west__lte=east, south__lte=north)
        for west, south, east, north in reach.boxes_round(point, BESIDE_METRES)
    )
    found = list(Plan.objects.filter(reduce(or_, boxes), layer__in=layers))
    metres = reach.metres_to(point, np.array([plan.shape for plan in found])).tolist()
    near = [each for each in zip(found, metres, strict=True) if each[1] <= BESIDE_METRES]
    return sorted(near, key=lambda each: each[1])


def moves_to(layer: Layer, edition: Edition, pulse: Callable[[], None]) -> Moves:
    """`pulse` is called now and then, since a city may have thousands."""
    moves = {}
    for number, plan in enumerate(layer.plans.all()):
        if number % 100 == 0:
            pulse()
        moves[plan.id] = _likely(plan, edition)
    return moves


def move(layer: Layer, edition: Edition, moves: Moves) -> None:
    """A plan whose building has gone keeps its footprint, and is still offered there."""
    plans = {plan.id: plan for plan in layer.plans.all()}
    claims = [
        (likeness, plan, building)
        for id_, plan in plans.items()
        for likeness, building in (moves[id_] if id_ in moves else _likely(plan, edition))
    ]
    for plan in plans.values():
        plan.feature_id = None
    taken: set[int] = set()
    for _, plan, building in sorted(claims, key=lambda claim: -claim[0]):
        if plan.feature_id is None and building.id not in taken:
            taken.add(building.id)
            for name, value in _standing_at(building).items():
                # A file with no names must not leave the plan with none.
                setattr(plan, name, getattr(plan, name) if value == "" else value)
    bulk.create(
        list(plans.values()), ["id"], ["feature_id", "name", "address", "wkb", *cells.BOUNDS]
    )


def _require_free(building: LayerFeature) -> None:
    # The lock keeps a newer file from being published until this plan can be moved with the rest.
    if not Layer.objects.select_for_update().filter(edition=building.edition_id):
        raise Conflict(
            "layer-replaced", "The layer has just been replaced. Find the building again."
        )
    for other in Plan.objects.filter(feature_id=building.id):
        raise Conflict("plan-exists", "That building has a plan already.", current={"id": other.id})


def _standing_at(building: LayerFeature) -> dict[str, Any]:
    copied = {name: getattr(building, name) for name in ("name", "address", *cells.BOUNDS)}
    return {"feature_id": building.id, "wkb": bytes(building.wkb), **copied}


def _likely(plan: Plan, edition: Edition) -> list[tuple[float, LayerFeature]]:
    """A wrong building is worse than none, so being near is never enough by itself."""
    footprint = plan.shape
    boxes = [*reach.boxes_round(footprint.representative_point(), _MOVED_METRES), footprint.bounds]
    found = {
        id_: (name, address, wkb)
        for box in boxes
        for id_, name, address, wkb in cells.rows_in(edition, box, ("id", "name", "address", "wkb"))
    }
    shapes = shapely.from_wkb(np.array([bytes(each[2]) for each in found.values()], dtype=object))
    touching = shapely.intersects(shapes, footprint)
    known_as = [words.standard(plan.name), words.standard(plan.address)]
    likeness = {}
    for (id_, (*texts, _)), shape, touches in zip(found.items(), shapes, touching, strict=True):
        alike = sum(
            old == words.standard(new) for old, new in zip(known_as, texts, strict=True) if old
        )
        overlap = _overlap(footprint, shape) if touches else 0
        if alike or overlap >= _LEAST_OVERLAP:
            likeness[id_] = alike + overlap
    return [(likeness[each.id], each) for each in cells.features(edition, likeness)]


def _overlap(old: BaseGeometry, new: BaseGeometry) -> float:
    """Of two shapes that touch. A point on a footprint is as good as the least overlap."""
    if not (old.area and new.area):
        return _LEAST_OVERLAP
    return old.intersection(new).area / max(old.area, new.area)
