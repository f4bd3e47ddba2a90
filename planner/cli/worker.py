"""`steproster worker`."""

import signal
import sys
from contextlib import suppress
from threading import Event
from typing import Annotated

import typer

from planner.cli.serve import USUAL_WORKERS
from planner.cli.site import open_site


def worker(
    processes: Annotated[int, typer.Option(min=1, help="How many steps to work on at once.")] = USUAL_WORKERS,
) -> None:
    """Work out steps for a service that runs elsewhere. With REDIS_URL, the workers are Celery's."""
    open_site()

    from planner.jobs.pool import worker_pool

    signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
    with worker_pool(processes), suppress(KeyboardInterrupt):
        print("Waiting for steps. Stop with Ctrl-C.", flush=True)
        Event().wait()
