"""One worker process. Its standard input is a pipe from its parent: a byte means "look", and the end means "stop"."""

import logging
import os
import signal
from threading import Event, Lock, Thread

from django.conf import settings
from django.db import Error, connection

from planner.jobs.queue import take_back_from
from planner.jobs.warmth import cold_methods, warm_next
from planner.jobs.work import work_off

logger = logging.getLogger(__name__)
_busy = Lock()


def serve_jobs(name: str) -> None:
    bell = Event()
    Thread(target=_follow_parent, args=(name, bell), daemon=True).start()
    if settings.REDIS_URL:
        from planner.jobs.cluster import consume

        # Redis forgets its messages when it restarts, so a Celery worker still looks by itself now and then.
        Thread(target=_keep_looking, args=(name, bell, 1), daemon=True).start()
        consume(name, lambda: _work(name))
    else:
        _keep_looking(name, bell, 0.3)


def _keep_looking(name: str, bell: Event, pause_seconds: float) -> None:
    cold = cold_methods()
    while True:
        bell.clear()
        _work(name)
        with _busy:
            warmed = warm_next(cold)
        if not warmed:
            bell.wait(pause_seconds)


def _work(name: str) -> None:
    if not _busy.acquire(blocking=False):
        return
    try:
        work_off(name, when_stuck=_die)
    except Error:
        logger.warning("The database did not answer", exc_info=True)
        connection.close()
    finally:
        _busy.release()


def _follow_parent(name: str, bell: Event) -> None:
    while os.read(0, 4096):
        bell.set()
    try:
        take_back_from(name, counts=False)
    finally:
        _die()


def _die() -> None:
    """A worker leads a process group of its own, so this takes along any solver process that it started."""
    os.killpg(os.getpid(), signal.SIGKILL)
