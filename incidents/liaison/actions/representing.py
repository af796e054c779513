"""The Liaison Officer's list."""

from typing import Any
from uuid import UUID

from incidents.liaison.models import Mandate, Representative
from incidents.organization import authority
from incidents.scene.models import EVERY_KIND
from macs.agencies.inputs import KnownAgency
from macs.agencies.models import Agency, Person
from macs.api.inputs import Choice, Email, Id, Text
from macs.api.problems import Forbidden, Invalid
from macs.journal.access import ANY_MEMBER, participants_of
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, NewRecordInput, Reference, require_a_change
from macs.journal.registry import action
from macs.journal.words import what_changed

_OF_ANY_KIND: dict[str, Any] = {"by": ANY_MEMBER, "on": EVERY_KIND}
_MANDATES = {
    "": "has no stated authority",
    "full": "can commit the agency",
    "limited": "can commit the agency within limits",
    "none": "must ask before committing the agency",
}


class RepresentativeFields(ActionInput):
    name = Text(150, required=False, help_text="The account's, unless given.")
    person = Id(required=False, allow_null=True, help_text="An account of that agency.")
    title = Text(120, required=False, allow_blank=True)
    phone = Text(60, required=False, allow_blank=True)
    email = Email(required=False, allow_blank=True)
    radio = Text(60, required=False, allow_blank=True)
    found_at = Text(200, required=False, allow_blank=True, help_text="Such as the command post.")
    authority = Choice(["", *Mandate.values], required=False)
    limits = Text(1000, required=False, allow_blank=True, help_text="What the agency cannot do.")


class AddRepresentativeInput(NewRecordInput, RepresentativeFields):
    agency = KnownAgency(required=False, help_text="Yours, unless given.")


class RepresentativeInput(ActionInput):
    id = Reference(Representative, source="representative")


class EditRepresentativeInput(RepresentativeInput, RepresentativeFields):
    pass


@action("representative.add", input=AddRepresentativeInput, **_OF_ANY_KIND)
def add_representative(
    act: Act, *, agency: Agency | None = None, person: UUID | None = None, **fields: Any
) -> str:
    """List someone who speaks for an agency: yourself, unless another is named."""
    agency = agency or Agency.objects.get(code=act.agency)
    _require_say_over(act, agency.code)
    if agency.code not in participants_of([act.operation.id])[act.operation.id]:
        raise Invalid({"agency": f"{agency.name} is not taking part. Invite it first."})
    if not (person or "name" in fields):
        if agency.code not in act.caller.roles:
            raise Invalid({"name": f"Say who speaks for {agency.name}."})
        person = act.caller.id
    account = _account(person, agency.code)
    fields = {"name": account and account.name, **fields}
    listed = act.add(Representative(agency=agency, person=account, **fields))
    return f"{listed.name} represents {agency.name}"


@action("representative.edit", input=EditRepresentativeInput, undoable=True, **_OF_ANY_KIND)
def edit_representative(act: Act, *, representative: Representative, **fields: Any) -> str:
    """Change how to reach them, or their authority and its limits."""
    require_a_change(fields, "name, phone, authority, limits or the like")
    _require_say_over(act, representative.agency_id)
    if "person" in fields:
        fields["person"] = _account(fields["person"], representative.agency_id)
    was, changed = representative.name, act.edit(representative, **fields)
    if changed - {"name", "authority", "limits"}:
        changed.add("details")
    phrases = {
        "name": f"is now {representative.name}",
        "details": "has new contact details",
        "authority": _MANDATES[representative.authority],
        "limits": f"has these limits: {representative.limits or 'none'}",
    }
    return f"{was}, for {representative.agency.name}, {what_changed(phrases, changed)}"


@action("representative.remove", input=RepresentativeInput, **_OF_ANY_KIND)
def remove_representative(act: Act, *, representative: Representative) -> str:
    """Take someone off the list."""
    _require_say_over(act, representative.agency_id)
    act.remove(representative)
    return f"{representative.name} no longer represents {representative.agency.name}"


def _require_say_over(act: Act, agency: str) -> None:
    if not (
        act.acts_for(agency) or authority.runs(act, None) or authority.holds(act, "liaison_officer")
    ):
        raise Forbidden(f"Only {agency}, the Liaison Officer or Command may do this.")


def _account(person: UUID | None, agency: str) -> Person | None:
    found = Person.objects.filter(id=person, memberships__agency=agency).first() if person else None
    if person and not found:
        raise Invalid({"person": f"This is not an account of {agency}."})
    return found
