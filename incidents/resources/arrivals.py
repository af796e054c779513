"""Bringing a unit onto an incident, whether it is on its way or already there."""

from collections.abc import Callable, Mapping
from typing import Any

from incidents.resources import commitments, rules
from incidents.resources.models import Commitment, UnitStatus
from incidents.resources.triggers import UNIT_MOVED, UNIT_SOUGHT, Move
from incidents.roster.models import Unit
from macs.agencies.inputs import KnownAgency
from macs.agencies.models import Agency
from macs.api.inputs import Input, Text
from macs.journal.act import Act

# Each is given a dispatch's description of its unit. One that sends it elsewhere says so.
REDIRECTIONS: list[Callable[[Act, Mapping[str, Any]], str | None]] = []


class CallSignFields(Input):
    call_sign = Text(40)
    agency = KnownAgency(required=False, help_text="Whose unit it is; yours unless given.")
    home = Text(
        60,
        required=False,
        allow_blank=True,
        help_text="For mutual aid: its department, if that is not an agency on this server.",
    )


def called(act: Act, *, agency: Agency | None = None, **described: Any) -> Unit:
    """The unit that `CallSignFields` name, locked, if the caller may bring it in."""
    owner = agency.code if agency else act.agency
    commitments.require_command_of(act, owner)
    return commitments.identify(act, owner, **described)


def admit(act: Act, **described: Any) -> Commitment:
    """The unit's record here: as it stands if it is on this incident, or else fresh and unsaved."""
    unit = called(act, **described)
    if here := commitments.committed().filter(operation=act.operation, unit=unit).first():
        if here.status == UnitStatus.EN_ROUTE:
            for name in described.keys() & {"kind", "type", "personnel"}:
                setattr(here, name, described[name])
        return here
    if unit.agency_id == act.agency:
        commitments.recall(act, unit)
    UNIT_SOUGHT.fire(act, unit)
    rules.unit_in_one_place(act, unit)
    return commitments.commit(act, unit, status=UnitStatus.RELEASED)


def send(to: Act, unit: Unit) -> Commitment:
    """Put a unit that is locked, and is free, on its way to an operation."""
    sent = commitments.commit(to, unit, due=commitments.next_due(to, unit.kind))
    commitments.post(to, sent, None, status=UnitStatus.EN_ROUTE, dispatched_at=to.occurred_at)
    return sent


def send_on(act: Act, unit: Commitment, to: Act) -> Commitment:
    """Take a unit off one operation and put it on its way to another, so it is never on neither."""
    known = commitments.lock(unit)
    for name in ("kind", "type", "personnel"):
        setattr(known, name, getattr(unit, name))
    if unit.status != UnitStatus.RELEASED:
        commitments.release(act, unit)
    sent = send(to, known)
    UNIT_MOVED.fire(act, Move(to, sent))
    return sent
