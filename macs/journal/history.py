"""Reads entries, and shows each viewer the part of them that they may see."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any
from uuid import UUID

import orjson
from django.db.models import QuerySet

from macs.api.rendering import timestamp
from macs.journal.act import Key
from macs.journal.audiences import Level, Viewer
from macs.journal.models import Change, Entry, Head
from macs.journal.registry import ACTIONS
from macs.prepared import prepared

PAGE_ENTRIES = 200
# Keeps a frame within the 1 MB that websocket libraries take by default, unless one entry is more.
PAGE_BYTES = 400_000
_IDS_IN_A_QUERY = 5000


@dataclass
class Event:
    """An entry with its changes, and today's readers of each record that it draws on."""

    entry: Entry
    changes: Sequence[Change]
    today: Mapping[Key, str]

    @cached_property
    def words(self) -> dict[str, Any]:
        words: dict[str, Any] = orjson.loads(self.entry.words)
        return words

    @cached_property
    def actor(self) -> dict[str, Any]:
        actor: dict[str, Any] = orjson.loads(self.entry.actor)
        return actor

    @cached_property
    def cited(self) -> list[tuple[str, UUID, str]]:
        return [(kind, UUID(id_), readers) for kind, id_, readers in self.words["cited"]]

    @cached_property
    def aside(self) -> frozenset[int]:
        """The positions of the changes that the summary does not draw on."""
        return frozenset(self.words.get("aside", ()))

    def shown_to(self, viewer: Viewer) -> dict[str, Any]:
        """The entry as this viewer gets it. With no `changes`, it is not theirs to get at all."""
        changes = [shown for change in self.changes if (shown := self._change_for(change, viewer))]
        all_changes = self.changes_known_to(viewer)
        whole = all_changes and self.citations_known_to(viewer)
        if whole:
            summary = self.words["summary"]
        else:
            summary = (all_changes and self.words["otherwise"]) or self._neutral(viewer)
        # Anyone may be holding a share link, so it is not told who anybody is.
        inside = viewer.level is Level.PARTICIPANTS
        kind, name, agency = self.actor["kind"], self.actor["name"], self.actor["agency"]
        action = ACTIONS.get(self.entry.action)
        return {
            "seq": self.entry.seq,
            "action": self.entry.action,
            "actor": {"kind": kind, "name": name if inside else agency or name, "agency": agency},
            "occurred_at": timestamp(self.entry.occurred_at),
            "recorded_at": timestamp(self.entry.recorded_at),
            "summary": summary,
            "recorded_for": self.words["recorded_for"] if whole and inside else None,
            "reason": self.words["reason"] if whole and inside else None,
            "withheld": not whole,
            "undoable": bool(whole and action and action.undoable and "final" not in self.words),
            "changes": changes,
        }

    def changes_known_to(self, viewer: Viewer) -> bool:
        """Earlier versions count too, since a summary may say what a record used to be."""
        return all(
            self._open_to(viewer, (change.type, change.record_id), readers)
            for change in self.changes
            if change.position not in self.aside
            for readers in (change.earlier_readers, change.readers)
            if readers
        )

    def citations_known_to(self, viewer: Viewer) -> bool:
        return all(self._open_to(viewer, (kind, id_), then) for kind, id_, then in self.cited)

    def _open_to(self, viewer: Viewer, key: Key, then: str | None) -> bool:
        """History needs both the audience of the time and today's."""
        return viewer.sees(then) and viewer.sees(self.today.get(key, then))

    def _change_for(self, change: Change, viewer: Viewer) -> dict[str, Any] | None:
        if change.record and self._open_to(viewer, (change.type, change.record_id), change.readers):
            record = orjson.Fragment(change.record)
        elif viewer.sees(change.earlier_readers) and not viewer.sees(change.readers):
            record = None  # Removed or withdrawn: either way, the viewer's copy must go.
        else:
            return None
        return {"type": change.type, "id": change.record_id, "record": record}

    def _neutral(self, viewer: Viewer) -> str:
        for change in self.changes:
            if shown := self._change_for(change, viewer):
                noun = change.type.replace("_", " ").capitalize()
                if shown["record"] is None:
                    return f"{noun} withdrawn from your view"
                if change.earlier_readers and not viewer.sees(change.earlier_readers):
                    return f"{noun} shared with you"
                return f"{noun} updated; the details are restricted"
        return "The details of this entry are restricted"


@dataclass(frozen=True)
class Page:
    events: Sequence[Event]  # Oldest first.
    is_full: bool = False  # Whether it was cut short, so that more may be waiting.

    def shown_to(self, viewer: Viewer, *, after: int = 0) -> list[dict[str, Any]]:
        shown = (event.shown_to(viewer) for event in self.events if event.entry.seq > after)
        return [entry for entry in shown if entry["changes"]]

    def through(self, otherwise: int) -> int:
        return self.events[-1].entry.seq if self.events else otherwise


def page_after(
    operation_id: UUID, after: int, *, until: int | None = None, limit: int = PAGE_ENTRIES
) -> Page:
    last = after + limit if until is None else min(until, after + limit)
    return _page(operation_id, _entries(operation_id, after, last))


def page_before(operation_id: UUID, before: int, *, limit: int = PAGE_ENTRIES) -> Page:
    entries = Entry.objects.filter(operation=operation_id, seq__lt=before, seq__gte=before - limit)
    return _page(operation_id, list(entries.order_by("-seq")))


def event_at(operation_id: UUID, seq: int) -> Event | None:
    return next(iter(page_after(operation_id, seq - 1, limit=1).events), None)


def changes_of(operation_id: UUID, entries: Sequence[Entry]) -> dict[int, list[Change]]:
    """By `seq`, for a run of entries in order."""
    changes: dict[int, list[Change]] = defaultdict(list)
    for change in _changes(operation_id, entries[0].seq, entries[-1].seq):
        changes[change.seq].append(change)
    return changes


@prepared
def _entries(operation_id: UUID, after: int, last: int) -> QuerySet[Entry]:
    entries = Entry.objects.filter(operation=operation_id, seq__gt=after, seq__lte=last)
    return entries.order_by("seq")


@prepared
def _changes(operation_id: UUID, first: int, last: int) -> QuerySet[Change]:
    changes = Change.objects.filter(operation=operation_id, seq__range=(first, last))
    return changes.order_by("seq", "position")


@prepared
def _readers(operation_id: UUID, ids: Collection[UUID]) -> QuerySet[Head, Any]:
    heads = Head.objects.filter(operation=operation_id, record_id__in=ids)
    return heads.values_list("type", "record_id", "readers")


def _page(operation_id: UUID, found: Sequence[Entry]) -> Page:
    entries = sorted(_within_budget(found), key=lambda entry: entry.seq)
    if not entries:
        return Page([])
    changes = changes_of(operation_id, entries)
    today: dict[Key, str] = {}
    events = [Event(entry, changes[entry.seq], today) for entry in entries]

    changed = {change.record_id for event in events for change in event.changes}
    ids = list(changed | {record_id for event in events for _, record_id, _ in event.cited})
    for start in range(0, len(ids), _IDS_IN_A_QUERY):
        for kind, id_, readers in _readers(operation_id, ids[start : start + _IDS_IN_A_QUERY]):
            today[kind, id_] = readers
    return Page(events, is_full=len(entries) < len(found) or len(entries) >= PAGE_ENTRIES)


def _within_budget(entries: Iterable[Entry]) -> list[Entry]:
    kept: list[Entry] = []
    size = 0
    for entry in entries:
        size += entry.size + len(entry.words)
        if kept and size > PAGE_BYTES:
            break
        kept.append(entry)
    return kept
