"""Calling a PAR, by hand or by the timer, and answering it."""

from collections.abc import Sequence
from uuid import UUID

from incidents.accountability import authority, pars
from incidents.accountability.authority import ACCOUNTING
from incidents.accountability.models import Member, Par, ParCall, ParCause, ParClock, ParStatus
from incidents.accountability.triggers import CREWS_ANSWERING
from incidents.command import clocks
from incidents.doctrine.engine import RULES
from incidents.organization.models import Element
from incidents.resources import commitments
from incidents.resources.models import Commitment
from macs.api.inputs import Many
from macs.api.problems import Conflict, Invalid
from macs.journal.access import TIMER
from macs.journal.act import Act, Summary
from macs.journal.inputs import ActionInput, Reference
from macs.journal.registry import action
from macs.journal.timers import Lapsed
from macs.journal.words import some


class StartParInput(ActionInput):
    element = Reference(Element, required=False, help_text="To call its crews alone.")


class AnswerParInput(ActionInput):
    id = Reference(Par, source="par")
    units = Many(child=Reference(Commitment), min_length=1, max_length=2000, required=False)
    element = Reference(
        Element,
        required=False,
        help_text="In place of `units`: every crew in it or below it, except one that is sought.",
    )


class ParClockInput(ActionInput):
    id = Reference(ParClock, source="clock")


@action("par.start", input=StartParInput, by=ACCOUNTING, urgent=True)
def start_par(act: Act, *, element: Element | None = None) -> Summary | str:
    """Call for a personnel accountability report from every unit on scene, or from one element.

    Calling everyone takes over from any open PAR, and restarts the timer.
    """
    authority.require_account_within(act, element)
    if element is None:
        par = pars.call_everyone(act, ParCause.ORDERED, at=act.occurred_at)
        command = clocks.command_of(act)
        return f"{command.name} calls PAR {par.number}" if command else f"PAR {par.number} called"
    units = list(commitments.on_scene(act, element).values_list("unit", flat=True))
    if not units:
        raise Invalid({"element": f"{element.name} has nobody to call."})
    calls = f"PAR {pars.call_some(act, ParCause.ORDERED, units).number} calls"
    return Summary(f"{calls} {element.name}", otherwise=f"{calls} some crews")


@action("par.answer", input=AnswerParInput, by=ACCOUNTING, undoable=True, urgent=True)
def answer_par(
    act: Act, *, par: Par, units: Sequence[Commitment] = (), element: Element | None = None
) -> Summary:
    """Record that these units have all their members. The last answer completes the PAR.

    An answer counts only for the PAR that it names, and only if it was given after the call.
    """
    if bool(units) == bool(element):
        raise Invalid({"units": "Give either `units` or `element`."})
    if par.status != ParStatus.OPEN:
        raise Conflict("par-ended", f"PAR {par.number} has ended, so this answer does not count.")
    if element:
        authority.require_account_within(act, element)
        silent = _spoken_for_by(act, par, element)
    else:
        authority.require_account_of(act, *units)
        silent = list(pars.silent_in(par).filter(unit__in=[unit.unit_id for unit in units]))
        lost = _with_a_member_lost(act)
        if short := _names(act, [call for call in silent if call.unit_id in lost]):
            text = f"A member of {short} is lost, so it is not accounted for."
            raise RULES["par-rolls-up"].refusal(text)

    answering = [call for call in silent if call.called_at <= act.occurred_at]
    if not answering and silent:
        raise Conflict("too-early", "This answer is from before the call, so it does not count.")
    if not answering:
        raise Conflict("already-answered", f"PAR {par.number} is waiting for none of these units.")
    CREWS_ANSWERING.fire(act, [call.unit_id for call in answering])
    for call in answering:
        call.answered_at = act.occurred_at
    act.save_all(answering)
    if pars.complete_if_answered(act, par):
        act.sequels.append("PAR complete")
    said = f"PAR {par.number}: {_names(act, answering)} accounted for"
    return Summary(f"{said} by {element.name}" if element else said, otherwise=said)


@action("par.warn", input=ParClockInput, by=TIMER)
def warn_of_par(act: Act, *, clock: ParClock) -> str:
    if clock.due_at and clock.due_at <= act.now:
        raise Lapsed  # MACS was not running, and the PAR itself is next.
    act.update(clock, warning=True)
    return "PAR due within a minute"


@action("par.due", input=ParClockInput, by=TIMER)
def par_due(act: Act, *, clock: ParClock) -> str:
    return f"PAR {pars.call_everyone(act, ParCause.TIMER).number} called by the timer"


def _spoken_for_by(act: Act, par: Par, element: Element) -> list[ParCall]:
    """A leader does not speak for a crew that came to them after they spoke."""
    there = commitments.on_scene(act, element).filter(since__lte=act.occurred_at)
    silent = list(pars.silent_in(par).filter(unit__in=there.values("unit")))
    lost = _with_a_member_lost(act)
    spoken_for = [call for call in silent if not (call.sought or call.unit_id in lost)]
    if silent and not spoken_for:
        text = f"{_names(act, silent)} must be answered for by name, and not by an element."
        raise RULES["par-rolls-up"].refusal(text)
    return spoken_for


def _with_a_member_lost(act: Act) -> set[UUID]:
    lost = Member.objects.filter(operation=act.operation, lost=True)
    return set(lost.values_list("unit", flat=True))


def _names(act: Act, calls: Sequence[ParCall]) -> str:
    names = commitments.call_signs_of(act, [call.unit_id for call in calls])
    return some(names, "unit", most=20) if names else ""
