"""`steproster solve`."""

import math
import signal
import sys
import time
from pathlib import Path
from typing import Annotated

import typer

from planner.cli.plan_files import load, require_savable, save
from planner.cli.settings import read_setting
from planner.cli.verdict import AsJson, print_verdict
from rostering.errors import InputError
from rostering.files import Plan
from rostering.score import Score
from rostering.wording import with_names
from solvers.method import Turn
from solvers.methods import method_named
from solvers.step import Ending, Step
from solvers.unattended import run_through
from solvers.watch import Watch


def solve(
    problem: Annotated[Path, typer.Argument(help="A problem in any format that Steproster reads.")],
    method: Annotated[str | None, typer.Option(help="The method, if not the usual one for this kind.")] = None,
    start: Annotated[Path | None, typer.Option(help="A solution to start from, such as proposals.")] = None,
    seconds: Annotated[float | None, typer.Option(help="A limit on the whole search.")] = None,
    seed: Annotated[int, typer.Option(help="Another seed gives another search.")] = 0,
    settings: Annotated[list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="A parameter.")] = None,
    out: Annotated[Path | None, typer.Option(help="Where to write the plan. The suffix picks the format.")] = None,
    as_json: AsJson = False,
) -> None:
    """Run a method to its end, approving every step. Ctrl-C stops it and keeps the best plan so far."""
    if seconds is not None and not seconds > 0:
        raise InputError(f"{seconds:g} is not a time limit. Give more than 0.", "--seconds")
    plan = load(problem, start)
    chosen = method_named(method or plan.kind.default_method, plan.kind.name)
    params = chosen.read_parameters(
        {"seed": seed} | dict(read_setting(text, chosen.parameters) for text in settings or ())
    )
    if out is not None:
        require_savable(plan, out)
    began = time.monotonic()
    plan.kind.check(plan.problem, plan.solution)  # What is too large is refused before anything is compiled.
    checked = time.monotonic()
    chosen.warm_up()
    began += time.monotonic() - checked

    watch = Watch(deadline=began + (seconds or math.inf))
    signal.signal(signal.SIGINT, lambda *_: watch.cancel.set())
    names = plan.kind.people(plan.problem)
    steps: list[Step] = []
    for step, solution in run_through(chosen, Turn(plan.problem, plan.solution, params, watch=watch)):
        steps.append(step)
        plan = Plan(plan.problem, solution)
        print(with_names(f"{time.monotonic() - began:6.1f} s  {step.title}: {_outcome(step)}", names), file=sys.stderr)
    ending = _ending(steps[-1], watch)
    print(*(with_names(text, names) for text in (ending.reason, *ending.details)), sep="\n", file=sys.stderr)

    if out is not None:
        save(plan, out)
    score = print_verdict(
        plan,
        as_json,
        list_soft=False,
        method=chosen.name,
        steps=len(steps),
        seconds=round(time.monotonic() - began, 2),
        bound=next((step.bound for step in reversed(steps) if step.bound is not None), None),
        finished=ending.cause,
        reason=with_names(ending.reason, names),
    )
    raise typer.Exit(1 if score.hard or ending.cause == "impossible" else 0)


def _outcome(step: Step) -> str:
    if step.offer or not (step.before and step.after):
        return "an offer, not taken"
    before, after = step.before.by_rule, step.after.by_rule
    changes = {rule: after.get(rule, Score()) - before.get(rule, Score()) for rule in before | after}
    told = [
        f"{rule} {change.hard:+} hard" if change.hard else f"{rule} {change.soft:+}"
        for rule, change in sorted(changes.items(), key=lambda item: item[1])
        if change != Score()
    ]
    shown = told if len(told) <= 4 else [*told[:3], "…", told[-1]]
    return f"{step.after.score} ({', '.join(shown)})" if shown else str(step.after.score)


def _ending(last: Step, watch: Watch) -> Ending:
    if last.offer:
        return Ending(cause="done", reason=last.summary)
    return last.finished or Ending(cause="limit", reason="Stopped." if watch.cancelled else "The time is up.")
