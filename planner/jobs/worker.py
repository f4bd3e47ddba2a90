"""One worker process. Its standard input is a pipe from its parent: a byte means "look", and the end means "stop"."""

import logging
import os
import signal
import time
from threading import Event, Thread

from django.conf import settings
from django.db import Error, connection

from planner.jobs.queue import take_back_from
from planner.jobs.warmth import cold_methods, warm_next
from planner.jobs.work import work_off

LOOK_SECONDS = 0.3

logger = logging.getLogger(__name__)


def serve_jobs(name: str) -> None:
    bell = Event()
    Thread(target=_follow_parent, args=(name, bell), daemon=True).start()
    if settings.REDIS_URL:
        from planner.jobs.cluster import consume

        Thread(target=_warm_all, daemon=True).start()
        consume(name, lambda: _work(name))
        return
    cold = cold_methods()
    while True:
        bell.clear()
        _work(name)
        if not warm_next(cold):
            bell.wait(LOOK_SECONDS)


def _work(name: str) -> None:
    try:
        work_off(name, when_stuck=_die)
    except Error:
        logger.warning("The database did not answer", exc_info=True)
        connection.close()


def _warm_all() -> None:
    cold = cold_methods()
    while cold:
        if not warm_next(cold):
            time.sleep(LOOK_SECONDS)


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
