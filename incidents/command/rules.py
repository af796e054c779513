"""The rules about what Command does. Those about the state of the chart are in `advice`."""

from collections.abc import Mapping

from incidents.command import naming, officers
from incidents.command.briefing import TOPICS
from incidents.command.models import Command, Delegation, Transfer, TransferStatus
from incidents.command.officers import Officer
from incidents.doctrine.engine import RULES, Finding
from incidents.doctrine.models import Doctrine, Remedy
from incidents.organization.models import Position
from incidents.resources.commitments import committed
from incidents.resources.models import AWAY, WORKING
from macs.agencies.models import Membership
from macs.journal.act import Act
from macs.journal.audiences import Audience, Level
from macs.journal.words import counted, listed, some


def name_is_distinct(act: Act, name: str) -> Finding | None:
    """It tells of another incident, so it is for the agency that has both."""
    if name.casefold() not in naming.names_in_use(act.operation, act.agency):
        return None
    return Finding(
        "command-name",
        f"Another of {act.agency}'s open incidents is also {name}.",
        remedy=Remedy.RENAME_COMMAND,
        suggestion=naming.suggest(act.operation, act.agency),
        cause_readers=Audience(Level.AGENCIES, frozenset([act.agency])),
    )


def name_is_kept(command: Command, name: str) -> Finding | None:
    if name.casefold() == command.name.casefold():
        return None
    return Finding("command-name", f"{command.name} changed its name to {name}.")


def transfer_on_scene(act: Act, officer: Officer, *, arrived: bool) -> Finding | None:
    """An officer with no unit is known to be here only by holding a position."""
    if officer.unit:
        here = officer.unit.status not in AWAY
    else:
        here = Position.objects.filter(operation=act.operation, officer=officer.name).exists()
    if here or arrived:
        return None
    text = f"{officer} is not on scene. If they have just arrived, say so with the transfer."
    return Finding("transfer-on-scene", text)


def own_officer(seat: Position, officer: Officer) -> Finding | None:
    """A seat in unified command goes to one of its agency's own, who holds no other."""
    if seat.agency is None:
        return None
    members = Membership.objects.filter(agency=seat.agency)
    if (officer.unit and officer.unit.agency_id != seat.agency_id) or (
        officer.person and not members.filter(person=officer.person).exists()
    ):
        text = f"{officer} is not of {seat.agency.name}, and cannot command for it."
        return Finding("agency-authority", text)
    if other := officers.other_positions(seat, officer).exclude(agency=None).first():
        return Finding("agency-authority", f"{officer} already commands for {other.agency_id}.")
    return None


def transfer_briefing(position: Position, briefing: Mapping[str, str]) -> Finding | None:
    missed = [topic for topic in TOPICS if not briefing[topic].strip()]
    if not (missed and position.is_commander):
        return None
    return Finding("transfer-briefing", f"The briefing for the transfer left out {listed(missed)}.")


def transfer_company_level(doctrine: Doctrine, transfer: Transfer) -> Finding | None:
    limit = doctrine["company_transfers"]
    if limit is None or not transfer.between_companies:
        return None
    accepted = Transfer.objects.filter(position=transfer.position, status=TransferStatus.ACCEPTED)
    if accepted.filter(between_companies=True).exclude(id=transfer.id).count() < limit:
        return None
    return Finding(
        "transfer-company-level",
        f"Command passed to {transfer.recipient}, beyond the limit of "
        f"{counted(limit, 'transfer')} between company officers.",
    )


def transfer_delegation(doctrine: Doctrine, team: str, signed: Delegation | None) -> Finding | None:
    if signed or not team:
        return None
    lacking = "a delegation of authority signed by both sides"
    if doctrine["delegation"] == "required":
        raise RULES["transfer-delegation"].refusal(f"{team} cannot take command without {lacking}.")
    return Finding("transfer-delegation", f"{team} took command without {lacking}.")


def terminate_clear(act: Act) -> Finding | None:
    """The command post's own officers are not counted."""
    at_the_post = Position.objects.filter(operation=act.operation, element=None, unit__isnull=False)
    working = committed().filter(operation=act.operation, status__in=WORKING)
    left = working.exclude(element=None, task="", unit__in=at_the_post.values("unit"))
    names = list(left.order_by("call_sign").values_list("call_sign", flat=True))
    if not names:
        return None
    text = f"Command was terminated with {some(names, 'unit')} still assigned."
    return Finding("terminate-clear", text)
