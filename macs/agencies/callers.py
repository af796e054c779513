"""Who is asking: the one identity that HTTP, sockets and timers all hand to the journal."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import Literal
from uuid import UUID

from django.db.models import Q
from django.utils import timezone

from macs.agencies.models import Credential, Membership, Person, Role


@dataclass(frozen=True)
class Caller:
    kind: Literal["person", "link", "device", "system"]
    id: UUID
    name: str
    roles: Mapping[str, str] = field(default_factory=dict)  # By agency code.
    is_site_admin: bool = False
    credential_id: UUID | None = None
    operation_id: UUID | None = None  # The one operation that a link shows.

    def administers(self, agency: str) -> bool:
        return self.is_site_admin or self.roles.get(agency) == Role.ADMIN


MACS_ITSELF = Caller("system", UUID(int=0), "MACS")


def caller_for(person: Person, credential_id: UUID | None = None) -> Caller:
    roles = dict(person.memberships.values_list("agency_id", "role"))
    return _caller(person, roles, credential_id)


def holders_of(credential_ids: Collection[UUID]) -> dict[UUID, Caller]:
    """The caller behind each of these credentials that still stands, in two queries."""
    standing = list(Credential.objects.filter(unexpired(), id__in=credential_ids).select_related())
    roles: dict[UUID, dict[str, str]] = defaultdict(dict)
    memberships = Membership.objects.filter(person__in={each.person_id for each in standing})
    for person_id, agency, role in memberships.values_list("person_id", "agency_id", "role"):
        roles[person_id][agency] = role
    return {each.id: _caller(each.person, roles[each.person_id], each.id) for each in standing}


def unexpired() -> Q:
    return Q(expires_at=None) | Q(expires_at__gt=timezone.now())


def _caller(person: Person, roles: dict[str, str], credential_id: UUID | None) -> Caller:
    return Caller("person", person.id, person.name, roles, person.is_site_admin, credential_id)
