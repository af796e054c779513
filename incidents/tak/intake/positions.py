"""Positions, which make no entries."""

from collections import defaultdict
from collections.abc import Sequence
from uuid import UUID

from django.utils import timezone

from incidents.resources.models import Commitment, UnitStatus
from incidents.tak import clients
from incidents.tak.cot.messages import OURS, Whereabouts
from incidents.tak.intake.clocks import Clock
from incidents.tak.models import Client, Contact, Mark
from macs.journal.locking import with_locks
from macs.journal.models import Status
from mapping.positions.fixes import Fix, Source
from mapping.positions.reporting import report

MOST_CONTACTS = 1000


class Locator:
    """For one connection, whose own device and whose clocks it learns."""

    def __init__(self, client_id: UUID) -> None:
        self._client_id = client_id
        self._own_uid: str | None = None
        self._clocks: dict[str, Clock] = defaultdict(Clock)

    def take(self, batch: Sequence[Whereabouts]) -> str:
        """Returns anything that the sender should be told."""
        client = clients.get(self._client_id)
        if client.operation.status == Status.CLOSED:
            return f"{client.operation.name} is closed, so your position is not shown."
        units = Commitment.objects.filter(operation=client.operation_id, unit=client.unit_id)
        unit = units.exclude(status=UnitStatus.RELEASED).first() if client.unit_id else None
        known = Contact.objects.filter(client=client, uid__in=[each.uid for each in batch])
        contacts, reply = {each.uid: each for each in known}, ""
        now = timezone.now()
        for where in batch:
            contact = contacts.get(where.uid) or _meet(client, where, first=not self._own_uid)
            if not contact:
                reply = f"A client may report at most {MOST_CONTACTS:,} different tracks."
                continue
            if contact.is_own and not self._own_uid:
                self._own_uid = contact.uid
            name = where.call_sign or contact.call_sign
            said = {"call_sign": name, "type": where.type, "team": where.team}
            if any(getattr(contact, field) != each for field, each in said.items()):
                Contact.objects.filter(id=contact.id).update(**said)
            if where.point is None:
                continue
            its = unit if contact.is_own else None
            if its and contact.uid != self._own_uid:
                continue  # Another of the unit's devices, which reports on its own connection.
            fix = Fix(
                operation_id=client.operation_id,
                id=its.unit_id if its else contact.id,
                name=its.call_sign if its else name,
                source=Source.TAK,
                at=self._clocks[where.uid].when(where.at, now) if where.at else now,
                latitude=where.point.y,
                longitude=where.point.x,
                accuracy=where.accuracy,
                speed=where.speed,
                course=where.course,
                readers=client.sends_to.shared_with(its.readers) if its else client.sends_to,
            )
            report(fix)
        return reply


def _meet(client: Client, where: Whereabouts, *, first: bool) -> Contact | None:
    """An app says where it is before it passes on anybody else, so its own comes `first`."""

    def add(_: object) -> Contact | None:
        own = Contact.objects.filter(client=clients.get(client.id))
        if (met := own.filter(uid=where.uid).first()) or (count := own.count()) >= MOST_CONTACTS:
            return met
        contact = Contact(
            client=client,
            uid=where.uid,
            type=where.type,
            call_sign=where.call_sign or client.name,
            is_device=where.is_device,
            is_own=first and (where.is_device or not count),
        )
        here = client.operation_id
        taken = (
            Contact.objects.filter(client__operation=here, known_as=where.uid).exists()
            or Mark.objects.filter(operation=here, uid=where.uid).exists()
        )
        contact.known_as = f"{OURS}{contact.id}" if taken else where.uid
        contact.save()
        return contact

    return with_locks([client.operation_id], add)
