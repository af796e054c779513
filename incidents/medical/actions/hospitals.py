"""What each hospital can take."""

from typing import Any
from uuid import UUID

from incidents.medical import capacity, custody, tallies
from incidents.medical.inputs import how_many
from incidents.medical.models import LIVING, Patient, Receiving, Transport
from incidents.organization import authority
from incidents.scene.models import INCIDENT
from macs.agencies.models import Agency
from macs.api.inputs import Id
from macs.api.problems import Conflict, Forbidden
from macs.journal.access import ANY_MEMBER, TIMER, Authority
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, Reference
from macs.journal.models import Timer
from macs.journal.registry import action
from macs.journal.timers import Lapsed
from macs.journal.words import listed

_WHO = (
    "a member of a health or EMS agency or of one named for patients, the Healthcare Coordinator, "
    "or Command"
)


def _require_word_of_hospitals(act: Act) -> None:
    caring = Agency.objects.filter(code=act.agency, kind__in=custody.CARING).exists()
    if not (
        caring
        or custody.is_named(act)
        or authority.runs(act, None)
        or authority.holds(act, "healthcare_coordinator")
    ):
        raise Forbidden(f"Only {_WHO} may do this.")


_OF_A_HOSPITAL: dict[str, Any] = {
    "by": Authority(_WHO, ANY_MEMBER.allows, _require_word_of_hospitals),
    "on": (INCIDENT,),
    "undoable": True,
}


class HospitalIdInput(ActionInput):
    id = Id(help_text="From the region's list.")


class ReportCapacityInput(HospitalIdInput):
    immediate = how_many()
    delayed = how_many()
    minor = how_many()


class DropHospitalInput(ActionInput):
    id = Reference(Receiving, source="hospital")


@action("hospital.report", input=ReportCapacityInput, **_OF_A_HOSPITAL)
def report_capacity(act: Act, *, id: UUID, **places: int) -> str:
    """Record how many more it can take. Those on their way, from any incident, come out of that."""
    hospital, said = capacity.receiving(act, id, "id"), tallies.in_words(places) or "nobody"
    if hospital.reported_at and act.occurred_at < hospital.reported_at:
        act.save(hospital)
        stands = f"The figure of {act.clock(hospital.reported_at)} stands"
        return f"{hospital.name} could take {said} earlier. {stands}"
    act.edit(
        hospital,
        capacity={each: places[each] for each in LIVING},
        reported_at=act.occurred_at,
        reported_by=act.speaker,
        **capacity.facts_of(hospital.hospital),
    )
    return f"{hospital.name} can take {said}"


@action("hospital.drop", input=DropHospitalInput, **_OF_A_HOSPITAL)
def drop_hospital(act: Act, *, hospital: Receiving) -> str:
    """Take a hospital off this incident's board. It stays on the region's list."""
    there = {"operation": act.operation, "hospital": hospital.hospital_id}
    if Patient.objects.filter(**there).exists() or Transport.objects.filter(**there).exists():
        detail = f"Patients have been sent to {hospital.name}. Report that it can take nobody."
        raise Conflict("in-use", detail)
    act.remove(hospital)
    return f"{hospital.name} taken off the board"


@action(capacity.RECOUNT, input=HospitalIdInput, by=TIMER)
def recount_hospitals(act: Act, *, id: UUID) -> str:
    # What the other timers that can be seen by now were set for can be seen too.
    Timer.objects.filter(operation=act.operation, action=capacity.RECOUNT).delete()
    changed = capacity.recount(act)
    if not changed:
        raise Lapsed
    places = [
        f"{each.name} has {tallies.in_words(each.taken_by_others) or 'none'}" for each in changed
    ]
    return f"{listed(places)} from other incidents"
