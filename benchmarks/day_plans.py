"""Branch-and-price beside an integer programme, on generated days of 20 people, 5 skills and 24 slots."""

import time
from collections.abc import Iterator
from itertools import count
from random import Random
from statistics import mean
from typing import NamedTuple

from benchmarks.generated_days import generated_day
from benchmarks.harness import Result, command_line, print_table, run
from benchmarks.plain_programmes import Plain, plain_day
from rostering.day_plan.day import Day
from rostering.files import Plan

LENGTHS = [(shortest, longest) for shortest in range(11, 21) for longest in range(16, 25) if shortest <= longest]
"""Class 2 of Table 8.1."""
SECONDS, BASELINE_SECONDS = 60, 5


class Trial(NamedTuple):
    ours: Result
    plain: Plain
    plain_seconds: float

    @property
    def agrees(self) -> bool:
        """Whether the programme came to the same optimum, or to the same verdict that there is no plan."""
        if self.ours.ending == "impossible":
            return self.plain.status == "infeasible"
        cost = self.plain.cost
        return self.plain.status == "optimal" and not self.ours.score.hard and round(cost or 0) == self.ours.score.soft


def trials(wanted: int, first_seed: int) -> Iterator[Trial]:
    """The generator does not promise a plan, so problems are drawn until enough have one."""
    for seed in count(first_seed):
        problem = generated_day(seed, 20, 5, 24, *Random(f"lengths {seed}").choice(LENGTHS))
        ours = run(Plan(problem, Day.empty(problem)), seconds=SECONDS)
        began = time.monotonic()
        yield Trial(ours, plain_day(problem, BASELINE_SECONDS), time.monotonic() - began)
        wanted -= ours.ending != "impossible"
        if wanted <= 0:
            return


def main() -> None:
    parser = command_line(__doc__)
    parser.add_argument("--problems", type=int, default=10, help="how many that have a plan")
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    done = list(trials(given.problems, given.seed))
    groups = {
        "With a plan": [trial for trial in done if trial.ours.ending != "impossible"],
        "Without one": [trial for trial in done if trial.ours.ending == "impossible"],
    }
    rows = (
        [
            name,
            len(group),
            sum(trial.ours.ending in ("optimal", "impossible") for trial in group),
            mean(trial.ours.seconds for trial in group),
            max(trial.ours.seconds for trial in group),
            sum(trial.plain.status in ("optimal", "infeasible") for trial in group),
            mean(trial.plain_seconds for trial in group),
            sum(trial.agrees for trial in group),
        ]
        for name, group in groups.items()
        if group
    )
    header = ["", "Problems", "Proved", "Mean s", "Most s", "Programme: proved", "Programme: mean s", "Proved the same"]
    print_table(f"Day plans, beside an integer programme in CBC with {BASELINE_SECONDS} s", header, rows)


if __name__ == "__main__":
    main()
