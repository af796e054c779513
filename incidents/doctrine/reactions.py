import orjson

from incidents.doctrine.models import Notice, Strength
from macs.journal import snapshots
from macs.journal.act import Act
from macs.journal.models import Change
from macs.journal.records import find, type_of
from macs.journal.triggers import PASSED_BY_UNDO


@PASSED_BY_UNDO.reaction
def flag_only_what_stands(act: Act, change: Change) -> None:
    """A flag or an announcement goes when its cause is undone, and returns when that is redone."""
    kind = type_of(Notice)
    if change.type != kind.name:
        return
    notice = find(Notice, act.operation, change.record_id)
    if notice and change.earlier_readers is None and notice.strength != Strength.ADVISE:
        act.discard(notice)
    elif notice is None and change.record is None:
        stored = snapshots.version_before(
            act.operation.id, (kind.name, change.record_id), change.seq
        )
        if stored and (was := orjson.loads(stored))["strength"] != Strength.ADVISE:
            kind.restore(notice := Notice(), was)
            with act.in_passing():
                act.save(notice)
