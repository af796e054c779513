"""Who may settle a notice, or undo what was recorded of a crew."""

from incidents.accountability import authority
from incidents.accountability.models import EntryPoint, ParCall, Passport
from incidents.doctrine.models import Notice
from incidents.doctrine.triggers import NOTICE_SETTLING
from incidents.organization.authority import require_say_over
from incidents.organization.models import Element
from incidents.resources.models import Commitment
from macs.journal.access import POSITION_HOLDERS
from macs.journal.act import Act
from macs.journal.models import Record
from macs.journal.records import find
from macs.journal.triggers import UNDOING

POSITION_HOLDERS.append(authority.at_a_point_of_entry_since)


@NOTICE_SETTLING.reaction
def require_a_say_over_its_subject(act: Act, notice: Notice) -> None:
    if notice.subject and (unit := find(Commitment, act.operation, notice.subject)):
        authority.require_account_of(act, unit)
    else:
        element = find(Element, act.operation, notice.subject) if notice.subject else None
        require_say_over(act, element)


@UNDOING.reaction
def require_a_say_over_its_crew(act: Act, record: Record) -> None:
    if isinstance(record, ParCall | Passport):
        authority.require_account_of(act, act.get(Commitment, record.unit_id))
    elif isinstance(record, EntryPoint):
        authority.require_account_within(act, None)
