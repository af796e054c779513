"""Keeps a trip, its patients, its unit on the board and its flight in step."""

from collections.abc import Iterable
from uuid import UUID

from incidents.air import medevac
from incidents.doctrine import engine
from incidents.medical import capacity, rules
from incidents.medical.models import Leg, Mode, Patient, Place, Receiving, Transport
from incidents.organization.models import WAITING, Element
from incidents.resources import commitments
from incidents.resources.models import Commitment, UnitStatus
from macs.journal.act import Act
from macs.journal.records import find


def aboard(trip: Transport) -> list[Patient]:
    return list(trip.patients.filter(place=Place.AMBULANCE))


def unit_of(act: Act, trip: Transport) -> Commitment | None:
    """None once it has been released, as an ambulance often is when it leaves."""
    unit = find(Commitment, act.operation, trip.unit_id)
    return unit if unit and unit.status != UnitStatus.RELEASED else None


def destination(act: Act, id_: UUID) -> Receiving:
    """Locked, so that two incidents cannot both be given its last place."""
    hospital = capacity.receiving(act, id_)
    capacity.lock(act, id_)
    if hospital._state.adding:
        with act.in_passing():
            act.save(hospital)
    return hospital


def send(act: Act, trip: Transport, hospital: Receiving) -> None:
    """Whoever was not bound for it already now counts against it."""
    others = [each for each in aboard(trip) if each.hospital_id != hospital.hospital_id]
    for patient in others:
        act.update(patient, hospital_id=hospital.hospital_id)
    if trip.hospital_id != hospital.hospital_id:
        act.edit(trip, hospital_id=hospital.hospital_id)
    engine.apply(act, rules.hospital_capacity(act, trip, hospital, others))


def depart(act: Act, trip: Transport, hospital: Receiving) -> None:
    act.update(trip, leg=Leg.DEPARTED, departed_at=trip.departed_at or act.occurred_at)
    if unit := unit_of(act, trip):
        put_to_work(act, unit, f"To {hospital.name}")
        if trip.mode == Mode.AIR:
            medevac.lift_off(act, unit, hospital.name)


def put_to_work(act: Act, unit: Commitment, task: str, status: str = UnitStatus.ASSIGNED) -> None:
    """One that was waiting joins the Transportation Group, if there is one. A team stays whole."""
    element = unit.element
    if element is None or element.kind in WAITING:
        element = Element.objects.filter(operation=act.operation, role="transport_group").first()
    commitments.post(act, unit, element, task, status=status)


def end_if_empty(act: Act, ids: Iterable[UUID | None]) -> None:
    """A trip whose last patient has been taken off it never happened."""
    unfinished = Transport.objects.filter(id__in=filter(None, ids)).exclude(leg=Leg.ARRIVED)
    for trip in unfinished.filter(patients=None):
        act.discard(trip)
        if unit := unit_of(act, trip):
            commitments.post(act, unit, unit.element)
            if trip.mode == Mode.AIR:
                medevac.stand_down(act, unit)
