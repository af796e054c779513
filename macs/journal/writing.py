"""Appends a finished act to its operation's journal."""

import secrets
from collections.abc import Collection, Iterable, Mapping
from typing import Any
from uuid import UUID

import orjson
from django.db.models import BooleanField, ExpressionWrapper, Q, QuerySet

from macs import bulk, doorbell
from macs.journal import chain
from macs.journal.access import audience_of
from macs.journal.act import Act, Earlier, Key, Summary
from macs.journal.models import Change, Entry, Head, Operation
from macs.journal.records import RECORD_TYPES
from macs.prepared import prepared


def heads_before(act: Act) -> Mapping[Key, Earlier | None]:
    """For each record that has changed. Each is read once, so asking early costs no query."""
    if unread := act.changed.keys() - act.heads.keys():
        act.heads |= dict.fromkeys(unread)
        for kind, id_, *head in _heads(act.operation.id, {id_ for _, id_ in unread}):
            act.heads[kind, id_] = Earlier(*head)
    return act.heads


def append(act: Act, action: str) -> tuple[Entry, list[Change]]:
    """Call it inside the transaction that holds the operation's lock."""
    assert act.changed, f"{action} changed no record, so nobody could see its entry"
    operation = act.operation
    seq = operation.seq + 1
    heads = heads_before(act)
    changes = [
        _change(act, seq, position, key, heads.get(key)) for position, key in enumerate(act.changed)
    ]
    entry = Entry(
        operation=operation,
        seq=seq,
        format=chain.FORMAT,
        action=action,
        actor=_actor(act),
        occurred_at=act.occurred_at,
        recorded_at=act.now,
        words=_words(act),
        salt=secrets.token_hex(16),
        size=sum(len(change.record or "") for change in changes),
    )
    entry.hash = chain.seal(operation.last_hash, entry, changes)

    entry.save()
    bulk.create(changes)
    _advance(heads, changes)
    for kind, id_ in act.followed:
        Head.objects.filter(operation=operation, type=kind, record_id=id_).update(followed=True)
    operation.seq, operation.last_hash = seq, entry.hash
    Operation.objects.filter(id=operation.id).update(seq=seq, last_hash=entry.hash)

    doorbell.ring(doorbell.JOURNAL, operation.id)
    if any(RECORD_TYPES[change.type].listed for change in changes):
        for agency in audience_of([operation.id])[operation.id]:
            doorbell.ring(doorbell.LISTING, agency)
    return entry, changes


@prepared
def _heads(operation: UUID, ids: Collection[UUID]) -> QuerySet[Head, Any]:
    heads = Head.objects.filter(operation=operation, record_id__in=ids)
    exists = ExpressionWrapper(Q(record__isnull=False), BooleanField())
    return heads.values_list("type", "record_id", "readers", exists, "followed")


def _change(act: Act, seq: int, position: int, key: Key, head: Earlier | None) -> Change:
    record, stored, readers = act.changed[key], None, None
    if record:
        shown = act.rendered.get(key) or RECORD_TYPES[key[0]].render(record)
        stored, readers = orjson.dumps(shown).decode(), str(record.readers)
    return Change(
        operation_id=act.operation.id,
        seq=seq,
        position=position,
        type=key[0],
        record_id=key[1],
        record=stored,
        readers=readers,
        earlier_readers=head.readers if head and head.exists else None,
        salt=secrets.token_hex(16),
    )


def _advance(heads: Mapping[Key, Earlier | None], changes: Iterable[Change]) -> None:
    """One statement adds the new records' heads and moves the others on."""
    advanced = []
    for change in changes:
        head = heads[change.type, change.record_id]
        if readers := change.readers or (head and head.readers):
            copied = ("operation_id", "type", "record_id", "seq", "record")
            advanced.append(
                Head(readers=readers, **{name: getattr(change, name) for name in copied})
            )
    bulk.create(advanced, ("record_id", "operation_id", "type"), ("seq", "record", "readers"))


def _actor(act: Act) -> str:
    caller = act.caller
    standing = act.standing or (act.first.standing if caller is act.first.caller else None)
    agency = standing.agency if standing else None
    actor = {"kind": caller.kind, "id": caller.id, "name": caller.name, "agency": agency}
    return orjson.dumps(actor).decode()


def _words(act: Act) -> str:
    summary = Summary(act.summary) if isinstance(act.summary, str) else act.summary
    words = {
        "summary": _with_sequels(act, summary.text),
        "otherwise": summary.otherwise and _with_sequels(act, summary.otherwise),
        "cited": sorted(act.cited),
        "recorded_for": act.meta.get("recorded_for"),
        "reason": act.meta.get("reason"),
        "aside": [position for position, key in enumerate(act.changed) if key in act.aside],
        **({"final": True} if act.final else {}),
    }
    return orjson.dumps(words).decode()


def _with_sequels(act: Act, text: str) -> str:
    return ". ".join([text.removesuffix("."), *act.sequels]) if act.sequels else text
