from incidents.requests import copies, deliveries, routing
from incidents.requests.models import UNFINISHED, Request
from incidents.scene.models import Incident
from incidents.scene.triggers import INCIDENT_CLOSING
from macs.journal.act import Act
from macs.journal.models import Operation, Oversight, Participant
from macs.journal.oversight import OVERSIGHT_ENDING
from macs.journal.triggers import ACTION_ENDING, AGENCY_LEAVING


@ACTION_ENDING.reaction
def follow_what_was_sent(act: Act, operation: Operation) -> None:
    deliveries.follow(act)


@INCIDENT_CLOSING.reaction
def cancel_what_it_asked_for(act: Act, incident: Incident) -> None:
    routing.cancel_all(act)


@OVERSIGHT_ENDING.reaction
def take_back_what_it_held(act: Act, ended: Oversight) -> None:
    """No request may wait with someone who can no longer answer it."""
    passed = Request.objects.filter(operation=ended.overseer_id, passed_by=act.operation)
    for theirs in passed:
        gone = copies.beyond(theirs, ended.overseer_id)
        for copy in gone:
            there = act.elsewhere(copy.operation_id)
            there.discard(copy)
            there.summary = there.summary or f"The requests of {act.operation.name} were withdrawn"
        if theirs.held_in_id in {copy.operation_id for copy in gone}:
            step = f"returned by {theirs.holder_name}"
            if theirs.status not in UNFINISHED:
                step = f"no longer followed by {theirs.holder_name}"
            back = routing.held_by(act, act.operation)
            copies.change(act, theirs, step, quiet_in=[act.operation.id], **back)


@AGENCY_LEAVING.reaction
def take_back_what_it_was_to_supply(act: Act, participant: Participant) -> None:
    here = Request.objects.filter(operation=act.operation, held_in=act.operation)
    for request in here.filter(supplier=participant.agency_id, status__in=UNFINISHED):
        step, back = f"returned by {request.holder_name}", routing.held_by(act, act.operation)
        copies.change(act, request, step, quiet_in=[act.operation.id], **back)
