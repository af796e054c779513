"""Who takes part in a complex: enough for one command to run it all, and only while it lasts."""

from collections.abc import Mapping

from incidents.complexes.models import Part
from incidents.organization.models import Position
from macs.journal.access import participants_of
from macs.journal.act import Act
from macs.journal.actions.participants import bring_in
from macs.journal.models import Participant, Participation

_JURISDICTIONAL, _ASSISTING = Participation.JURISDICTIONAL, Participation.ASSISTING


def of(act: Act) -> dict[str, str]:
    return participants_of([act.operation.id])[act.operation.id]


def bring_to_the_lead(lead: Act, part: Act) -> None:
    """Jurisdiction over one part gives no say over the rest."""
    for agency, how in of(part).items():
        bring_in(lead, agency, _ASSISTING if how == _JURISDICTIONAL else how)


def bring_to_the_part(link: Part, part: Act, agencies: Mapping[str, str]) -> None:
    """Each of the lead's `agencies` has jurisdiction over the part while it has it there."""
    before = of(part)
    for agency, how in agencies.items():
        bring_in(part, agency, how)
        if how == _JURISDICTIONAL and before.get(agency) != _JURISDICTIONAL:
            link.lent[agency] = before.get(agency, _ASSISTING)
            _set(part, agency, how)
        elif how != _JURISDICTIONAL:
            take_back(link, part, agency)
    link.save(update_fields=["lent"])


def take_back(link: Part, part: Act, agency: str) -> None:
    """The agency stays, since it may have crews there.

    It keeps its jurisdiction if no other has any, or if it now shares the part's command.
    """
    others = [how for code, how in of(part).items() if code != agency]
    seated = Position.objects.filter(operation=part.operation, agency=agency).exists()
    if (afterwards := link.lent.pop(agency, None)) and _JURISDICTIONAL in others and not seated:
        _set(part, agency, afterwards)


def _set(act: Act, agency: str, participation: str) -> None:
    taking_part = Participant.objects.filter(operation=act.operation, agency=agency)
    for participant in taking_part.exclude(participation=participation):
        act.update(participant, participation=participation)
