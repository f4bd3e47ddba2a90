"""Starts worker processes, replaces those that die, and takes back the jobs of any that have gone quiet."""

import logging
import os
import secrets
import signal
import subprocess
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from threading import Event, Thread

from django.db import Error, connection

from planner.jobs import dispatch
from planner.jobs.queue import take_back_expired, take_back_from

ROUND_SECONDS = 1

logger = logging.getLogger(__name__)


class Worker:
    def __init__(self) -> None:
        self.name = secrets.token_hex(8)
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "planner.jobs", self.name],
            stdin=subprocess.PIPE,
            bufsize=0,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)},
            # Not a session of its own: Linux shares the processor evenly between sessions, however nice they are.
            process_group=0,
        )
        assert self.process.stdin is not None
        self.pipe = self.process.stdin
        os.set_blocking(self.pipe.fileno(), False)

    def ring(self) -> None:
        with suppress(OSError, ValueError):
            self.pipe.write(b".")

    def end(self) -> None:
        """Ends the worker and whatever it started."""
        self.pipe.close()
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.wait()


@contextmanager
def worker_pool(size: int) -> Iterator[None]:
    workers = [Worker() for _ in range(size)]
    closing = Event()

    def ring() -> None:
        for worker in workers:
            worker.ring()

    def supervise() -> None:
        while not closing.wait(ROUND_SECONDS):
            try:
                _go_round(workers)
            except (Error, OSError):
                logger.warning("The workers could not be looked after", exc_info=True)
                connection.close()
        connection.close()

    supervisor = Thread(target=supervise, daemon=True)
    supervisor.start()
    dispatch.bells.append(ring)
    try:
        yield
    finally:
        dispatch.bells.remove(ring)
        closing.set()
        supervisor.join()
        for worker in workers:
            worker.end()
            take_back_from(worker.name, counts=False)


def _go_round(workers: list[Worker]) -> None:
    for index, worker in enumerate(workers):
        if worker.process.poll() is not None:
            logger.warning("A worker ended with status %s and is being replaced", worker.process.returncode)
            worker.end()
            workers[index] = Worker()
            take_back_from(worker.name, counts=True)
    take_back_expired()
