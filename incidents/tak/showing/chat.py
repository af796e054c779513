from datetime import timedelta
from functools import partial
from uuid import UUID

from django.db.models import QuerySet

from incidents.tak.cot import writing
from incidents.tak.cot.messages import MACS
from incidents.tak.models import ChatLine
from incidents.tak.showing.items import Item, Items, marked
from macs.journal.models import Operation

KEPT_FOR = timedelta(hours=1)  # For a client that was out of reach when it was said.


def items(operation: Operation, lines: QuerySet[ChatLine]) -> Items:
    """A line that is for MACS alone goes to no client."""
    said = lines.filter(operation=operation).order_by("at")
    return {each.id: [_of(operation, each)] for each in said if each.to or not each.to_names}


def _of(operation: Operation, line: ChatLine) -> Item:
    sender = (line.sender_uid, line.sender) if line.client else (MACS, MACS)
    text = marked(operation, line.text if line.client else f"{line.sender}: {line.text}")
    event = partial(writing.chat, line.message_id or str(line.id), text, line.at, sender)
    return Item(
        event(),
        line.readers,
        only=frozenset(map(UUID, line.to)),
        addressed=event if line.to else None,
        origins=frozenset([(line.client, line.message_id)] if line.client else []),
    )
