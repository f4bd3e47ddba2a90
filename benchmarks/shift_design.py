"""Shift design: the paper's examples, set 1 against its stated fitness, and sets 3 and 4 against a plain programme."""

import time
from collections.abc import Iterator
from pathlib import Path

from ortools.sat.python import cp_model

from benchmarks import harness, paper_shifts
from rostering.files import Plan
from rostering.shift_design.checker import figures
from rostering.shift_design.design import Design
from rostering.shift_design.problem import Problem
from solvers.cpsat.solving import solve
from solvers.watch import Watch

SECONDS = 10
_WORKERS = 8
"""With fewer, CP-SAT leaves out the strategies that lean on the linear relaxation."""


def plain_programme(problem: Problem, seconds: float) -> Design | None:
    """A head count for every shift and day, a switch for every shift and an equation for every slot, on all cores."""
    watch, model, weights = Watch(time.monotonic() + seconds), cp_model.CpModel(), problem.weights
    peak = max(problem.curve)
    people = {
        span: [model.new_int_var(0, peak * (day in days), "") for day in range(7)]
        for span, days in problem.candidates.items()
    }
    present: list[list[cp_model.IntVar]] = [[] for _ in problem.curve]
    costs = []
    for span, week in people.items():
        used = model.new_bool_var("")
        costs.append(weights.shift * used)
        for day, variable in enumerate(week):
            model.add(variable <= peak * used)
            for slot in problem.slots(span, day):
                present[slot].append(variable)
    for variables, needed in zip(present, problem.curve, strict=True):
        short, over = model.new_int_var(0, needed, ""), model.new_int_var(0, peak * len(variables), "")
        model.add(sum(variables) + short - over == needed)
        costs.append(problem.slot_minutes * (weights.shortage * short + weights.excess * over))
    model.minimize(sum(costs))
    if not (solved := solve(model, watch, workers=_WORKERS)).found:
        return None
    return Design().with_heads({span: list(map(solved.solver.value, week)) for span, week in people.items()})


def paper() -> Iterator[list[object]]:
    plans = {
        "The 8-column matrix, ours": harness.run(Plan(paper_shifts.MATRIX, Design()), seconds=SECONDS).plan,
        "Table 3, the paper's": Plan(paper_shifts.TABLES_1_AND_2, paper_shifts.TABLE_3),
        "Tables 1 and 2, ours": harness.run(Plan(paper_shifts.TABLES_1_AND_2, Design()), seconds=SECONDS).plan,
    }
    weighty = paper_shifts.TABLES_1_AND_2.replace(weights={"shift": 600})
    plans["Tables 1 and 2, ours with a shift worth 10 hours"] = harness.run(
        Plan(weighty, Design()), seconds=SECONDS
    ).plan
    for name, plan in plans.items():
        found = figures(plan.problem, plan.solution.heads)
        yield [name, found["Shifts"], found["Short"], found["Over"]]


def against_stated(data: Path, path: Path, stated: int) -> list[object]:
    result = harness.run(harness.load(path), seconds=SECONDS)
    fitness = int(harness.judge(data, "shift_design.py", path, result.plan))
    verdict = "beaten" if fitness < stated else "reached" if fitness == stated else "missed"
    return [path.stem, stated, fitness, verdict, _proved(result), result.seconds]


def against_programme(data: Path, path: Path) -> list[object]:
    plan = harness.load(path)
    result, plain = harness.run(plan, seconds=SECONDS), plain_programme(plan.problem, SECONDS)
    ours = harness.judge(data, "shift_design.py", path, result.plan)
    theirs = plain and harness.judge(data, "shift_design.py", path, Plan(plan.problem, plain))
    return [path.stem, result.steps[0].facts["flow_bound"], ours, _proved(result), result.seconds, theirs]


def _proved(result: harness.Result) -> str:
    return "yes" if result.ending == "optimal" else "no"


def main() -> None:
    given = harness.command_line(__doc__).parse_args()
    data, stated = given.data, harness.best_known(given.data)
    if not given.only:
        harness.print_table("Shift design, the paper's examples", ["Design", "Shifts", "Short", "Over"], paper())
    paths = harness.instances(data, "shift-design/*.txt", given.only)
    harness.print_table(
        f"Shift design, set 1, at most {SECONDS} s",
        ["Instance", "Stated", "Ours, by the judge", "Verdict", "Proved optimal", "Seconds"],
        (against_stated(data, path, stated[path]) for path in paths if path in stated),
    )
    harness.print_table(
        f"Shift design, sets 3 and 4, at most {SECONDS} s",
        ["Instance", "Flow bound", "Ours, by the judge", "Proved optimal", "Seconds", "Plain programme, by the judge"],
        (against_programme(data, path) for path in paths if path not in stated),
    )


if __name__ == "__main__":
    main()
