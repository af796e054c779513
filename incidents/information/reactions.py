from incidents.casualties.models import Casualty
from incidents.centers.models import Desk
from incidents.command.models import Command
from incidents.doctrine import engine
from incidents.information import approvals, publishing, rules
from incidents.information.authority import INFORMATION_OFFICER
from incidents.information.models import FINAL, Edition, FactSheet, Release, ReleaseStatus
from incidents.medical.models import Tally
from incidents.organization.models import COMMANDERS, Element, ElementKind, Position
from incidents.scene.models import INCIDENT, JIC, Incident
from macs.api.problems import Refusal
from macs.journal import mirrors, oversight, snapshots
from macs.journal.act import Act
from macs.journal.models import Operation, Oversight, Participant
from macs.journal.oversight import OVERSIGHT_BEGUN, OVERSIGHT_ENDING
from macs.journal.triggers import ACTION_ENDING


@ACTION_ENDING.reaction
def advise_on_a_pio(act: Act, operation: Operation) -> None:
    teams = (
        not each or each.kind == ElementKind.TASK_FORCE for each in act.changes_to(Element).values()
    )
    if operation.kind == INCIDENT and (
        act.touched(Incident, Command, Casualty, Tally, FactSheet)
        or _may_have_changed(act, INFORMATION_OFFICER)
        or any(teams)
    ):
        engine.review(act, [rules.pio_needed(act)], rules=["pio-needed"])


@ACTION_ENDING.reaction
def advise_on_the_jics_desks(act: Act, operation: Operation) -> None:
    if operation.kind == JIC and act.touched(Desk, Operation):
        _review_desks(act)
    elif act.touched(Participant, Operation):
        for above in oversight.overseers_of(operation.id):
            advise_a_jic_of_its_link(act, above)


@OVERSIGHT_BEGUN.reaction
@OVERSIGHT_ENDING.reaction
def advise_a_jic_of_its_link(act: Act, link: Oversight) -> None:
    if link.kind == JIC:
        jic = act.elsewhere(link.overseer_id)
        _review_desks(jic)
        if jic is not act.first and jic.changed:
            jic.summary = jic.summary or f"Those who take part at {act.operation.name} have changed"


@ACTION_ENDING.reaction
def ask_again_once_it_is_real_or_an_exercise(act: Act, operation: Operation) -> None:
    """What was approved for a drill must not go out as real, nor a real warning as a drill."""
    if not (act.touched(Operation) and (ours := Release.objects.filter(operation=operation))):
        return
    (before,) = snapshots.latest_versions(operation.id, "operation", [operation.id])
    if before["exercise"] == operation.exercise:
        return
    for release in ours:
        withdrawn = release.status == ReleaseStatus.PUBLISHED and release.change in FINAL
        if len(release.about) > 1 and not withdrawn:
            text = f"{release.title} is about others too. Discard, end or retract it first."
            raise Refusal("exercise-and-real", text)
    why = f"{operation.name} is now marked as {'an exercise' if operation.exercise else 'REAL'}"
    back = {"status": ReleaseStatus.DRAFT, "approvals": [], "remarks": why}
    for release in _with_the_commanders(act):
        said = f"{release.title} must be approved afresh: {why}"
        mirrors.change(act, release, said, revision=release.revision + 1, **back)


@ACTION_ENDING.reaction
def ask_whoever_commands_now(act: Act, operation: Operation) -> None:
    if act.touched(Operation, Participant, Desk) or _may_have_changed(act, *COMMANDERS):
        for release in _with_the_commanders(act):
            fields = approvals.reckoned_here(act, release)
            if any(getattr(release, name) != value for name, value in fields.items()):
                said = f"Those who must approve {release.title} have changed"
                mirrors.change(act, release, said, **fields)


@ACTION_ENDING.reaction
def mark_what_an_exercise_published(act: Act, operation: Operation) -> None:
    """For an incident that is found to be an exercise only afterwards. The mark never comes off."""
    if not (operation.exercise and act.touched(Operation)):
        return
    for release in Release.objects.filter(operation=operation, version__gt=0):
        if (publication := publishing.latest(release.release_id)) and not publication.exercise:
            there = act.elsewhere(publication.operation_id)
            there.update(publication, exercise=True)
            there.summary = there.summary or f"{release.title} is now marked as an exercise"
            Edition.turn_over()


@OVERSIGHT_ENDING.reaction
def part_with_its_releases(act: Act, ended: Oversight) -> None:
    """The JIC must not go on reading this operation's edits, nor may its commanders lose their say.

    So one that is about others too leaves the JIC as well, and stays with all that it is about.
    """
    if ended.kind != JIC:
        return
    jic = act.elsewhere(ended.overseer_id)
    for ours in Release.objects.filter(operation=act.operation, origin=ended.overseer_id):
        jic.discard(jic.get(Release, ours.release_id))
        said = f"{ours.title} has passed to {act.operation.name}"
        mirrors.change(act, ours, said, origin=act.operation, origin_name=act.operation.name)
        jic.summary = jic.summary or said


def _with_the_commanders(act: Act) -> list[Release]:
    asking = (ReleaseStatus.REVIEW, ReleaseStatus.APPROVED)
    return list(Release.objects.filter(operation=act.operation, status__in=asking))


def _review_desks(jic: Act) -> None:
    with jic.in_passing():
        engine.review(jic, [rules.jic_represented(jic)], rules=["jic-represented"])


def _may_have_changed(act: Act, *roles: str) -> bool:
    """Told without a query. A position that has been removed could have been any."""
    return any(not each or each.role in roles for each in act.changes_to(Position).values())
