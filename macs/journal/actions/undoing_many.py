"""Undoes a long run of additions, or of removals, in a few statements: an import has thousands."""

from collections.abc import Sequence
from typing import Any
from uuid import UUID

import orjson
from django.db.models import QuerySet

from macs.journal.act import Act
from macs.journal.models import AgencyRecord, Change, Head
from macs.journal.records import RECORD_TYPES, RecordType
from macs.journal.triggers import UNDOING

_LONG_RUN = 20


def put_back_together(act: Act, run: Sequence[Change], *, own: bool) -> bool:
    """`run` is of one type, and is all additions, all removals or all edits.

    False, having done nothing, if it takes more care than this.
    """
    first, kind = run[0], RECORD_TYPES[run[0].type]
    is_edit = first.record and first.earlier_readers
    if len(run) < _LONG_RUN or is_edit or "was" in act.meta or not _stands_alone(kind):
        return False
    of_entry = Change.objects.filter(operation=act.operation, seq=first.seq, type=first.type)
    ids = of_entry.values("record_id")
    heads = Head.objects.filter(operation=act.operation, record_id__in=ids, type=first.type)
    now = {id_: (seq, text) for id_, seq, text in heads.values_list("record_id", "seq", "record")}

    if first.record:
        if any(now[each.record_id][1] != each.record for each in run):
            return False
        owned = issubclass(kind.model, AgencyRecord)
        rows = kind.model._default_manager.filter(id__in=ids).only("agency" if owned else "id")
        stored = {each.id: each for each in rows}
        records = [stored[each.record_id] for each in run]
    else:
        if any(now.get(each.record_id) != (each.seq, None) for each in run):
            return False
        versions = _versions_before(act, first, ids)
        rendered = [orjson.loads(versions[each.record_id]) for each in run]
        records = [kind.model(**{"operation": act.operation}) for _ in run]
        for record, values in zip(records, rendered, strict=True):
            kind.restore(record, values)
            record.clean()

    for record in [] if own else records:
        if isinstance(record, AgencyRecord):
            act.require_ownership(record.agency_id)
        UNDOING.fire(act, record)
    if first.record:
        act.discard_all(records)
    else:
        act.add_all(records, rendered)
    return True


def _stands_alone(kind: RecordType) -> bool:
    """Whether it points at nothing that could have gone, and can clash only as `clean` says."""
    meta = kind.model._meta
    pointers = {field.name for field in meta.concrete_fields if field.is_relation or field.unique}
    return not (meta.constraints or pointers - {"id", "operation", "agency"})


def _versions_before(act: Act, change: Change, ids: QuerySet[Change, Any]) -> dict[UUID, str]:
    earlier = Change.objects.filter(
        operation=act.operation, type=change.type, record_id__in=ids, seq__lt=change.seq
    )
    rows = earlier.order_by("seq").values_list("record_id", "record")
    return {id_: record for id_, record in rows if record}
