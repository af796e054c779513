"""A crew's way into the hazard zone and out of it, and what it reports from there."""

from collections.abc import Sequence
from typing import Any
from uuid import UUID

from incidents.accountability import authority, crews, entering, passports, rules
from incidents.accountability.authority import ACCOUNTING
from incidents.accountability.models import EntryPoint, Member, Passport
from incidents.accountability.triggers import CREW_REPORTED, CrewReport
from incidents.doctrine import engine
from incidents.doctrine.engine import RULES, Finding
from incidents.resources import commitments
from incidents.resources.inputs import UnitInput
from incidents.resources.models import Commitment
from macs.api.inputs import Flag, Id, Many, Text, Whole
from macs.api.problems import Conflict, Invalid
from macs.journal.access import TIMER
from macs.journal.act import Act
from macs.journal.inputs import ActionInput, Reference, require_a_change
from macs.journal.registry import action
from macs.journal.words import listed


class SomeOfACrewInput(UnitInput):
    members = Many(
        child=Id(),
        min_length=1,
        max_length=crews.LARGEST,
        required=False,
        help_text="The whole crew unless given.",
    )
    count = Whole(
        min_value=1,
        max_value=crews.LARGEST,
        required=False,
        help_text="In place of `members`, where names are not known.",
    )


class EnterInput(SomeOfACrewInput):
    point = Reference(EntryPoint, required=False, help_text="Needed once there is more than one.")
    leader = Flag(required=False, help_text="False if it has none.")
    radio = Flag(required=False, help_text="False if it has none.")
    partner = Reference(Commitment, required=False, help_text="The crew that a lone member joins.")
    life_at_risk = Flag(required=False, help_text="The exception to two in, two out.")
    make_up = Flag(required=False, help_text="Its passport was written out on the spot.")


class ExitInput(SomeOfACrewInput):
    point = Reference(EntryPoint, required=False, help_text="If not where it went in.")


class CrewReportInput(UnitInput):
    air = Whole(min_value=0, max_value=100, required=False, help_text="Per cent, of its lowest.")
    low_air = Flag(required=False, help_text="For a low-air alarm, or a report with no figure.")
    position = Text(200, required=False, allow_blank=True, help_text="`Second floor, side C`")


class PassportInput(ActionInput):
    id = Reference(Passport, source="passport")


@action("crew.enter", input=EnterInput, by=ACCOUNTING, undoable=True, urgent=True)
def enter(
    act: Act,
    *,
    unit: Commitment,
    members: Sequence[UUID] = (),
    count: int = 0,
    point: EntryPoint | None = None,
    **circumstances: Any,
) -> str:
    """Record that a crew has gone into the hazard zone. One that was en route has arrived.

    A broken rule is flagged, and never keeps the crew off the board. A `count` above the crew's
    head count raises it.
    """
    require_one_way_of_naming(members, count)
    authority.require_account_of(act, unit)
    commitments.require_unreleased(unit)
    if count and unit.personnel is None:
        crews.set_head_count(act, unit, count)
    crew = entering.whole_crew(act, unit) if not count else crews.of(act, unit)
    outside = [each for each in crew if not (each.is_inside or each.lost)]
    if count > len(outside) == len(crew):
        crews.set_head_count(act, unit, count)
        outside += crews.enlist(act, unit, crew, [""] * (count - len(crew)))
    going = crews.picked(unit, crew, members) or crews.any_of(unit, outside, count or len(outside))
    if not going or len(going) < count or any(each.is_inside for each in going):
        inside = sum(each.is_inside for each in crew)
        raise Conflict("already-inside", f"{unit.call_sign} already has {inside} inside.")
    point = point or entering.the_only_point(act)
    entering.enter(act, unit, going, point, **circumstances)
    notes = {"make_up": "on a make-up passport", "life_at_risk": "with a life at risk"}
    said = [note for name, note in notes.items() if circumstances.get(name)]
    return ", ".join(
        [f"{unit.call_sign} in at {point.name}", entering.how_many(unit, going), *said]
    )


