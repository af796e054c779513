"""`helispot-clearance`: what stands inside a safety circle, and which checks are still to do."""

import shapely
from shapely.geometry.base import BaseGeometry

from incidents.doctrine import engine
from incidents.doctrine.engine import Finding
from incidents.doctrine.models import Notice, Remedy
from incidents.places import neighbours
from incidents.places.advice import most_widely_seen, on_the_map
from macs.journal.act import Act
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
    standing = Notice.objects.filter(operation=act.operation, rule=RULE)
    obstructed = set(standing.filter(remedy=Remedy.MOVE_FEATURE).values_list("subject", flat=True))
    findings, subjects = [], [id_ for id_, feature in changes.items() if feature is None]
    for site in on_the_map(act, LANDING_SITES):
        circle = _circle(site)
        if site.id in changes or site.id in obstructed or shapely.intersects(circle, moved).any():
            subjects.append(site.id)
            findings.append(helispot_clearance(act, site, circle))
    if subjects:
        engine.review(act, findings, rules=[RULE], subjects=subjects)


def helispot_clearance(act: Act, site: Feature, circle: BaseGeometry) -> Finding | None:
    to_do = [words for item, words in CHECKS.items() if item not in site.details.get("checks", ())]
    unchecked = f"Still to check: {listed(to_do)}." if to_do else ""
    mapped = on_the_map(act, OBSTACLES, geometry__intersects=stored(circle))
    found = most_widely_seen(site, sorted(mapped, key=lambda each: each.category))
    what, audience = (found[0].symbol.name.lower(), found[1]) if found else ("", None)
    if (not audience or audience.agencies) and neighbours.buildings_known_to_all(act, circle):
        what, audience = "building", None
    if what:
        text = f"Its safety circle is not clear: {what}. {unchecked}".strip()
        return Finding(RULE, text, site, True, Remedy.MOVE_FEATURE, audience=audience)
    return Finding(RULE, unchecked, site, remedy=Remedy.CHECK_HELISPOT) if to_do else None


def _circle(site: Feature) -> BaseGeometry:
    return shapely.union_all([guide.geometry for guide in guides_of(site)])
