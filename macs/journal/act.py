"""An action in progress on one operation: all that a procedure uses to read and change records."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import datetime
from operator import itemgetter
from typing import Any, NamedTuple, TypeVar, cast
from uuid import UUID, uuid4
from zoneinfo import ZoneInfo

from django.db import transaction
from django.db.models import Max, QuerySet
from django.utils import timezone

from macs import bulk
from macs.agencies.callers import MACS_ITSELF, Caller
from macs.api.problems import Conflict, Forbidden, Invalid, NotFound
from macs.journal.access import Standing
from macs.journal.audiences import SEES_ALL, Audience, Viewer
from macs.journal.locking import lock_on_the_way
from macs.journal.models import Head, Operation, OperationRecord, Record, Timer
from macs.journal.records import find, type_of
from macs.journal.words import dated
from macs.prepared import prepared

R = TypeVar("R", bound=Record)
Key = tuple[str, UUID]  # A record's type and id.
_TYPE = itemgetter(0)


@prepared
def _uses_of(record_id: UUID) -> QuerySet[Head, Any]:
    return Head.objects.filter(record_id=record_id).values_list("id")


@dataclass(frozen=True)
class Summary:
    """An entry's sentence, with another for those who see its changes but not all that it cites."""

    text: str
    otherwise: str | None = None


class Earlier(NamedTuple):
    """A record's head, as it was before the action."""

    readers: str
    exists: bool
    followed: bool


