"""Who patients are, and who may know."""

from typing import Any

from incidents.casualties import identities
from incidents.casualties.models import Casualty
from incidents.medical import custody
from incidents.medical.custody import CUSTODIANS, told
from incidents.medical.inputs import PatientInput
from incidents.medical.models import Custody, Patient
from incidents.organization import authority
from incidents.scene.models import INCIDENT
from macs.agencies.inputs import KnownAgency
from macs.agencies.models import Agency
from macs.api.inputs import Many, Text
from macs.api.problems import Conflict, Forbidden, Invalid
from macs.journal.access import ANY_MEMBER, participants_of
from macs.journal.act import Act, Summary
from macs.journal.inputs import ActionInput, Reference, require_a_change
from macs.journal.registry import action
from macs.journal.words import counted, listed

_ANY_TIME: dict[str, Any] = {"on": (INCIDENT,), "when_closed": True}
_KEPT_OUT: dict[str, Any] = {"required": False, "allow_blank": True}


class IdentifyInput(PatientInput):
    name = Text(200, **_KEPT_OUT)
    description = Text(300, help_text="What a relative would know them by.", **_KEPT_OUT)
    kin = Text(300, help_text="Whom to tell, and how to reach them.", **_KEPT_OUT)
    casualty = Reference(
        Casualty, required=False, help_text="One recorded before, whom they turn out to be."
    )


class EntrustInput(ActionInput):
    agencies = Many(child=KnownAgency(), min_length=1, max_length=50)


@action("patient.identify", input=IdentifyInput, by=CUSTODIANS, **_ANY_TIME)
def identify_patient(
    act: Act, *, patient: Patient, casualty: Casualty | None = None, **facts: str
) -> Summary:
    """Say who a patient is, which stays out of the journal. A blank erases what was known.

    Their name is then kept out of releases until `casualty.tell_kin`.
    """
    if casualty:
        _take_over(act, patient, casualty)
    else:
        require_a_change(facts, "name, description, kin or casualty")
    if patient.casualty is None:
        number = act.next_number(Casualty)
        new = Casualty(number=number, group=patient.group, harm=patient.harm, tagged=True)
        act.update(new, **custody.readers_of_a_name(custody.begin(act)))
        act.update(patient, casualty=new)
    assert patient.casualty
    identities.record(act, act.save(patient.casualty), **facts)
    said = "What is known of {} has been " + ("noted" if patient.casualty.named_at else "erased")
    return told(act, said.format(f"who tag {patient.tag} is"), said.format("a patient"))


@action("patient.erase_identities", input=ActionInput, by=CUSTODIANS, **_ANY_TIME)
def erase_identities(act: Act) -> str:
    """Erase who every patient is, for good. Tags and counts stay, and no name is withheld."""
    known = Casualty.objects.filter(operation=act.operation, tagged=True, named_at__isnull=False)
    if not (erased := list(known)):
        raise Conflict("none-known", "No patient's identity is held here.")
    for casualty in erased:
        identities.record(act, casualty, name="", description="", kin="")
    return f"The identities of {counted(len(erased), 'patient')} were erased"


@action("patient.entrust", input=EntrustInput, by=ANY_MEMBER, **_ANY_TIME)
def entrust_patients(act: Act, *, agencies: list[Agency]) -> str:
    """Name the agencies that see each patient, and may read who they are. Others get counts.

    It is for one that is named already or, before any is, for Command.
    """
    taking_part = participants_of([act.operation.id])[act.operation.id]
    held = custody.named(act)
    if held is None:
        authority.require_say_over(act, None)
    elif not any(map(act.acts_for, held.agencies)):
        raise Forbidden(f"Only a member of {listed(held.agencies, 'or')} may do this.")
    codes = sorted(each.code for each in agencies)
    if strangers := [each for each in codes if each not in taking_part]:
        raise Invalid({"agencies": f"Invite {listed(strangers)} to the incident first."})
    act.edit(held or Custody(id=act.operation.id), agencies=codes)
    return f"Patients are known to {listed(codes)}. Other agencies get counts"


def _take_over(act: Act, patient: Patient, casualty: Casualty) -> None:
    """So that one who was missing, or was counted before tagging began, is not counted twice."""
    if casualty.id == patient.casualty_id:
        return
    if casualty.tagged:
        raise Invalid({"casualty": f"Casualty {casualty.number} is another patient."})
    if casualty.named_at and not any(map(act.acts_for, casualty.name_readers)):
        readers = listed(sorted(casualty.name_readers), "or")
        raise Forbidden(f"Only {readers} may read that name, and must first share it with you.")
    earlier = patient.casualty
    act.update(patient, casualty=casualty)
    if earlier:
        kept = identities.facts_of(earlier) | identities.facts_of(casualty)
        act.discard(earlier)
        identities.record(act, casualty, **kept)
    act.update(casualty, tagged=True, **custody.readers_of_a_name(custody.begin(act)))
