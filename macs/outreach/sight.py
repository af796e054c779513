"""A delivery's words are shown only to those who may now see the record that it is about."""

from collections.abc import Collection
from uuid import UUID

from macs.agencies.callers import Caller
from macs.journal.access import access_among, audience_of
from macs.journal.models import Head
from macs.outreach.models import Delivery


def seen_by(
    caller: Caller, deliveries: Collection[Delivery], within: UUID | None = None
) -> list[Delivery]:
    """Judged by the record's copy `within` one operation, or else in each delivery's own."""
    operations = {within} if within else {each.operation_id for each in deliveries}
    audiences = audience_of(list(filter(None, operations)))
    heads = Head.objects.filter(
        operation__in=list(audiences), record_id__in={each.record_id for each in deliveries}
    )
    seen = {
        (operation, kind, id_)
        for operation, kind, id_, readers in heads.values_list(
            "operation", "type", "record_id", "readers"
        )
        if (access := access_among(caller, operation, audiences[operation]))
        and access.viewer.sees(readers)
    }
    return [
        each
        for each in deliveries
        if (within or each.operation_id, each.record_type, each.record_id) in seen
    ]
