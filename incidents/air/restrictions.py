"""Keeps a flight restriction and its outline on the map as one thing."""

from django.contrib.gis.geos import GEOSGeometry
from django.db.models import QuerySet

from incidents.air.models import Restriction, RestrictionStatus
from macs.journal.act import Act
from macs.journal.models import Status
from mapping import geodesy
from mapping.geometry import outline, stored

CATEGORY = "tfr"
_TIMER = "restriction.end"


def live() -> QuerySet[Restriction]:
    """Those of every open incident that are requested or in effect, and whose time is not up."""
    standing = Restriction.objects.filter(feature__isnull=False, ended=False)
    return standing.filter(operation__status=Status.OPEN).select_related("feature", "operation")


def circle(centre: GEOSGeometry, radius: float) -> GEOSGeometry:
    return stored(geodesy.circle(geodesy.centre(outline(centre)), radius * geodesy.NAUTICAL_MILE))


def label_of(restriction: Restriction) -> str:
    """Phones, printed maps and exports show only the feature, so its label says how it stands."""
    if restriction.ended:
        return f"{restriction.title} (ended)"
    if restriction.status == RestrictionStatus.REQUESTED:
        return f"{restriction.title} (requested)"
    return f"{restriction.title} to {restriction.top}"


def is_over(act: Act, restriction: Restriction) -> bool:
    return bool(restriction.ends_at and restriction.ends_at <= act.now)


def wind(act: Act, restriction: Restriction) -> None:
    """Bring its timer and its label into line with the rest of it."""
    feature = restriction.feature
    if restriction.ended != is_over(act, restriction):
        act.update(restriction, ended=not restriction.ended)
    if feature and restriction.ends_at and not restriction.ended:
        act.schedule(_TIMER, restriction, restriction.ends_at)
    else:
        act.unschedule(_TIMER, restriction)
    if feature and feature.label != label_of(restriction):
        act.update(feature, label=label_of(restriction))
