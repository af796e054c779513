"""Loading, departure and arrival. Each catches up on a step that nobody had time to record."""

from typing import Any
from uuid import UUID, uuid4

from incidents.air import medevac
from incidents.medical import lateness, trips, words
from incidents.medical.custody import CUSTODIANS, told
from incidents.medical.inputs import patients_field
from incidents.medical.models import Leg, Mode, Patient, Place, Receiving, Transport
from incidents.resources import commitments
from incidents.resources.models import Commitment, UnitStatus
from incidents.roster.models import UnitKind
from incidents.scene.models import INCIDENT
from macs.api.inputs import Flag, Id
from macs.api.problems import Conflict, Invalid
from macs.journal.act import Act, Summary
from macs.journal.inputs import ActionInput, NewRecordInput, Reference
from macs.journal.registry import action
from mapping.features.details import AIR_SITES
from mapping.features.models import Feature

_OF_A_TRIP: dict[str, Any] = {"by": CUSTODIANS, "on": (INCIDENT,), "undoable": True}


class LoadInput(NewRecordInput):
    unit = Reference(Commitment, help_text="An ambulance, a helicopter, or whatever will serve.")
    patients = patients_field()
    hospital = Id(
        required=False, help_text="From the region's list. They count against it at once."
    )
    helispot = Reference(Feature, required=False, help_text="Where a helicopter loads.")
    depart = Flag(default=False, help_text="It leaves at once.")
    transfer = Flag(
        default=False, help_text="They are known to be in another unit, or at a hospital."
    )


class TripInput(ActionInput):
    id = Reference(Transport, source="trip")
    hospital = Id(required=False, help_text="Where it is bound for already, unless given.")


@action("transport.load", input=LoadInput, **_OF_A_TRIP)
def load(
    act: Act,
    *,
    unit: Commitment,
    patients: list[Patient],
    depart: bool,
    transfer: bool,
    hospital: UUID | None = None,
    helispot: Feature | None = None,
    id: UUID | None = None,
) -> Summary:
    """Put patients in a unit, with any that it is loading already.

    To add one to a unit that has left, give its trip's `id`.
    """
    commitments.require_unreleased(unit)
    if helispot and unit.kind != UnitKind.HELICOPTER:
        raise Invalid({"helispot": f"{unit.call_sign} is not a helicopter."})
    if helispot and helispot.category not in AIR_SITES:
        raise Invalid({"helispot": f"{helispot.title} is not a landing site."})
    patients = lateness.still_to_move(act, patients, Place.AMBULANCE)
    trip = _trip_of(act, unit, patients[0], id)
    if not transfer:
        _require_unsent(patients, trip)
    if helispot:
        act.update(trip, helispot=helispot)
    bound = trips.destination(act, id_) if (id_ := hospital or trip.hospital_id) else None
    if depart and not bound:
        raise Invalid({"hospital": f"Say which hospital {unit.call_sign} leaves for."})
    left = {each.transport_id for each in patients}
    for patient in (each for each in patients if each.transport_id != trip.id):
        where = {"transport": trip, "area": None, "hospital_id": None}
        act.edit(patient, place=Place.AMBULANCE, since=act.occurred_at, **where)
    trips.end_if_empty(act, left)
    if bound:
        trips.send(act, trip, bound, leaving=depart)
    if trip.leg == Leg.LOADING:
        trips.put_to_work(act, unit, "Loading patients")
        if trip.mode == Mode.AIR:
            medevac.pick_up(act, unit, trip.helispot)
    if depart and bound:
        trips.depart(act, trip, bound)
    at = f" {helispot.title}" if helispot else ""
    to = f" for {bound.name}" if bound else ""
    who = f"{words.tags(patients)}: {words.categories(patients)}"
    if trip.leg == Leg.LOADING:
        said = f"{unit.call_sign} loading{at and f' at{at}'}{to}"
        return told(act, f"{said}, {who}", f"{unit.call_sign} loading{to}")
    return told(act, f"{unit.call_sign} left{at}{to} with {who}", f"{unit.call_sign} left{to}")


