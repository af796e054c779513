"""What each agency must do, or cannot."""

from typing import Any

from incidents.unified.models import Constraint
from incidents.unified.voices import KINDS_WITH_A_COMMANDER, HeardFields, VoiceFields, voice_of
from macs.agencies.models import Agency
from macs.api.inputs import Text
from macs.api.problems import Invalid
from macs.journal.access import ANY_MEMBER, participants_of
from macs.journal.act import Act
from macs.journal.inputs import NewRecordInput, Reference
from macs.journal.registry import action


class AddConstraintInput(NewRecordInput, VoiceFields):
    text = Text(1000)


class WithdrawConstraintInput(HeardFields):
    id = Reference(Constraint, source="constraint")


@action(
    "constraint.add",
    input=AddConstraintInput,
    by=ANY_MEMBER,
    undoable=True,
    on=KINDS_WITH_A_COMMANDER,
)
def add_constraint(
    act: Act, *, agency: Agency | None = None, heard: bool = False, **fields: Any
) -> str:
    """Record a law, policy or limit of your agency's that the plan must allow for."""
    voice = voice_of(act, agency, heard)
    if voice.agency.code not in participants_of([act.operation.id])[act.operation.id]:
        raise Invalid({"agency": f"{voice.agency.name} is not taking part."})
    constraint = act.add(Constraint(**fields, **voice.as_fields(act)))
    return voice.says(f"has a constraint: {constraint.text}")


@action(
    "constraint.withdraw",
    input=WithdrawConstraintInput,
    by=ANY_MEMBER,
    undoable=True,
    on=KINDS_WITH_A_COMMANDER,
)
def withdraw_constraint(act: Act, *, constraint: Constraint, heard: bool = False) -> str:
    """Withdraw one of your agency's constraints."""
    voice = voice_of(act, constraint.agency, heard)
    act.remove(constraint)
    return voice.says(f"withdraws a constraint: {constraint.text}")
