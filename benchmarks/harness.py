"""What every benchmark needs: its data, a timed run of a method, an independent judge and a Markdown table."""

import argparse
import csv
import math
import os
import re
import resource
import subprocess
import sys
import time
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from planner.cli.site import open_site
from planner.collector import collect_seldom
from rostering.files import Plan, read_plan, read_solution, write_plan
from rostering.score import Score
from solvers.method import Turn
from solvers.methods import method_named
from solvers.step import Step
from solvers.unattended import run_through
from solvers.watch import Watch


def command_line(description: str | None) -> argparse.ArgumentParser:
    """Takes the data folder as `data`, and `--only NAME...` for `instances`. A benchmark adds its own options."""
    collect_seldom()  # As the command and the workers do.
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("data", type=_data_folder, help="the folder that holds best-known.csv, or its parent")
    parser.add_argument("--only", nargs="+", default=(), metavar="NAME", help="instances, by file name without suffix")
    return parser


def _data_folder(named: str) -> Path:
    for folder in (Path(named), Path(named) / "data"):
        if (folder / "best-known.csv").exists():
            return folder.resolve()
    raise argparse.ArgumentTypeError(f"{named} holds no best-known.csv")


def instances(data: Path, pattern: str, only: Sequence[str] = ()) -> list[Path]:
    """The files that match a pattern such as "rotating/*.txt", with 2 before 10."""
    found = (path for path in data.glob(pattern) if not only or path.stem in only)
    return sorted(found, key=lambda path: re.sub(r"\d+", lambda digits: digits[0].zfill(9), str(path)))


def best_known(data: Path) -> dict[Path, int]:
    with (data / "best-known.csv").open(newline="") as file:
        return {data / row["file"]: int(row["best_known"]) for row in csv.DictReader(file)}


def load(problem: Path, solution: Path | None = None) -> Plan:
    plan = read_plan(problem.read_bytes())
    return plan if solution is None else Plan(plan.problem, read_solution(plan.problem, solution.read_bytes()))


@dataclass(frozen=True)
class Result:
    plan: Plan
    score: Score
    steps: tuple[Step, ...]
    seconds: float
    curve: tuple[float, ...]
    """When each step was ready, in seconds."""
    cpu_seconds: float
    """Of all this process's threads. A solver that runs as a child process is not in it."""

    @property
    def ending(self) -> str:
        last = self.steps[-1]
        return last.finished.cause if last.finished else "done" if last.offer else "limit"

    @property
    def bound(self) -> int | None:
        return next((step.bound for step in reversed(self.steps) if step.bound is not None), None)


def run(plan: Plan, method: str = "", seconds: float = math.inf, params: Mapping[str, Any] | None = None) -> Result:
    """Runs a method, by default the kind's usual one, as `steproster solve` does. Warming up is not timed."""
    chosen = method_named(method or plan.kind.default_method, plan.kind.name)
    parameters = chosen.read_parameters(params or {})
    chosen.warm_up()
    began, cpu_began = time.monotonic(), time.process_time()
    turn = Turn(plan.problem, plan.solution, parameters, watch=Watch(began + seconds))
    steps, solutions, curve = zip(
        *((*taken, time.monotonic() - began) for taken in run_through(chosen, turn)), strict=True
    )
    elapsed, cpu = time.monotonic() - began, time.process_time() - cpu_began
    solution = solutions[-1]
    score = plan.kind.check(plan.problem, solution).score
    return Result(Plan(plan.problem, solution), score, steps, elapsed, curve, cpu)


def peak_megabytes() -> int:
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // (1024**2 if sys.platform == "darwin" else 1024)


def milliseconds(action: Callable[[], object]) -> float:
    began = time.monotonic()
    action()
    return 1000 * (time.monotonic() - began)


@contextmanager
def temporary_site(**environment: str) -> Iterator[Path]:
    """Starts Django on a new site, which is on SQLite unless `environment` says otherwise."""
    with TemporaryDirectory() as folder:
        os.environ.update({"STEPROSTER_DATA": folder, "DATABASE_URL": "", "REDIS_URL": ""} | environment)
        open_site()
        yield Path(folder)


def tool(data: Path, script: str, *arguments: object) -> subprocess.CompletedProcess[str]:
    """Runs one of the judges or baselines that lie in `tools`, beside the data folder."""
    command = [sys.executable, "-B", str(data.parent / "tools" / script), *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def judge(data: Path, script: str, instance: Path, plan: Plan) -> str:
    """A judge's last line on the plan's CSV form, such as "hard 0 soft 607". A judge that crashes stops the run."""
    with TemporaryDirectory() as folder:
        solution = Path(folder) / "solution.csv"
        solution.write_bytes(write_plan(plan, "csv"))
        verdict = tool(data, script, instance, solution)
    if not verdict.stdout.strip():
        raise RuntimeError(f"{script} gave no verdict on {instance.name}:\n{verdict.stderr}")
    return verdict.stdout.strip().splitlines()[-1]


def print_table(title: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Each row is printed as it comes, so a generator shows its progress. None is a dash; floats get two decimals."""
    print(f"\n### {title}\n")
    _print_row(header)
    _print_row(["---"] * len(header))
    for row in rows:
        _print_row(row)


def _print_row(cells: Sequence[object]) -> None:
    texts = ("–" if cell is None else f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in cells)
    print(f"| {' | '.join(texts)} |", flush=True)
