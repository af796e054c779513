from uuid import UUID

from incidents.medical import areas, lateness, trips, words
from incidents.medical.custody import CUSTODIANS, told
from incidents.medical.inputs import patients_field
from incidents.medical.models import Category, Patient, Place
from incidents.places.advice import on_the_map
from incidents.scene.models import INCIDENT
from macs.api.inputs import Choice, Id
from macs.api.problems import Invalid, Refusal
from macs.journal.act import Act, Summary
from macs.journal.inputs import ActionInput, Reference
from macs.journal.registry import action
from macs.journal.words import counted
from mapping.features.models import Feature

_SAID: dict[str, str] = {
    Place.TRIAGE: "back in triage",
    Place.TREATMENT: "moved to treatment",
    Place.HOSPITAL: "reached a hospital",
    Place.MORGUE: "moved to the morgue",
    Place.RELEASED: "released",
}


class MovePatientsInput(ActionInput):
    patients = patients_field()
    place = Choice(list(_SAID), help_text="`transport.load` puts them in an ambulance.")
    area = Reference(Feature, required=False, help_text="The one that is for them, unless given.")
    hospital = Id(required=False, help_text="For those who reached one by other means.")


@action(
    "patient.move",
    input=MovePatientsInput,
    by=CUSTODIANS,
    on=(INCIDENT,),
    undoable=True,
    when_closed=True,
)
def move_patients(
    act: Act,
    *,
    patients: list[Patient],
    place: str,
    area: Feature | None = None,
    hospital: UUID | None = None,
) -> Summary:
    """Put patients in one place, which takes them out of wherever they were."""
    if (place == Place.HOSPITAL) != bool(hospital):
        raise Invalid({"hospital": 'Name one for the place "hospital", and for no other.'})
    if area and area.category not in areas.SYMBOLS.get(place, ()):
        raise Invalid({"area": f"{area.title} is not an area for {place}."})
    patients = lateness.still_to_move(act, patients, place)
    living = [each for each in patients if each.category != Category.DECEASED]
    if place == Place.MORGUE and living:
        text = f"The morgue is for those triaged deceased, and not {words.tags(living)}."
        raise Refusal("patient-accounted", text)
    said = f"reached {trips.destination(act, hospital).name}" if hospital else _SAID[place]
    drawn, left = on_the_map(act, areas.SYMBOLS.get(place, ())), set()
    for patient in patients:
        left.add(patient.transport_id)
        stays = place == patient.place == Place.HOSPITAL and hospital == patient.hospital_id
        act.edit(
            patient,
            place=place,
            since=patient.since if stays else act.occurred_at,
            area=area or areas.usual_for(patient, place, drawn),
            transport_id=patient.transport_id if stays else None,
            hospital_id=hospital,
        )
    trips.end_if_empty(act, left)
    return told(
        act,
        words.opening(f"{words.tags(patients)} {f'moved to {area.title}' if area else said}"),
        f"{counted(len(patients), 'patient')} moved",
    )