@dataclass
class Act:
    operation: Operation  # Locked until the transaction ends.
    caller: Caller
    viewer: Viewer
    standing: Standing | None  # None when MACS itself acts.
    meta: Mapping[str, Any] = field(default_factory=dict)
    now: datetime = field(default_factory=timezone.now)
    # The summary for an `OtherOperation`'s entry; the first one's is the procedure's result.
    summary: Summary | str = ""
    # Every act of this transaction by its operation, the first being the caller's own.
    family: dict[UUID, "Act"] = field(default_factory=dict, repr=False, compare=False)
    name: str = ""  # Of its entry's action, if that is not the one that was called.
    # Putting its records back would not undo it, since it has reached into another operation.
    final: bool = False

    changed: dict[Key, Record | None] = field(default_factory=dict, init=False)
    # Those of `changed` that the summary says nothing of, so that their audiences do not hide it.
    aside: set[Key] = field(default_factory=set, init=False)
    cited: set[tuple[str, UUID, str]] = field(default_factory=set, init=False)
    # Sentences that reactions add to the summary. Everyone who sees the entry may read them.
    sequels: list[str] = field(default_factory=list, init=False)
    edited_fields: set[str] = field(default_factory=set, init=False)
    # Those of `changed` that were rendered before the lock was taken.
    rendered: dict[Key, Mapping[str, Any]] = field(default_factory=dict, init=False)
    # Records whose heads are to be marked as `followed`, changed or not.
    followed: set[Key] = field(default_factory=set, init=False)
    # What `writing.heads_before` has read so far. None stands for a record that is new.
    heads: dict[Key, Earlier | None] = field(default_factory=dict, init=False)

    def __post_init__(self) -> None:
        self.family[self.operation.id] = self

    @property
    def first(self) -> "Act":
        return next(iter(self.family.values()))

    @property
    def agency(self) -> str:
        assert self.standing, "MACS itself acts for no agency"
        return self.standing.agency

    @property
    def occurred_at(self) -> datetime:
        moment: datetime = self.meta.get("occurred_at", self.now)
        return moment

    @property
    def speaker(self) -> str:
        """Whose word it is: the officer that it is recorded for, or else the caller."""
        return str(self.first.meta.get("recorded_for") or self.first.caller.name)

    def clock(self, moment: datetime) -> str:
        """A time as a summary gives it: 24-hour, in the operation's zone, dated unless today."""
        zone = ZoneInfo(self.operation.time_zone)
        local = moment.astimezone(zone)
        today = local.date() == self.now.astimezone(zone).date()
        return f"{local:%H:%M}" if today else f"{local:%H:%M} on {local.day} {local:%b}"

    def dated(self, moment: datetime) -> str:
        """A time for words that will be read on other days."""
        return dated(moment, self.operation.time_zone)

    def get(self, model: type[R], record_id: UUID) -> R:
        """A record that the caller may see, or `NotFound`. The summary is taken to draw on it."""
        record = find(model, self.operation, record_id)
        if record is None or not self.viewer.sees(record.readers):
            noun = type_of(model).name.replace("_", " ")
            raise NotFound(f"That {noun} has been removed, or is not in this operation.")
        self.cite(record)
        return record

    def cite(self, record: Record, readers: Audience | None = None) -> None:
        """Show the summary only to those who may see `record`. Changed records need no citing."""
        self.cited.add((type_of(record).name, record.record_id, str(readers or record.readers)))

    def next_number(self, model: type[OperationRecord], **among: Any) -> int:
        """For a model whose records count from 1 in each operation, in the field `number`."""
        made = model._default_manager.filter(operation=self.operation, **among)
        last: int | None = made.aggregate(last=Max("number"))["last"]
        return (last or 0) + 1

    def acts_for(self, agency: str) -> bool:
        return bool(self.standing and self.standing.is_member and self.standing.agency == agency)

    def require_ownership(self, agency: str, *, or_jurisdiction: bool = True) -> None:
        """Refuse unless the caller acts for `agency` or, where that is enough, has jurisdiction."""
        if self.standing is None or self.acts_for(agency):
            return
        if not or_jurisdiction:
            raise Forbidden(f"Only a member of {agency} may do this.")
        if not self.standing.has_jurisdiction:
            raise Forbidden(
                f"Only a member of {agency}, or of an agency with jurisdiction, may do this."
            )

    def add(self, record: R) -> R:
        """Store a new record, whose id the client may have chosen."""
        if self.is_taken(record.id):
            raise Conflict("id-taken", "This id has already been used. Choose a new UUID.")
        return self.save(record)

    def add_all(
        self,
        records: Sequence[Record],
        rendered: Sequence[Mapping[str, Any]],
        **ready: Sequence[Any],
    ) -> None:
        """Store thousands of one type, given what each renders as. No id is the client's.

        `ready` has any fields that went through `bulk.prepared` before the lock was taken.
        """
        for record, shown in zip(records, rendered, strict=True):
            if isinstance(record, OperationRecord):
                record.operation_id = self.operation.id
            key = (type_of(record).name, record.record_id)
            self.changed[key], self.rendered[key] = record, shown
        bulk.create(records, ready=ready)

    @contextmanager
    def attempt(self) -> Iterator[None]:
        """If it raises, what it stored is taken back, and the action can try something else."""
        changed, aside, cited = dict(self.changed), set(self.aside), set(self.cited)
        try:
            with transaction.atomic():
                yield
        except Exception:
            self.changed, self.aside, self.cited = changed, aside, cited
            raise

    def is_taken(self, record_id: UUID) -> bool:
        """Even a removed record keeps its id: reusing it would set the audience of its history."""
        return bool(_uses_of(record_id))

    def save(self, record: R) -> R:
        if isinstance(record, OperationRecord):
            record.operation = self.operation
        record.save(force_insert=record._state.adding)
        self._note(record)
        return record

    def save_all(self, records: Sequence[OperationRecord]) -> None:
        """Store new and changed records of one type in one statement, without calling `save`."""
        if not records:
            return
        model = type(records[0])
        for record in records:
            record.operation = self.operation
            self._note(record)
        columns = [each.name for each in model._meta.concrete_fields if not each.primary_key]
        model._default_manager.bulk_create(
            records, update_conflicts=True, unique_fields=["id"], update_fields=columns
        )

    def edit(self, record: Record, **fields: Any) -> set[str]:
        """Set these fields alone, unless `meta.was` shows that someone else has just set one.

        Returns the names of those whose value is now different.
        """
        kind = type_of(record)
        before = kind.render(record)
        self._require_as_it_was(before, fields)
        after = kind.render(self.update(record, **fields))
        return {name for name in after if after[name] != before[name]}

    def expect(self, record: Record, names: Iterable[str]) -> None:
        """Check `meta.was` as an edit of these fields would, ahead of a change by other means."""
        if "was" in self.meta:
            self._require_as_it_was(type_of(record).render(record), names)

    def update(self, record: R, **fields: Any) -> R:
        """Set fields of a record that the caller did not name, and that `meta.was` is not about."""
        for name, value in fields.items():
            setattr(record, name, value)
        return self.save(record)

    def remove(self, record: Record) -> None:
        """Unless `meta.was` shows that someone has changed it since the caller looked."""
        self.expect(record, type_of(record).serializer.fields)
        self.discard(record)

    def discard(self, record: Record) -> None:
        """Remove a record that the caller did not name, and that `meta.was` is not about."""
        self.discard_all([record])

    def discard_all(self, records: Sequence[Record]) -> None:
        """They are all of one type."""
        for record in records:
            self.changed[type_of(record).name, record.record_id] = None
        if records:
            rows = type(records[0])._default_manager.filter(pk__in=[each.pk for each in records])
            rows.only("pk").delete()

    def changes_to(self, model: type[R]) -> dict[UUID, R | None]:
        """What has been changed so far, by id. None stands for one that was removed."""
        name = type_of(model).name
        changes = {id_: record for (kind, id_), record in self.changed.items() if kind == name}
        return cast(dict[UUID, R | None], changes)

    def touched(self, *models: type[Record]) -> bool:
        return not {type_of(model).name for model in models}.isdisjoint(map(_TYPE, self.changed))

    @contextmanager
    def in_passing(self) -> Iterator[None]:
        """For records that change as a consequence, and that the summary does not draw on."""
        before = set(self.changed)
        yield
        self.aside |= self.changed.keys() - before

    def schedule(self, action: str, subject: Record, at: datetime) -> None:
        """Have MACS perform `action` on `subject` once, in place of any such timer already set."""
        self.unschedule(action, subject)
        Timer.objects.create(
            operation=self.operation, action=action, subject=subject.record_id, due_at=at, try_at=at
        )

    def prompt(self, action: str, operations: Iterable[UUID]) -> None:
        """Have MACS perform `action` on each once this is stored, without taking their locks.

        Each timer has a subject of its own, so setting one never waits for one that is firing.
        """
        due = {"action": action, "due_at": self.now, "try_at": self.now}
        Timer.objects.bulk_create(
            Timer(operation_id=id_, subject=uuid4(), **due) for id_ in operations
        )

    def unschedule(self, action: str, *subjects: Record | UUID) -> None:
        ids = [each if isinstance(each, UUID) else each.record_id for each in subjects]
        Timer.objects.filter(operation=self.operation, action=action, subject__in=ids).delete()

    def elsewhere(self, operation_id: UUID, *, as_macs: str = "") -> "Act":
        """The act on an operation that was found on the way, which is locked from now on.

        It has all the powers of MACS, so check the caller's authority first. Its entry bears the
        caller's name, unless `as_macs` names an action of MACS's own. Where the caller must have
        authority there too, use `OtherOperation` instead.
        """
        if operation_id not in self.family:
            caller = MACS_ITSELF if as_macs else self.first.caller
            operation, meta = lock_on_the_way(operation_id), {"occurred_at": self.occurred_at}
            Act(operation, caller, SEES_ALL, None, meta, self.now, "", self.family, as_macs, True)
        return self.family[operation_id]

    def say(self, summary: Summary | str) -> None:
        """Word this act's entry or, if its words are another's to choose, add a sentence to them.

        All who see the entry read that sentence, so it is the summary's `otherwise` if it has one.
        """
        if self is not self.first and not self.summary:
            self.summary = summary
            return
        said = summary if isinstance(summary, str) else summary.otherwise or summary.text
        if said not in self.sequels:
            self.sequels.append(said)

    def check_was(self) -> None:
        """A misspelt name in `meta.was` would otherwise switch off conflict detection unnoticed."""
        unknown = self.meta.get("was", {}).keys() - self.edited_fields
        if self.edited_fields and unknown:
            raise Invalid({f"meta.was.{min(unknown)[:80]}": "The record has no such field."})

    def _note(self, record: Record) -> None:
        key = (type_of(record).name, record.record_id)
        self.changed[key] = record
        self.rendered.pop(key, None)

    def _require_as_it_was(self, present: Mapping[str, Any], names: Iterable[str]) -> None:
        was = self.meta.get("was", {})
        self.edited_fields |= present.keys()
        overtaken = {
            name: present[name]
            for name in names
            if name in was and name in present and was[name] != present[name]
        }
        if overtaken:
            which = " and ".join(overtaken).replace("_", " ")
            detail = (
                f"Someone else changed the {which} first. Look at their change, then try again."
            )
            raise Conflict("edited", detail, current=overtaken)
