"""What a higher package uses to have news sent. Nothing leaves until its action has committed."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

import orjson

from macs.journal.access import audience_of
from macs.journal.act import Act
from macs.journal.audiences import Audience, Level, Viewer
from macs.journal.models import Record
from macs.journal.records import type_of
from macs.outreach.models import Channel, Delivery, Destination

TOPICS: list[str] = []  # What a destination may ask for.
# By type of record, a last look just before sending. It may raise `Withheld` or a `Failure`, or
# set a `path` that is too secret to be stored.
LAST_LOOKS: dict[str, Callable[[Delivery], None]] = {}


@dataclass(frozen=True)
class News:
    """It draws on `record` alone, and goes only to those who may see that."""

    topic: str
    event: str
    record: Record
    title: str
    text: str
    path: str = ""  # Of the screen that shows it.
    urgent: bool = False


class Addressee(NamedTuple):
    """Someone whose e-mail address was given in an operation."""

    name: str
    address: str
    agency: str | None


def agency_sees(agency: str, readers: Audience | str) -> bool:
    """For one that takes part in the operation, or oversees it."""
    return Viewer(Level.PARTICIPANTS, frozenset([agency])).sees(readers)


def tell(act: Act, news: News, agencies: Collection[str], people: Iterable[Addressee] = ()) -> None:
    """Queue it for these agencies' destinations and for these people, once for each address."""
    inside = audience_of([act.operation.id])[act.operation.id]

    def entitled(agency: str) -> bool:
        return agency in inside and agency_sees(agency, news.record.readers)

    routes: dict[object, dict[str, Any]] = {}
    theirs = Destination.objects.filter(agency__in=[each for each in agencies if entitled(each)])
    for each in theirs.select_related("agency"):
        if news.topic in each.topics and (each.exercises or not act.operation.exercise):
            routes[each.agency_id, each.address] = route_to(each)
    for name, address, agency in people:
        if agency is None or entitled(agency):
            direct = {"channel": Channel.EMAIL, "address": address, "recipient": name}
            routes.setdefault((agency, address), {**direct, "agency_id": agency})
    if not routes:
        return
    kind = type_of(news.record)
    content = {
        "operation": act.operation,
        "origin": act.first.operation,
        "exercise": act.operation.exercise,
        "record_type": kind.name,
        "record_id": news.record.record_id,
        "record": orjson.loads(orjson.dumps(kind.render(news.record))),
        **{name: getattr(news, name) for name in ("event", "title", "text", "path", "urgent")},
    }
    Delivery.objects.bulk_create(Delivery(**content, **route) for route in routes.values())


def route_to(destination: Destination) -> dict[str, Any]:
    return {
        "destination": destination,
        "agency_id": destination.agency_id,
        "channel": destination.channel,
        "address": destination.address,
        "recipient": destination.agency.name,
    }
