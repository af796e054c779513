"""Incidents joining and leaving, and the area's following of what happens to them."""

from uuid import UUID

from incidents.area import clashes, decisions, members, ranking
from incidents.area.actions.running import AREA, terms_field
from incidents.area.authority import AREA_STAFF
from incidents.area.models import AreaIncident, Membership, Stage, Topic
from incidents.organization.authority import COMMAND
from incidents.scene.models import INCIDENT, Incident
from macs.api.inputs import Id, Text
from macs.api.problems import Conflict, Forbidden, Refusal
from macs.journal import access, oversight
from macs.journal.access import TIMER
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, Reference
from macs.journal.models import Status, Timer
from macs.journal.records import find
from macs.journal.registry import action
from macs.journal.timers import Lapsed
from macs.journal.words import sentences


class InviteIncidentInput(ActionInput):
    incident = Id(help_text="One that is in the queue, or that your agency is part of.")
    terms = terms_field(required=False, allow_blank=True)
    agreed_by = Text(
        150,
        required=False,
        help_text="Its commander, if they have agreed already. It joins at once.",
    )


class AreaIncidentInput(ActionInput):
    id = Reference(AreaIncident, source="entry")


class DelegateInput(AreaIncidentInput):
    terms = terms_field()


class ReviewInput(ActionInput):
    id = Id()


@action("area.invite", input=InviteIncidentInput, by=AREA_STAFF, on=AREA)
def invite_incident(act: Act, *, incident: UUID, terms: str = "", agreed_by: str = "") -> str:
    """Ask an incident's Command to come under the area, with the authority delegated to it."""
    if find(AreaIncident, act.operation, incident):
        oversight.require_linkable(act, (there := act.elsewhere(incident)).operation)
    else:
        there = oversight.partner(act, incident, INCIDENT, "incident")
    membership, name = members.invite(act, there, terms), there.operation.name
    if not agreed_by:
        there.summary = f"{act.operation.name} invites this incident to come under it"
        return f"{name} invited"
    taking_part = access.participants_of([incident])[incident]
    granted = access.access_among(act.caller, incident, taking_part)
    if not (granted and any(each.has_jurisdiction for each in granted.standings)):
        raise Forbidden(f"Only an agency with jurisdiction at {name} may record its agreement.")
    members.join(act, there, membership)
    there.summary = f"Came under {act.operation.name}, as {agreed_by} agreed"
    return decisions.log(act, Topic.INCIDENTS, f"{name} joined, as {agreed_by} agreed")


@action("area.accept", input=ActionInput, by=COMMAND, on=(INCIDENT,))
def accept_invitation(act: Act) -> str:
    """Come under the area command. Its agencies then see what is not restricted here."""
    membership = _membership(act, joined=False)
    lead = oversight.overseer_of(act.operation.id, INCIDENT)
    if lead and members.area_over(lead.overseer_id) != membership.area_id:
        text = f"{act.operation.name} is part of {lead.name}, and comes and goes with that."
        raise Refusal("one-area", text)
    area = act.elsewhere(membership.area_id)
    oversight.require_linkable(act, area.operation)
    members.join(area, act, membership)
    area.summary = decisions.log(area, Topic.INCIDENTS, f"{act.operation.name} joined")
    return f"Came under {membership.name}"


@action("area.decline", input=ActionInput, by=COMMAND, on=(INCIDENT,))
def decline_invitation(act: Act) -> str:
    """Turn down an area command's invitation."""
    return f"Declined to come under {_go(act, _membership(act, joined=False), 'declined')}"


@action("area.leave", input=ActionInput, by=COMMAND, on=(INCIDENT,), when_closed=True)
def leave_area(act: Act) -> str:
    """Leave the area command. The requests that it held come back."""
    return f"Left {_go(act, _membership(act, joined=True), 'left')}"


@action("area.remove", input=AreaIncidentInput, by=AREA_STAFF, on=AREA)
def remove_incident(act: Act, *, entry: AreaIncident) -> str:
    """Release an incident, withdraw its invitation, or leave a queued call to dispatch."""
    said: dict[str, str] = {
        Stage.QUEUED: "left to dispatch",
        Stage.INVITED: "is no longer invited",
        Stage.JOINED: "released",
    }
    if incident := members.part(act, entry):
        incident.summary = f"{entry.name} {said[entry.stage]} by {act.operation.name}"
    return decisions.log(act, Topic.INCIDENTS, f"{entry.name} {said[entry.stage]}")


@action("area.delegate", input=DelegateInput, by=AREA_STAFF, on=AREA)
def delegate(act: Act, *, entry: AreaIncident, terms: str) -> str:
    """Write the delegation of authority to an incident's commander, in place of any earlier one."""
    if entry.stage == Stage.QUEUED:
        raise Conflict("not-invited", f"Invite {entry.name} first.")
    act.edit(entry, terms=terms)
    members.settle_delegation(act, entry)
    there = act.elsewhere(entry.incident_id)
    there.update(Membership.objects.get(operation=entry.incident_id), terms=terms)
    there.summary = f"Authority delegated by {act.operation.name}: {terms}"
    return decisions.log(act, Topic.INCIDENTS, f"Authority delegated to {entry.name}: {terms}")


@action("area.review", input=ReviewInput, by=TIMER)
def review_area(act: Act, *, id: UUID) -> str:
    # What the others that can be seen by now were set for can be seen too.
    Timer.objects.filter(operation=act.operation, action="area.review").delete()
    entries = {e.incident_id: e for e in AreaIncident.objects.filter(operation=act.operation)}
    incidents = Incident.objects.filter(id__in=entries).select_related("operation")
    news = [said for each in incidents if (said := _catch_up(act, entries[each.id], each))]
    ranking.close_up(act)
    news += [each.text for each in clashes.review(act, ranking.ranks_in(act.operation.id))]
    if not act.changed:
        raise Lapsed
    return sentences(*news).removesuffix(".") or "Incidents and their conflicts brought up to date"


def _catch_up(area: Act, entry: AreaIncident, incident: Incident) -> str:
    name, closed = incident.operation.name, incident.operation.status == Status.CLOSED
    if closed and entry.stage != Stage.JOINED:
        if there := members.part(area, entry):
            there.summary = f"The invitation of {area.operation.name} has lapsed"
        return f"{entry.name} has closed"
    if closed != entry.closed:
        area.update(entry, closed=closed, rank=None, proposed_rank=None)
        return f"{entry.name} has {'closed' if closed else 'reopened'}"
    if (name, incident.location.coords) != (entry.name, entry.location.coords):
        area.update(entry, name=name, location=incident.location)
    return ""


def _membership(act: Act, *, joined: bool) -> Membership:
    membership = members.membership_of(act.operation.id)
    if membership is None or membership.joined != joined:
        lack = "is not under an area command" if joined else "has no invitation to answer"
        raise Conflict("no-area", f"{act.operation.name} {lack}.")
    return membership


def _go(act: Act, membership: Membership, did: str) -> str:
    area = act.elsewhere(membership.area_id)
    members.part(area, area.get(AreaIncident, act.operation.id))
    area.summary = decisions.log(area, Topic.INCIDENTS, f"{act.operation.name} {did}")
    return membership.name
