from collections.abc import Callable
from dataclasses import dataclass, field
from uuid import UUID

from incidents.tak.cot.messages import EXERCISE, Gist
from incidents.tak.cot.writing import Event
from macs.journal.audiences import Audience, Viewer
from macs.journal.models import Operation

Origin = tuple[UUID, str]  # A client, and the uid under which it sent something.


@dataclass(frozen=True)
class Item:
    """Where several share a uid, a client gets the first that it may see."""

    event: Event
    readers: Audience
    # The clients that a line of chat was written to, who alone get it.
    only: frozenset[UUID] = frozenset()
    # That line, given the uid of the device that it is going to.
    addressed: Callable[[str], Event] | None = field(default=None, compare=False)
    # Where it came from, so that it is not sent back there.
    origins: frozenset[Origin] = frozenset()
    gist: Gist | None = None  # Of a drawing that is still just as TAK sent it.
    urgent: bool = False

    def is_for(self, client: UUID, viewer: Viewer) -> bool:
        return client in self.only if self.only else viewer.sees(self.readers)


# By the id of the record that they show, or by a name. An empty list withdraws them.
Items = dict[UUID | str, list[Item]]


def marked(operation: Operation, text: str) -> str:
    """Few apps show an event's own mark of an exercise, so the words carry one too."""
    needed = operation.exercise and not text.startswith(EXERCISE)
    return f"{EXERCISE} {text}".strip() if needed else text
