"""What a connection needs to know of its client, read once as it arrives."""

from dataclasses import dataclass
from uuid import UUID

from incidents.tak import clients
from incidents.tak.models import Contact
from incidents.tak.showing import alarms, features
from macs.journal.audiences import Viewer
from macs.journal.models import Head


@dataclass(frozen=True)
class Admission:
    client_id: UUID
    name: str
    operation_id: UUID
    viewer: Viewer
    device_uid: str  # The one that it used before, until it says.
    # Apps keep what they were sent, so what was withdrawn while it was away must still go.
    outdated: dict[str, str]  # A type for each uid.
    exercise: bool


def admit(client_id: UUID) -> Admission:
    """Raises `NotFound` for a client that may no longer connect."""
    client = clients.get(client_id)
    here, viewer = client.operation_id, clients.viewer_for(client)
    added = Head.objects.get(operation=here, type="tak_client", record_id=client.id).seq
    device = Contact.objects.filter(client=client, is_device=True).order_by("-is_own").first()
    outdated = {
        **dict.fromkeys(alarms.outdated(here, added), "b-a-o-tbl"),
        **dict.fromkeys(features.outdated(here, viewer, added), "u-d-f"),
    }
    return Admission(
        client.id,
        client.name,
        here,
        viewer,
        device.uid if device else "",
        outdated,
        client.operation.exercise,
    )
