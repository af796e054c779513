"""Who is asking: the one identity that HTTP, sockets and timers all hand to the journal."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime
from typing import Any, Literal
from uuid import UUID

from django.utils import timezone

from macs.agencies.models import Credential, Person, Role


@dataclass(frozen=True)
class Caller:
    kind: Literal["person", "link", "device", "system"]
    id: UUID
    name: str
    roles: Mapping[str, str] = field(default_factory=dict)  # By agency code.
    is_site_admin: bool = False
    credential_id: UUID | None = None
    # The rest is for a link or a device, which has no account.
    operation_id: UUID | None = None  # The one operation that it shows.
    agency: str = ""  # Whom it acts for. With none, it only watches.
    unit_id: UUID | None = None  # The unit that it speaks for.
    sees_as_agency: bool = False  # Otherwise it sees what share links see.

    def administers(self, agency: str) -> bool:
        return self.is_site_admin or self.roles.get(agency) == Role.ADMIN


MACS_ITSELF = Caller("system", UUID(int=0), "MACS")


def caller_for(person: Person, credential_id: UUID | None = None) -> Caller:
    roles = dict(person.memberships.values_list("agency_id", "role"))
    return Caller("person", person.id, person.name, roles, person.is_site_admin, credential_id)


HOLDINGS = Credential.objects.values_list(
    "id",
    "expires_at",
    "last_used_at",
    "person_id",
    "person__name",
    "person__is_site_admin",
    "person__memberships__agency_id",
    "person__memberships__role",
)


def holders(rows: Iterable[Any]) -> list[tuple[Caller, datetime | None]]:
    """From rows of `HOLDINGS`: each credential that still stands, and when it was last used."""
    now, found = timezone.now(), {}
    roles: dict[UUID, dict[str, str]] = defaultdict(dict)
    for id_, expires_at, last_used_at, person, name, is_site_admin, agency, role in rows:
        if expires_at is None or expires_at > now:
            found[id_] = (
                Caller("person", person, name, roles[id_], is_site_admin, id_),
                last_used_at,
            )
        if agency:
            roles[id_][agency] = role
    return list(found.values())


def holders_of(credential_ids: Collection[UUID]) -> dict[UUID | None, Caller]:
    standing = holders(HOLDINGS.filter(id__in=credential_ids))
    return {caller.credential_id: caller for caller, _ in standing}
