"""The thread on which a worker searches.

A search takes every core that it is given, so it has a low priority. The worker's transactions must not, since pages
wait for the locks that they hold. Linux gives each thread a priority of its own; elsewhere the whole worker is lowered.
"""

import os
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from typing import ParamSpec, TypeVar

NICENESS = 10
P = ParamSpec("P")
T = TypeVar("T")


def _step_back() -> None:
    with suppress(PermissionError):  # It was started with a lower priority still.
        os.setpriority(os.PRIO_PROCESS, 0, NICENESS)


_thread = ThreadPoolExecutor(1, "search", initializer=_step_back)


def in_background(work: Callable[P, T], *args: P.args, **kwargs: P.kwargs) -> T:
    return _thread.submit(work, *args, **kwargs).result()
