"""What is public, and what of it stands on each page. This is the only reader of publications."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any
from uuid import UUID

from shapely import Point
from shapely.geometry import shape as from_geojson
from shapely.geometry.base import BaseGeometry

from incidents.information.models import FINAL, Publication
from incidents.information.places import PUBLISHABLE, ZONES
from macs.journal.audiences import PUBLIC
from mapping import geodesy

WITHDRAWN_FOR = timedelta(days=3)  # How long an end or a retraction stays in the lists.
MOST_STATEMENTS = 50  # Of those with no warning and no place, which nobody ever ends.
_OF_A_PLACE = ("id", "category", "name", "detail", "geometry")


@dataclass(frozen=True, eq=False)
class Place:
    publication: Publication
    id: str
    category: str
    name: str
    detail: str
    geometry: dict[str, Any]

    @cached_property
    def shape(self) -> BaseGeometry:
        return from_geojson(self.geometry)

    @cached_property
    def centre(self) -> Point:
        return geodesy.centre(self.shape)

    @cached_property
    def flattened(self) -> tuple[geodesy.Plane, BaseGeometry]:
        """In metres. Kept, since each visitor who checks a place measures to every zone."""
        plane = geodesy.Plane(self.shape)
        return plane, plane.flat(self.shape)

    @property
    def is_zone(self) -> bool:
        return self.category in ZONES

    @property
    def exercise(self) -> bool:
        return self.publication.exercise


@dataclass(frozen=True)
class Bulletin:
    """What one address shows."""

    publications: list[Publication]  # The newest first.
    places: list[Place]  # The gravest first.
    exercise: bool  # Whether it is nothing but an exercise.

    @property
    def zones(self) -> list[Place]:
        return [each for each in self.places if each.is_zone]

    @property
    def warnings(self) -> list[Publication]:
        """Those in force: the gravest first, and then the newest."""
        found = [each for each in self.publications if is_warning(each) and in_force(each)]
        return sorted(found, key=lambda each: (not is_grave(each), not _orders_out(each)))


def in_force(publication: Publication) -> bool:
    return publication.change not in FINAL


def is_warning(publication: Publication) -> bool:
    zoned = any(each["category"] in ZONES for each in publication.places)
    return publication.life_safety or bool(publication.alert) or zoned


def is_grave(publication: Publication) -> bool:
    return publication.life_safety or _orders_out(publication)


def _orders_out(publication: Publication) -> bool:
    return any(each["category"] == "evacuation_order" for each in publication.places)


class Published:
    """All that is public at one moment."""

    def __init__(self, now: datetime) -> None:
        public = Publication.objects.filter(audience=PUBLIC).order_by("-published_at", "release_id")
        self.releases = {each.release_id: each for each in public}
        withdrawn = (each for each in self.releases.values() if not in_force(each))
        leaving = {each.release_id: each.published_at + WITHDRAWN_FOR for each in withdrawn}
        self.good_until = min((at for at in leaving.values() if at > now), default=None)
        self._listed = [
            each for id_, each in self.releases.items() if in_force(each) or leaving[id_] > now
        ]
        # The later of two copies wins on every page, but an exercise never displaces the real one.
        self._places = {
            (place["id"], each.exercise): Place(each, *(place[name] for name in _OF_A_PLACE))
            for each in reversed(self._listed)
            for place in each.places
        }

    @cached_property
    def real(self) -> Bulletin:
        return self._bulletin(each for each in self._listed if not each.exercise)

    @cached_property
    def exercises(self) -> Bulletin:
        return self._bulletin((each for each in self._listed if each.exercise), exercise=True)

    def of_operation(self, id_: UUID) -> Bulletin:
        wanted = str(id_)
        return self._bulletin(each for each in self._listed if wanted in each.operations)

    def of_release(self, id_: UUID) -> Bulletin | None:
        return self._bulletin([self.releases[id_]]) if id_ in self.releases else None

    def like(self, bulletin: Bulletin) -> Bulletin:
        """Every exercise, or all that is real."""
        return self.exercises if bulletin.exercise else self.real

    def around(self, bulletin: Bulletin) -> Bulletin:
        """With all else that is real, since a place outside its own zones may be in another's."""
        if bulletin.exercise:
            return bulletin
        own = {each.release_id for each in bulletin.publications}
        return self._bulletin(
            each for each in self._listed if not each.exercise or each.release_id in own
        )

    def _bulletin(self, publications: Iterable[Publication], exercise: bool = False) -> Bulletin:
        shown, statements = [], 0
        for each in publications:
            plain = in_force(each) and not (each.places or is_warning(each))
            statements += plain
            if not plain or statements <= MOST_STATEMENTS:
                shown.append(each)
        keys = {(place["id"], each.exercise) for each in shown for place in each.places}
        places = sorted(
            (self._places[key] for key in keys),
            key=lambda each: (PUBLISHABLE.index(each.category), each.name, each.id, each.exercise),
        )
        only_exercises = bool(shown) and all(each.exercise for each in shown)
        return Bulletin(shown, places, exercise or only_exercises)
