"""The time to assign a unit on a large board and on a huge one, each in its own database."""

import argparse
import json
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from pathlib import Path
from statistics import median, quantiles
from uuid import UUID, uuid4

from tests.benchmarks.flat_cost import milliseconds
from tests.support import large_board
from tests.support.installation import ROOT, Installation

WARM_UP, ROUNDS = 20, 400


def fill(operation_id, units):
    from macs.cli.startup import prepare

    prepare()
    from django.db import transaction

    from macs.agencies.callers import caller_for
    from macs.agencies.models import Person
    from macs.journal.pipeline import perform

    caller, operation = caller_for(Person.objects.named("chief")), UUID(operation_id)
    with transaction.atomic():
        board = large_board.build(
            lambda name, **body: perform(caller, operation, name, body), units
        )
    print(json.dumps(vars(board), default=str))


def main():
    parser = argparse.ArgumentParser(prog="./run bench assign", description=__doc__)
    parser.add_argument("--units", type=int, default=2000, help="default: %(default)s")
    sizes, boards = [200, parser.parse_args().units], []
    with ExitStack() as stack:
        for units in sizes:
            print(f"Organizing {units:,} units", file=sys.stderr)
            directory = Path(stack.enter_context(tempfile.TemporaryDirectory(prefix="macs-bench-")))
            installation = stack.enter_context(Installation(directory)).populate()
            county = installation.county(installation.serve())
            fire = county.open(type="wildland_fire", invite=["PD", "HEALTH"])
            code = f"from {__spec__.name} import fill; fill('{fire.id}', {units})"
            built = subprocess.check_output(
                [sys.executable, "-c", code], env=installation.env, cwd=ROOT
            )
            assert len(fire.records("unit")) == units
            boards.append((fire, large_board.Board(**json.loads(built)).assignments()))

        def assign(fire, assignments):
            return milliseconds(fire.send, "unit.assign", key=str(uuid4()), **next(assignments))

        rounds = [[assign(*board) for board in boards] for _ in range(WARM_UP + ROUNDS)]

    times = list(zip(*rounds[WARM_UP:], strict=True))
    print(f"{'unit.assign, in ms':24}" + "".join(f"{f'{size:,} units':>16}" for size in sizes))
    print(f"{'Median':24}" + "".join(f"{median(each):16.1f}" for each in times))
    print(
        f"{'95th percentile':24}" + "".join(f"{quantiles(each, n=20)[-1]:16.1f}" for each in times)
    )


if __name__ == "__main__":
    main()
