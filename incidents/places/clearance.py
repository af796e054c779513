"""`helispot-clearance`: what stands inside a safety circle, and which checks are still to do."""

from collections.abc import Iterator

import shapely
from shapely.geometry.base import BaseGeometry

from incidents.doctrine import engine
from incidents.doctrine.engine import Finding
from incidents.doctrine.models import Notice, Remedy
from incidents.places import neighbours
from incidents.places.advice import for_each_audience, on_the_map
from macs.journal.act import Act
from macs.journal.audiences import PARTICIPANTS
from macs.journal.words import listed
from mapping.features.details import CHECKS, LANDING_SITES
from mapping.features.guides import guides_of
from mapping.features.models import Feature
from mapping.geometry import stored

RULE = "helispot-clearance"
OBSTACLES = ("hazard", "electrical_hazard", "aerial_hazard", "hazmat", "gas_leak", "building")


def review_helispots(act: Act) -> None:
    """Only those that the action can have affected, since each means a search of the map."""
    changes = act.changes_to(Feature)
    moved = [each.shape for each in changes.values() if each and each.category in OBSTACLES]
    standing = Notice.objects.filter(operation=act.operation, rule=RULE, remedy=Remedy.MOVE_FEATURE)
    obstructed = standing.values_list("subject", flat=True)  # Read once, and only if it is needed.
    findings: list[Finding] = []
    subjects = [id_ for id_, feature in changes.items() if feature is None]
    for site in on_the_map(act, LANDING_SITES):
        circle = _circle(site)
        if site.id in changes or site.id in obstructed or shapely.intersects(circle, moved).any():
            subjects.append(site.id)
            findings += helispot_clearance(act, site, circle)
    if subjects:
        engine.review(act, findings, rules=[RULE], subjects=subjects)


def helispot_clearance(act: Act, site: Feature, circle: BaseGeometry) -> Iterator[Finding]:
    to_do = [words for item, words in CHECKS.items() if item not in site.details.get("checks", ())]
    unchecked = f"Still to check: {listed(to_do)}." if to_do else ""
    mapped = on_the_map(act, OBSTACLES, geometry__intersects=stored(circle))
    found = for_each_audience(site, sorted(mapped, key=lambda each: each.category))
    obstacles = {readers: each.symbol.name.lower() for readers, each in found.items()}
    if PARTICIPANTS not in obstacles and neighbours.buildings_known_to_all(act, circle):
        obstacles[PARTICIPANTS] = "building"
    for readers, what in obstacles.items():
        text = f"Its safety circle is not clear: {what}. {unchecked * (readers == PARTICIPANTS)}"
        yield Finding(RULE, text.strip(), site, True, Remedy.MOVE_FEATURE, cause_readers=readers)
    if to_do and PARTICIPANTS not in obstacles:
        yield Finding(RULE, unchecked, site, remedy=Remedy.CHECK_HELISPOT)


def _circle(site: Feature) -> BaseGeometry:
    return shapely.union_all([guide.geometry for guide in guides_of(site)])
