"""Going into the hazard zone. Whatever rule a crew breaks, it is put on the board."""

from collections.abc import Sequence

from incidents.accountability import crews, passports, rules
from incidents.accountability.models import EntryPoint, Member
from incidents.command import clocks
from incidents.doctrine import engine
from incidents.organization.models import WAITING
from incidents.resources import commitments
from incidents.resources.models import Commitment, UnitStatus
from macs.api.problems import Invalid
from macs.journal.act import Act
from macs.journal.words import counted, listed


def points_of(act: Act) -> list[EntryPoint]:
    return list(EntryPoint.objects.filter(operation=act.operation).order_by("since", "name"))


def the_only_point(act: Act) -> EntryPoint:
    """The first is set up where Command said that accountability is, or else at the front."""
    points = points_of(act)
    if len(points) > 1:
        raise Invalid({"point": f"Say where: {listed((each.name for each in points), 'or')}."})
    if points:
        return points[0]
    command = clocks.command_of(act)
    name = (command and command.accountability) or "Side A"
    return act.save(EntryPoint(name=name[0].upper() + name[1:], since=act.occurred_at))


def whole_crew(act: Act, unit: Commitment) -> list[Member]:
    """With no head count, one member stands for them all until there is one."""
    if crew := crews.of(act, unit):
        return crew
    act.update(unit, personnel=None)
    return crews.enlist(act, unit, [], [""])


def enter(
    act: Act,
    unit: Commitment,
    going: Sequence[Member],
    point: EntryPoint,
    *,
    leader: bool = True,
    radio: bool = True,
    life_at_risk: bool = False,
    partner: Commitment | None = None,
    make_up: bool = False,
) -> None:
    already_in = set(passports.inside(act).values_list("unit", flat=True))
    passport = passports.of(act, unit)
    if unit.unit_id not in already_in:
        engine.apply(act, rules.no_freelancing(act, unit))
        passport.cycles += 1
        passport.position, passport.make_up, passport.partner_id = "", False, None
    passport.make_up |= make_up
    passport.partner_id = partner.unit_id if partner else passport.partner_id
    act.save(passport)
    for member in going:
        member.point, member.entered_at = point, act.occurred_at
    with act.in_passing():
        act.save_all(going)
    put_to_work(act, unit)

    engine.apply(act, rules.crew_of_two(act, unit, passport, leader=leader, radio=radio))
    if not already_in and (short := rules.two_in_two_out(act, unit, life_at_risk=life_at_risk)):
        (engine.announce if life_at_risk else engine.apply)(act, short)


def how_many(unit: Commitment, members: Sequence[Member]) -> str:
    if unit.personnel is None:
        return "not counted"
    if len(members) == unit.personnel:
        return counted(len(members), "member")
    return f"{len(members)} of {unit.personnel}"


def put_to_work(act: Act, unit: Commitment) -> None:
    """A crew that is inside must not be offered as available, or shown as still on its way."""
    if unit.status != UnitStatus.ASSIGNED:
        element = None if unit.element and unit.element.kind in WAITING else unit.element
        commitments.post(act, unit, element, unit.task, status=UnitStatus.ASSIGNED)
