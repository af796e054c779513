from django.conf import settings

from incidents.liaison import guests
from incidents.liaison.models import Invitation
from incidents.notifying.context import changes, screen
from macs.journal.act import Act
from macs.journal.models import Participant, Participation
from macs.outreach import outbox
from macs.outreach.failures import Hopeless, Withheld
from macs.outreach.models import Delivery
from macs.outreach.outbox import Addressee, News

TOPIC = "invitations"
_AS: dict[str, str] = {
    Participation.JURISDICTIONAL: "with jurisdiction",
    Participation.ASSISTING: "as an assisting agency",
    Participation.COOPERATING: "as a cooperating agency",
}


def announce(act: Act) -> None:
    for before, participant in changes(act, Participant):
        if not before and not act.first.acts_for(participant.agency_id):
            _brought_in(act, participant)
    for before, invitation in changes(act, Invitation):
        if not before and invitation.email:
            _invited_by_link(act, invitation)


def add_the_link(delivery: Delivery) -> None:
    """Its secret is worked out at the last moment, so that the outbox never holds it."""
    invitation = guests.still_open(delivery.record_id) if delivery.record_id else None
    if invitation is None:
        raise Withheld("The invitation has been used or has expired.")
    if not settings.MACS_URL:
        raise Hopeless("MACS_URL is not set, so the link has no address. Hand it over yourself.")
    delivery.path = guests.path_of(invitation)


def _brought_in(act: Act, participant: Participant) -> None:
    name = participant.agency.name
    text = f"{name} now takes part in {act.operation.name} {_AS[participant.participation]}."
    news = News(TOPIC, "agency.invited", participant, f"{name} is invited", text, screen(act))
    outbox.tell(act, news, [participant.agency_id])


def _invited_by_link(act: Act, invitation: Invitation) -> None:
    text = (
        f"{invitation.agency.name} invites you to {act.operation.name}, for {invitation.name}.\n"
        f"This link makes your account. It works once, until {act.dated(invitation.expires_at)}."
    )
    news = News(TOPIC, "invitation.created", invitation, f"{invitation.name} is invited", text)
    outbox.tell(act, news, [], [Addressee(invitation.name, invitation.email, None)])
