"""What is asked for, as it would be said."""

from incidents.requests.models import Request
from incidents.roster.models import UnitKind
from macs.journal.words import counted

_NOUNS: dict[str, str] = {
    UnitKind.HAZMAT: "hazmat unit",
    UnitKind.RESCUE: "rescue unit",
    UnitKind.PATROL: "patrol unit",
    UnitKind.OTHER: "other unit",
}


def noun(kind: str, type_: str = "") -> str:
    """Such as "type 3 engine" and "ALS ambulance"."""
    typed = f"type {type_} " if type_[:1].isdigit() else f"{type_} "
    return f"{typed}{_NOUNS.get(kind, kind)}".strip()


def wanted(request: Request, quantity: int | None = None) -> str:
    return needed(request.kind, request.type, request.description, quantity or request.quantity)


def needed(kind: str, type_: str, description: str, quantity: int) -> str:
    if kind == UnitKind.OTHER:
        return f"{quantity} of “{description}”"
    return counted(quantity, noun(kind, type_))
