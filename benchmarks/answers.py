"""How long a planner waits at 60 people and 4 weeks: for an edit's score, for candidates, and for a repair.

The first two go through the API, with its database, on a published roster. A repair is the method's step.
"""

from collections.abc import Iterator
from random import Random
from statistics import median
from typing import Any

from benchmarks.harness import command_line, load, milliseconds, print_table, run, temporary_site
from rostering.files import Plan
from rostering.roster.checker import is_legal

WARD, ROSTER = "curtois-qu/Instance12.txt", "curtois-qu/rosters/Instance12.Solution.4040.roster"
TRIALS = 30
DAYS_ILL = (1, 1, 1, 2, 2, 3, 3, 4, 4, 7)


def waits(plan: Plan, random: Random) -> Iterator[list[object]]:
    from benchmarks.wards import Desk

    call, problem = Desk(plan).post, plan.problem

    def cell() -> dict[str, Any]:
        return {"row": random.choice(problem.everybody), "column": random.randrange(problem.days)}

    def shift() -> str:
        return random.choice(problem.shifts).id

    questions = {
        ("Rescore an edit", 100): lambda: call("score", changes=[cell() | {"after": shift()}]),
        ("Why not here?", None): lambda: call("why-not", **cell()),
        ("Who can take this shift?", 300): lambda: call("candidates", column=cell()["column"], shift=shift()),
    }
    for (question, target), ask in questions.items():
        times = [milliseconds(ask) for _ in range(TRIALS)]
        yield [question, median(times), max(times), target]


def repairs(plan: Plan, random: Random) -> Iterator[list[object]]:
    problem, rows = plan.problem, plan.solution.rows
    for length in DAYS_ILL:
        key = random.choice(problem.everybody)
        first = random.choice([day for day in range(problem.days - length) if rows[key][day]])
        days = {"first": problem.date_of(first), "last": problem.date_of(first + length - 1)}
        result = run(plan, "repair", params={"employee": key, **days})
        step, after = result.steps[0], result.plan.solution.rows
        others = [change for move in step.moves for change in move.changes if change.row != key]
        illegal = sum(not is_legal(problem, other, row) for other, row in after.items() if other != key)
        lost = sum(map(bool, rows[key][first : first + length]))
        left = len(step.finished.details) if step.finished else None
        yield [key, first, length, lost, len(others), left, illegal, result.seconds, result.cpu_seconds]


def main() -> None:
    data = command_line(__doc__).parse_args().data
    plan = load(data / WARD, data / ROSTER)
    with temporary_site():
        print_table("Answers", ["Question", "Median ms", "Slowest ms", "Target ms"], waits(plan, Random(0)))
    header = ["Ill", "From day", "Days", "Shifts lost", "Changes", "Shifts left open", "Others' rows illegal"]
    print_table("Repairs (target: 3 s)", [*header, "Seconds", "CPU seconds"], repairs(plan, Random(0)))


if __name__ == "__main__":
    main()
