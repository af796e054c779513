"""Policy, and the order in which the EOC supports its incidents."""

from typing import Any
from uuid import UUID

from incidents.eoc.actions.running import HERE
from incidents.eoc.models import Eoc, Policy
from incidents.organization.authority import COMMAND
from macs.api.inputs import Id, Many, Text
from macs.api.problems import Conflict, Invalid
from macs.journal import oversight
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, NewRecordInput, Reference
from macs.journal.models import Operation
from macs.journal.registry import action


class RecordPolicyInput(NewRecordInput):
    text = Text(2000, multiline=True)
    reason = Text(1000, required=False, allow_blank=True)
    made_by = Text(200, required=False, help_text="Such as the mayor. You, unless given.")


class PolicyInput(ActionInput):
    id = Reference(Policy, source="policy")


class SetPrioritiesInput(ActionInput):
    order = Many(child=Id(), max_length=200, help_text="Linked operations, the first served first.")
    reason = Text(1000, required=False, allow_blank=True)


@action("policy.record", input=RecordPolicyInput, by=COMMAND, undoable=True, on=HERE)
def record_policy(act: Act, *, made_by: str = "", **fields: Any) -> str:
    """Record a decision of policy, such as a declaration or a curfew."""
    made = {"made_by": made_by or act.speaker, "made_at": act.occurred_at}
    policy = act.add(Policy(number=act.next_number(Policy), **made, **fields))
    return f"Policy {policy.number}, by {policy.made_by}: {policy.text}"


@action("policy.rescind", input=PolicyInput, by=COMMAND, undoable=True, on=HERE)
def rescind_policy(act: Act, *, policy: Policy) -> str:
    """End a policy. It stays on the list."""
    if policy.rescinded_at:
        raise Conflict("rescinded-already", f"Policy {policy.number} is rescinded already.")
    act.edit(policy, rescinded_at=act.occurred_at)
    return f"Policy {policy.number} rescinded: {policy.text}"


@action("eoc.set_priorities", input=SetPrioritiesInput, by=COMMAND, undoable=True, on=HERE)
def set_priorities(act: Act, *, order: list[UUID], reason: str = "") -> str:
    """Say which of the linked operations the EOC serves first. It orders nothing inside them."""
    if not set(order) <= set(oversight.overseen_by(act.operation.id)):
        raise Invalid({"order": "Name only operations that this EOC supports."})
    eoc, names = act.get(Eoc, act.operation.id), Operation.objects.in_bulk(order)
    act.edit(eoc, priorities=[str(id_) for id_ in order], priorities_reason=reason)
    ranked = ", ".join(f"{rank}. {names[id_].name}" for rank, id_ in enumerate(order, 1))
    return f"Priorities: {ranked or 'none'}{reason and f'. Reason: {reason}'}"
