from collections import defaultdict
from collections.abc import Mapping
from datetime import datetime, timedelta
from uuid import UUID

import orjson
from shapely import Point

from incidents.resources.models import Commitment
from incidents.tak.cot import writing
from incidents.tak.cot.messages import MACS, OURS, Whereabouts
from incidents.tak.models import Contact
from incidents.tak.showing.items import Item, Items, marked
from macs.journal.audiences import VIEWERS, parse
from macs.journal.models import Operation
from mapping.positions.reading import Latest

FRESH_FOR = timedelta(minutes=5)  # Then an app shows it as stale.


def items(operation: Operation, moved: Mapping[UUID, Latest]) -> Items:
    """A device keeps its own uid, or an app that also hears it directly would show it twice."""
    contacts: dict[UUID, list[Contact]] = defaultdict(list)
    for each in Contact.objects.filter(client__operation=operation).select_related("client"):
        contacts[each.id].append(each)
        if each.is_own and each.client.unit_id:
            contacts[each.client.unit_id].append(each)
    units = dict(Commitment.objects.filter(operation=operation).values_list("unit", "call_sign"))
    shown: Items = {}
    for mover, latest in moved.items():
        fix, its = orjson.loads(latest.shown), sorted(contacts[mover], key=lambda each: each.id)
        # A unit may be shown to more people than the TAK device that also reports for it.
        first = next(
            (each for each in its if each.client.sends_to.takes_in(parse(latest.readers))), None
        )
        where = Whereabouts(
            first.known_as if first else f"{OURS}{mover}",
            first.type if first else writing.UNIT,
            units.get(mover, fix["name"]),
            Point(fix["longitude"], fix["latitude"]),
            datetime.fromisoformat(fix["at"]),
            accuracy=fix.get("accuracy"),
            course=fix.get("course"),
            speed=fix.get("speed"),
            team=first.team if first else "",
            is_device=bool(first and first.is_device),
        )
        event = writing.position(where, marked(operation, ""), FRESH_FOR)
        origins = frozenset((each.client_id, each.uid) for each in its)
        shown[mover] = [Item(event, parse(latest.readers), origins=origins)]
    return shown


def of_macs(operation: Operation, scene: Point, now: datetime) -> Item:
    """MACS stands at the incident as a contact, so that it can be written to."""
    where = Whereabouts(MACS, writing.UNIT, MACS, scene, now, is_device=True)
    return Item(writing.position(where, marked(operation, operation.name), FRESH_FOR), VIEWERS)
