from collections.abc import Collection
from uuid import UUID

from incidents.liaison import posts
from incidents.liaison.models import Message, Representative
from incidents.notifying.context import changes, in_charge, lines, screen
from macs.journal.act import Act
from macs.journal.audiences import EVERY_PARTICIPANT
from macs.outreach import outbox
from macs.outreach.failures import Withheld
from macs.outreach.models import Delivery
from macs.outreach.outbox import Addressee, News

TOPIC = "messages"


def announce(act: Act) -> None:
    for before, message in changes(act, Message):
        if not before and message.destination_id == act.operation.id:
            _sent(act, message)
        replied = before and message.replied_at and not before["replied_at"]
        if replied and message.origin_id == act.operation.id:
            _replied(act, message)


def require_still_listed(delivery: Delivery) -> None:
    listed = Representative.objects.filter(
        operation=delivery.operation_id, agency=delivery.agency_id, email=delivery.address
    )
    if not (delivery.destination_id or listed.exists()):
        raise Withheld("No representative has this address any more.")


def _sent(act: Act, message: Message) -> None:
    post = posts.with_id(act, message.to_post) if message.to_post else None
    if message.to_agency_id:
        agencies = [message.to_agency_id]
        people = _representatives(act, message, agencies)
    elif post and post.person:
        agencies = list(post.person.memberships.values_list("agency", flat=True))
        agencies = [post.agency_id] if post.agency_id in agencies else agencies
        people = _representatives(act, message, agencies, post.person_id)
    else:
        agencies, people = [post.agency_id] if post and post.agency_id else in_charge(act), []
    sender = ", ".join(filter(None, [message.sender, message.sender_position]))
    text = lines(
        f"To: {message.to_name}",
        f"From: {sender} ({message.agency_id}) at {message.origin_name}",
        "A reply is wanted." if message.reply_wanted else "",
        f"\n{message.text}",
    )
    title = f"{'Urgent message' if message.urgent else 'Message'}: {message.subject}"
    outbox.tell(act, _news(act, message, "message.sent", title, text), agencies, people)


def _replied(act: Act, message: Message) -> None:
    text = lines(f"To: {message.sender}", f"From: {message.replied_by}", f"\n{message.reply}")
    news = _news(act, message, "message.replied", f"Reply: {message.subject}", text)
    agencies = [message.agency_id]
    outbox.tell(act, news, agencies, _representatives(act, message, agencies))


def _news(act: Act, message: Message, event: str, title: str, text: str) -> News:
    return News(TOPIC, event, message, title, text, screen(act, "messages"), message.urgent)


def _representatives(
    act: Act, message: Message, agencies: Collection[str], person: UUID | None = None
) -> list[Addressee]:
    """None for a restricted message: Command can set their addresses, and may be left out of it."""
    if not EVERY_PARTICIPANT.sees(message.readers):
        return []
    listed = Representative.objects.filter(operation=act.operation, agency__in=agencies)
    return [
        Addressee(f"{each.name} of {each.agency.name}", each.email, each.agency_id)
        for each in listed.exclude(email="").select_related("agency")
        if person in (None, each.person_id)
    ]
