from macs import doorbell
from macs.agencies.inputs import KnownAgency
from macs.agencies.models import Agency
from macs.api.inputs import Choice
from macs.api.problems import Invalid, Refusal
from macs.journal import oversight
from macs.journal.access import ANY_MEMBER, JURISDICTION, participants_of
from macs.journal.act import Act
from macs.journal.inputs import ActionInput
from macs.journal.models import Participant, Participation
from macs.journal.registry import action
from macs.journal.triggers import AGENCY_LEAVING, PARTICIPATION_CHANGED

_TAKING_PART = {
    "jurisdictional": "with jurisdiction",
    "assisting": "as an assisting agency",
    "cooperating": "as a cooperating agency",
}


class RemoveAgencyInput(ActionInput):
    agency = KnownAgency()


class InviteAgencyInput(RemoveAgencyInput):
    participation = Choice(
        Participation.values, required=False, help_text="A newcomer is `assisting` unless given."
    )


@action("agency.invite", input=InviteAgencyInput, by=JURISDICTION, when_closed=True)
def invite_agency(act: Act, *, agency: Agency, participation: str | None = None) -> str:
    """Bring an agency in, at once. For one that is already in, change how it takes part."""
    if participant := _participant(act, agency):
        participation = participation or participant.participation
        if participation != Participation.JURISDICTIONAL:
            _require_another_with_jurisdiction(act, participant)
        if act.edit(participant, participation=participation):
            PARTICIPATION_CHANGED.fire(act, participant)
        return f"{agency.name} takes part {_TAKING_PART[participation]}"
    participation = participation or Participation.ASSISTING
    bring_in(act, agency.code, participation)
    return f"{agency.name} joined {_TAKING_PART[participation]}"


@action("agency.remove", input=RemoveAgencyInput, by=ANY_MEMBER, when_closed=True)
def remove_agency(act: Act, *, agency: Agency) -> str:
    """Take an agency out, or leave. Its people lose sight at once; what it recorded stays."""
    act.require_ownership(agency.code)
    participant = _participant(act, agency)
    if participant is None:
        raise Invalid({"agency": f"{agency.name} is not taking part."})
    _require_another_with_jurisdiction(act, participant)
    act.remove(participant)
    AGENCY_LEAVING.fire(act, participant)
    doorbell.ring(doorbell.LISTING, agency.code)
    if oversight.overseen_by(act.operation.id):
        # Its sockets on those operations must be cut too, and their journals will not say so.
        doorbell.ring(doorbell.ACCESS, agency.code)
    return f"{agency.name} {'left' if agency.code == act.agency else 'was removed'}"


def bring_in(act: Act, agency: str, participation: str) -> bool:
    """False if it was taking part already, as it then goes on doing."""
    if agency in participants_of([act.operation.id])[act.operation.id]:
        return False
    act.save(Participant(agency_id=agency, participation=participation, joined_at=act.occurred_at))
    return True


def _participant(act: Act, agency: Agency) -> Participant | None:
    return Participant.objects.filter(operation=act.operation, agency=agency).first()


def _require_another_with_jurisdiction(act: Act, participant: Participant) -> None:
    others = Participant.objects.filter(operation=act.operation).exclude(id=participant.id)
    if not others.filter(participation=Participation.JURISDICTIONAL).exists():
        raise Refusal("jurisdiction-needed", "Give another agency jurisdiction first.")
