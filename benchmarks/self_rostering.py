"""Self-rostering with its defaults, beside the paper's plain method (no look-ahead) on the same proposals."""

import time
from collections.abc import Iterator
from dataclasses import dataclass
from operator import eq
from pathlib import Path
from statistics import mean, median

from benchmarks.harness import command_line, instances, judge, load, print_table
from rostering.files import Plan
from rostering.roster.checker import check, is_legal
from solvers.method import Turn
from solvers.self_roster.method import METHOD
from solvers.unattended import run_through

VARIANTS = {"defaults": {}, "plain": {"look_ahead": False}}
PUBLISHED = {"alternating": 0.25, "scattered": 1.31}
"""The paper's mean remaining understaffing, on its own instances of each class."""


@dataclass(frozen=True)
class Outcome:
    left_open: int
    kept: list[float]
    step_seconds: list[float]
    illegal_rows: int
    """Counted after every step."""
    verdict: str


def open_places(plan: Plan) -> int:
    return sum(each.amount for each in check(plan.problem, plan.solution).violations if each.rule == "Open shifts")


def measure(data: Path, path: Path, variant: str) -> Outcome:
    plan = load(path, path.with_suffix(".csv"))
    problem, roster = plan.problem, plan.solution
    seconds, illegal = [], 0
    began = time.monotonic()
    for step, roster in run_through(METHOD, Turn(problem, plan.solution, METHOD.read_parameters(VARIANTS[variant]))):
        seconds.append(time.monotonic() - began)
        changed = {change.row for move in step.moves for change in move.changes}
        illegal += sum(not is_legal(problem, key, roster.rows[key]) for key in changed)
        began = time.monotonic()
    kept = [100 * sum(map(eq, row, plan.solution.rows[key])) / problem.days for key, row in roster.rows.items()]
    final = Plan(problem, roster)
    return Outcome(open_places(final), kept, seconds, illegal, judge(data, "nrp.py", path, final))


def main() -> None:
    arguments = command_line(__doc__).parse_args()
    paths = instances(arguments.data, "self-rostering/*.txt", arguments.only)
    outcomes: dict[tuple[Path, str], Outcome] = {}
    METHOD.warm_up()

    def by_ward() -> Iterator[list[object]]:
        for path in paths:
            at_first = open_places(load(path, path.with_suffix(".csv")))
            for variant in VARIANTS:
                found = outcomes[path, variant] = measure(arguments.data, path, variant)
                kept, seconds = found.kept, found.step_seconds
                yield [
                    *(path.stem, len(kept), variant, at_first, found.left_open, mean(kept), min(kept)),
                    *(len(seconds), median(seconds), max(seconds), found.illegal_rows, found.verdict),
                ]

    def by_class() -> Iterator[list[object]]:
        for name, published in PUBLISHED.items():
            if alike := [path for path in paths if path.stem.endswith(name)]:
                left = (float(mean(outcomes[path, variant].left_open for path in alike)) for variant in VARIANTS)
                yield [name, *left, published]

    header = ["Ward", "People", "Method", "Open at first", "Left open", "Mean kept %", "Least kept %", "Steps"]
    print_table("Self-rostering", [*header, "Median step s", "Longest step s", "Illegal rows", "Judge"], by_ward())
    print_table("Mean remaining understaffing", ["Class", "Defaults", "Plain method", "The paper"], by_class())


if __name__ == "__main__":
    main()
