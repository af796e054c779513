"""Reads and changes the list. Incidents point at its hospitals, so none is ever deleted."""

from collections.abc import Mapping
from typing import Any
from uuid import UUID

from incidents.hospitals.models import Hospital
from macs.api.problems import Conflict, NotFound
from macs.journal.locking import with_locks

# What it could do when it was last listed may no longer be so.
_AFRESH = {
    field: getattr(Hospital(), field)
    for field in ("address", "phone", "trauma_level", "burn", "pediatric", "helipad", "listed")
}


def listed() -> list[Hospital]:
    return sorted(Hospital.objects.filter(listed=True), key=lambda each: each.name.casefold())


def add(fields: Mapping[str, Any]) -> Hospital:
    """One that was listed before keeps its id, so patients on their way still count against it."""

    def work(_: object) -> Hospital:
        earlier = _named(fields["name"])
        return _describe(earlier or Hospital(), {**_AFRESH, **fields}, earlier)

    return with_locks([], work)


def edit(id_: UUID, fields: Mapping[str, Any]) -> Hospital:
    def work(_: object) -> Hospital:
        hospital = _locked(id_)
        namesake = _named(fields.get("name", hospital.name))
        return _describe(hospital, fields, None if namesake == hospital else namesake)

    return with_locks([], work)


def remove(id_: UUID) -> None:
    with_locks([], lambda _: _describe(_locked(id_), {"listed": False}))


def _locked(id_: UUID) -> Hospital:
    rows = Hospital.objects.select_for_update(no_key=True)
    if hospital := rows.filter(id=id_, listed=True).first():
        return hospital
    raise NotFound("The list has no such hospital.")


def _named(name: str) -> Hospital | None:
    """A listed one before any other. Compared here, since SQLite folds only ASCII letters."""
    known = Hospital.objects.order_by("-listed")
    return next((each for each in known if each.name.casefold() == name.casefold()), None)


def _describe(
    hospital: Hospital, fields: Mapping[str, Any], namesake: Hospital | None = None
) -> Hospital:
    if namesake and namesake.listed:
        detail = f"{namesake.name} is already on the list."
        raise Conflict("name-taken", detail, current={"id": namesake.id})
    for name, value in fields.items():
        if name == "location":
            hospital.longitude, hospital.latitude = value.coords
        else:
            setattr(hospital, name, value)
    hospital.save()
    return hospital
