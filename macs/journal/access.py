"""What a caller may see in an operation, and for which agencies they may act there."""

import hashlib
from collections import defaultdict
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from datetime import datetime
from typing import Any
from uuid import UUID

from django.db.models import F, Q, QuerySet, Value

from macs.agencies.callers import Caller
from macs.agencies.models import Role
from macs.api.problems import NotFound
from macs.journal.audiences import Level, Viewer
from macs.journal.models import Operation, Oversight, Participant, Participation
from macs.prepared import prepared

NO_SUCH_OPERATION = "There is no such operation, or your agency is not part of it."
# In place of a participation, for an agency that has only the sight that an `Oversight` gives.
OVERSEEING = "overseeing"


@dataclass(frozen=True)
class Standing:
    """A caller's place in an operation through one agency."""

    agency: str
    role: str
    participation: str
    # An observer who holds a position acts, but with no say over what belongs to the agency.
    in_position: bool = False
    # A link or a device stands as an observer, and has only the actions that are meant for it.
    held_by: str = "person"

    @property
    def takes_part(self) -> bool:
        return self.participation != OVERSEEING

    @property
    def is_member(self) -> bool:
        return self.takes_part and self.role != Role.OBSERVER

    @property
    def may_act(self) -> bool:
        return self.is_member or (self.in_position and self.takes_part)

    @property
    def has_jurisdiction(self) -> bool:
        return self.is_member and self.participation == Participation.JURISDICTIONAL


@dataclass(frozen=True)
class Authority:
    """Who may perform an action. `who` completes the sentence "Only ... may do this"."""

    who: str
    allows: Callable[[Standing], bool]
    # Given the `Act`, for what a standing cannot tell. It raises `Forbidden`.
    confirm: Callable[[Any], None] = lambda act: None


# Each is asked when a person took the position that they hold in an operation, if they hold one.
POSITION_HOLDERS: list[Callable[[UUID, UUID], datetime | None]] = []


def in_position_since(caller: Caller, operation_id: UUID) -> datetime | None:
    return min(
        filter(None, (ask(caller.id, operation_id) for ask in POSITION_HOLDERS)), default=None
    )


ANY_PARTICIPANT = Authority(
    "anyone in a participating agency", lambda standing: standing.held_by == "person"
)
ANY_MEMBER = Authority("a member of a participating agency", lambda standing: standing.may_act)
JURISDICTION = Authority(
    "a member of an agency with jurisdiction", lambda standing: standing.has_jurisdiction
)
UNIT_LINK = Authority("the holder of a unit's link", lambda standing: standing.held_by == "link")
DEVICE = Authority("a connected device", lambda standing: standing.held_by == "device")
TIMER = Authority("MACS itself", lambda standing: False)


@dataclass(frozen=True)
class Access:
    viewer: Viewer
    standings: tuple[Standing, ...] = ()
    # A link's or a device's. It is kept apart so that nothing takes one of those for a person.
    proxy: Standing | None = None

    def agencies_in_reach(self, operation_id: UUID) -> Collection[str]:
        """Whose units and people the caller may call on: with jurisdiction, every participant's."""
        if any(standing.has_jurisdiction for standing in self.standings):
            return list(participants_of([operation_id])[operation_id])
        return self.viewer.agencies

    def epoch(self, operation_epoch: UUID) -> str:
        """Changes with a restore or with this access, so a picture made before either is known."""
        standings = [(each.agency, each.role, each.participation) for each in self.standings]
        return hashlib.sha256(f"{operation_epoch}:{standings}".encode()).hexdigest()[:16]


def participants_of(operation_ids: Collection[UUID]) -> dict[UUID, dict[str, str]]:
    """For each operation, how each of its agencies takes part."""
    found: dict[UUID, dict[str, str]] = defaultdict(dict)
    for operation_id, agency, how in _participants(operation_ids):
        found[operation_id][agency] = how
    return found


@prepared
def _participants(operation_ids: Collection[UUID]) -> QuerySet[Participant, Any]:
    taking_part = Participant.objects.filter(operation__in=operation_ids)
    return taking_part.values_list("operation_id", "agency_id", "participation")


def audience_of(operation_ids: Collection[UUID]) -> dict[UUID, dict[str, str]]:
    """As `participants_of`, with the agencies that oversee each operation as well."""
    found: dict[UUID, dict[str, str]] = defaultdict(dict)
    for operation_id, agency, how in _participants_and_overseers(operation_ids):
        if how != OVERSEEING or agency not in found[operation_id]:
            found[operation_id][agency] = how
    return found


@prepared
def _participants_and_overseers(operation_ids: Collection[UUID]) -> QuerySet[Participant, Any]:
    taking_part = Participant.objects.filter(operation__in=operation_ids)
    overseers = Oversight.objects.filter(operation__in=operation_ids).annotate(
        agency=F("overseer__participant__agency"), how=Value(OVERSEEING)
    )
    return taking_part.values_list("operation_id", "agency_id", "participation").union(
        overseers.values_list("operation_id", "agency", "how"), all=True
    )


def access_among(
    caller: Caller, operation_id: UUID, participants: Mapping[str, str]
) -> Access | None:
    """`participants` is the operation's part of `audience_of`."""
    if caller.operation_id:
        return (
            _without_account(caller, participants) if caller.operation_id == operation_id else None
        )
    standings = tuple(
        Standing(agency, role, participants[agency])
        for agency, role in sorted(caller.roles.items())
        if agency in participants
    )
    agencies = frozenset(standing.agency for standing in standings)
    return Access(Viewer(Level.PARTICIPANTS, agencies), standings) if standings else None


def _without_account(caller: Caller, participants: Mapping[str, str]) -> Access | None:
    if not caller.agency:
        return Access(Viewer(Level.VIEWERS))
    if participants.get(caller.agency, OVERSEEING) == OVERSEEING:
        return None
    proxy = Standing(caller.agency, Role.OBSERVER, participants[caller.agency], held_by=caller.kind)
    if caller.sees_as_agency:
        return Access(Viewer(Level.PARTICIPANTS, frozenset([caller.agency])), proxy=proxy)
    return Access(Viewer(Level.VIEWERS), proxy=proxy)


def enter(caller: Caller, operation_id: UUID) -> tuple[Operation, Access]:
    """An operation and the caller's access to it, or `NotFound`.

    Read nothing past the `seq` returned. Access is checked after it is read, so an agency that is
    being removed cannot glimpse the entries that follow its removal.
    """
    for operation in _operation(operation_id):
        if access := access_among(caller, operation_id, audience_of([operation_id])[operation_id]):
            return operation, access
    raise NotFound(NO_SUCH_OPERATION)


@prepared
def _operation(operation_id: UUID) -> QuerySet[Operation]:
    return Operation.objects.filter(id=operation_id)


def operations_open_to(caller: Caller) -> QuerySet[Operation]:
    if caller.operation_id:
        return Operation.objects.filter(id=caller.operation_id)
    taking_part = Participant.objects.filter(agency__in=caller.roles).values("operation")
    overseen = Oversight.objects.filter(overseer__in=taking_part).values("operation")
    return Operation.objects.filter(Q(id__in=taking_part) | Q(id__in=overseen))
