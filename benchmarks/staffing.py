"""The staffing methods on generated problems of 100 people and 50 weeks, and the sweep on the case of Table 4.1."""

from collections.abc import Iterator
from itertools import pairwise, product
from statistics import mean
from typing import NamedTuple

from benchmarks.generated_staffing import emergency_department, generated_staffing
from benchmarks.harness import Result, command_line, print_table, run
from benchmarks.plain_programmes import plain_staffing
from rostering.files import Plan
from rostering.staffing.workforce import Workforce

PEOPLE, WEEKS, SECONDS = 100, 50, 30
CLASSES = list(product((0.25, 0.5, 0.75), (tenths / 10 for tenths in range(1, 11))))
"""Every tightness with every band, as in section 5.6.1."""
WITHOUT_EVENING = {"even_hours": 0, "even_spare": 0}
"""The second step has no part in the proof."""


class Trial(NamedTuple):
    tightness: float
    band: float
    exact: Result
    sampled: Result

    @property
    def excess(self) -> float:
        """Of cross-entropy, in percent: over the optimum, or over the bound where the optimum was not proved."""
        assert self.exact.bound is not None
        assert not self.exact.score.hard and not self.sampled.score.hard
        return 100 * (self.sampled.score.soft / self.exact.bound - 1)


def main() -> None:
    parser = command_line(__doc__)
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take only every Nth of the 30 classes")
    parser.add_argument("--seed", type=int, default=0)
    given = parser.parse_args()
    trials = []
    for number, (tightness, band) in list(enumerate(CLASSES))[given.every - 1 :: given.every]:
        plan = Plan(generated_staffing(given.seed + number, PEOPLE, WEEKS, tightness, band), Workforce())
        exact = run(plan, seconds=SECONDS, params=WITHOUT_EVENING)
        trials.append(Trial(tightness, band, exact, run(plan, "cross-entropy")))
    header = [
        "Tightness",
        "Problems",
        "Proved",
        "Mean s to the proof",
        "Cross-entropy, mean % over",
        "Worst %",
        "Mean s",
    ]
    print_table(f"Staffing, {PEOPLE} people and {WEEKS} weeks, {SECONDS} s at most", header, _summaries(trials))
    _baseline(trials[1::10])
    _sweep()


def _summaries(trials: list[Trial]) -> Iterator[list[object]]:
    for tightness in [*sorted({trial.tightness for trial in trials}), "all"]:
        group = [trial for trial in trials if tightness in (trial.tightness, "all")]
        yield [
            tightness,
            len(group),
            sum(trial.exact.ending == "optimal" for trial in group),
            mean(trial.exact.seconds for trial in group),
            mean(trial.excess for trial in group),
            max(trial.excess for trial in group),
            mean(trial.sampled.seconds for trial in group),
        ]


def _baseline(trials: list[Trial], seconds: float = 8) -> None:
    rows = (
        [
            trial.tightness,
            trial.band,
            trial.exact.score.soft,
            trial.exact.seconds,
            plain.cost and round(plain.cost),
            plain.status,
        ]
        for trial in trials
        for plain in [plain_staffing(trial.exact.plan.problem, seconds)]
    )
    header = ["Tightness", "Band", "staffing-milp", "s", "Whole programme", "Its status"]
    print_table(f"Beside the whole of model (4.4.1) in CBC, with {seconds:g} s", header, rows)


def _sweep() -> None:
    result = run(Plan(emergency_department(), Workforce()), "staffing-sweep")
    facts = result.steps[-1].facts
    print_table(
        "Table 4.1's case with synthetic absences: cost ÷ 36,036", *map(facts["tables"][0].get, ("header", "rows"))
    )
    columns: dict[float | None, list[float]] = {}
    for cell in facts["cells"]:
        columns.setdefault(cell["rate"], []).append(float("inf") if cell["cost"] is None else cell["cost"])
    never_rises = all(wider <= narrower + 0.01 for costs in columns.values() for narrower, wider in pairwise(costs))
    only_hired = all(cell["employed"] == ["agency"] for cell in facts["cells"] if cell["rate"] == 1)
    print(
        f"\nCost never rises with a wider band: {never_rises}. At a rate of 1 only subcontractors work: {only_hired}."
    )
    print(f"The sweep took {result.seconds:.0f} s.")


if __name__ == "__main__":
    main()
