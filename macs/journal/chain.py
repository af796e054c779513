"""The hash chain. Stored journals depend on every byte of this: a change needs a new FORMAT.

An entry's hash covers the hash before it, its header, and a salted digest of its words and of each
change. So an archive can leave out what its reader may not see, keep the digest, and still verify;
the salt stops the reader from guessing what was left out.
"""

import hashlib
from collections.abc import Iterable

from macs.api.rendering import timestamp
from macs.journal.models import Change, Entry

FORMAT = 1


def change_digest(change: Change) -> str:
    return _digest(
        change.salt,
        change.type,
        str(change.record_id),
        change.earlier_readers,
        change.readers,
        change.record,
    )


def words_digest(entry: Entry) -> str:
    return _digest(entry.salt, entry.words)


def entry_hash(previous: str, entry: Entry, words: str, changes: Iterable[str]) -> str:
    """`words` and `changes` are digests. The first entry's `previous` is empty."""
    return _digest(
        previous,
        str(entry.format),
        str(entry.operation_id),
        str(entry.seq),
        entry.action,
        entry.actor,
        timestamp(entry.occurred_at),
        timestamp(entry.recorded_at),
        words,
        *changes,
    )


def seal(previous: str, entry: Entry, changes: Iterable[Change]) -> str:
    return entry_hash(previous, entry, words_digest(entry), map(change_digest, changes))


def _digest(*parts: str | None) -> str:
    """SHA-256 of the parts, each led by its length so that no two lists of parts read alike."""
    digest = hashlib.sha256()
    for part in parts:
        data = (part or "").encode()
        digest.update(b"-" if part is None else b"%d:%b" % (len(data), data))
    return digest.hexdigest()
