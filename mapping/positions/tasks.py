from django.utils import timezone

from macs.celery import app
from mapping.positions.models import Position, TrackPoint
from mapping.positions.reporting import kept_since
from mapping.positions.storing import slot_of

_AT_ONCE = 5000  # Few enough that no action waits long for the database.


@app.task(name="mapping.forget_old_tracks")  # type: ignore[untyped-decorator]
def forget_old_tracks() -> None:
    limit = kept_since(timezone.now())
    Position.objects.filter(at__lt=limit).delete()
    old = TrackPoint.objects.filter(slot__lt=slot_of(limit)).values("id")
    while TrackPoint.objects.filter(id__in=old[:_AT_ONCE]).delete()[0]:
        pass


app.add_periodic_task(3600, forget_old_tracks.s(), name="old tracks")
