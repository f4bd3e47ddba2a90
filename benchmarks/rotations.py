"""Musliu's rotating workforce examples: straight to a rotation, and through the five stages of the dialogue."""

import time
from dataclasses import replace
from pathlib import Path
from statistics import mean

from benchmarks import harness
from rostering.rotation.ergonomics import Weekends
from solvers.method import Turn
from solvers.rotation.method import METHOD
from solvers.unattended import run_through

FROM_PRACTICE = {f"Example{number}" for number in range(1, 21)}
DIALOGUE_WEEKS = 30
SECONDS = 30


def automatic(data: Path, path: Path, times: list[float]) -> list[object]:
    result = harness.run(harness.load(path), seconds=SECONDS)
    if path.stem in FROM_PRACTICE:
        times.append(result.seconds)
    weeks = result.plan.problem.weeks
    if result.ending != "done":
        return [path.stem, weeks, result.ending, None, None, None, result.seconds]
    weekends = Weekends.of(result.plan.solution.cycle)
    verdict = harness.judge(data, "rotation.py", path, result.plan)
    return [path.stem, weeks, "solved", verdict, sum(weekends.free), weekends.long, result.seconds]


def dialogue(data: Path, path: Path) -> list[object]:
    """Takes the first choice at every stage."""
    plan = harness.load(path)
    turn = Turn(plan.problem, plan.solution, METHOD.read_parameters({"mode": "dialogue"}))
    seconds: list[float | None] = []
    began = time.monotonic()
    for _, solution in run_through(METHOD, turn):
        seconds.append(time.monotonic() - began)
        plan, began = replace(plan, solution=solution), time.monotonic()
    verdict = harness.judge(data, "rotation.py", path, plan) if seconds[1:] else None
    return [path.stem, plan.problem.weeks, *(seconds + [None] * 4)[:5], verdict]


def main() -> None:
    given = harness.command_line(__doc__).parse_args()
    paths = harness.instances(given.data, "rotating/*.txt", given.only)
    times: list[float] = []
    header = ["Example", "Weeks", "Result", "Judge", "Free weekends", "Long", "Seconds"]
    harness.print_table("Rotations, automatic", header, (automatic(given.data, path, times) for path in paths))
    if times:
        print(f"\nThe {len(times)} from practice take {mean(times):.2f} s on average and {max(times):.2f} s at most.")
    small = (path for path in paths if harness.load(path).problem.weeks <= DIALOGUE_WEEKS)
    header = ["Example", "Weeks", "Limits", "Lengths", "Order", "Sequences", "Rotations", "Judge"]
    harness.print_table("Rotations, seconds for each stage", header, (dialogue(given.data, path) for path in small))


if __name__ == "__main__":
    main()
