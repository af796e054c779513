from incidents.command.clocks import command_of
from incidents.command.models import Command
from incidents.doctrine import engine
from incidents.doctrine.engine import Finding
from incidents.doctrine.models import Remedy
from incidents.liaison import guests
from incidents.liaison.models import Invitation, Message, Representative
from incidents.organization.models import Position
from incidents.scene.models import INCIDENT
from macs.api.problems import Forbidden
from macs.journal.act import Act
from macs.journal.models import Operation, Participant, Participation, Status
from macs.journal.triggers import ACTION_ENDING, AGENCY_LEAVING
from macs.journal.words import listed


@ACTION_ENDING.reaction
def review_the_list(act: Act, operation: Operation) -> None:
    if operation.kind == INCIDENT and act.touched(Command, Participant, Representative):
        engine.review(act, [agency_representative(act)], rules=["agency-representative"])


@ACTION_ENDING.reaction
def restrict_a_message_with_its_addressee(act: Act, operation: Operation) -> None:
    """It names the element that they lead."""
    positions = filter(None, act.changes_to(Position).values())
    if restricted := {each.id: each.readers for each in positions if each.readers.agencies}:
        for message in Message.objects.filter(operation=operation, to_post__in=restricted):
            assert message.to_post
            if (
                audience := message.audience.shared_with(restricted[message.to_post])
            ) != message.audience:
                act.update(message, audience=audience)


@ACTION_ENDING.reaction
def keep_a_guest_to_what_it_is_invited_to(act: Act, operation: Operation) -> None:
    """In an operation of its own it could publish to the public, and invite whom it liked."""
    if operation.seq == 0 and guests.is_a_guest(act.agency):
        raise Forbidden(
            f"{act.agency} is here as a guest. It can open operations of its own "
            "once the site administrator has given it an administrator."
        )


@ACTION_ENDING.reaction
def end_its_invitations(act: Act, operation: Operation) -> None:
    """Reopening it must not revive them."""
    if operation.status == Status.CLOSED and act.touched(Operation):
        act.discard_all(list(Invitation.objects.filter(operation=operation, accepted_at=None)))


@AGENCY_LEAVING.reaction
def strike_it_off(act: Act, participant: Participant) -> None:
    theirs = {"operation": act.operation, "agency": participant.agency_id}
    with act.in_passing():
        act.discard_all(list(Representative.objects.filter(**theirs)))
        act.discard_all(list(Invitation.objects.filter(accepted_at=None, **theirs)))


def agency_representative(act: Act) -> Finding | None:
    """Until there is a command, nobody has the Liaison Officer's duties."""
    if not command_of(act):
        return None
    represented = Representative.objects.filter(operation=act.operation).values("agency")
    assisting = Participant.objects.filter(
        operation=act.operation, participation=Participation.ASSISTING
    )
    lacking = assisting.exclude(agency__in=represented).select_related("agency")
    if not (agencies := [each.agency for each in lacking.order_by("joined_at", "agency")]):
        return None
    return Finding(
        "agency-representative",
        f"No representative is listed for {listed((each.name for each in agencies), 'or')}.",
        remedy=Remedy.ADD_REPRESENTATIVE,
        suggestion=agencies[0].code,
    )
