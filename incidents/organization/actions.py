from typing import Any

from incidents.doctrine import engine
from incidents.doctrine.catalogue import ELEMENT_ROLES, TEMPLATES
from incidents.organization import authority, chart, rules
from incidents.organization.authority import COMMAND, LEADERS
from incidents.organization.models import TACTICAL, TEAMS, WAITING, Element, ElementKind
from incidents.organization.triggers import CHANNEL_CHANGED, ELEMENT_MOVED
from macs.api.inputs import Choice, Text, Whole
from macs.api.problems import Conflict, Invalid
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, NewRecordInput, Reference, require_a_change
from macs.journal.registry import action
from macs.journal.words import listed, what_changed


class ElementFields(ActionInput):
    name = Text(200, required=False)
    designation = Text(200, required=False, allow_blank=True, help_text="Its name on the radio.")
    objective = Text(1000, required=False, allow_blank=True)
    channel = Text(60, required=False, allow_blank=True)
    minimum = Whole(min_value=0, max_value=999, required=False, help_text="For a staging area.")


class AddElementInput(NewRecordInput, ElementFields):
    role = Choice(
        [role for role in ELEMENT_ROLES if role not in TEAMS],
        help_text="A kind, such as `division`, or a standard box, such as `operations`.",
    )
    parent = Reference(  # type: ignore[assignment]
        Element, required=False, allow_null=True, help_text="Its usual place unless given."
    )


class ElementInput(ActionInput):
    id = Reference(Element, source="element")


class EditElementInput(ElementInput, ElementFields):
    pass


class MoveElementInput(ElementInput):
    parent = Reference(Element, allow_null=True, help_text="Null for Command.")  # type: ignore[assignment]


class TemplateInput(ActionInput):
    template = Choice(list(TEMPLATES))


@action("element.add", input=AddElementInput, by=LEADERS, undoable=True)
def add_element(act: Act, *, role: str, **fields: Any) -> str:
    """Add a box to the chart, and its lane to the board. Left unnamed, it names itself.

    Any agency may set up a division, group or waiting place of its own under Command.
    """
    catalogue = chart.catalogue_of(act)
    chosen, parent = catalogue.role(role), fields.get("parent")
    if parent or chosen.key not in TACTICAL | WAITING or not act.acts_for(act.agency):
        authority.require_say_over(act, parent)
    _require_staging_for_a_minimum(chosen.kind, fields)
    element = chart.establish(act, catalogue, chosen, **fields)
    return f"{element.name} established" + (f" under {parent.name}" if parent else "")


@action("element.edit", input=EditElementInput, by=LEADERS, undoable=True)
def edit_element(act: Act, *, element: Element, **fields: Any) -> str:
    """Rename an element, or give it an objective, a channel, a designation or a minimum."""
    require_a_change(fields, "name, designation, objective, channel or minimum")
    authority.require_say_over(act, element)
    _require_staging_for_a_minimum(element.kind, fields)
    if "minimum" in fields and not act.acts_for(element.agency_id):
        authority.require_say_over(act, element.parent)  # It is set for the manager, not by them.
    name, channel = element.name, element.channel
    renaming = chart.renaming(element, fields["name"]) if "name" in fields else {}
    changed = act.edit(element, **{**renaming, **fields})
    if "name" in changed:
        chart.claim_name(act, element)
        if element.feature:
            act.update(element.feature, label=element.name)
    _note_a_new_channel(act, element, channel)
    phrases = {
        "name": f"renamed {element.name}",
        "designation": f"answers to {element.designation}"
        if element.designation
        else "has no radio designation",
        "channel": f"is on {element.channel or 'no channel'}",
        "minimum": f"is to hold at least {element.minimum}",
        "objective": f"objective: {element.objective or 'none'}",
    }
    return f"{name} {what_changed(phrases, changed & fields.keys())}"


@action("element.move", input=MoveElementInput, by=LEADERS, undoable=True)
def move_element(act: Act, *, element: Element, parent: Element | None) -> str:
    """Put an element under another, and tell it its new supervisor and channel."""
    authority.require_say_over(act, element.parent if element.kind not in TEAMS else element)
    if not (parent and parent.kind in WAITING):
        authority.require_say_over(act, parent)
    engine.apply(
        act, rules.chart_shape(Element(kind=element.kind, name=element.name, parent=parent))
    )
    act.edit(element, parent=parent)
    ELEMENT_MOVED.fire(act, element)

    supervisor = chart.supervisor_of(element)
    where = f"under {parent.name if parent else 'Command'}"
    if supervisor:
        act.cite(supervisor)
        where += f", and reports to {chart.leader_of(supervisor).holder}"
    elif parent:
        where += ", and reports to Command"
    # The channel of a restricted element is not copied to where others would see it.
    above = [each for each in element.lineage()[1:] if each.channel and not each.readers.agencies]
    if above and element.kind != ElementKind.BRANCH:
        act.cite(above[0])
        channel = element.channel
        act.edit(element, channel=above[0].channel)
        _note_a_new_channel(act, element, channel)
        where += f" on {element.channel}"
    return f"{element.name} is now {where}"


@action("element.remove", input=ElementInput, by=LEADERS, undoable=True)
def remove_element(act: Act, *, element: Element) -> str:
    """Stand down an element that has no units, and take it off the map. Those under it move up."""
    if not act.acts_for(element.agency_id):
        authority.require_say_over(act, element.parent)
    feature = element.feature
    chart.dissolve(act, element)
    if feature:
        act.discard(feature)
    return f"{element.name} stood down"


@action("template.apply", input=TemplateInput, by=COMMAND, undoable=True)
def apply_template(act: Act, *, template: str) -> str:
    """Add whatever the chart lacks of a ready-made organization. Its positions start empty."""
    catalogue = chart.catalogue_of(act)
    chosen, added = catalogue.template(template), []
    for planned in chosen.elements:
        fields = dict(planned)
        present = [each for each in chart.elements_of(act) if act.viewer.sees(each.readers)]
        role, under = catalogue.role(fields.pop("role")), fields.pop("under", None)
        if any(_stands_for(each, role.key, fields["name"]) for each in present):
            continue
        if parent := next((each for each in present if each.role == under), None):
            fields["parent"] = parent
        added.append(chart.establish(act, catalogue, role, **fields).name)
    for staff in chosen.staff:
        if not chart.staff_position(act, staff):
            added.append(chart.open_staff_position(act, staff).title)
    if not added:
        raise Conflict(
            "nothing-to-add", f"The chart already has all of the {chosen.name} template."
        )
    return f"{chosen.name} template added {listed(added)}"


def _note_a_new_channel(act: Act, element: Element, was: str) -> None:
    if was and element.channel and was.casefold() != element.channel.casefold():
        CHANNEL_CHANGED.fire(act, element)


def _stands_for(element: Element, role: str, name: str) -> bool:
    one_is_enough = role in WAITING or role not in ElementKind.values
    return element.name.casefold() == name.casefold() or (one_is_enough and element.role == role)


def _require_staging_for_a_minimum(kind: str, fields: dict[str, Any]) -> None:
    if fields.get("minimum") and kind != ElementKind.STAGING:
        raise Invalid({"minimum": "Only a staging area has a minimum."})
