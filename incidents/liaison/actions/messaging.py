"""Messages with the fields of ICS 213."""

from typing import Any
from uuid import UUID, uuid4

from incidents.liaison import posts
from incidents.liaison.models import Message
from incidents.organization import authority
from incidents.scene.models import EVERY_KIND, INCIDENT
from macs.agencies.inputs import KnownAgency
from macs.agencies.models import Agency
from macs.api.inputs import Flag, Id, Text
from macs.api.problems import Conflict, Forbidden, Invalid, NotFound
from macs.journal import mirrors, oversight
from macs.journal.access import ANY_MEMBER, participants_of
from macs.journal.act import Act
from macs.journal.audiences import PARTICIPANTS, Audience, Level
from macs.journal.inputs import ActionInput, AudienceInput, NewRecordInput, Reference
from macs.journal.registry import action

_ANSWERING: dict[str, Any] = {"by": ANY_MEMBER, "on": EVERY_KIND, "when_closed": True}


class SendMessageInput(NewRecordInput):
    to_agency = KnownAgency(required=False, help_text="Give one of the three that start with `to`.")
    to_post = Id(required=False, help_text="A position or a desk here, whoever holds it.")
    to_operation = Id(required=False, help_text="One that is linked, above or below.")
    subject = Text(200)
    text = Text(4000, multiline=True)
    urgent = Flag(required=False)
    reply_wanted = Flag(required=False)
    approved_by = Text(200, required=False, allow_blank=True)
    audience = AudienceInput(required=False, help_text="It must take in the addressee.")


class MessageInput(ActionInput):
    id = Reference(Message, source="message")


class AcknowledgeMessageInput(MessageInput):
    heard = Flag(required=False, help_text="Command is recording the addressee's word.")


class ReplyInput(AcknowledgeMessageInput):
    text = Text(4000, multiline=True)


@action("message.send", input=SendMessageInput, by=ANY_MEMBER, on=EVERY_KIND)
def send_message(
    act: Act,
    *,
    id: UUID | None = None,
    to_agency: Agency | None = None,
    to_post: UUID | None = None,
    to_operation: UUID | None = None,
    audience: Audience = PARTICIPANTS,
    **fields: Any,
) -> str:
    """Write to an agency, to a position, or to those who run a linked operation."""
    if sum(map(bool, (to_agency, to_post, to_operation))) != 1:
        raise Invalid({"to_agency": "Give one of `to_agency`, `to_post` and `to_operation`."})
    if audience.level is Level.VIEWERS:
        raise Invalid({"audience": "A message is never shown through a share link."})
    message = Message(
        message_id=id or uuid4(),
        agency_id=act.agency,
        audience=audience,
        origin=act.operation,
        origin_name=act.operation.name,
        destination=act.operation,
        number=act.next_number(Message, origin=act.operation),
        sender=act.speaker,
        sender_position=posts.of_the_caller(act),
        sent_at=act.occurred_at,
        **fields,
    )
    if to_agency:
        readers = _to_an_agency(act, message, to_agency)
    elif to_post:
        readers = _to_a_post(act, message, to_post)
    else:
        assert to_operation
        readers = _to_an_operation(act, message, to_operation)
    if message.readers.level is Level.AGENCIES and message.readers.agencies.isdisjoint(readers):
        raise Invalid({"audience": f"{message.to_name} would not see it."})
    noun = "Urgent message" if message.urgent else "Message"
    there = f"{noun} from {message.sender} at {message.origin_name}: {message.subject}"
    mirrors.make(act, message, [message.destination_id], there)
    return f"{noun} {message.number} to {message.to_name}: {message.subject}"


@action("message.receive", input=MessageInput, **_ANSWERING)
def receive_message(act: Act, *, message: Message) -> str:
    """Say that it has reached you. A screen does this by itself, on first showing it."""
    by = _addressee(act, message, heard=False)
    if message.received_at:
        raise Conflict("received-already", f"{message.received_by} has had it already.")
    return _step(act, message, f"seen by {by}", by, "received")


