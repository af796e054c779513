"""The time from sending a Mayday until the last viewer has it, on a small board and a large one."""

import argparse
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path
from statistics import median

from tests.support import large_board
from tests.support.api import ok
from tests.support.installation import Installation
from tests.support.sockets import Socket

ROUNDS = 20


def measure(units, viewers, directory):
    with Installation(directory) as installation, ExitStack() as stack:
        county = installation.county(installation.populate().serve())
        fire = county.open(type="structure_fire", invite=["PD", "HEALTH"])
        crew = large_board.build(lambda name, **body: ok(fire.send(name, **body)), units).reserve[0]
        seq = fire.do("crew.enter", id=crew)["seq"]
        people = [county.aide, county.police, county.health]
        sockets = [stack.enter_context(Socket(county, people[n % 3])) for n in range(viewers)]
        for socket in sockets:
            socket.subscribe(fire, after=seq)

        for _ in range(ROUNDS):
            start = time.perf_counter()
            entry = ok(fire.send("mayday.declare", unit=crew))
            for socket in sockets:
                socket.entries_through(entry["seq"])
            yield 1000 * (time.perf_counter() - start)
            ended = fire.send("mayday.end", id=entry["changes"][0]["id"], outcome="rescued")
            for socket in sockets:
                socket.entries_through(ok(ended)["seq"])


def main():
    parser = argparse.ArgumentParser(prog="./run bench mayday", description=__doc__)
    parser.add_argument("--viewers", type=int, default=100, help="default: %(default)s")
    viewers = parser.parse_args().viewers
    print(f"{f'Wait for the last of {viewers:,} viewers, in ms':44}{'median':>8}{'worst':>8}")
    for units in (10, 200):
        with tempfile.TemporaryDirectory(prefix="macs-bench-") as directory:
            waits = list(measure(units, viewers, Path(directory)))
        print(f"{f'Mayday among {units} units':44}{median(waits):8.1f}{max(waits):8.1f}")


if __name__ == "__main__":
    main()
