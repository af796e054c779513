from collections.abc import Collection
from uuid import UUID

from incidents.resources import commitments
from incidents.resources.models import Commitment, UnitStatus
from incidents.roster.models import Unit
from macs.journal.act import Act
from macs.journal.models import Operation
from macs.journal.triggers import ACTION_SETTLED
from macs.sharing.models import ShareLink
from macs.sharing.triggers import LINKING_A_UNIT
from mapping.positions import reporting


@LINKING_A_UNIT.reaction
def speak_for_the_unit(act: Act, link: ShareLink) -> None:
    """A unit whose own agency takes no part in the incident reports through the link's issuer."""
    assert link.unit
    unit = act.get(Commitment, link.unit)
    commitments.require_unreleased(unit)
    takes_part = act.operation.participants.filter(agency=unit.agency_id).exists()
    link.acts_for_id = unit.agency_id if takes_part else act.agency
    link.label = link.label or unit.call_sign
    link.position_audience = link.position_audience.including(link.acts_for_id)


@ACTION_SETTLED.reaction
def stop_following_those_who_left(act: Act, operation: Operation) -> None:
    changes = act.changes_to(Commitment).items()
    if left := [id_ for id_, unit in changes if not unit or unit.status == UnitStatus.RELEASED]:
        reporting.forget(operation.id, left)


def _units_that_left(operation_id: UUID, movers: Collection[UUID]) -> list[UUID]:
    here = commitments.committed().filter(operation=operation_id).values_list("unit", flat=True)
    strangers = set(movers).difference(here)  # Devices that stand for no unit are among them.
    return list(Unit.objects.filter(id__in=strangers).values_list("id", flat=True))


reporting.DEPARTURES.append(_units_that_left)
