"""Keeps every person on one passport, and on the board for as long as they are inside."""

from datetime import datetime
from uuid import UUID

from incidents.accountability import crews, entering, passports, rules
from incidents.accountability.models import Member, Passport
from incidents.command.models import Command
from incidents.command.triggers import COMMAND_TERMINATED
from incidents.doctrine import engine
from incidents.resources.models import AWAY, Commitment, UnitStatus
from incidents.resources.triggers import COMPANY_REJOINED, COMPANY_SPLIT, UNIT_MOVED, Move, Split
from incidents.scene.models import Incident
from incidents.scene.triggers import INCIDENT_CLOSING
from macs.api.problems import Conflict
from macs.journal import snapshots
from macs.journal.act import Act
from macs.journal.models import Operation, Participant
from macs.journal.records import find
from macs.journal.triggers import ACTION_ENDING, AGENCY_LEAVING

_SHARED_BY_PARTS = ("cycles", "worked", "working_since", "air", "low_air", "air_at", "position")


@COMMAND_TERMINATED.reaction
@INCIDENT_CLOSING.reaction
def require_everyone_out(act: Act, ending: Command | Incident) -> None:
    engine.apply(act, rules.everyone_out(act))


@AGENCY_LEAVING.reaction
def require_its_people_out(act: Act, participant: Participant) -> None:
    engine.apply(act, rules.everyone_out(act, participant.agency_id))


@COMPANY_SPLIT.reaction
def split_its_passport(act: Act, split: Split) -> None:
    """Of a crew with no names, those outside go first."""
    company, part = split.company, split.part
    crew = crews.members_of(act.operation.id, [company.unit_id])
    if company.personnel is None:
        _require_counted(company.call_sign, crew)
        if split.members:
            raise Conflict("uncounted", f"Give {company.call_sign}'s head count first.")
        return
    going = crews.picked(company, crew, split.members)
    going = going or crews.any_of(company, crews.spare_first(crew), part.personnel or 0)
    crews.transfer(act, going, part)
    whole = passports.of(act, company)
    with act.in_passing():
        shared = {name: getattr(whole, name) for name in _SHARED_BY_PARTS}
        act.update(passports.of(act, part), **shared)
    if any(each.is_inside for each in going):
        if part.element is None:
            entering.put_to_work(act, part)
        for finding in [*rules.left_alone(act, company), *rules.left_alone(act, part)]:
            engine.apply(act, finding)


@COMPANY_REJOINED.reaction
def join_their_passports(act: Act, split: Split) -> None:
    """The company is as tired, and as short of air, as the worse of the two."""
    returning = crews.members_of(act.operation.id, [split.part.unit_id])
    if split.company.personnel is None or split.part.personnel is None:
        _require_counted(f"Part of {split.company.call_sign}", returning)
        return
    crews.transfer(act, returning, split.company)
    both = whole, _ = passports.of(act, split.company), passports.of(act, split.part)
    tired = max(both, key=lambda each: each.worked + _seconds_since(act, each.working_since))
    with act.in_passing():
        act.update(
            whole,
            cycles=max(each.cycles for each in both),
            **{name: getattr(tired, name) for name in ("worked", "working_since")},
            **passports.worse_air(*both),
        )


@UNIT_MOVED.reaction
def take_its_crew_along(act: Act, move: Move) -> None:
    """The roster's names would be wrong for a crew that has changed since it arrived."""
    if move.arrived.personnel is not None:
        crew = crews.members_of(act.operation.id, [move.arrived.unit_id])
        crews.enlist(move.to, move.arrived, [], [each.name for each in crew])


@ACTION_ENDING.reaction
def keep_passports_true(act: Act, operation: Operation) -> None:
    if operation.kind == "incident":
        _keep_the_lost_inside(act)
        _leave_nobody_without_a_crew(act)
        passports.keep_up(act)
    else:
        # A base has no hazard zone. It keeps a crew's names only to send them on.
        units = act.changes_to(Commitment).items()
        gone = [id_ for id_, unit in units if not unit or unit.status == UnitStatus.RELEASED]
        act.discard_all(crews.members_of(operation.id, gone) if gone else [])


def _keep_the_lost_inside(act: Act) -> None:
    """Only undoing their entry could put someone outside who is still lost."""
    out = [
        id_
        for id_, member in act.changes_to(Member).items()
        if member and member.lost and not member.is_inside
    ]
    if any(was["point"] for was in snapshots.latest_versions(act.operation.id, "crew_member", out)):
        raise Conflict("overtaken", "There has been a Mayday for this crew since.")


def _leave_nobody_without_a_crew(act: Act) -> None:
    """Only an undo could send someone back to a crew that has gone, or strike theirs off."""
    members = act.changes_to(Member)
    before = snapshots.latest_versions(act.operation.id, "crew_member", members)
    now = ((members[UUID(was["id"])], UUID(was["unit"])) for was in before)
    for id_ in {member.unit_id for member, was in now if member and member.unit_id != was}:
        unit = find(Commitment, act.operation, id_)
        if unit is None or unit.status in AWAY:
            raise Conflict("overtaken", "The crew that they came from has left since.")
    struck = [id_ for id_, card in act.changes_to(Passport).items() if card is None]
    for member in crews.members_of(act.operation.id, struck):
        unit = find(Commitment, act.operation, member.unit_id)
        if unit is None or unit.status in AWAY:
            raise Conflict("overtaken", "Its crew has changed since, so this cannot be undone.")


def _require_counted(crew: str, members: list[Member]) -> None:
    if any(each.is_inside for each in members):
        raise Conflict("uncounted", f"{crew} is inside. Give the company's head count first.")


def _seconds_since(act: Act, moment: datetime | None) -> float:
    return (act.now - moment).total_seconds() if moment else 0
