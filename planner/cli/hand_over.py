"""`steproster hand-over`."""

from pathlib import Path
from typing import Annotated

import typer

from planner.cli.plan_files import load, require_savable, save
from planner.cli.settings import read_setting
from rostering.hand_over import hand_over as carry_on
from rostering.hand_over import hand_over_to


def hand_over(
    problem: Annotated[Path, typer.Argument(help="A shift-design or rotation problem, or a whole plan in JSON.")],
    to: Annotated[str, typer.Option(help="The kind of plan to make: rotation or roster.")],
    out: Annotated[Path, typer.Option(help="Where to write it. Only .json holds the problem too.")],
    plan: Annotated[Path | None, typer.Argument(help="Its solution, unless the first file holds it.")] = None,
    settings: Annotated[list[str] | None, typer.Option("--set", metavar="KEY=VALUE", help="An option.")] = None,
) -> None:
    """Turn a shift design into a rotation or a roster, or roll a rotation out onto people and dates."""
    source = load(problem, plan)
    options = dict(read_setting(text, hand_over_to(source, to).options) for text in settings or ())
    made = carry_on(source, to, options)
    require_savable(made, out)
    save(made, out)
