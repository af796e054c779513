"""What each kind of news needs to know about the action that made it."""

from collections.abc import Iterator
from typing import Any, TypeVar

from incidents.scene.models import AREA_COMMAND, EOC, JIC
from macs.journal import snapshots
from macs.journal.access import participants_of
from macs.journal.act import Act
from macs.journal.models import Participation, Record
from macs.journal.records import type_of

R = TypeVar("R", bound=Record)
_UNDER = {AREA_COMMAND: "areas", EOC: "eocs", JIC: "jics"}


def changes(act: Act, model: type[R]) -> Iterator[tuple[dict[str, Any], R]]:
    """Each that the act has changed, after what it was before: nothing, for one that is new."""
    if records := {id_: each for id_, each in act.changes_to(model).items() if each}:
        found = snapshots.latest_versions(act.operation.id, type_of(model).name, list(records))
        before = {each["id"]: each for each in found}
        yield from ((before.get(str(id_), {}), each) for id_, each in records.items())


def in_charge(act: Act) -> list[str]:
    """The agencies that stand for "those who run it"."""
    taking_part = participants_of([act.operation.id])[act.operation.id]
    return [code for code, how in taking_part.items() if how == Participation.JURISDICTIONAL]


def screen(act: Act, panel: str = "") -> str:
    return f"/{_UNDER.get(act.operation.kind, 'incidents')}/{act.operation.id}/{panel}".rstrip("/")


def lines(*parts: str) -> str:
    return "\n".join(filter(None, parts))
