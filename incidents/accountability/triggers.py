from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any
from uuid import UUID

from macs.journal.triggers import Trigger


@dataclass(frozen=True)
class CrewReport:
    unit: UUID
    news: Mapping[str, Any]  # The fields of its passport that the report has set.


CREW_REPORTED: Trigger[CrewReport] = Trigger()
# Given the units that are about to be recorded as accounted for. A reaction may refuse.
CREWS_ANSWERING: Trigger[Collection[UUID]] = Trigger()
