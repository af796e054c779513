"""Sets trackers up, and takes them away."""

import secrets
from uuid import UUID

from django.db.models import Exists, OuterRef, QuerySet
from django.utils import timezone

from incidents.resources import commitments
from incidents.roster import units
from incidents.roster.models import Unit
from incidents.trackers.models import Tracker
from macs.agencies import credentials
from macs.agencies.models import Agency
from macs.api.problems import NotFound
from mapping.positions import reporting

# It may have to be typed in a cab, so none of these looks like another. Twenty are 99 bits.
_LETTERS, _LENGTH = "abcdefghjkmnpqrstuvwxyz23456789", 20


def digest(identifier: str) -> str:
    return credentials.digest(identifier.strip().lower())


def in_use() -> QuerySet[Tracker]:
    return Tracker.objects.filter(unit__listed=True)


def of(agency: Agency) -> QuerySet[Tracker]:
    committed = Exists(commitments.committed().filter(unit=OuterRef("unit")))
    return in_use().filter(unit__agency=agency).annotate(committed=committed).order_by("unit__key")


def set_up(agency: Agency, unit_id: UUID, seen_by: str) -> str:
    """Its identifier, which is stored nowhere. Any earlier one stops working."""
    identifier = "".join(secrets.choice(_LETTERS) for _ in range(_LENGTH))

    def work(known: QuerySet[Unit]) -> None:
        unit = units.listed(known, unit_id)
        _take_away(unit)
        Tracker.objects.create(
            unit=unit, digest=digest(identifier), seen_by=seen_by, set_up_at=timezone.now()
        )

    units.changing(agency, work)
    return identifier


def remove(agency: Agency, unit_id: UUID) -> None:
    def work(known: QuerySet[Unit]) -> None:
        if not _take_away(unit := units.listed(known, unit_id)):
            raise NotFound(f"{unit.call_sign} has no tracker.")

    units.changing(agency, work)


def _take_away(unit: Unit) -> bool:
    """Its last position goes with it: it may be a thief's, or more widely seen than the next."""
    had_one, _ = Tracker.objects.filter(unit=unit).delete()
    if had_one and (held := commitments.committed().filter(unit=unit).first()):
        reporting.forget(held.operation_id, [unit.id])
    return bool(had_one)
