"""The `steproster` command. A command imports Django or a solver only when it runs, and only if it needs one."""

import sys

import typer

from planner.cli.adduser import adduser
from planner.cli.backup import backup, restore
from planner.cli.check import check
from planner.cli.hand_over import hand_over
from planner.cli.read_sheet import read_sheet
from planner.cli.serve import serve
from planner.cli.solve import solve
from planner.cli.verify import verify
from planner.cli.worker import worker
from planner.collector import collect_seldom
from rostering.errors import InputError

BAD_INPUT = 2

app = typer.Typer(
    help="Staff planning in small steps.", no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False
)
for command in (serve, worker, adduser, verify, backup, restore, solve, check, read_sheet, hand_over):
    app.command()(command)


def main() -> None:
    collect_seldom()
    try:
        app(prog_name="steproster")
    except InputError as error:
        print(f"steproster: {error}", file=sys.stderr)
        sys.exit(BAD_INPUT)
