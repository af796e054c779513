"""A full organization of any size, built by real actions."""

from dataclasses import dataclass, field
from itertools import count

DIVISIONS_IN_A_BRANCH = 5
UNITS_FOR_A_DIVISION = 10


@dataclass
class Board:
    staging: str
    divisions: list = field(default_factory=list)
    reserve: list = field(default_factory=list)  # The single engines in staging.

    def assignments(self):
        """Without end: an engine goes from staging to the next division, and then comes back.

        Going takes staging below its minimum and the division over its span of control, so every
        assignment raises two notices or clears them.
        """
        for n in count():
            unit, division = (each[n % len(each)] for each in (self.reserve, self.divisions))
            yield {"id": unit, "element": division, "task": "Relieve the first crew"}
            yield {"id": unit, "element": self.staging}


def build(perform, units):
    """`perform(action, **body)` returns the entry.

    Of every ten units, one leads a division, four work in it, two are its strike team, two wait in
    staging, and the last leads a branch, is on its way or is in rehab.
    """
    numbers = count(1)

    def make(action, **body):
        return perform(action, **body)["changes"][0]["id"]

    def engines(number, element):
        return [
            make("unit.check_in", call_sign=f"E{next(numbers)}", element=element, personnel=4)
            for _ in range(number)
        ]

    def led(role, by_a_chief=True, **body):
        element = make("element.add", role=role, **body)
        officer = "call_sign" if by_a_chief else "officer"
        perform("position.fill", element=element, **{officer: f"BC{next(numbers)}"})
        return element

    perform("command.establish", officer="Chief Ames", strategy="offensive", channel="Command")
    for role in ("safety_officer", "information_officer", "liaison_officer"):
        perform("position.fill", role=role, officer=f"Captain {next(numbers)}")
    for section in ("operations", "planning", "logistics", "finance"):
        led(section, by_a_chief=False)
    board, rehab = Board(led("staging", by_a_chief=False)), led("rehab", by_a_chief=False)
    for n in range(units // UNITS_FOR_A_DIVISION):
        if n % DIVISIONS_IN_A_BRANCH == 0:
            branch = led("branch", channel=f"Tac {n}", objective="Hold this flank")
        elif n % 2:
            perform("unit.dispatch", call_sign=f"E{next(numbers)}", home="Lakeside")
        else:
            engines(1, rehab)
        division = led("division", parent=branch, objective="Hold the line")
        *_, leader, other = engines(6, division)
        perform("team.form", kind="strike_team", units=[leader, other], leader=leader)
        board.divisions.append(division)
        board.reserve += engines(2, board.staging)
    perform("element.edit", id=board.staging, minimum=len(board.reserve))
    return board
