"""The picture as one viewer sees it, now or at any past entry, read from the journal alone."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import Any
from uuid import UUID

import orjson
from django.db.models import OuterRef, QuerySet, Subquery
from orjson import Fragment

from macs.journal.act import Key
from macs.journal.audiences import EVERY_PARTICIPANT, Audience, Viewer, parse
from macs.journal.models import Change, Head
from macs.journal.records import RECORD_TYPES
from macs.prepared import prepared

Records = dict[str, list[Fragment]]
Known = dict[str, list[dict[str, Any]]]
HEAD = ("id", "type", "seq", "readers", "record")


def records_at(operation_id: UUID, viewer: Viewer, seq: int) -> Records:
    """Every type's records, oldest first.

    It takes no lock and is still exact: a record that has changed since `seq`, even while this
    runs, is looked up among the changes, which never alter.
    """
    return records_among(_every_head(operation_id), operation_id, viewer, seq)


def records_among(rows: Sequence[Any], operation_id: UUID, viewer: Viewer, seq: int) -> Records:
    """As `records_at`, for some of an operation's heads, each given as the columns in `HEAD`."""
    any_newer = any(changed_at > seq for _, _, changed_at, _, _ in rows)
    earlier = _versions_at(operation_id, seq) if any_newer else {}

    records: Records = {name: [] for name in RECORD_TYPES}
    for head_id, kind, changed_at, today, record in rows:
        then: str | None = today
        if changed_at > seq:
            then, record = earlier.get(head_id, (None, None))
        if record and viewer.sees(then) and viewer.sees(today):
            records[kind].append(Fragment(record))
    return records


def listed_records(viewers: Mapping[UUID, Viewer]) -> dict[UUID, Records]:
    """For each of several operations, the few records that describe it in a list."""
    listed = [name for name, kind in RECORD_TYPES.items() if kind.listed]
    records: dict[UUID, Records] = defaultdict(lambda: {name: [] for name in listed})
    heads = Head.objects.filter(operation__in=viewers, type__in=listed).order_by("id")
    for head in heads:
        if head.record and viewers[head.operation_id].sees(head.readers):
            records[head.operation_id][head.type].append(Fragment(head.record))
    return records


def known_to_all(operation_ids: Collection[UUID], *kinds: str) -> dict[UUID, Known]:
    """For each operation, by type, the records that every one of its participants may see."""
    found: dict[UUID, Known] = {id_: {kind: [] for kind in kinds} for id_ in operation_ids}
    heads = Head.objects.filter(operation__in=operation_ids, type__in=kinds).order_by("id")
    for id_, kind, readers, record in heads.values_list("operation", "type", "readers", "record"):
        if record and EVERY_PARTICIPANT.sees(readers):
            found[id_][kind].append(orjson.loads(record))
    return found


def version_before(operation_id: UUID, key: Key, seq: int) -> str | None:
    """A record's stored JSON just before an entry, whatever its audience."""
    changes = Change.objects.filter(operation=operation_id, type=key[0], record_id=key[1])
    return changes.filter(seq__lt=seq).order_by("-seq").values_list("record", flat=True).first()


def latest_versions(operation_id: UUID, kind: str, ids: Collection[UUID]) -> list[dict[str, Any]]:
    """Records as the journal last had them: during an action, as they were before it."""
    heads = _heads(operation_id, ids)
    return [orjson.loads(record) for type_, record in heads if record and type_ == kind]


def versions_when_last_changed(
    operation_id: UUID, key: Key, kind: str
) -> dict[UUID, dict[str, Any] | None]:
    """The records of a type that have changed since the record `key` did, as they were then.

    None stands for one that did not exist.
    """
    heads = Head.objects.filter(operation=operation_id)
    seq = heads.get(type=key[0], record_id=key[1]).seq
    since = heads.filter(type=kind, seq__gt=seq).values_list("record_id", flat=True)
    stored = {id_: version_before(operation_id, (kind, id_), seq + 1) for id_ in since}
    return {id_: orjson.loads(record) if record else None for id_, record in stored.items()}


def latest_readers(operation_id: UUID, kind: str) -> dict[UUID, Audience]:
    """Who may see each record of a type, or the past of one that has gone."""
    heads = Head.objects.filter(operation=operation_id, type=kind)
    return {id_: parse(readers) for id_, readers in heads.values_list("record_id", "readers")}


def every_version(operation_id: UUID, key: Key) -> list[dict[str, Any]]:
    """All that a record has ever been, whatever its audience."""
    changes = Change.objects.filter(operation=operation_id, type=key[0], record_id=key[1])
    return [orjson.loads(record) for record in changes.values_list("record", flat=True) if record]


def changed_since(operation_id: UUID, key: Key, seq: int) -> bool:
    heads = Head.objects.filter(operation=operation_id, type=key[0], record_id=key[1])
    return heads.filter(seq__gt=seq).exists()


@prepared
def _every_head(operation_id: UUID) -> QuerySet[Head, Any]:
    return Head.objects.filter(operation=operation_id).order_by("id").values_list(*HEAD)


@prepared
def _heads(operation_id: UUID, ids: Collection[UUID]) -> QuerySet[Head, Any]:
    heads = Head.objects.filter(operation=operation_id, record_id__in=ids)
    return heads.values_list("type", "record")


def _versions_at(operation_id: UUID, seq: int) -> dict[int, tuple[str | None, str | None]]:
    """The readers and JSON at `seq` of each record changed since, by the id of its head."""
    latest = Change.objects.filter(
        operation=operation_id, type=OuterRef("type"), record_id=OuterRef("record_id"), seq__lte=seq
    ).order_by("-seq")[:1]
    rows = Head.objects.filter(operation=operation_id, seq__gt=seq).values_list(
        "id", Subquery(latest.values("readers")), Subquery(latest.values("record"))
    )
    return {head_id: (readers, record) for head_id, readers, record in rows}
