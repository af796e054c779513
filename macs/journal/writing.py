"""Appends a finished act to its operation's journal."""

import secrets

import orjson

from macs import doorbell
from macs.journal import chain
from macs.journal.access import participants_of
from macs.journal.act import Act, Key, Summary
from macs.journal.models import Change, Entry, Head, Operation
from macs.journal.records import RECORD_TYPES


def append(act: Act, action: str) -> tuple[Entry, list[Change]]:
    """Call it inside the transaction that holds the operation's lock."""
    assert act.changed, f"{action} changed no record, so nobody could see its entry"
    operation = act.operation
    seq = operation.seq + 1
    earlier = Head.objects.filter(
        operation=operation, record_id__in=[record_id for _, record_id in act.changed]
    )
    heads = {(head.type, head.record_id): head for head in earlier}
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
    Change.objects.bulk_create(changes)
    for change in changes:
        _advance(heads.get((change.type, change.record_id)), change)
    operation.seq, operation.last_hash = seq, entry.hash
    Operation.objects.filter(id=operation.id).update(seq=seq, last_hash=entry.hash)

    doorbell.ring(doorbell.JOURNAL, operation.id)
    if any(RECORD_TYPES[change.type].listed for change in changes):
        for agency in participants_of([operation.id])[operation.id]:
            doorbell.ring(doorbell.LISTING, agency)
    return entry, changes


def _change(act: Act, seq: int, position: int, key: Key, head: Head | None) -> Change:
    type_name, record_id = key
    record = act.changed[key]
    return Change(
        operation=act.operation,
        seq=seq,
        position=position,
        type=type_name,
        record_id=record_id,
        record=orjson.dumps(RECORD_TYPES[type_name].render(record)).decode() if record else None,
        readers=str(record.readers) if record else None,
        earlier_readers=head.readers if head and head.record else None,
        salt=secrets.token_hex(16),
    )


def _advance(head: Head | None, change: Change) -> None:
    if head:
        Head.objects.filter(id=head.id).update(
            seq=change.seq, record=change.record, readers=change.readers or head.readers
        )
    elif change.readers:
        Head.objects.create(
            operation_id=change.operation_id,
            type=change.type,
            record_id=change.record_id,
            seq=change.seq,
            record=change.record,
            readers=change.readers,
        )


def _actor(act: Act) -> str:
    caller, agency = act.caller, act.standing.agency if act.standing else None
    actor = {"kind": caller.kind, "id": caller.id, "name": caller.name, "agency": agency}
    return orjson.dumps(actor).decode()


def _words(act: Act) -> str:
    summary = Summary(act.summary) if isinstance(act.summary, str) else act.summary
    words = {
        "summary": summary.text,
        "otherwise": summary.otherwise,
        "cited": sorted(act.cited),
        "recorded_for": act.meta.get("recorded_for"),
        "reason": act.meta.get("reason"),
    }
    return orjson.dumps(words).decode()
