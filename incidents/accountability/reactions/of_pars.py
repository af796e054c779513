"""`par-triggers`: what starts a PAR, and how an open one follows the board."""

from incidents.accountability import owing, pars, passports
from incidents.accountability.models import Member, Par, ParCall, ParCause, ParStatus
from incidents.command import advice
from incidents.command.models import BenchmarkKind, Command
from incidents.command.officers import Officer
from incidents.command.triggers import (
    BENCHMARK_MARKED,
    COMMAND_TERMINATED,
    COMMAND_UNREACHABLE,
    STRATEGY_CHANGED,
    Marking,
    StrategyChange,
)
from incidents.doctrine import engine
from incidents.doctrine.engine import Finding
from incidents.doctrine.profiles import Strategy
from incidents.organization.models import Element
from incidents.organization.triggers import CHANNEL_CHANGED
from incidents.resources import commitments
from incidents.resources.models import WORKING, Commitment
from incidents.scene.models import Incident
from incidents.scene.triggers import INCIDENT_CLOSING
from macs.api.problems import Conflict
from macs.journal.act import Act
from macs.journal.models import Operation
from macs.journal.triggers import ACTION_ENDING
from macs.journal.words import some


@COMMAND_UNREACHABLE.reaction
def look_for_command(act: Act, silent: Officer) -> None:
    sought = [silent.unit.unit_id] if silent.unit else []
    pars.trigger(act, ParCause.COMMAND_UNREACHABLE, sought=sought)


@STRATEGY_CHANGED.reaction
def count_those_withdrawing(act: Act, change: StrategyChange) -> None:
    if change.now == Strategy.DEFENSIVE and (change.was or passports.inside(act).exists()):
        pars.trigger(act, ParCause.DEFENSIVE)


@BENCHMARK_MARKED.reaction
def count_at_a_benchmark(act: Act, marking: Marking) -> None:
    """An all clear is owed by the crew that gave it, or else by every crew that could have."""
    benchmark = marking.benchmark
    if benchmark.kind not in (BenchmarkKind.UNDER_CONTROL, BenchmarkKind.ALL_CLEAR):
        return
    there = commitments.on_scene(act, benchmark.element)
    if benchmark.kind == BenchmarkKind.UNDER_CONTROL:
        pars.trigger(act, ParCause.UNDER_CONTROL)
    elif marking.by:
        pars.trigger_for(act, ParCause.ALL_CLEAR, [marking.by])
    else:
        inside = there.filter(unit__in=passports.inside(act).values("unit"))
        at_work = there.filter(status__in=WORKING, kind__in=passports.FIRE_COMPANIES)
        pars.trigger_for(act, ParCause.ALL_CLEAR, list(inside or at_work))


@CHANNEL_CHANGED.reaction
def count_those_changing_channel(act: Act, element: Element) -> None:
    pars.trigger_for(act, ParCause.CHANNEL_CHANGE, list(commitments.on_scene(act, element)))


@COMMAND_TERMINATED.reaction
@INCIDENT_CLOSING.reaction
def abandon_the_roll(act: Act, ending: Command | Incident) -> None:
    if par := pars.open_par(act):
        pars.end(act, par, ParStatus.ABANDONED)
        ended = "Command was terminated" if isinstance(ending, Command) else "It was closed"
        text = f"{ended} with its PAR still waiting for {some(par.silent, 'unit')}."
        engine.apply(act, Finding("terminate-clear", text, urgent=True))


@ACTION_ENDING.reaction
def follow_the_board(act: Act, operation: Operation) -> None:
    _keep_an_ended_par_as_it_ended(act)
    if act.touched(Commitment, Member, Par, ParCall) and (par := pars.open_par(act)):
        owing.follow(act, par)
        if act.touched(ParCall) and pars.complete_if_answered(act, par):
            advice.review(act)
    if act.touched(Command, Par):
        pars.wind(act)


def _keep_an_ended_par_as_it_ended(act: Act) -> None:
    """An undo must not leave a unit silent in a PAR that says it is complete."""
    calls = act.changes_to(ParCall).values()
    silent_in = {call.par_id for call in calls if call and call.answered_at is None}
    for par in Par.objects.filter(id__in=silent_in).exclude(status=ParStatus.OPEN):
        raise Conflict("overtaken", f"PAR {par.number} has ended since. Call another.")
