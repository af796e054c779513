"""Letting a client in, and shutting it out."""

from datetime import timedelta
from typing import Any

from incidents.resources.models import Commitment
from incidents.scene.models import INCIDENT
from incidents.tak.models import Client, Contact
from macs.api.inputs import Flag, Text, Whole
from macs.api.problems import Conflict, Invalid
from macs.journal.access import TIMER, Authority
from macs.journal.act import Act
from macs.journal.audiences import VIEWERS, Audience
from macs.journal.inputs import ActionInput, AudienceInput, NewRecordInput, Reference
from macs.journal.registry import action
from mapping.positions.reporting import forget

# An observer who holds a position does not speak for the agency, so cannot hand out its sight.
OWN_MEMBER = Authority("a member of a participating agency", lambda standing: standing.is_member)


class AddTakClientInput(NewRecordInput):
    name = Text(40, help_text="Whose device it is.")
    unit = Reference(
        Commitment, required=False, allow_null=True, help_text="Its position is then this unit's."
    )
    sees_as_agency = Flag(required=False, help_text="Unless true, it sees what share links see.")
    sends_to = AudienceInput(
        required=False, help_text="Who sees what it sends; `viewers` unless given."
    )
    hours = Whole(
        min_value=1,
        max_value=30 * 24,
        required=False,
        help_text="How long it may connect; 24 unless given.",
    )


class TakClientInput(ActionInput):
    id = Reference(Client, source="client")


@action("tak_client.add", input=AddTakClientInput, by=OWN_MEMBER, on=[INCIDENT])
def add_client(
    act: Act,
    *,
    name: str,
    unit: Commitment | None = None,
    sees_as_agency: bool = False,
    sends_to: Audience = VIEWERS,
    hours: int = 24,
    **chosen: Any,
) -> str:
    """Admit a TAK device for your agency. Its key is in no entry, only in its data package."""
    if unit:
        act.require_ownership(unit.agency_id)
    if sends_to != VIEWERS and not sees_as_agency:
        raise Invalid({"sends_to": "A client that sees as a share link does must send to them."})
    if Client.objects.filter(operation=act.operation, name__iexact=name).exists():
        raise Conflict("name-taken", f"There is already a TAK client named {name}.")
    client = Client(
        agency_id=act.agency,
        name=name,
        unit_id=unit.unit_id if unit else None,
        sees_as_agency=sees_as_agency,
        sends_to=sends_to.including(act.agency),
        expires_at=act.now + timedelta(hours=hours),
        **chosen,
    )
    act.schedule("tak_client.expire", act.add(client), client.expires_at)
    whose = f" for {unit.call_sign}" if unit else ""
    sight = act.agency if sees_as_agency else "a share link"
    until = act.clock(client.expires_at)
    return f"TAK client {name} added{whose}, seeing what {sight} sees, until {until}"


@action("tak_client.revoke", input=TakClientInput, by=OWN_MEMBER, when_closed=True, on=[INCIDENT])
def revoke_client(act: Act, *, client: Client) -> str:
    """Cut a client off: your agency's own or, with jurisdiction, any. What it drew stays."""
    act.require_ownership(client.agency_id)
    end(act, client)
    return f"TAK client {client.name} revoked"


@action("tak_client.expire", input=TakClientInput, by=TIMER)
def expire_client(act: Act, *, client: Client) -> str:
    end(act, client)
    return f"TAK client {client.name} expired"


def end(act: Act, client: Client) -> None:
    act.unschedule("tak_client.expire", client)
    forget(act.operation.id, [each.id for each in Contact.objects.filter(client=client)])
    act.remove(client)
