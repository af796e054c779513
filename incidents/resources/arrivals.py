"""Bringing a unit onto an incident, whether it is on its way or already there."""

from typing import Any

from incidents.resources import commitments, rules
from incidents.resources.models import Commitment, UnitStatus
from macs.agencies.inputs import KnownAgency
from macs.agencies.models import Agency
from macs.api.inputs import Input, Text
from macs.journal.act import Act


class CallSignFields(Input):
    call_sign = Text(40)
    agency = KnownAgency(required=False, help_text="Whose unit it is; yours unless given.")
    home = Text(
        60,
        required=False,
        allow_blank=True,
        help_text="For mutual aid: its department, if that is not an agency on this server.",
    )


def admit(act: Act, *, agency: Agency | None = None, **described: Any) -> Commitment:
    """The unit's record here: as it stands if it is on this incident, or else fresh and unsaved."""
    owner = agency.code if agency else act.agency
    commitments.require_command_of(act, owner)
    unit = commitments.identify(act, owner, **described)
    if here := commitments.committed().filter(operation=act.operation, unit=unit).first():
        if here.status == UnitStatus.EN_ROUTE:
            for name in described.keys() & {"kind", "type", "personnel"}:
                setattr(here, name, described[name])
        return here
    if owner == act.agency:
        commitments.recall(act, unit)
    rules.unit_in_one_place(act, unit)
    return commitments.commit(act, unit, status=UnitStatus.RELEASED)
