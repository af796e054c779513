"""The rules of places that advise, each a function of what is on the map.

A notice is shown only to those who may see every feature that it draws on, and names none.
"""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any
from uuid import UUID

import shapely
from shapely.geometry.base import BaseGeometry

from incidents.doctrine import engine
from incidents.doctrine.engine import Finding
from incidents.doctrine.models import Remedy
from incidents.organization.models import Element
from incidents.places import travel
from incidents.scene.models import Incident
from macs.journal.act import Act
from macs.journal.audiences import NOBODY, PARTICIPANTS, Audience
from macs.journal.models import Record
from mapping import geodesy
from mapping.features.details import LANDING_SITES
from mapping.features.models import Feature
from mapping.geometry import outline, stored
from mapping.words import distance_in_words

TREATMENT_AREAS = ("treatment_area", "treatment_immediate", "treatment_delayed", "treatment_minor")
SITES = ("command_post", "staging", "rehab", *TREATMENT_AREAS, *LANDING_SITES)
ZONES = ("hot_zone", "collapse_zone", "isolation_zone", "downwind_zone", "fire_perimeter")
_FURTHEST_EDGE_METRES = 500_000
# A finger cannot draw two edges exactly alike, so this share of the smaller division is let pass.
_SLIP = 0.05


def on_the_map(act: Act, categories: Iterable[str], **which: Any) -> list[Feature]:
    return list(Feature.objects.filter(operation=act.operation, category__in=categories, **which))


def review_sites(act: Act) -> None:
    sites = on_the_map(act, SITES)
    zones, subjects = _zones_among(act, sites), _subjects(sites)
    findings = [each for site in sites for each in site_in_hazard(site, subjects[site.id], zones)]
    distant = [
        staging_distance(act, site, subjects[site.id])
        for site in sites
        if site.category == "staging"
    ]
    engine.review(act, [*findings, *distant], rules=["site-in-hazard", "staging-distance"])


def review_divisions(act: Act) -> None:
    engine.review(
        act, divisions_overlap(on_the_map(act, ["division"])), rules=["divisions-overlap"]
    )


def site_in_hazard(
    site: Feature, subject: Record, zones: Mapping[Feature, BaseGeometry]
) -> Iterator[Finding]:
    spot = site.shape
    around = [
        zone for zone, area in zones.items() if _same_level(site, zone) and _share(spot, area)
    ]
    around.sort(key=lambda zone: ZONES.index(zone.category))
    for readers, zone in for_each_audience(site, around).items():
        text, remedy = f"Lies in the {zone.symbol.name.lower()}.", Remedy.MOVE_FEATURE
        yield Finding("site-in-hazard", text, subject, True, remedy, cause_readers=readers)


def staging_distance(act: Act, site: Feature, subject: Record) -> Finding | None:
    """The scene is the incident's own place, or the nearest edge of a fire that is larger."""
    most, spot = engine.doctrine_of(act)["staging_within_minutes"], geodesy.centre(site.shape)
    if not most:
        return None
    metres = geodesy.distance(spot, outline(Incident.objects.get(id=act.operation.id).location))
    if metres > most * travel.metres_a_minute():
        nearer = stored(geodesy.circle(spot, min(metres, _FURTHEST_EDGE_METRES)))
        fires = on_the_map(act, ["hot_zone", "fire_perimeter"], geometry__intersects=nearer)
        edges = [geodesy.distance(spot, each.shape) for each in fires if not each.readers.agencies]
        metres = min([metres, *edges])
    minutes = travel.minutes(metres)
    if minutes <= most:
        return None
    text = (
        f"Is about {math.ceil(minutes)} min from the scene, and the profile allows {most}. "
        f"Estimated from {distance_in_words(metres)} in a straight line, times {travel.DETOUR} "
        f"for streets, at {travel.KM_AN_HOUR} km/h (25 mph)."
    )
    return Finding("staging-distance", text, subject, remedy=Remedy.MOVE_FEATURE)


def divisions_overlap(divisions: Sequence[Feature]) -> Iterator[Finding]:
    shapes = {each.id: each.shape for each in divisions}
    rivals: dict[UUID, list[Feature]] = {each.id: [] for each in divisions}
    for one, other in combinations(divisions, 2):
        same_floor = (one.floor or "1") == (other.floor or "1")
        if same_floor and _claim_the_same(shapes[one.id], shapes[other.id]):
            rivals[one.id].append(other)
            rivals[other.id].append(one)
    overlapping = [each for each in divisions if rivals[each.id]]
    subjects = _subjects(overlapping)
    for division in overlapping:
        for readers in for_each_audience(division, rivals[division.id]):
            text = f"Claims the same ground as another{', on its floor' * bool(division.floor)}."
            subject, remedy = subjects[division.id], Remedy.MOVE_FEATURE
            yield Finding("divisions-overlap", text, subject, remedy=remedy, cause_readers=readers)


def for_each_audience(site: Feature, causes: Iterable[Feature]) -> dict[Audience, Feature]:
    """The first cause that each audience sees. So a hidden one never takes a seen one's place."""
    first: dict[Audience, Feature] = {}
    for cause in causes:
        readers = PARTICIPANTS if cause.readers.takes_in(site.readers) else cause.readers
        if readers.shared_with(site.readers) != NOBODY:
            first.setdefault(readers.shared_with(PARTICIPANTS), cause)
    known = first.get(PARTICIPANTS)
    return {
        readers: cause
        for readers, cause in first.items()
        if cause is known or not known or cause.category != known.category
    }


def _zones_among(act: Act, sites: Sequence[Feature]) -> dict[Feature, BaseGeometry]:
    """An imported file may hold a whole state's perimeters, and those far off are left unread."""
    if not sites:
        return {}
    west, south, east, north = shapely.total_bounds([site.shape for site in sites])
    among = stored(shapely.box(west - 1e-7, south - 1e-7, east + 1e-7, north + 1e-7))
    return {zone: zone.shape for zone in on_the_map(act, ZONES, geometry__intersects=among)}


def _subjects(features: Sequence[Feature]) -> dict[UUID, Record]:
    """Advice shows on the board, beside the lane of a feature that has one."""
    lanes = Element.objects.filter(feature__in=features)
    by_feature: dict[UUID | None, Record] = {lane.feature_id: lane for lane in lanes}
    return {each.id: by_feature.get(each.id, each) for each in features}


def _same_level(site: Feature, zone: Feature) -> bool:
    """In a high-rise, staging two floors below the fire is not in that floor's hot zone."""
    return not zone.floor or zone.floor == (site.floor or "1")


def _share(one: BaseGeometry, other: BaseGeometry) -> bool:
    return one.intersects(other) and not one.touches(other)


def _claim_the_same(one: BaseGeometry, other: BaseGeometry) -> bool:
    """Areas that share ground, or lines that run together. A point claims none."""
    dimensions = {shapely.get_dimensions(each) for each in (one, other)}
    if dimensions == {2} and one.intersects(other):
        return (one & other).area > _SLIP * min(one.area, other.area)
    if dimensions == {1} and one.distance(other) < 1e-3:
        shorter, longer = sorted((one, other), key=geodesy.length)
        together = geodesy.length(shorter & geodesy.buffer(longer, 2))
        return together > max(10, _SLIP * geodesy.length(shorter))
    return False
