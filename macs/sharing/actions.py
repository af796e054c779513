from datetime import timedelta
from typing import Any

from macs.api.inputs import Text, Whole
from macs.journal.access import JURISDICTION, TIMER
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, NewRecordInput, Reference
from macs.journal.registry import action
from macs.sharing.models import ShareLink


class CreateLinkInput(NewRecordInput):
    label = Text(80, required=False, help_text="Who it is for.")  # type: ignore[assignment]
    hours = Whole(
        min_value=1,
        max_value=30 * 24,
        required=False,
        help_text="How long it works; 24 unless given.",
    )


class LinkInput(ActionInput):
    id = Reference(ShareLink, source="link")


@action("share_link.create", input=CreateLinkInput, by=JURISDICTION, when_closed=True)
def create_link(act: Act, *, label: str = "Crews", hours: int = 24, **chosen: Any) -> str:
    """Make a read-only link. Its secret is in no entry: read it from `share-links/{link}/`."""
    expiry = act.now + timedelta(hours=hours)
    link = act.add(ShareLink(agency_id=act.agency, label=label, expires_at=expiry, **chosen))
    act.schedule("share_link.expire", link, expiry)
    return f"Share link for {label} issued, good until {act.clock(expiry)}"


@action("share_link.revoke", input=LinkInput, by=JURISDICTION, when_closed=True)
def revoke_link(act: Act, *, link: ShareLink) -> str:
    """End a link, and close the sockets of everyone using it."""
    end(act, link)
    return f"Share link for {link.label} revoked"


@action("share_link.expire", input=LinkInput, by=TIMER)
def expire_link(act: Act, *, link: ShareLink) -> str:
    end(act, link)
    return f"Share link for {link.label} expired"


def end(act: Act, link: ShareLink) -> None:
    act.unschedule("share_link.expire", link)
    act.remove(link)
