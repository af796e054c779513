"""Which resources are critical."""

from collections.abc import Iterable
from typing import Any
from uuid import UUID

from incidents.area.models import CriticalResource
from incidents.doctrine.engine import RULES
from incidents.resources.models import Commitment
from incidents.roster.models import Unit

RULE = RULES["critical-resource"]


def marks_of(area: UUID) -> list[CriticalResource]:
    return list(CriticalResource.objects.filter(operation=area).order_by("name"))


def covers(marks: Iterable[CriticalResource], unit: Commitment | Unit) -> bool:
    id_ = unit.unit_id if isinstance(unit, Commitment) else unit.id
    return any(
        mark.unit_id == id_
        if mark.unit_id
        else mark.kind == unit.kind and mark.type in ("", unit.type)
        for mark in marks
    )


def is_critical(area: UUID, unit: Commitment | Unit) -> bool:
    return covers(marks_of(area), unit)


def as_copied(area: UUID) -> list[dict[str, Any]]:
    """For each incident's `Membership`."""
    return [
        {"kind": mark.kind, "type": mark.type, "unit": mark.unit_id and str(mark.unit_id)}
        for mark in marks_of(area)
    ]
