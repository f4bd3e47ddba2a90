"""Lets a planner's decision, and the event that tells of it, overtake the web process's other work.

Threads share one interpreter, so a decision among ten other requests takes eleven times as long. While one thread has
right of way, the others wait before their next query.
"""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from threading import Condition, get_ident
from typing import Any

from django.db.backends.base.base import BaseDatabaseWrapper

LONGEST_SECONDS = 0.2
"""Right of way lapses after this, so that a slow decision on a very large roster holds nobody up."""

_lapses: dict[int, float] = {}
"""By thread."""
_released = Condition()


@contextmanager
def right_of_way() -> Iterator[None]:
    with _released:
        _lapses[get_ident()] = time.monotonic() + LONGEST_SECONDS
    try:
        yield
    finally:
        with _released:
            del _lapses[get_ident()]
            if not _anybody_ahead():
                _released.notify_all()


def teach_to_give_way(connection: BaseDatabaseWrapper, **_: Any) -> None:
    if _giving_way not in connection.execute_wrappers:
        connection.execute_wrappers.insert(0, _giving_way)


def _giving_way(execute: Callable[..., Any], sql: str, params: Any, many: bool, context: dict[str, Any]) -> Any:
    # A transaction never waits here, since it may hold the very lock that the decision needs.
    if _lapses and get_ident() not in _lapses and not context["connection"].in_atomic_block:
        with _released:
            if _anybody_ahead():
                _released.wait(max(_lapses.values()) - time.monotonic())
    return execute(sql, params, many, context)


def _anybody_ahead() -> bool:
    return max(_lapses.values(), default=0) > time.monotonic()