@action("crew.exit", input=ExitInput, by=ACCOUNTING, undoable=True, urgent=True)
def leave(
    act: Act,
    *,
    unit: Commitment,
    members: Sequence[UUID] = (),
    count: int = 0,
    point: EntryPoint | None = None,
) -> str:
    """Record that a crew has come out. A member who is lost comes out only if they are named."""
    require_one_way_of_naming(members, count)
    authority.require_account_of(act, unit)
    crew = crews.members_of(act.operation.id, [unit.unit_id])
    leaving = crews.picked(unit, crew, members) or _unnamed_leavers(unit, crew, count, point)
    for member in leaving:
        if not member.entered_at:
            raise Conflict("not-inside", f"{unit.call_sign}'s {member.label} is not inside.")
        if member.entered_at > act.occurred_at:
            went_in = f"{unit.call_sign} went in at {act.clock(member.entered_at)}"
            raise Conflict("overtaken", f"{went_in}, after this exit, so it is still inside.")
    holding = sorted({each.point.name for each in leaving if each.point and each.point != point})

    passport = act.save(passports.of(act, unit))
    for member in leaving:
        member.point, member.entered_at, member.lost = None, None, False
    with act.in_passing():
        act.save_all(leaving)
    for finding in rules.left_alone(act, unit):
        engine.apply(act, finding)
    still_in = sum(each.is_inside for each in crew)
    if not still_in:
        act.update(passport, position="", partner=None)

    said = f"{unit.call_sign} out"
    if point and holding:
        said += f" at {point.name}"
        text = f"Came out at {point.name}, and no longer counts as inside at {listed(holding)}."
        engine.apply(act, Finding("passport", text, unit))
    said += f", {entering.how_many(unit, leaving)}"
    return f"{said}. {still_in} still inside" if still_in else said


@action("crew.report", input=CrewReportInput, by=ACCOUNTING, undoable=True, urgent=True)
def report(act: Act, *, unit: Commitment, **told: Any) -> str:
    """Record a crew's air or position. A late report of air never replaces a newer one."""
    require_a_change(told, "air, low_air or position")
    authority.require_account_of(act, unit)
    commitments.require_unreleased(unit)
    passport, air, said = passports.of(act, unit), told.get("air"), []
    news: dict[str, Any] = {}
    if told.keys() & {"air", "low_air"}:
        threshold = engine.doctrine_of(act)["low_air_percent"]
        low = told.get("low_air", False) or (air is not None and air <= threshold)
        if not passport.air_at or passport.air_at <= act.occurred_at:
            news |= {"air": air, "low_air": low, "air_at": act.occurred_at}
        figure = "" if air is None else f" {air}%"
        said.append(f"LOW AIR{figure}" if low else f"air{figure or ' no longer low'}")
    if "position" in told:
        news["position"] = told["position"]
        said.append(f"position: {told['position'] or 'not known'}")
    act.update(passport, **news)
    CREW_REPORTED.fire(act, CrewReport(unit.unit_id, news))
    return f"{unit.call_sign} reports {', '.join(said)}"


@action("crew.rehab_due", input=PassportInput, by=TIMER)
def rehab_due(act: Act, *, passport: Passport) -> str:
    act.save(passport)
    return f"{act.get(Commitment, passport.unit_id).call_sign} is due for rehab"


def require_one_way_of_naming(members: Sequence[UUID], count: int) -> None:
    if members and count:
        raise Invalid({"count": "Give `members` or `count`, not both."})


def _unnamed_leavers(
    unit: Commitment, crew: Sequence[Member], count: int, point: EntryPoint | None
) -> list[Member]:
    """Those who went in at `point` first, and then the latest, so that no clock is cut short."""
    inside = [each for each in crew if each.is_inside and not each.lost]
    if count and inside and unit.personnel is None:
        text = f"{unit.call_sign} has no head count, so more of it may be inside."
        raise Conflict("uncounted", f"{text} Give one, or record the whole crew out.")
    if len(inside) >= max(count, 1):
        inside.sort(key=lambda each: (each.point == point, each.entered_at), reverse=True)
        return crews.any_of(unit, inside, count or len(inside))
    if any(each.is_inside and each.lost for each in crew):
        text = f"{unit.call_sign} has a Mayday. Name each member who has come out."
        raise RULES["missing-is-lost"].refusal(text)
    raise Conflict("not-inside", f"{unit.call_sign} has {len(inside) or 'nobody'} inside.")
