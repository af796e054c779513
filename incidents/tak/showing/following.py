"""Reads what has changed in one operation. The journal says what, and the records say how."""

from collections import defaultdict, deque
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import datetime, timedelta
from uuid import UUID

from django.utils import timezone

from incidents.scene.models import Incident
from incidents.tak import clients
from incidents.tak.models import ChatLine
from incidents.tak.showing import alarms, chat, features, positions
from incidents.tak.showing.items import Items
from macs.journal.models import Change, Operation
from mapping.geometry import outline
from mapping.positions.reading import Latest, latest

# An app drops a server that has been silent for 25 seconds, unless its ping is answered.
_ANNOUNCING = timedelta(seconds=20)
_OF_ALARMS = {"alarm", "mayday", "element", "incident"}
_FOLLOWED = {"feature", "tak_chat", "unit", *_OF_ALARMS}


@dataclass(frozen=True)
class News:
    items: Items
    exercise: bool
    # Read last, so that a client that has been revoked gets nothing that was made since.
    clients: set[UUID]


class Restored(Exception):
    """The database has been put back, so what clients were sent no longer follows from it."""


class Follower:
    def __init__(self, operation_id: UUID) -> None:
        self._id = operation_id
        self._last: Operation | None = None
        self._positions: Mapping[UUID, Latest] = {}
        self._announced: datetime | None = None
        self._said: deque[tuple[datetime, UUID | str]] = deque()

    def news(self) -> News:
        """Everything, the first time. If it raises, the next call makes up for it."""
        operation, last, now = Operation.objects.get(id=self._id), self._last, timezone.now()
        if last and (operation.epoch != last.epoch or operation.seq < last.seq):
            raise Restored
        whole = last is None or last.exercise != operation.exercise
        changed = self._changed(last.seq, operation.seq) if last else {}
        due = whole or self._announced is None or now - self._announced > _ANNOUNCING

        items: Items = {}
        if due or changed.keys() & _OF_ALARMS:  # When due too, since a beacon moves with no entry.
            scene = outline(Incident.objects.get(id=self._id).location).centroid
            items["alarms"] = alarms.items(operation, scene)
            items["macs"] = [positions.of_macs(operation, scene, now)]
        if "feature" in changed:
            items |= features.items(operation, changed["feature"])
        if whole:
            items |= features.items(operation, None)
        lines = ChatLine.objects.filter(id__in=changed.get("tak_chat", ()))
        said = chat.items(
            operation, lines if last else ChatLine.objects.filter(at__gt=now - chat.KEPT_FOR)
        )
        here = latest([self._id])[self._id]
        renamed = changed.get("unit", ())
        if moved := {
            id_: each
            for id_, each in here.items()
            if whole or id_ in renamed or self._positions.get(id_) != each
        }:
            items |= positions.items(operation, moved)
        items |= {id_: [] for id_ in self._positions.keys() - here.keys()}
        standing = set(clients.standing().filter(operation=self._id).values_list("id", flat=True))

        self._said.extend((now, id_) for id_ in said)
        while self._said and now - self._said[0][0] > chat.KEPT_FOR:
            items[self._said.popleft()[1]] = []
        self._last, self._positions = operation, here
        self._announced = now if due else self._announced
        return News(items | said, operation.exercise, standing)

    def _changed(self, after: int, through: int) -> dict[str, set[UUID]]:
        changed: dict[str, set[UUID]] = defaultdict(set)
        if through > after:
            run = Change.objects.filter(operation=self._id, seq__range=(after + 1, through))
            for kind, id_ in run.filter(type__in=_FOLLOWED).values_list("type", "record_id"):
                changed[kind].add(id_)
        return changed
