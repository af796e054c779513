from incidents.centers import desks, links
from incidents.centers.models import Desk, Handover
from incidents.organization.authority import ALSO_RUNNING
from incidents.scene.models import CENTERS, EOC
from macs.journal import oversight
from macs.journal.access import POSITION_HOLDERS
from macs.journal.act import Act
from macs.journal.models import Operation, Oversight, Participant
from macs.journal.oversight import OVERSIGHT_BEGUN
from macs.journal.triggers import AGENCY_LEAVING

ALSO_RUNNING.append(desks.caller_runs_it)
POSITION_HOLDERS.append(desks.held_since)


@OVERSIGHT_BEGUN.reaction
def support_what_it_commands_too(act: Act, begun: Oversight) -> None:
    """A center that supports an area command or a complex supports each incident in it.

    An EOC commands nothing, so a link to one reaches no further.
    """
    if begun.kind not in CENTERS:
        for above in oversight.overseers_of(begun.overseer_id):
            if above.kind in CENTERS:
                _extend(act, above.overseer)
    elif act.operation.kind != EOC:
        for id_ in sorted(oversight.overseen_by(act.operation.id)):
            there = act.elsewhere(id_)
            if _extend(there, begun.overseer):
                said = f"{begun.name} supports this incident, as part of {act.operation.name}"
                there.summary = there.summary or said


@AGENCY_LEAVING.reaction
def empty_its_desks(act: Act, participant: Participant) -> None:
    if act.operation.kind in CENTERS:
        theirs = {"operation": act.operation, "agency": participant.agency_id}
        act.discard_all(list(Handover.objects.filter(accepted_at=None, **theirs)))
        for desk in Desk.objects.filter(**theirs):
            desks.vacate(act, desk)


def _extend(act: Act, center: Operation) -> bool:
    if links.in_the_way(act, center) or center.exercise != act.operation.exercise:
        return False
    act.elsewhere(center.id)  # Lest it stand down meanwhile, and leave this link behind.
    with act.in_passing():
        oversight.begin(act, center)
    return True
