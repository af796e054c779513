"""Where everyone was at a past moment, from their tracks."""

from datetime import datetime
from typing import Any
from uuid import UUID

from django.db.models import OuterRef, QuerySet, Subquery

from macs.journal.audiences import Viewer
from mapping.positions.models import Position, TrackPoint
from mapping.positions.storing import slot_of


def positions_at(
    operation: UUID, viewer: Viewer, time: datetime, others: QuerySet[Any], column: str
) -> list[str]:
    """Each mover's last point by then, as JSON, for those in its audience then and today.

    `others` has, in `column`, the movers that may have left since. Tracks are too long to search.
    """
    present = Position.objects.filter(operation=operation)
    today = dict(present.values_list("mover", "readers"))
    ids = set()
    for movers, name in ((present, "mover"), (others, column)):
        track = TrackPoint.objects.filter(operation=operation, mover=OuterRef(name))
        newest = track.order_by("-slot")
        then = newest.filter(slot__lte=slot_of(time), at__lte=time)
        lasts = (Subquery(then.values("id")[:1]), Subquery(newest.values("readers")[:1]))
        for mover, point, readers in movers.values_list(name, *lasts):
            if point and viewer.sees(today.get(mover, readers)):
                ids.add(point)
    points = TrackPoint.objects.filter(id__in=ids).order_by("mover")
    return [
        shown for readers, shown in points.values_list("readers", "shown") if viewer.sees(readers)
    ]
