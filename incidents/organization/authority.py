"""Who runs what. An agency with jurisdiction runs everything, since its aides keep the board for
officers who have no login. Anyone else runs what their position gives them."""

from collections.abc import Callable
from datetime import datetime
from uuid import UUID

from django.db.models import Min, Q

from incidents.doctrine.catalogue import AREA_STAFF
from incidents.organization.models import COMMANDER, SAFETY_OFFICER, Element, Position, Rank
from macs.api.problems import Forbidden
from macs.journal.access import ANY_MEMBER, Authority
from macs.journal.act import Act
from macs.journal.models import Oversight

COMMAND_TEAM = {COMMANDER, "support_officer", "senior_advisor", "aide", *AREA_STAFF}
# Each is asked whether the caller runs an operation through something other than a position.
ALSO_RUNNING: list[Callable[[Act], bool]] = []
_COMMAND = "the command team, or a member of an agency with jurisdiction,"


def runs(act: Act, element: Element | None) -> bool:
    """None stands for the whole incident."""
    if act.standing is None or act.standing.has_jurisdiction:
        return True
    if any(asked(act) for asked in ALSO_RUNNING):
        return True
    # The command team of a complex runs each of its parts.
    leads = Oversight.objects.filter(operation=act.operation, kind="incident").values("overseer")
    here = Q(operation=act.operation) | Q(operation__in=leads, element=None)
    held = list(Position.objects.filter(here, person=act.caller.id))
    if any(each.element_id is None and each.role in COMMAND_TEAM for each in held):
        return True
    led = {each.element_id for each in held if each.rank != Rank.ASSISTANT}
    return bool(element and led and any(each.id in led for each in element.lineage()))


def holds(act: Act, *roles: str) -> bool:
    """Whether the caller is in one of these positions, as its leader, a deputy or an assistant."""
    held = Position.objects.filter(operation=act.operation, person=act.caller.id)
    return held.filter(role__in=roles).exists()


def speaks_for(act: Act, agency: str) -> bool:
    """Its members do, and so does an observer who holds its seat in a unified command."""
    if act.standing is None or act.acts_for(agency):
        return True
    seat = Position.objects.filter(operation=act.operation, agency=agency, person=act.caller.id)
    return act.agency == agency and seat.exists()


def require_say_over(act: Act, element: Element | None) -> None:
    """An agency also has a say over the elements that it set up itself."""
    if not (runs(act, element) or (element and act.acts_for(element.agency_id))):
        name = element.name if element and act.viewer.sees(element.readers) else "that element"
        leader = f"the leader of {name} or of an element above it, " if element else ""
        raise Forbidden(f"Only {leader}{_COMMAND} may do this.")


def position_held_since(person: UUID, operation: UUID) -> datetime | None:
    held = Position.objects.filter(operation=operation, person=person)
    since: datetime | None = held.aggregate(first=Min("since"))["first"]
    return since


COMMAND = Authority(
    _COMMAND.rstrip(","), ANY_MEMBER.allows, lambda act: require_say_over(act, None)
)
_COMMAND_OR_SAFETY = f"the Safety Officer, {_COMMAND.rstrip(',')}"


def _require_command_or_safety(act: Act) -> None:
    if not (runs(act, None) or holds(act, SAFETY_OFFICER)):
        raise Forbidden(f"Only {_COMMAND_OR_SAFETY}, may do this.")


COMMAND_OR_SAFETY = Authority(_COMMAND_OR_SAFETY, ANY_MEMBER.allows, _require_command_or_safety)
LEADERS = Authority(f"the leader in charge, {_COMMAND.rstrip(',')}", ANY_MEMBER.allows)
