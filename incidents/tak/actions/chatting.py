"""Chat between TAK clients and MACS."""

from collections.abc import Sequence
from typing import Any

from incidents.scene.models import INCIDENT
from incidents.tak.cot.reading import LONGEST_CALL_SIGN, LONGEST_CHAT, LONGEST_UID
from incidents.tak.models import ChatLine, Client
from macs.api.inputs import Flag, Id, Many, Text
from macs.api.problems import Invalid
from macs.journal.access import ANY_MEMBER, DEVICE
from macs.journal.act import Act
from macs.journal.audiences import PARTICIPANTS, Audience, Level
from macs.journal.inputs import AudienceInput, NewRecordInput, Reference
from macs.journal.registry import action
from macs.journal.words import listed

MOST_RECIPIENTS = 200


class SendTakChatInput(NewRecordInput):
    text = Text(LONGEST_CHAT, multiline=True)
    to = Reference(Client, required=False, allow_null=True, help_text="Everyone unless given.")
    audience = AudienceInput(required=False, help_text="Without `to`; `viewers` unless given.")


class HeardChatInput(NewRecordInput):
    text = Text(LONGEST_CHAT, multiline=True)
    call_sign = Text(LONGEST_CALL_SIGN, allow_blank=True)
    sender_uid = Text(LONGEST_UID)
    message_id = Text(LONGEST_UID, allow_blank=True)
    to = Many(child=Id(), max_length=MOST_RECIPIENTS)
    to_macs = Flag()


@action("tak_chat.send", input=SendTakChatInput, by=ANY_MEMBER, on=[INCIDENT])
def send_chat(act: Act, *, to: Client | None = None, **fields: Any) -> str:
    """Write to every TAK client in an audience, or to one. It cannot be taken back.

    In MACS, a line to one client is read by your agency and by that client's.
    """
    if to and "audience" in fields:
        raise Invalid({"audience": "A line to one client is read by your agency and by its."})
    if to:
        fields["audience"] = among(act.agency, [to])
    return _say(act, [to] if to else [], sender=act.agency, **fields)


@action("tak.chat", input=HeardChatInput, by=DEVICE)
def hear_chat(act: Act, *, call_sign: str, to: Sequence[Any], to_macs: bool, **fields: Any) -> str:
    client = Client.objects.get(id=act.caller.id)
    others = list(Client.objects.filter(operation=act.operation, id__in=to).order_by("name"))
    if to_macs:
        audience = client.sends_to.shared_with(PARTICIPANTS)
    else:
        audience = among(act.agency, others) if others else client.sends_to
    # A call sign is whatever the device says, and the client's name is what an agency vouched for.
    alike = call_sign.casefold() in ("", client.name.casefold())
    sender = client.name if alike else f"{call_sign} ({client.name})"[:80]
    return _say(act, others, to_macs, sender=sender, client=client.id, audience=audience, **fields)


def among(agency: str, clients: Sequence[Client]) -> Audience:
    return Audience(Level.AGENCIES, frozenset([agency, *(each.agency_id for each in clients)]))


def _say(act: Act, to: Sequence[Client], to_macs: bool = False, **fields: Any) -> str:
    names = [*(["MACS"] if to_macs else []), *(each.name for each in to)]
    ids = [str(each.id) for each in to]
    line = ChatLine(agency_id=act.agency, at=act.occurred_at, to=ids, to_names=names, **fields)
    act.add(line)
    return f"TAK chat, {line.sender} to {listed(names or ['everyone'])}: {line.text}"
