from incidents.resources.models import Commitment
from incidents.roster.kinds import type_named
from incidents.roster.models import UnitKind
from macs.api.inputs import Choice, Text, Whole
from macs.journal.inputs import ActionInput, Reference


def task_field() -> Text:
    return Text(200, required=False, allow_blank=True)


class UnitInput(ActionInput):
    id = Reference(Commitment, source="unit")


class UnitFacts(ActionInput):
    kind = Choice(UnitKind.values, required=False)
    type = Text(20, required=False, allow_blank=True, help_text='Its capability: "1" for Type 1.')
    personnel = Whole(min_value=0, max_value=999, required=False, allow_null=True)

    def validate_type(self, words: str) -> str:
        return type_named(words)[:20]
