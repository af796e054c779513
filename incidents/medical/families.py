"""The list for reuniting families: who is where, and nothing of how they are."""

import csv
from collections.abc import Iterable
from io import StringIO

from incidents.casualties.models import Group, Identity
from incidents.medical.models import Category, Patient, Place, Receiving
from incidents.medical.tags import in_order
from macs.journal.models import Operation
from macs.journal.words import dated
from macs.tables.formulas import guarded

_HEADINGS = ("Name", "Description", "Next of kin", "Kin told", "Tag", "Where", "Phone", "Since")


def listed_patients(operation: Operation) -> list[Patient]:
    """Responders are left out. Their own agency tells their families."""
    civilians = Patient.objects.filter(operation=operation, group=Group.CIVILIAN)
    return list(civilians.select_related("casualty"))


def as_csv(operation: Operation, patients: list[Patient], known: Iterable[Identity]) -> bytes:
    hospitals = {each.hospital_id: each for each in Receiving.objects.filter(operation=operation)}
    identities = {each.casualty_id: each for each in known}
    rows = []
    for patient in sorted(patients, key=lambda each: in_order(each.tag)):
        who = (patient.casualty_id and identities.get(patient.casualty_id)) or Identity()
        told = "Yes" if patient.casualty and patient.casualty.kin_told_at else "No"
        hospital = hospitals.get(patient.hospital_id) if patient.hospital_id else None
        where = _whereabouts(patient, hospital, dated(patient.since, operation.time_zone))
        rows.append([who.name, who.description, who.kin, told, patient.tag, *where])
    rows.sort(key=lambda row: (not row[0], row[0].casefold()))
    csv.writer(text := StringIO()).writerows([_HEADINGS, *(map(guarded, row) for row in rows)])
    return text.getvalue().encode("utf-8-sig")  # Without the mark, Excel misreads accents.


def _whereabouts(patient: Patient, hospital: Receiving | None, since: str) -> tuple[str, str, str]:
    if patient.category == Category.DECEASED:
        return "Refer to the officer in charge", "", ""  # No family learns of a death from a list.
    if hospital is None:
        return "Released" if patient.place == Place.RELEASED else "At the scene", "", since
    there = patient.place == Place.HOSPITAL
    return hospital.name if there else f"On the way to {hospital.name}", hospital.phone, since
