from uuid import uuid5

from incidents.tak import clients
from incidents.tak.cot.messages import OURS, Chat
from incidents.tak.intake.addressing import recipients
from incidents.tak.intake.outcomes import TAKEN, Outcome
from incidents.tak.models import ChatLine, Client, Contact
from macs.journal.pipeline import perform


def take(client: Client, chat: Chat) -> Outcome:
    """Known by its id and its words, so it is one line whichever client sends it again."""
    id_ = uuid5(client.operation_id, f"{chat.id} {chat.text}")
    if ChatLine.objects.filter(id=id_).exists():
        return TAKEN
    others = recipients(client, chat.to) if chat.to else []
    if chat.to and not (others or chat.to.includes_macs):
        return Outcome("Not delivered: nobody that it was for is on this incident.")
    # It goes on under the uid by which others know this device, and never under another's.
    contact = Contact.objects.filter(client=client, uid=chat.sender_uid).first()
    body = {
        "id": id_,
        "text": chat.text,
        "call_sign": chat.call_sign,
        "sender_uid": contact.known_as if contact else f"{OURS}{client.id}",
        "message_id": chat.id,
        "to": [each.id for each in others],
        "to_macs": chat.to.includes_macs,
    }
    perform(clients.caller_for(client), client.operation_id, "tak.chat", body)
    return TAKEN
