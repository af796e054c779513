import re
from typing import Any

from incidents.command import succession
from incidents.complexes import agencies, links, rules
from incidents.complexes.models import Part
from incidents.doctrine.catalogue import Catalogue
from incidents.organization import authority, chart
from incidents.organization.authority import COMMAND
from incidents.organization.models import ElementKind
from macs.api.inputs import Choice, Text
from macs.api.problems import Forbidden, Invalid, Refusal
from macs.journal import oversight
from macs.journal.act import Act, Summary
from macs.journal.inputs import ActionInput, OtherOperation, Reference
from macs.journal.registry import action


class AddPartInput(ActionInput):
    incident = OtherOperation(source="part", help_text="The incident to bring in.")
    role = Choice([ElementKind.BRANCH.value, ElementKind.DIVISION.value])
    name = Text(200, required=False, help_text="After its command, unless given: `Oak Branch`.")
    objective = Text(1000, required=False, allow_blank=True)


class SplitPartInput(ActionInput):
    id = Reference(
        Part, source="link", required=False, help_text="On the lead, which part. On a part, none."
    )


@action("complex.add", input=AddPartInput, by=COMMAND, on=["incident"])
def add_part(act: Act, *, part: Act, role: str, name: str = "", **fields: Any) -> Summary:
    """Run another incident as a branch or a division of this one, led by its own commander.

    It keeps its board, map and journal. You need Command's authority on both.
    """
    if not authority.runs(part, None):
        raise Forbidden(f"On {part.operation.name} too, only {COMMAND.who} may do this.")
    rules.require_joinable(act, part)
    ours, theirs = succession.require_command(act), succession.require_command(part)
    catalogue = chart.catalogue_of(act)
    name = name or _named_after(theirs.name, catalogue, role)
    element = chart.establish(
        act, catalogue, catalogue.role(role), name, parent=None, channel=theirs.channel, **fields
    )
    with act.in_passing(), part.in_passing():
        incident = part.operation
        link = act.save(
            Part(incident=incident, name=incident.name, element=element, since=act.occurred_at)
        )
        agencies.bring_to_the_lead(act, part)
        agencies.bring_to_the_part(link, part, agencies.of(act))
        oversight.begin(part, act.operation)
    leader = links.seat_its_commander(act, link)
    links.retitle(part, links.title_for(link))

    leads = f"{leader.holder} is {leader.full_title}"
    lead_name = oversight.name_another(part, act.operation)
    part.say(
        Summary(
            f"Now {element.name} of {lead_name}. {leads}, and answers to {ours.name}",
            f"Now part of a complex. {leads}",
        )
    )
    brought = f"brought into the complex as {element.name}. {leads}"
    return links.news_of(act, part, brought)


@action("complex.split", input=SplitPartInput, by=COMMAND, on=["incident"])
def split_part(act: Act, *, link: Part | None = None) -> Summary | str:
    """Make a part its own incident again, from either side. Its leader is its commander."""
    if link:
        lead, part = act, act.elsewhere(link.incident_id)
    elif link := links.link_of(act):
        lead, part = act.elsewhere(link.operation_id), act
    elif links.parts_of(act):
        raise Invalid({"id": "Name the part to split out."})
    else:
        raise Refusal("no-complex", f"{act.operation.name} is not part of a complex.")
    commander = links.end(lead, part, link)
    lead.summary = links.news_of(lead, part, f"split out of the complex, under {commander.holder}")
    part.summary = links.on_its_own(lead, part, commander, "Split out of")
    return act.summary


def _named_after(command: str, catalogue: Catalogue, role: str) -> str:
    word = catalogue.doctrine["division_word"] if role == ElementKind.DIVISION else "Branch"
    return re.sub(r"command$", lambda _: word, command, flags=re.IGNORECASE)
