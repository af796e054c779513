"""A client as the journal knows it: who it is, and whether it may still connect."""

from uuid import UUID

from django.db.models import QuerySet
from django.utils import timezone

from incidents.tak.models import Client
from macs.agencies.callers import Caller
from macs.api.problems import NotFound
from macs.journal.access import enter
from macs.journal.audiences import Viewer


class Revoked(NotFound):
    def __init__(self) -> None:
        super().__init__("That TAK client has expired or been revoked.")


def standing() -> QuerySet[Client]:
    """Expiry is checked here too, so that it holds even if no timer is running."""
    return Client.objects.filter(expires_at__gt=timezone.now())


def get(client_id: UUID) -> Client:
    for client in standing().filter(id=client_id):
        return client
    raise Revoked


def caller_for(client: Client) -> Caller:
    return Caller(
        "device",
        client.id,
        client.name,
        credential_id=client.id,
        operation_id=client.operation_id,
        agency=client.agency_id,
        unit_id=client.unit_id,
        sees_as_agency=client.sees_as_agency,
    )


def viewer_for(client: Client) -> Viewer:
    return enter(caller_for(client), client.operation_id)[1].viewer
