"""Lets a higher capability react to a lower one, in the same transaction and the same entry."""

from collections.abc import Callable, Sequence
from typing import Any, Generic, TypeVar

from macs.journal.act import Act
from macs.journal.models import Change, Operation, Participant, Record

T = TypeVar("T")
F = TypeVar("F", bound=Callable[[Act, Any], None])


class Trigger(Generic[T]):
    """Reactions live in a capability's `reactions.py`, and run in the order of INSTALLED_APPS."""

    def __init__(self) -> None:
        self._reactions: list[Callable[[Act, T], None]] = []

    def reaction(self, function: F) -> F:
        self._reactions.append(function)
        return function

    def fire(self, act: Act, subject: T) -> None:
        for reaction in self._reactions:
            reaction(act, subject)


AGENCY_LEAVING: Trigger[Participant] = Trigger()
PARTICIPATION_CHANGED: Trigger[Participant] = Trigger()
UNDO_BEGINNING: Trigger[Sequence[Change]] = Trigger()  # Given what is about to be put back.
# Fired for each record that an undo puts back, unless its author is still in the position from
# which they acted. A reaction refuses those who have no say over that record now.
UNDOING: Trigger[Record] = Trigger()
# Fired for each change to a `derived` record, which an undo does not put back by itself.
PASSED_BY_UNDO: Trigger[Change] = Trigger()
# Fired after every procedure, undo included, so that no action can pass an invariant by. A reaction
# may still refuse, and what it changes is `in_passing`.
ACTION_ENDING: Trigger[Operation] = Trigger()
# Fired after every operation's ACTION_ENDING, for a reaction that needs the outcome as it will be
# stored. It may change, `in_passing`, only records that no other reaction looks at.
ACTION_SETTLED: Trigger[Operation] = Trigger()
