"""The actions that exist. Registering one gives it a route, schema, checks and fan-out."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import TypeVar

from macs.journal.access import ANY_MEMBER, Authority
from macs.journal.act import Summary
from macs.journal.inputs import ActionInput, OpeningInput

Procedure = Callable[..., Summary | str]
P = TypeVar("P", bound=Procedure)
ANY_KIND = "*"  # For `on`, in a package that is below those that name the kinds.


@dataclass(frozen=True)
class Action:
    name: str
    procedure: Procedure
    input: type[ActionInput]
    by: Authority
    undoable: bool = False
    when_closed: bool = False
    urgent: bool = False
    never_refused: bool = False
    on: Collection[str] = ()
    previewed: bool = True

    def suits(self, kind: str) -> bool:
        if self.on:
            return kind in self.on or ANY_KIND in self.on
        return kind not in _BORROWED or self.name in _BORROWED[kind]


ACTIONS: dict[str, Action] = {}
OPENINGS: dict[str, Action] = {}  # By kind of operation.
_BORROWED: dict[str, Collection[str]] = {}


def action(
    name: str,
    *,
    input: type[ActionInput],
    by: Authority,
    undoable: bool = False,
    when_closed: bool = False,
    urgent: bool = False,
    never_refused: bool = False,
    on: Collection[str] = (),
    previewed: bool = True,
) -> Callable[[P], P]:
    """Register `procedure(act, **fields)`, which changes records and returns the summary.

    `undoable` promises that putting its records back is all that it takes to undo it.
    `when_closed` lets it run on an operation that has been closed.
    `urgent` exempts it from the rate limit.
    `never_refused` implies both. The procedure must work with no field at all, and is given
    whatever could not be understood as the text `unread`.
    `on` names the kinds of operation that it is for.
    `previewed` is false for one whose outcome tells of records that its caller may not see, and
    so must not be learned without leaving an entry.
    """
    when_closed, urgent = when_closed or never_refused, urgent or never_refused

    def register(procedure: P) -> P:
        if name in ACTIONS:
            raise ValueError(f"Two actions are named {name}")
        ACTIONS[name] = Action(
            name, procedure, input, by, undoable, when_closed, urgent, never_refused, on, previewed
        )
        return procedure

    return register


def opening(
    kind: str, *, input: type[OpeningInput], borrows: Collection[str] | None = None
) -> Callable[[P], P]:
    """Register a kind of operation. `procedure` adds that kind's own records to the first entry.

    It takes the actions that name no kind: all of them, or only those that it `borrows`.
    """
    if borrows is not None:
        _BORROWED[kind] = borrows

    def register(procedure: P) -> P:
        OPENINGS[kind] = Action(f"{kind}.open", procedure, input, ANY_MEMBER)
        return procedure

    return register
