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
        Casualty,
        required=False,
        allow_null=True,
        source="earlier",
        help_text="One recorded before, whom they turn out to be. Null takes that back.",
    )


class EntrustInput(ActionInput):
    agencies = Many(child=KnownAgency(), min_length=1, max_length=50)


@action("patient.identify", input=IdentifyInput, by=CUSTODIANS, **_ANY_TIME)
def identify_patient(act: Act, *, patient: Patient, **facts: Any) -> Summary:
    """Say who a patient is, which stays out of the journal. A blank erases what was known.

    Their name is then kept out of releases until `casualty.tell_kin`.
    """
    require_a_change(facts, "name, description, kin or casualty")
    if patient.casualty is None:
        number = act.next_number(Casualty)
        new = Casualty(number=number, group=patient.group, harm=patient.harm, tagged=True)
        act.update(new, **custody.readers_of_a_name(custody.begin(act)))
        act.update(patient, casualty=new)
    own = patient.casualty
    assert own
    others = "A patient's entry was corrected"
    if "earlier" in facts and (earlier := facts.pop("earlier")) != patient.recorded_as:
        others = _match(act, patient, own, earlier)
    identities.record(act, act.save(own), **facts)
    said = "noted" if own.named_at else "erased"
    return told(act, f"What is known of who tag {patient.tag} is has been {said}", others)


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


def _match(act: Act, patient: Patient, own: Casualty, earlier: Casualty | None) -> str:
    """The earlier record stays its maker's, who learns that they are found and not how they are."""
    said = ""
    if wrong := patient.recorded_as:
        if identities.facts_of(own).get("name") == identities.facts_of(wrong).get("name"):
            identities.record(act, own, name="")
        act.update(wrong, found=False)
        said = f"Casualty {wrong.number} is NOT one of the patients"
    if earlier:
        if earlier.tagged or earlier.found:
            raise Invalid({"casualty": f"Casualty {earlier.number} is another patient."})
        if earlier.named_at and not any(map(act.acts_for, earlier.name_readers)):
            readers = listed(sorted(earlier.name_readers), "or")
            raise Forbidden(f"Only {readers} may read that name, and must first share it with you.")
        identities.record(act, own, **identities.facts_of(earlier))
        act.update(earlier, found=True)
        said = f"Casualty {earlier.number} has been found among the patients"
    act.update(patient, recorded_as=earlier)
    return said
