"""`steproster backup` and `steproster restore`."""

from pathlib import Path
from typing import Annotated

import typer

from planner.cli.site import open_site


def backup(file: Annotated[Path, typer.Argument(help="A new file to write.")]) -> None:
    """Copy the whole site into one file. The service can go on running."""
    open_site()

    from planner.backups import back_up

    back_up(file)
    print(f"The site is backed up in {file}.")


def restore(file: Annotated[Path, typer.Argument(help="A file that `backup` wrote.")]) -> None:
    """Fill an empty site from a backup, on either kind of database."""
    open_site()

    from planner import backups

    backups.restore(file)
    print(f"The site is restored from {file}.")
