"""Who may account for a crew: whoever directs it, and those whose job is to count everyone."""

from datetime import datetime
from uuid import UUID

from django.db.models import Min

from incidents.accountability.models import EntryPoint
from incidents.organization import authority
from incidents.organization.models import SAFETY_OFFICER, Element
from incidents.resources import commitments
from incidents.resources.models import Commitment
from macs.journal.access import ANY_MEMBER, Authority
from macs.journal.act import Act

ACCOUNTING = Authority(
    "whoever directs the crews concerned, an accountability officer or the Safety Officer",
    ANY_MEMBER.allows,
)


def counts_everyone(act: Act) -> bool:
    return (
        authority.runs(act, None)
        or authority.holds(act, SAFETY_OFFICER, "accountability", "lobby_control")
        or at_a_point_of_entry_since(act.caller.id, act.operation.id) is not None
    )


def require_account_of(act: Act, *units: Commitment) -> None:
    if not counts_everyone(act):
        for unit in units:
            commitments.require_say_over(act, unit)


def require_account_within(act: Act, element: Element | None) -> None:
    if not counts_everyone(act):
        authority.require_say_over(act, element)


def at_a_point_of_entry_since(person: UUID, operation: UUID) -> datetime | None:
    points = EntryPoint.objects.filter(operation=operation, person=person)
    since: datetime | None = points.aggregate(first=Min("since"))["first"]
    return since
