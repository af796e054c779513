"""The rules about going into the hazard zone, and about leaving nobody in it."""

from django.db.models import Q

from incidents.accountability import passports
from incidents.accountability.models import Member, Passport
from incidents.command import clocks
from incidents.doctrine.engine import Finding
from incidents.organization.models import WAITING, Position, Rank
from incidents.resources import commitments
from incidents.resources.models import Commitment, UnitStatus
from incidents.roster.models import UnitKind
from macs.journal.act import Act
from macs.journal.words import listed, some

_NOT_EQUIPPED_TO_RESCUE = {UnitKind.AMBULANCE, UnitKind.PATROL, UnitKind.HELICOPTER}


def crew_of_two(
    act: Act, unit: Commitment, passport: Passport, *, leader: bool, radio: bool
) -> Finding | None:
    """For a crew that has just entered."""
    alone = _is_alone(act, passport)
    faults = {
        "with no head count": alone and unit.personnel is None,
        "with no partner": alone and unit.personnel is not None,
        "with no leader": not leader,
        "with no radio": not radio,
    }
    found = [fault for fault, applies in faults.items() if applies]
    return Finding("crew-of-two", f"Entered {listed(found)}.", unit, urgent=True) if found else None


def left_alone(act: Act, unit: Commitment) -> list[Finding]:
    """For a crew that some members inside have just left, and for its partners."""
    cards = Passport.objects.filter(operation=act.operation)
    its_partner = cards.filter(unit=unit.unit_id).values("partner")
    concerned = Q(unit=unit.unit_id) | Q(partner=unit.unit_id) | Q(unit__in=its_partner)
    return [
        Finding("crew-of-two", "Has one member left alone inside.", passport, urgent=True)
        for passport in cards.filter(concerned)
        if _is_alone(act, passport) and not passport.uncounted
    ]


def no_freelancing(act: Act, unit: Commitment) -> Finding | None:
    """For a crew that is about to enter."""
    place = commitments.place_of(unit.element)
    filled = Position.objects.filter(operation=act.operation, since__isnull=False)
    has_work = place.kind not in WAITING if place else bool(unit.task)
    if not (has_work or filled.filter(unit=unit.unit_id, element=None).exists()):
        text = "Entered with no assignment, and so with no supervisor."
    elif clocks.command_of(act) or (
        place and filled.filter(rank=Rank.LEADER, element__in=place.lineage()).exists()
    ):
        return None
    else:
        text = "Entered with no supervisor: nobody has command."
    return Finding("no-freelancing", text, unit, urgent=True)


def two_in_two_out(act: Act, unit: Commitment, *, life_at_risk: bool) -> Finding | None:
    """For the crew that has just entered an empty hazard zone."""
    able = commitments.on_scene(act).exclude(status=UnitStatus.OUT_OF_SERVICE)
    able = able.exclude(kind__in=_NOT_EQUIPPED_TO_RESCUE - {unit.kind})
    outside = Member.objects.filter(operation=act.operation, point=None, lost=False)
    counted = outside.filter(unit__in=able.exclude(personnel=None).values("unit")).count()
    # A unit with no head count has at least its driver.
    standing_by = counted + able.filter(personnel=None).exclude(id=unit.id).count()
    if standing_by >= 2:
        return None
    text = f"Entered first with {'only one' if standing_by else 'nobody'} standing by outside"
    because = ", because a life is at risk" if life_at_risk else ""
    return Finding("two-in-two-out", f"{text}{because}.", unit, urgent=True)


def everyone_out(act: Act, agency: str | None = None) -> Finding | None:
    """Everyone, or one agency's people."""
    units = Commitment.objects.filter(
        operation=act.operation, unit__in=passports.inside(act).values("unit")
    )
    names = [unit.call_sign for unit in units if agency in (None, unit.agency_id)]
    if not names:
        return None
    verb = "has" if len(names) == 1 else "have"
    text = f"{some(names, 'crew')} still {verb} people inside. Record their exit first."
    return Finding("everyone-out", text)


def _is_alone(act: Act, passport: Passport) -> bool:
    inside = passports.inside(act)
    with_it = Passport.objects.filter(operation=act.operation, partner=passport.unit_id)
    together = inside.filter(
        Q(unit__in=[passport.unit_id, passport.partner_id]) | Q(unit__in=with_it.values("unit"))
    )
    return inside.filter(unit=passport.unit_id).exists() and together.count() == 1
