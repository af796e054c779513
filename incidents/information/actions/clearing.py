"""The fact sheet: filling it in, and Command's word on what may be said."""

from typing import Any

from incidents.information.authority import PIO
from incidents.information.facts import TITLES, Facts
from incidents.information.models import FactSheet, Occupancy, SmokeAlarms
from incidents.organization.authority import COMMAND
from incidents.scene.models import INCIDENT
from macs.api.inputs import Choice, Flag, Many, Number, Text, Whole
from macs.api.problems import Invalid, Refusal
from macs.api.rendering import timestamp
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, require_a_change
from macs.journal.records import find
from macs.journal.registry import action
from macs.journal.words import listed

_ANY_TIME: dict[str, Any] = {"on": (INCIDENT,), "when_closed": True}


def _words(most: int, **options: Any) -> Text:
    return Text(most, required=False, allow_blank=True, **options)


class RecordFactsInput(ActionInput):
    description = _words(2000, multiline=True, help_text="What happened, and what crews did.")
    occupancy = Choice(["", *Occupancy.values], required=False)
    occupancy_name = _words(200)
    reported_by = _words(200, help_text="Such as `a neighbour`.")
    occupants = _words(300)
    owners = _words(300)
    cause = _words(1000, help_text="It is offered to no draft while `under_investigation`.")
    under_investigation = Flag(required=False)
    property_value = _words(120)
    property_saved = _words(120)
    insured = Flag(required=False, allow_null=True)
    smoke_alarms = Choice(["", *SmokeAlarms.values], required=False)
    homes_evacuated = Whole(min_value=0, max_value=10_000_000, required=False)
    gas_line_inches = Number(min_value=0.1, max_value=100, required=False, allow_null=True)
    water_rescue = Flag(required=False, help_text="With a confirmed victim.")


class FactsInput(ActionInput):
    facts = Many(child=Choice(list(TITLES)), min_length=1, max_length=len(TITLES))


@action("facts.record", input=RecordFactsInput, by=PIO, **_ANY_TIME)
def record_facts(act: Act, **fields: Any) -> str:
    """Add to the fact sheet what the board does not know. Name only the fields that change."""
    require_a_change(fields, "description, occupancy, cause or the like")
    changed = sorted(name.replace("_", " ") for name in act.edit(_sheet(act), **fields))
    return f"Fact sheet: {listed(changed)} recorded" if changed else "Fact sheet left as it was"


@action("facts.clear", input=FactsInput, by=COMMAND, **_ANY_TIME)
def clear_facts(act: Act, *, facts: list[str]) -> str:
    """Let drafts use these facts, in the words that they have now."""
    sheet, now = _sheet(act), Facts(act.operation.id).all
    cleared = dict(sheet.cleared)
    for fact in (now[key] for key in facts):
        if fact.barred:
            raise Refusal("names-withheld", f"{fact.title} cannot be cleared. {fact.barred}")
        if not fact.text:
            raise Invalid({"facts": f"Nothing is known yet under “{fact.title}”."})
        cleared[fact.key] = {"text": fact.text, "by": act.speaker, "at": timestamp(act.occurred_at)}
    act.update(sheet, cleared=cleared)
    return f"Cleared for release: {_named(facts)}"


@action("facts.hold", input=FactsInput, by=COMMAND, **_ANY_TIME)
def hold_facts(act: Act, *, facts: list[str]) -> str:
    """Stop offering these facts to drafts. A draft that has them already is not changed."""
    sheet = _sheet(act)
    act.update(sheet, cleared={key: was for key, was in sheet.cleared.items() if key not in facts})
    return f"No longer cleared for release: {_named(facts)}"


def _sheet(act: Act) -> FactSheet:
    return find(FactSheet, act.operation, act.operation.id) or FactSheet(id=act.operation.id)


def _named(facts: list[str]) -> str:
    return "; ".join(title.lower() for key, title in TITLES.items() if key in facts)
