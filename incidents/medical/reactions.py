"""`patient-accounted`, and whatever else follows from a change, be it made by an undo."""

from incidents.doctrine import engine
from incidents.medical import areas, capacity, custody, rules, tallies, trips
from incidents.medical.models import (
    Category,
    Custody,
    Leg,
    Patient,
    Place,
    QuickCount,
    Receiving,
    Transport,
)
from incidents.scene.models import INCIDENT
from macs.api.problems import Conflict
from macs.journal.act import Act
from macs.journal.models import Operation, Participant
from macs.journal.triggers import ACTION_ENDING, AGENCY_LEAVING
from mapping.features.models import Feature
from mapping.features.triggers import FEATURE_GOING


@FEATURE_GOING.reaction
def leave_its_patients_where_they_are(act: Act, feature: Feature) -> None:
    with act.in_passing():
        for patient in Patient.objects.filter(area=feature):
            act.update(patient, area=None)
        for trip in Transport.objects.filter(helispot=feature):
            act.update(trip, helispot=None)


@AGENCY_LEAVING.reaction
def stop_naming_it(act: Act, leaving: Participant) -> None:
    """Or it would still see each patient from an area command or an EOC."""
    held = custody.named(act)
    if held and leaving.agency_id in held.agencies:
        others = [each for each in held.agencies if each != leaving.agency_id]
        with act.in_passing():
            act.update(held, agencies=others or custody.usual(act, without=leaving.agency_id))


@ACTION_ENDING.reaction
def account_for_patients(act: Act, operation: Operation) -> None:
    if operation.kind != INCIDENT:
        return
    moved = act.touched(Patient, Transport)
    if moved:
        _bring_the_living_out_of_the_morgue(act)
        _keep_patients_with_their_trips(act)
        _keep_casualties_alike(act)
    if moved or act.touched(Custody):
        _keep_in_custody(act)
    if moved or act.touched(QuickCount):
        tallies.refresh(act)
        engine.review(act, rules.transport_order(act), rules=["transport-order"])
    if moved or act.touched(Receiving, Operation):
        _count_against_hospitals(act, moved)


@ACTION_ENDING.reaction
def advise_on_the_morgue(act: Act, operation: Operation) -> None:
    watched = (*areas.URGENT, *areas.KEPT_APART)
    changes = act.changes_to(Feature).values()
    if operation.kind == INCIDENT and any(not each or each.category in watched for each in changes):
        engine.review(act, areas.morgue_apart(act), rules=["morgue-apart"])


def _bring_the_living_out_of_the_morgue(act: Act) -> None:
    for patient in filter(None, act.changes_to(Patient).values()):
        if patient.place == Place.MORGUE and patient.category != Category.DECEASED:
            act.update(patient, place=Place.TRIAGE, since=act.occurred_at, area=None)
            act.say("A patient in the morgue is alive, and is back in triage")


def _keep_patients_with_their_trips(act: Act) -> None:
    """An undo puts back only its own entry's records, and a trip may have gone on since."""
    patients = [each for each in act.changes_to(Patient).values() if each]
    ids = {*act.changes_to(Transport), *(each.transport_id for each in patients)}
    for trip in Transport.objects.filter(id__in=filter(None, ids)):
        aboard = trips.aboard(trip)
        if (trip.leg == Leg.ARRIVED) == bool(aboard):
            raise Conflict("overtaken", f"{trip.call_sign}'s trip has gone on since.")
        for patient in aboard:
            if patient.hospital_id != trip.hospital_id:
                act.update(patient, hospital_id=trip.hospital_id)


def _keep_casualties_alike(act: Act) -> None:
    """Next of kin who were told of an injury have not been told of a death."""
    for patient in filter(None, act.changes_to(Patient).values()):
        if casualty := patient.casualty:
            if casualty.harm != patient.harm:
                act.update(casualty, harm=patient.harm, kin_told_at=None, kin_told_by="")
            if casualty.group != patient.group:
                act.update(casualty, group=patient.group)


def _keep_in_custody(act: Act) -> None:
    """Undoing the first patient takes back the naming that came with it, unless others need it."""
    if held := custody.named(act):
        custody.keep_within(act, held)
    elif other := Patient.objects.filter(operation=act.operation).first():
        act.save(Custody(id=act.operation.id, agencies=sorted(other.audience.agencies)))


def _count_against_hospitals(act: Act, moved: bool) -> None:
    gone = {id_ for id_, each in act.changes_to(Receiving).items() if each is None}
    bound = {each.hospital_id for each in act.changes_to(Patient).values() if each}
    for id_ in filter(None, gone | bound):
        if Patient.objects.filter(operation=act.operation, hospital=id_).exists():
            trips.destination(act, id_)  # An undo may have taken it off the board.
    changed = {each.hospital_id for each in capacity.recount(act)}
    if act.touched(Operation):
        own = Receiving.objects.filter(operation=act.operation)
        changed |= set(own.values_list("hospital", flat=True))
    if (changed or gone) and (moved or act.touched(Operation)):
        capacity.tell_other_incidents(act, changed | gone)
