"""`steproster verify`."""

from typing import Annotated

import typer

from planner.cli.site import open_site
from rostering.wording import counted


def verify(
    head: Annotated[
        str | None, typer.Option(help="A head hash printed earlier, which the log must still contain.")
    ] = None,
) -> None:
    """Check the log's hash chains, replay it against the snapshots, and print its head hash."""
    open_site()

    from planner import verification

    verdict = verification.verify(head and head.strip().lower())
    if verdict.faults:
        print(*verdict.faults, f"Not verified: {counted(len(verdict.faults), 'fault')}.", sep="\n")
        raise typer.Exit(1)
    print(f"Verified. Events: {verdict.events}. Snapshots: {verdict.snapshots}.\nHead: {verdict.head}")
