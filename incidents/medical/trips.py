"""Keeps a trip, its patients, its unit on the board and its flight in step."""

from collections.abc import Iterable
from uuid import UUID

from incidents.air import medevac
from incidents.doctrine import engine
from incidents.doctrine.models import Notice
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


def send(act: Act, trip: Transport, hospital: Receiving, *, leaving: bool) -> None:
    """Its room is checked for those who were not bound for it, and on leaving for all aboard."""
    patients = aboard(trip)
    others = [each for each in patients if each.hospital_id != hospital.hospital_id]
    for patient in others:
        act.update(patient, hospital_id=hospital.hospital_id)
    flags = _capacity_flags(act, trip)
    if trip.hospital_id != hospital.hospital_id:
        _withdraw(act, flags)
        act.edit(trip, hospital_id=hospital.hospital_id, directed_at=act.occurred_at)
        flags = []
    finding = rules.hospital_capacity(act, trip, hospital, patients if leaving else others)
    if finding and (others or not flags):
        engine.apply(act, finding)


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
        _withdraw(act, _capacity_flags(act, trip))
        act.discard(trip)
        if unit := unit_of(act, trip):
            commitments.post(act, unit, unit.element)
            if trip.mode == Mode.AIR:
                medevac.stand_down(act, unit)


def _capacity_flags(act: Act, trip: Transport) -> list[Notice]:
    """Those about the hospital that it is bound for now."""
    flags = Notice.objects.filter(
        operation=act.operation, rule="hospital-capacity", subject=trip.unit_id
    )
    return list(flags.filter(raised_at__gte=trip.directed_at)) if trip.directed_at else []


def _withdraw(act: Act, flags: list[Notice]) -> None:
    """Nobody owes a reason for a hospital that they did not go to."""
    with act.in_passing():
        act.discard_all([each for each in flags if not each.settled_at])
