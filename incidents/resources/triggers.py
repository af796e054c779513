from collections.abc import Sequence
from dataclasses import dataclass
from uuid import UUID

from incidents.resources.models import Commitment
from incidents.roster.models import Unit
from macs.journal.act import Act
from macs.journal.triggers import Trigger


@dataclass(frozen=True)
class Split:
    """A company and one part of it."""

    company: Commitment
    part: Commitment
    members: Sequence[UUID] = ()  # Those who go with the part, where the caller named them.


@dataclass(frozen=True)
class Move:
    to: Act  # On the incident that the unit has gone to.
    arrived: Commitment  # Its record there.


# Fired before a unit that is not on this operation is brought onto it.
UNIT_SOUGHT: Trigger[Unit] = Trigger()
UNIT_MOVED: Trigger[Move] = Trigger()
COMPANY_SPLIT: Trigger[Split] = Trigger()
COMPANY_REJOINED: Trigger[Split] = Trigger()
