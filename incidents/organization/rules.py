from incidents.doctrine.engine import Finding
from incidents.organization import authority
from incidents.organization.models import LEVELS, Element, Position
from macs.journal.act import Act


def chart_shape(element: Element) -> Finding | None:
    above = element.parent
    if above is None or LEVELS[above.kind] < LEVELS[element.kind]:
        return None
    return Finding(
        "chart-shape",
        f"{element.name} cannot report to {above.name}. An element reports to a higher level, "
        "as a branch does to a section.",
    )


def own_seat(act: Act, position: Position) -> Finding | None:
    if position.agency is None or authority.speaks_for(act, position.agency.code):
        return None
    text = f"This seat in unified command is for {position.agency.name} alone to change."
    return Finding("agency-authority", text)


def one_holder(position: Position) -> Finding | None:
    """For a position that someone is about to be named to."""
    if position.since is None:
        return None
    if position.is_commander:
        return Finding("one-command", f"{position.holder} has command. Transfer it instead.")
    if position.element_id is None:
        advice = "Name an assistant, or hand the position over."
        return Finding("chart-shape", f"{position.holder} is the one {position.title}. {advice}")
    text = f"{position.holder} is {position.full_title}. Hand the position over instead."
    return Finding("chart-shape", text)