@action("message.acknowledge", input=AcknowledgeMessageInput, **_ANSWERING)
def acknowledge_message(act: Act, *, message: Message, heard: bool = False) -> str:
    """Say that you have read it and taken it on."""
    by = _addressee(act, message, heard=heard)
    if message.acknowledged_at:
        raise Conflict("acknowledged-already", f"{message.acknowledged_by} has acknowledged it.")
    return _step(act, message, f"acknowledged by {by}", by, "received", "acknowledged")


@action("message.reply", input=ReplyInput, **_ANSWERING)
def reply_to_message(act: Act, *, message: Message, text: str, heard: bool = False) -> str:
    """Answer it, which acknowledges it too. A message has one reply; for more, send another."""
    by = _addressee(act, message, heard=heard)
    if message.replied_at:
        raise Conflict("replied-already", f"{message.replied_by} has replied. Send a new message.")
    message.reply, message.replier_position = text, "" if heard else posts.of_the_caller(act)
    steps = ("received", "acknowledged", "replied")
    return _step(act, message, f"answered by {by}: {text}", by, *steps)


def _to_an_agency(act: Act, message: Message, agency: Agency) -> set[str]:
    """This and the next two return the agencies through which the addressee could read it."""
    if agency.code not in participants_of([act.operation.id])[act.operation.id]:
        raise Invalid({"to_agency": f"{agency.name} is not taking part. Invite it first."})
    message.to_agency, message.to_name = agency, agency.name
    return {agency.code}


def _to_a_post(act: Act, message: Message, id_: UUID) -> set[str]:
    post = posts.with_id(act, id_)
    if post is None or not act.viewer.sees(post.readers):
        raise NotFound("That position has been removed, or is not in this operation.")
    act.cite(post)
    message.to_post, message.to_name = id_, posts.title_of(post)
    message.audience = message.audience.shared_with(post.readers)
    if post.person:
        return set(post.person.memberships.values_list("agency", flat=True))
    return set(participants_of([act.operation.id])[act.operation.id])


def _to_an_operation(act: Act, message: Message, id_: UUID) -> set[str]:
    above = [each.overseer_id for each in oversight.overseers_of(act.operation.id)]
    if id_ not in (*above, *oversight.overseen_by(act.operation.id)):
        raise Invalid({"to_operation": f"{act.operation.name} has no link with that operation."})
    other = message.destination = act.elsewhere(id_).operation
    oversight.require_linkable(act, other)
    message.to_name = f"Command at {other.name}" if other.kind == INCIDENT else other.name
    return set(participants_of([id_])[id_])


def _addressee(act: Act, message: Message, *, heard: bool) -> str:
    """The name under which the caller answers, if they may."""
    if message.destination_id != act.operation.id:
        raise Conflict("held-elsewhere", f"It is for {message.to_name} to answer.")
    post = posts.with_id(act, message.to_post) if message.to_post else None
    if message.to_agency_id:
        theirs = act.acts_for(message.to_agency_id)
    elif post and post.person_id:
        theirs = post.person_id == act.caller.id
    else:
        # An aide answers for an officer who has no account, and Command for an empty position.
        theirs = authority.runs(act, None) or act.acts_for((post and post.agency_id) or "")
    if theirs:
        return act.speaker
    if heard and authority.runs(act, None):
        return f"{message.to_name[:230]} (heard by {act.caller.name})"
    raise Forbidden(f"Only {message.to_name} may answer this. Command may record it as heard.")


def _step(act: Act, message: Message, deed: str, by: str, *steps: str) -> str:
    for step in steps:
        if getattr(message, f"{step}_at") is None:
            setattr(message, f"{step}_at", act.occurred_at)
            setattr(message, f"{step}_by", by)
    said = f"Message “{message.subject}” {deed}"
    mirrors.change(act, message, said)
    return said
