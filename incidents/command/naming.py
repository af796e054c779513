"""The name that a command goes by on the radio."""

import re
from itertools import chain, count

from incidents.command.models import Command
from incidents.scene.models import Incident
from macs.journal.models import Operation, Participant, Status


def in_full(name: str) -> str:
    return name if re.search(r"(^|\s)command$", name, re.IGNORECASE) else f"{name} Command"


def names_in_use(operation: Operation, agency: str) -> set[str]:
    """By the commands of the agency's other open incidents, in lower case."""
    shared = Participant.objects.filter(agency=agency, operation__status=Status.OPEN)
    others = Command.objects.filter(id__in=shared.values("operation"), terminated_at=None)
    return {
        name.casefold() for name in others.exclude(id=operation.id).values_list("name", flat=True)
    }


def suggest(operation: Operation, agency: str) -> str:
    """The street; failing that the address, the incident's own name, or the street and a number."""
    address = Incident.objects.get(id=operation.id).address.split(",")[0].strip()[:100]
    street = re.sub(r"^\d+[a-z]?\s+", "", address, flags=re.IGNORECASE)
    place = re.sub(
        r"\s+(structure |wildland )?(fire|incident)$", "", operation.name[:100], flags=re.IGNORECASE
    )
    numbered = (f"{street or place} {number}" for number in count(2))
    taken = names_in_use(operation, agency)
    names = map(in_full, filter(None, chain([street, address, place], numbered)))
    return next(name for name in names if name.casefold() not in taken)
