"""Lets a higher capability react to a lower one, in the same transaction and the same entry."""

from collections.abc import Callable
from typing import Generic, TypeVar

from macs.journal.act import Act
from macs.journal.models import Participant

T = TypeVar("T")


class Trigger(Generic[T]):
    """Reactions live in a capability's `reactions.py`, and run in the order of INSTALLED_APPS."""

    def __init__(self) -> None:
        self._reactions: list[Callable[[Act, T], None]] = []

    def reaction(self, function: Callable[[Act, T], None]) -> Callable[[Act, T], None]:
        self._reactions.append(function)
        return function

    def fire(self, act: Act, subject: T) -> None:
        for reaction in self._reactions:
            reaction(act, subject)


AGENCY_LEAVING: Trigger[Participant] = Trigger()