@action("transport.depart", input=TripInput, **_OF_A_TRIP)
def depart(act: Act, *, trip: Transport, hospital: UUID | None = None) -> Summary:
    """Record that it has left. For one that had left already, another hospital diverts it."""
    _require_unfinished(act, trip)
    diverted = trip.leg == Leg.DEPARTED and hospital not in (None, trip.hospital_id)
    if trip.directed_at and act.occurred_at < trip.directed_at:
        hospital, diverted = None, False  # It was held up, and a later choice stands.
    bound = _bound_for(act, trip, hospital)
    trips.send(act, trip, bound, leaving=trip.leg == Leg.LOADING)
    trips.depart(act, trip, bound)
    said = f"{trip.call_sign} {'diverted to' if diverted else 'left for'} {bound.name}"
    return _with_patients(act, said, trips.aboard(trip))


@action("transport.arrive", input=TripInput, when_closed=True, **_OF_A_TRIP)
def arrive(act: Act, *, trip: Transport, hospital: UUID | None = None) -> Summary:
    """Hand its patients over, at the hospital that it was bound for unless another is named."""
    _require_unfinished(act, trip)
    bound, patients = _bound_for(act, trip, hospital), trips.aboard(trip)
    act.edit(trip, leg=Leg.ARRIVED, arrived_at=act.occurred_at, hospital_id=bound.hospital_id)
    for patient in patients:
        act.update(
            patient, place=Place.HOSPITAL, since=act.occurred_at, hospital_id=bound.hospital_id
        )
    if unit := trips.unit_of(act, trip):
        trips.put_to_work(act, unit, f"Returning from {bound.name}", UnitStatus.IN_TRANSITION)
        if trip.mode == Mode.AIR:
            medevac.deliver(act, unit)
    return _with_patients(act, f"{trip.call_sign} arrived at {bound.name}", patients)


def _trip_of(act: Act, unit: Commitment, patient: Patient, id_: UUID | None) -> Transport:
    trips_now = Transport.objects.filter(operation=act.operation).exclude(leg=Leg.ARRIVED)
    if trip := trips_now.filter(unit=unit.unit_id).first():
        if trip.leg == Leg.DEPARTED and id_ != trip.id:
            detail = (
                f"{unit.call_sign} has yet to arrive with its last patients. Record that first."
            )
            raise Conflict("on-its-way", detail)
        return trip
    return act.add(
        Transport(
            id=id_ or uuid4(),
            audience=patient.audience,
            unit_id=unit.unit_id,
            call_sign=unit.call_sign,
            mode=Mode.AIR if unit.kind == UnitKind.HELICOPTER else Mode.GROUND,
            loaded_at=act.occurred_at,
        )
    )


def _require_unsent(patients: list[Patient], trip: Transport) -> None:
    """Two people who each send the next patient are both offered the same one."""
    for patient in patients:
        if patient.place == Place.HOSPITAL:
            raise Conflict("sent-already", f"Tag {patient.tag} is at a hospital already.")
        if patient.transport and patient.transport != trip:
            other = patient.transport.call_sign
            raise Conflict("sent-already", f"Tag {patient.tag} is in {other} already.")


def _bound_for(act: Act, trip: Transport, hospital: UUID | None) -> Receiving:
    if not (id_ := hospital or trip.hospital_id):
        raise Invalid({"hospital": f"Say which hospital {trip.call_sign} is for."})
    return trips.destination(act, id_)


def _require_unfinished(act: Act, trip: Transport) -> None:
    if trip.arrived_at:
        raise Conflict("arrived", f"{trip.call_sign} arrived at {act.clock(trip.arrived_at)}.")


def _with_patients(act: Act, said: str, patients: list[Patient]) -> Summary:
    return told(act, f"{said} with {words.tags(patients)}: {words.categories(patients)}", said)
