from typing import NamedTuple

from incidents.command.models import Benchmark, Command
from incidents.command.officers import Officer
from incidents.resources.models import Commitment
from macs.journal.triggers import Trigger


class StrategyChange(NamedTuple):
    was: str  # Blank for the first that is declared.
    now: str


class Marking(NamedTuple):
    benchmark: Benchmark
    by: Commitment | None  # The crew that reported it, if that is known.


COMMAND_UNREACHABLE: Trigger[Officer] = Trigger()  # Given the officer who did not answer.
COMMAND_TERMINATED: Trigger[Command] = Trigger()
STRATEGY_CHANGED: Trigger[StrategyChange] = Trigger()
BENCHMARK_MARKED: Trigger[Marking] = Trigger()
