"""Checks that a journal is as it was written."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass

from macs.journal import chain, history
from macs.journal.act import Key
from macs.journal.models import Change, Entry, Head, Operation

_BATCH = 200
_Latest = dict[Key, tuple[int, str, bytes | None]]  # Seq, readers and a digest of the record.


@dataclass(frozen=True)
class Fault:
    seq: int
    what: str


def faults_in(operation: Operation) -> list[Fault]:
    """Checks up to `operation.seq`, so it is safe to run while entries are being added."""
    latest: _Latest = {}
    return [*_chain_faults(operation, latest)] or [*_head_faults(operation, latest)]


def _chain_faults(operation: Operation, latest: _Latest) -> Iterator[Fault]:
    previous: str | None = ""
    for first in range(1, operation.seq + 1, _BATCH):
        batch = range(first, min(first + _BATCH, operation.seq + 1))
        try:
            entries = list(Entry.objects.filter(operation=operation, seq__in=batch).order_by("seq"))
            changes = history.changes_of(operation.id, entries) if entries else {}
        except ValueError:
            yield Fault(first, f"or one of the next {len(batch) - 1} cannot be read")
            return
        by_seq = {entry.seq: entry for entry in entries}
        for seq in batch:
            entry = by_seq.get(seq)
            if entry is None:
                yield Fault(seq, "is missing")
            elif entry.format > chain.FORMAT:
                yield Fault(seq, f"has format {entry.format}, which this version cannot check")
            elif previous is not None and not _sealed(previous, entry, changes[seq]):
                yield Fault(seq, "has been altered")
            for change in changes[seq] if entry else ():
                readers = change.readers or change.earlier_readers or ""
                latest[change.type, change.record_id] = (seq, readers, _brief(change.record))
            previous = entry.hash if entry else None
    if previous is not None and previous != operation.last_hash:
        yield Fault(operation.seq, "is not the entry that the operation last recorded")

    # Entries are read first: one that exists has already moved the operation's count.
    stray = Entry.objects.filter(operation=operation).order_by("-seq").first()
    if stray and stray.seq > Operation.objects.get(id=operation.id).seq:
        yield Fault(stray.seq, "lies past the end of the journal")


def _sealed(previous: str, entry: Entry, changes: list[Change]) -> bool:
    readable = entry.occurred_at and entry.recorded_at  # SQLite gives None for a mangled time.
    return bool(readable) and chain.seal(previous, entry, changes) == entry.hash


def _head_faults(operation: Operation, latest: _Latest) -> Iterator[Fault]:
    """Snapshots are read from the heads, so one at odds with the chain falsifies them."""
    for head in Head.objects.filter(operation=operation).iterator():
        expected = latest.pop((head.type, head.record_id), None)
        if head.seq > operation.seq and _written_since(head):
            continue
        if expected != (head.seq, head.readers, _brief(head.record)):
            yield Fault(head.seq, f"does not match the present {head.type} {head.record_id}")
    for (kind, record_id), (seq, readers, _) in latest.items():
        if readers:
            yield Fault(seq, f"has a {kind} {record_id} that is missing from the picture")


def _written_since(head: Head) -> bool:
    same = Change.objects.filter(operation=head.operation_id, record_id=head.record_id)
    return same.filter(seq=head.seq).exists()


def _brief(record: str | None) -> bytes | None:
    return None if record is None else hashlib.sha256(record.encode()).digest()
