"""`unified-needed`. Every participant reads the notice, so it draws on nothing restricted."""

from collections.abc import Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from incidents.command.models import Command
from incidents.doctrine import engine
from incidents.doctrine.catalogue import ROLES
from incidents.doctrine.engine import Finding
from incidents.doctrine.models import Remedy
from incidents.organization.models import COMMANDER, ElementKind, Position, Rank
from incidents.places.advice import ZONES, on_the_map
from incidents.places.neighbours import layers_seen_by
from incidents.unified import seats
from macs.agencies.models import Agency, AgencyKind
from macs.journal.act import Act
from macs.journal.audiences import PARTICIPANTS
from macs.journal.models import Operation, Participant, Status
from macs.journal.words import listed
from mapping.features.models import Feature
from mapping.layers import lookup
from mapping.layers.models import ImportedLayer, Kind

_FOOTPRINT = (*ZONES, "warm_zone", "division")
_SERVICES = {AgencyKind.FIRE, AgencyKind.POLICE, AgencyKind.HEALTH}
_MANAGING = [
    key for key, role in ROLES.items() if role["kind"] in (ElementKind.BRANCH, ElementKind.SECTION)
]
_MOST_BOUNDARIES = 100


def may_have_changed(act: Act) -> bool:
    """Told without a query. A record that has been removed could have been any."""
    positions, features = act.changes_to(Position).values(), act.changes_to(Feature).values()
    return (
        act.touched(Operation, Command, Participant, ImportedLayer)
        or any(not each or each.role in (COMMANDER, *_MANAGING) for each in positions)
        or any(not each or each.category in ("jurisdiction", *_FOOTPRINT) for each in features)
    )


def review(act: Act) -> None:
    engine.review(act, [unified_needed(act)], rules=["unified-needed"])


def unified_needed(act: Act) -> Finding | None:
    """It is silent once an agency has been invited, since that is its remedy."""
    held = seats.all_of(act)
    if act.operation.status == Status.CLOSED or len(held) != 1 or not held[0].since:
        return None
    agencies = seats.with_jurisdiction(act)
    if len(agencies) > 1:
        own = seats.agency_in_command(act, held[0])
        other = next(each for each in agencies if each != own)
        return _advise(f"{listed(each.name for each in agencies)} each have jurisdiction.", other)
    if manager := _another_service_managing(act, agencies[0]):
        return _advise(f"{manager.name} manages part of the response.", manager)
    if _crosses_a_boundary(act):
        return _advise("The incident crosses a jurisdiction's boundary.")
    return None


def _advise(cause: str, agency: Agency | None = None) -> Finding:
    return Finding(
        "unified-needed",
        f"{cause} Consider unified command.",
        remedy=Remedy.UNIFY_COMMAND,
        suggestion=agency.code if agency else "",
    )


def _another_service_managing(act: Act, own: Agency) -> Agency | None:
    leaders = Position.objects.filter(
        operation=act.operation,
        role__in=_MANAGING,
        rank=Rank.LEADER,
        unit__agency__kind__in=_SERVICES - {own.kind},
    )
    for leader in leaders.select_related("unit__agency").order_by("since"):
        if leader.unit and leader.readers.takes_in(PARTICIPANTS):
            return leader.unit.agency
    return None


def _crosses_a_boundary(act: Act) -> bool:
    boundaries = _known_to_all(act, ["jurisdiction"])
    layers = layers_seen_by(act, PARTICIPANTS, Kind.JURISDICTIONS)
    footprint = _known_to_all(act, _FOOTPRINT) if boundaries or layers else []
    if not footprint:
        return False
    around = shapely.GeometryCollection(footprint).convex_hull
    boundaries += [each.shape for each in lookup.within(layers, around, _MOST_BOUNDARIES)]
    return any(_lies_across(footprint, boundary) for boundary in boundaries)


def _known_to_all(act: Act, categories: Sequence[str]) -> list[BaseGeometry]:
    features = on_the_map(act, categories)
    return [each.shape for each in features if each.readers.takes_in(PARTICIPANTS)]


def _lies_across(footprint: list[BaseGeometry], boundary: BaseGeometry) -> bool:
    """Partly within an area and partly outside it, or cut by a line. To touch is not enough."""
    shapely.prepare(boundary)
    reaching = any(boundary.intersects(each) and not boundary.touches(each) for each in footprint)
    return reaching and not all(boundary.covers(each) for each in footprint)
