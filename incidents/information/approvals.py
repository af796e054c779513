"""Whose approval a release needs, and whether it has it."""

from collections.abc import Iterator
from typing import Any

from incidents.centers.models import Desk
from incidents.command.models import Command
from incidents.doctrine.engine import Finding
from incidents.information.models import Edit, Release, ReleaseStatus
from incidents.scene.models import EOC
from incidents.unified import seats
from macs.journal.act import Act
from macs.journal.models import Status
from macs.journal.records import find
from macs.journal.words import listed

Approval = dict[str, Any]  # As `shapes.ApprovalSerializer` describes.


def reckoned(act: Act, release: Release, *, afresh: bool = False) -> dict[str, Any]:
    """Its fields, given who is in command now. An approval outlasts a transfer of command."""
    if release.status == ReleaseStatus.DRAFT:
        return {"approvals": [], "one_is_enough": _one_is_enough(release)}
    needed = [each for id_ in release.subjects for each in commanders(act.elsewhere(id_))]
    return _tallied(release, needed, [] if afresh else release.approvals)


def reckoned_here(act: Act, release: Release) -> dict[str, Any]:
    """As `reckoned`, with no other lock: each operation keeps its own part of the list true."""
    needed: list[Approval] = []
    for id_ in release.subjects:
        kept = (each for each in release.approvals if each["operation"] == str(id_))
        needed += commanders(act) if id_ == act.operation.id else kept
    return _tallied(release, needed, release.approvals)


def asked_of(release: Release, commander: Approval) -> Approval:
    """If it has been given, it bears the name of whoever had that seat then."""
    asked: list[Approval] = release.approvals
    return next(each for each in asked if _key(each) == _key(commander))


def _tallied(release: Release, needed: list[Approval], so_far: list[Approval]) -> dict[str, Any]:
    given = {_key(each): each for each in so_far if each["given_at"]}
    approvals = [given.get(_key(each), each) for each in needed]
    one_is_enough = _one_is_enough(release)
    enough = (any if one_is_enough else all)(each["given_at"] for each in approvals)
    return {
        "approvals": approvals,
        "one_is_enough": one_is_enough,
        "status": ReleaseStatus.APPROVED if enough else ReleaseStatus.REVIEW,
    }


def awaited(release: Release) -> str:
    waiting = (each for each in release.approvals if not each["given_at"])
    several = len(release.about) > 1
    names = [
        each["commander"] + (f" at {each['operation_name']}" if several else "") for each in waiting
    ]
    return listed(names, "or" if release.one_is_enough else "and")


def release_approved(release: Release) -> Finding | None:
    if release.status == ReleaseStatus.DRAFT:
        return Finding("release-approved", "It has not been sent for approval since its last edit.")
    if release.status == ReleaseStatus.REVIEW:
        return Finding("release-approved", f"It still needs the approval of {awaited(release)}.")
    return None


def is_over(act: Act) -> bool:
    command = find(Command, act.operation, act.operation.id)
    return act.operation.status == Status.CLOSED or bool(command and command.terminated_at)


def _one_is_enough(release: Release) -> bool:
    """Telling people that the danger has passed is never hurried."""
    return release.life_safety and release.change != Edit.END


def _key(approval: Approval) -> tuple[str, str]:
    return approval["operation"], approval["agency"]


def commanders(there: Act) -> Iterator[Approval]:
    found = list(_in_charge(there)) or [("", "a commander, once there is one", None)]
    for agency, commander, person in found:
        yield {
            "operation": str(there.operation.id),
            "operation_name": there.operation.name,
            "agency": agency,
            "commander": commander,
            "person": person and str(person),
            "given_at": None,
            "heard_by": "",
        }


def _in_charge(there: Act) -> Iterator[tuple[str, str, Any]]:
    """Once it is over, the agency that first had jurisdiction answers for what is said of it."""
    if is_over(there):
        agency = seats.with_jurisdiction(there)[0]
        yield agency.code, agency.name, None
    elif there.operation.kind == EOC:
        desks = Desk.objects.filter(operation=there.operation).exclude(since=None)
        # The deputy stands in only while the director's desk is empty.
        for desk in [each for each in desks.order_by("-function") if each.does.approves][:1]:
            yield str(desk.agency_id), desk.holder, desk.person_id
    else:
        for seat in seats.taken(there):
            yield (
                seat.agency_id or seats.agency_in_command(there, seat).code,
                seat.holder,
                seat.person_id,
            )
