from datetime import timedelta
from typing import Any

from macs.api.inputs import Id, Text, Whole
from macs.api.problems import Invalid
from macs.journal.access import JURISDICTION, TIMER
from macs.journal.act import Act
from macs.journal.audiences import VIEWERS, Audience
from macs.journal.inputs import ActionInput, AudienceInput, NewRecordInput, Reference
from macs.journal.registry import action
from macs.sharing.models import ShareLink
from macs.sharing.triggers import LINKING_A_UNIT


class CreateLinkInput(NewRecordInput):
    label = Text(80, required=False, help_text="Who it is for.")  # type: ignore[assignment]
    hours = Whole(
        min_value=1,
        max_value=30 * 24,
        required=False,
        help_text="How long it works; 24 unless given.",
    )
    unit = Id(required=False, help_text="Lets whoever holds the link report for this unit.")
    position_audience = AudienceInput(
        required=False, help_text="Who sees that unit's position; `viewers` unless given."
    )


class LinkInput(ActionInput):
    id = Reference(ShareLink, source="link")


@action("share_link.create", input=CreateLinkInput, by=JURISDICTION, when_closed=True)
def create_link(
    act: Act, *, hours: int = 24, position_audience: Audience | None = None, **chosen: Any
) -> str:
    """Make a link: read-only or, with `unit`, one through which that unit's crew reports.

    Its secret is in no entry: read it from `share-links/{link}/`.
    """
    expiry = act.now + timedelta(hours=hours)
    link = ShareLink(agency_id=act.agency, expires_at=expiry, **chosen)
    link.position_audience = position_audience or VIEWERS
    if link.unit:
        LINKING_A_UNIT.fire(act, link)
    elif position_audience:
        raise Invalid({"position_audience": "Only a unit's link sends positions. Name the unit."})
    link.label = link.label or "Crews"
    act.add(link)
    act.schedule("share_link.expire", link, expiry)
    return f"{link.title} issued, good until {act.clock(expiry)}"


@action("share_link.revoke", input=LinkInput, by=JURISDICTION, when_closed=True)
def revoke_link(act: Act, *, link: ShareLink) -> str:
    """End a link, and close the sockets of everyone using it."""
    end(act, link)
    return f"{link.title} revoked"


@action("share_link.expire", input=LinkInput, by=TIMER)
def expire_link(act: Act, *, link: ShareLink) -> str:
    end(act, link)
    return f"{link.title} expired"


def end(act: Act, link: ShareLink) -> None:
    act.unschedule("share_link.expire", link)
    act.remove(link)
