"""How a gateway tells the web processes, which may be elsewhere, that it is running."""

from datetime import timedelta
from uuid import UUID

from django.utils import timezone

from incidents.tak.models import Station

RENEWAL = timedelta(seconds=10)
_LAPSE = 3 * RENEWAL


def running() -> list[Station]:
    fresh = Station.objects.filter(written_at__gt=timezone.now() - _LAPSE)
    return list(fresh.order_by("-written_at"))


def announce(id_: UUID, only_here: bool, port: int, connections: list[dict[str, str]]) -> None:
    Station(id_, only_here, port, connections, timezone.now()).save()


def retire(id_: UUID) -> None:
    """Any that were killed go with it."""
    gone = Station.objects.filter(written_at__lte=timezone.now() - _LAPSE)
    (gone | Station.objects.filter(id=id_)).delete()
