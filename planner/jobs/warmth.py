"""Warms the methods up, one worker of a machine at a time.

A first compile takes long and fills a cache on disk. So one worker compiles, while the others serve every other method
and later load the result.
"""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TextIO

from django.conf import settings
from django.core.files import locks

from planner.jobs.background import in_background
from rostering.kinds import kinds
from solvers.method import Method
from solvers.methods import methods_for

logger = logging.getLogger(__name__)
_warm: set[str] = set()


def warm(method: Method[Any, Any, Any]) -> None:
    if method.name not in _warm:
        in_background(method.warm_up)
        _warm.add(method.name)


def cold_methods() -> list[Method[Any, Any, Any]]:
    """What a new worker warms up, each kind's usual method first."""
    methods = [method for kind in kinds() for method in methods_for(kind)] if settings.WARM_UP else []
    return sorted(methods, key=lambda method: method.name != kinds()[method.kind].default_method)


def warm_next(cold: list[Method[Any, Any, Any]]) -> bool:
    """Takes one method off the list. False if there is none, or if it is another worker's turn."""
    if not cold:
        return False
    with _turn() as (sign, mine):
        if mine:
            method = cold.pop(0)
            sign.truncate(0)
            sign.write(method.name)
            sign.flush()
            try:
                warm(method)
            except Exception:
                logger.exception("%s could not be warmed up", method.name)
            sign.truncate(0)
        return mine


def being_warmed() -> set[str]:
    """The method that is best left for a moment, as taking its job would mean compiling it a second time."""
    with _turn() as (sign, mine):
        sign.seek(0)
        return set() if mine else {sign.read()} - _warm


@contextmanager
def _turn() -> Iterator[tuple[TextIO, bool]]:
    with (settings.SITE_FOLDER / "warming.lock").open("a+") as sign:
        yield sign, locks.lock(sign, locks.LOCK_EX | locks.LOCK_NB)
