"""`steproster check`."""

from pathlib import Path
from typing import Annotated

import typer

from planner.cli.plan_files import load
from planner.cli.verdict import AsJson, print_verdict


def check(
    problem: Annotated[Path, typer.Argument(help="A problem in any format that Steproster reads.")],
    plan: Annotated[Path, typer.Argument(help="A solution to it.")],
    as_json: AsJson = False,
) -> None:
    """Score a plan and list its violations. Exits with 1 if it breaks a hard rule."""
    raise typer.Exit(1 if print_verdict(load(problem, plan), as_json, list_soft=True).hard else 0)
