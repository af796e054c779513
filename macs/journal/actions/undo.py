"""Undo, for any action that declares itself undoable: a further entry that puts records back."""

from contextlib import nullcontext
from itertools import groupby
from typing import Any

import orjson
from django.core.exceptions import ValidationError
from django.db.models import ProtectedError

from macs.api.inputs import Whole
from macs.api.problems import Conflict, Forbidden, NotFound, Refusal
from macs.journal import history, snapshots
from macs.journal.access import ANY_MEMBER, in_position_since
from macs.journal.act import Act, Summary
from macs.journal.actions.undoing_many import put_back_together
from macs.journal.inputs import ActionInput
from macs.journal.models import AgencyRecord, Change
from macs.journal.records import RECORD_TYPES, find
from macs.journal.registry import ACTIONS, action
from macs.journal.triggers import PASSED_BY_UNDO, UNDO_BEGINNING, UNDOING

_UNDONE, _REDONE = "Undone: ", "Redone: "


class UndoInput(ActionInput):
    seq = Whole(min_value=1, max_value=2**53, help_text="The entry to undo.")


@action("entry.undo", input=UndoInput, by=ANY_MEMBER, undoable=True)
def undo_entry(act: Act, *, seq: int) -> Summary:
    """Put back what one of your agency's entries changed. Later edits to other fields stay."""
    event = history.event_at(act.operation.id, seq)
    shown = event.shown_to(act.viewer) if event else None
    if not (event and shown and shown["changes"]):
        raise NotFound("This operation has no such entry.")
    if not shown["undoable"]:
        raise Refusal("not-undoable", "This entry cannot be undone; correct it with another.")
    # Whoever still holds the position from which they acted may take back their own slip.
    since = in_position_since(act.caller, act.operation.id)
    own = event.actor["id"] == str(act.caller.id) and bool(
        since and since <= event.entry.recorded_at
    )
    if not own:
        act.require_ownership(event.actor["agency"], or_jurisdiction=False)
    authority = ACTIONS[event.entry.action].by
    if not (act.standing and authority.allows(act.standing)):
        raise Forbidden(f"Only {authority.who} may undo this.")
    authority.confirm(act)
    UNDO_BEGINNING.fire(act, event.changes)

    # A record returns before those that point at it, and goes after them.
    in_order = sorted(event.changes, key=_returns_then_edits_then_goes)
    for (kind, aside, _), run in groupby(
        in_order,
        lambda each: (
            each.type,
            each.position in event.aside,
            _returns_then_edits_then_goes(each)[:2],
        ),
    ):
        changes = list(run)
        try:
            if RECORD_TYPES[kind].derived:
                for change in changes:
                    PASSED_BY_UNDO.fire(act, change)
            elif aside or not put_back_together(act, changes, own=own):
                with act.in_passing() if aside else nullcontext():
                    for change in changes:
                        _put_back(act, change, aside=aside, own=own)
        except (ValidationError, ProtectedError):
            raise _overtaken() from None
    act.cited.update(event.cited)
    again, otherwise = event.entry.action == "entry.undo", event.words["otherwise"]
    return Summary(_reword(event.words["summary"], again), otherwise and _reword(otherwise, again))


def _returns_then_edits_then_goes(change: Change) -> tuple[bool, bool, int]:
    return change.record is not None, change.earlier_readers is None, -change.position


def _put_back(act: Act, change: Change, *, aside: bool, own: bool) -> None:
    kind = RECORD_TYPES[change.type]
    key = (change.type, change.record_id)
    before = _load(snapshots.version_before(act.operation.id, key, change.seq))
    after = _load(change.record)
    touched = [
        name
        for name in before | after
        if before.get(name) != after.get(name) and not kind.serializer.fields[name].read_only
    ]
    if not touched and (aside or not after):
        return
    record = find(kind.model, act.operation, change.record_id)
    if (record is None) != (not after):
        raise _overtaken()
    if record is None:
        # It may have come back, been changed or restricted, and gone again.
        if snapshots.changed_since(act.operation.id, key, change.seq):
            raise _overtaken()
    elif (present := kind.render(record)) != after:
        judged = touched if kind.together.isdisjoint(touched) else [*touched, *kind.together]
        if any(present[name] != after[name] for name in judged if name in after):
            raise _overtaken()
        # Mixing versions would show words that were written for one audience to another.
        if before and not before["audience"] == after["audience"] == present["audience"]:
            raise _overtaken()
    if issubclass(kind.model, AgencyRecord) and not own:
        # The agency may have had jurisdiction then, and have none now.
        act.require_ownership((after or before)["agency"])
    record = record or kind.model(**{"operation": act.operation})
    if before:
        kind.restore(record, {name: before[name] for name in touched if name in before})
        # The database's constraints are the invariants, and what it points at may have gone since.
        record.full_clean()
    if not (own or aside):
        UNDOING.fire(act, record)
    if before:
        act.save(record)
    else:
        act.remove(record)


def _load(stored: str | None) -> dict[str, Any]:
    record: dict[str, Any] = orjson.loads(stored) if stored else {}
    return record


def _reword(summary: str, of_an_undo: bool) -> str:
    if of_an_undo and summary.startswith(_UNDONE):
        return _REDONE + summary.removeprefix(_UNDONE)
    return _UNDONE + (summary.removeprefix(_REDONE) if of_an_undo else summary)


def _overtaken() -> Conflict:
    return Conflict("overtaken", "Later changes build on this entry, so it cannot be undone.")
