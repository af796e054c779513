"""An incident's joining and leaving, and what it is told meanwhile."""

from typing import Any
from uuid import UUID

from incidents.area import critical, ranking
from incidents.area.models import AreaIncident, Membership, Situation, Stage
from incidents.command.models import Report
from incidents.doctrine import engine
from incidents.doctrine.engine import Finding
from incidents.doctrine.models import Notice, Remedy
from incidents.requests import copies, routing
from incidents.requests.models import UNFINISHED, Holder, Request
from incidents.scene.models import AREA_COMMAND, INCIDENT, Incident
from macs.api.problems import Refusal
from macs.journal import oversight
from macs.journal.act import Act
from macs.journal.models import Operation, Oversight, Record, Status
from macs.journal.records import find


def area_over(operation: UUID) -> UUID | None:
    over = oversight.overseer_of(operation, AREA_COMMAND)
    return over.overseer_id if over else None


def membership_of(operation: UUID) -> Membership | None:
    return Membership.objects.filter(operation=operation).first()


def entry_for(area: Act, incident: Operation, stage: Stage, **fields: Any) -> AreaIncident:
    entry = find(AreaIncident, area.operation, incident.id) or AreaIncident(incident=incident)
    location = Incident.objects.get(id=incident.id).location
    copied = {"name": incident.name, "location": location, "closed": False}
    return area.update(entry, stage=stage, since=area.occurred_at, **copied, **fields)


def invite(area: Act, incident: Act, terms: str) -> Membership:
    name, earlier = incident.operation.name, membership_of(incident.operation.id)
    if area_over(incident.operation.id):
        raise Refusal("one-area", f"{name} is under an area command already.")
    if earlier and earlier.area_id != area.operation.id:
        raise Refusal("one-area", f"{name} has another area command's invitation to answer first.")
    if lead := oversight.overseer_of(incident.operation.id, INCIDENT):
        raise Refusal("one-area", f"{name} is part of {lead.name}. Invite that instead.")
    entry_for(area, incident.operation, Stage.INVITED, terms=terms)
    _leave_the_queue(incident)
    membership = earlier or Membership(area=area.operation)
    return incident.update(membership, name=area.operation.name, terms=terms)


def join(area: Act, incident: Act, membership: Membership) -> None:
    """It joins at the foot of the order, and what it had asked of dispatch goes to the area."""
    entry = entry_for(area, incident.operation, Stage.JOINED)
    marks = critical.as_copied(area.operation.id)
    incident.update(membership, joined=True, critical=marks)
    if not area_over(incident.operation.id):
        oversight.begin(incident, area.operation)
    ranking.close_up(area, quiet_in=incident)
    if not entry.terms:
        text = f"{entry.name} joined with no delegation of authority to its commander."
        engine.apply(area, Finding("area-delegation", text, entry, remedy=Remedy.RECORD_DELEGATION))
    for report in Report.objects.filter(operation=incident.operation).order_by("-given_at")[:1]:
        note_report(incident, report)
    asked = Request.objects.filter(operation=incident.operation, held_in=incident.operation)
    for request in asked.filter(status__in=UNFINISHED, holder=Holder.DISPATCH):
        held, both = routing.pass_on(incident, request), [area.operation.id, entry.incident_id]
        copies.change(incident, request, f"passed to {membership.name}", quiet_in=both, **held)
    follow_with_parts(incident)


def part(area: Act, entry: AreaIncident) -> Act | None:
    """End its place, at whatever stage. Returns the act on it, if there is news for it."""
    area.discard(entry)
    with area.in_passing():
        engine.put_away(area, subject=entry.incident_id)
    if entry.stage == Stage.QUEUED and entry.incident.status == Status.CLOSED:
        return None
    incident = area.elsewhere(entry.incident_id)
    if entry.stage == Stage.QUEUED:
        _leave_the_queue(incident)
        return incident
    incident.discard_all(list(Membership.objects.filter(operation=entry.incident_id)))
    follow_its_lead(incident)
    follow_with_parts(incident)
    ranking.close_up(area)
    return incident


def _leave_the_queue(incident: Act) -> None:
    with incident.in_passing():
        engine.put_away(incident, rule="area-routing", subject=None)


def follow_its_lead(act: Act) -> None:
    """An incident is under its own area command or, as part of a complex, under its lead's."""
    lead = oversight.overseer_of(act.operation.id, INCIDENT)
    joined = Membership.objects.filter(joined=True)
    own = joined.filter(operation=act.operation).first()
    membership = own or (joined.filter(operation=lead.overseer_id).first() if lead else None)
    over = oversight.overseer_of(act.operation.id, AREA_COMMAND)
    if over and not (membership and membership.area_id == over.overseer_id):
        oversight.end(act, over)
        over = None
    if membership and not over:
        oversight.begin(act, membership.area)


def follow_with_parts(lead: Act) -> None:
    for id_ in Oversight.objects.filter(overseer=lead.operation).values_list(
        "operation", flat=True
    ):
        there, before = lead.elsewhere(id_), area_over(id_)
        follow_its_lead(there)
        under = oversight.overseer_of(id_, AREA_COMMAND)
        now = f"is under {under.name}" if under else "is no longer under an area command"
        if before != area_over(id_):
            there.summary = f"{lead.operation.name} {now}"


def note_report(incident: Act, report: Report) -> None:
    situation = find(Situation, incident.operation, incident.operation.id)
    if situation is None or situation.reported_at < report.given_at:
        with incident.in_passing():
            situation = situation or Situation(id=incident.operation.id)
            incident.update(situation, reported_at=report.given_at)


def settle_delegation(area: Act, subject: Record | None) -> None:
    """The delegation that a flag said was lacking has now been written."""
    flags = Notice.objects.filter(operation=area.operation, rule="area-delegation", settled_at=None)
    with area.in_passing():
        for flag in flags.filter(subject=subject.record_id if subject else None):
            area.update(flag, reason="Written since", settled_at=area.occurred_at)
