"""How long `improve` takes from a cancel to its step, scored by the checker."""

import time
from collections.abc import Iterator
from pathlib import Path
from threading import Timer

from benchmarks.harness import command_line, instances, load, print_table, run
from solvers.improve.method import METHOD
from solvers.method import Turn
from solvers.watch import Watch

CANCELS = (0.3, 2.0, 6.0)
"""Seconds after the step was begun."""


def waits(path: Path) -> Iterator[float]:
    plan = run(load(path), params={"passes": 1}).plan
    for after in CANCELS:
        watch, began = Watch(), time.monotonic()
        Timer(after, watch.cancel.set).start()
        METHOD.propose(Turn(plan.problem, plan.solution, METHOD.read_parameters({}), watch=watch))
        if watch.cancelled:
            yield time.monotonic() - began - after


def main() -> None:
    options = command_line(__doc__).parse_args()
    paths = instances(options.data, "curtois-qu/*.txt", options.only)
    rows = ([path.stem, max(waits(path), default=None)] for path in paths)
    print_table("From a cancel to the step", ["Instance", "Longest wait, s"], rows)


if __name__ == "__main__":
    main()
