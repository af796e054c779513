"""Bringing in an agency that has no account."""

from datetime import timedelta
from typing import Any

from incidents.liaison import guests
from incidents.liaison.models import Invitation
from incidents.scene.models import EVERY_KIND
from macs.agencies.models import Agency, AgencyKind
from macs.api.inputs import Choice, Email, Text, Whole
from macs.api.problems import Conflict, Forbidden
from macs.journal.access import ANY_MEMBER, JURISDICTION, TIMER
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, NewRecordInput, Reference
from macs.journal.models import Participation
from macs.journal.registry import action


class InvitationFields(NewRecordInput):
    email = Email(required=False, allow_blank=True, help_text="Where MACS is to send the link.")
    hours = Whole(min_value=1, max_value=7 * 24, required=False, help_text="12 unless given.")


class CreateInvitationInput(InvitationFields):
    name = Text(120, help_text="The agency's.")
    kind = Choice(AgencyKind.values, required=False)
    participation = Choice(
        [Participation.ASSISTING.value, Participation.COOPERATING.value], required=False
    )


class InviteColleagueInput(InvitationFields):
    pass


class InvitationInput(ActionInput):
    id = Reference(Invitation, source="invitation")


@action("invitation.create", input=CreateInvitationInput, by=JURISDICTION, on=EVERY_KIND)
def create_invitation(act: Act, *, name: str, **fields: Any) -> str:
    """Make a link that works once, for an agency that MACS does not know.

    Its secret is in no entry: read it from `invitations/{invitation}/`.
    """
    guests.require_unknown(name)
    return _issue(act, name=name, **fields)


@action("invitation.extend", input=InviteColleagueInput, by=ANY_MEMBER, on=EVERY_KIND)
def invite_colleague(act: Act, **fields: Any) -> str:
    """Make a link for one more person of your own agency, if that came here by a link itself."""
    came = Invitation.objects.filter(operation=act.operation, guest=act.agency).first()
    if came is None or not act.acts_for(act.agency) or guests.has_an_administrator(act.agency):
        raise Forbidden(f"Only an administrator of {act.agency} may add its people.")
    guest = Agency.objects.get(code=act.agency)
    fields |= {"name": guest.name, "kind": guest.kind, "participation": came.participation}
    return _issue(act, guest=guest, **fields)


@action("invitation.revoke", input=InvitationInput, by=ANY_MEMBER, on=EVERY_KIND, when_closed=True)
def revoke_invitation(act: Act, *, invitation: Invitation) -> str:
    """End a link that has not been used."""
    act.require_ownership(invitation.agency_id)
    if invitation.accepted_at:
        raise Conflict("accepted-already", f"{invitation.name} has joined. Remove it instead.")
    act.remove(invitation)
    return f"The invitation to {invitation.name} was revoked"


# Nobody has an account with which to call it, so `guests.accept` performs it for them.
@action("invitation.accept", input=InvitationInput, by=TIMER, on=EVERY_KIND)
def accept_invitation(act: Act, *, invitation: Invitation, **contact: str) -> str:
    return guests.admit(act, invitation, **contact)


def _issue(act: Act, *, hours: int = 12, **fields: Any) -> str:
    expiry = act.now + timedelta(hours=hours)
    made = act.add(Invitation(agency_id=act.agency, expires_at=expiry, **fields))
    whom = f"One more person of {made.name}" if made.guest else made.name
    return f"{whom} invited by a link, good until {act.clock(expiry)}"
