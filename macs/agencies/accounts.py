"""Adds agencies and people, for the API and the command line alike."""

from django.db import transaction
from django.db.models import QuerySet

from macs import doorbell
from macs.agencies.callers import Caller
from macs.agencies.models import Agency, Membership, Person, Role, Welcome
from macs.api.problems import Conflict, Invalid, Refusal


def add_agency(*, code: str, name: str = "", kind: str = "other") -> Agency:
    agency, created = Agency.objects.get_or_create(
        code=code, defaults={"name": name or code, "kind": kind}
    )
    if not created:
        raise Conflict("code-taken", f"The code {code} already belongs to {agency.name}.")
    return agency


def add_person(*, username: str, name: str = "") -> Person:
    """A new account, which has no password until its owner follows a welcome link."""
    folded = Person.normalize_username(username)
    if not 0 < len(folded) <= 150:
        raise Invalid({"username": "A username has 1 to 150 characters."})
    person, created = Person.objects.get_or_create(
        username=folded, defaults={"name": name or username, "password": "!"}
    )
    if not created:
        raise Conflict("username-taken", f"The username {folded} is already taken.")
    return person


def enrol(person: Person, agency: Agency, role: str) -> Membership:
    membership, created = Membership.objects.get_or_create(
        person=person, agency=agency, defaults={"role": role}
    )
    if not created:
        raise Conflict("already-member", f"{person.name} already belongs to {agency.name}.")
    # An unused link from one agency's administrator must not open a second agency's records.
    if person.has_usable_password():
        Welcome.objects.filter(person=person).delete()
    doorbell.ring(doorbell.ACCESS)
    return membership


@transaction.atomic
def change_role(membership: Membership, role: str | None, *, by: Caller) -> None:
    """Give a person another role in an agency or, with None, take them out of it."""
    admins = Membership.objects.select_for_update().filter(
        agency=membership.agency_id, role=Role.ADMIN
    )
    if role != Role.ADMIN and not by.is_site_admin and list(admins.order_by("id")) == [membership]:
        raise Refusal("admin-needed", "Make someone else an administrator of the agency first.")
    if role is None:
        membership.delete()
    else:
        membership.role = role
        membership.save(update_fields=["role"])
    doorbell.ring(doorbell.ACCESS)


def answered_for(caller: Caller) -> QuerySet[Person]:
    """The accounts that `caller` may take over. Each opens every agency that it belongs to."""
    if caller.is_site_admin:
        return Person.objects.all()
    administered = [*filter(caller.administers, caller.roles)]
    elsewhere = Membership.objects.exclude(agency__in=administered).values("person")
    staff = Person.objects.filter(memberships__agency__in=administered, is_site_admin=False)
    return staff.exclude(id__in=elsewhere).distinct()


def answers_for(caller: Caller, person: Person) -> bool:
    return answered_for(caller).contains(person)
