"""Wakes this process's sockets when their plan has news.

Planners are woken as soon as this process commits an event, or the channel layer says that another has. One thread
also looks at the ends of the followed plans' chains at short intervals. That covers every other writer and every lost
message, and it is how employees and progress ticks are served.
"""

import asyncio
import logging
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cache
from threading import Lock, Thread

from channels.layers import get_channel_layer
from django.conf import settings
from django.db import Error, connection

from planner.live.concerns import concerned_by
from planner.models import Chain, Job, Plan

GROUP = "events"

logger = logging.getLogger(__name__)


@dataclass(eq=False, frozen=True)
class Follower:
    wake: Callable[[], object]
    """Called from any thread."""
    wants_progress: bool
    key: str | None = None
    """An employee's, who is woken only by what may concern them."""


@dataclass
class _Audience:
    """Those who follow one plan, and how far they have been woken."""

    plan: Plan
    followers: frozenset[Follower] = frozenset()
    planners_seq: int = 0
    employees_seq: int | None = None
    progress: object = None

    def reach_planners(self, seq: int) -> None:
        if seq > self.planners_seq:
            self.planners_seq = seq
            _wake(each for each in self.followers if each.key is None)

    def reach_employees(self, seq: int) -> None:
        if seq == self.employees_seq:
            return
        employees = [each for each in self.followers if each.key is not None]
        keys = concerned_by(self.plan, self.employees_seq, seq) if employees and self.employees_seq else None
        self.employees_seq = seq
        _wake(each for each in employees if keys is None or each.key in keys)

    def tick(self, progress: object) -> None:
        if progress and progress != self.progress:
            _wake(each for each in self.followers if each.wants_progress)
        self.progress = progress


def _wake(followers: Iterable[Follower]) -> None:
    for follower in followers:
        with suppress(RuntimeError):  # It has just left, and its loop has closed.
            follower.wake()


class Relay:
    def __init__(self) -> None:
        self._audiences: dict[str, _Audience] = {}
        """By the name of the chain."""
        self._lock = Lock()
        self._thread: Thread | None = None
        self._listener: asyncio.Task[None] | None = None

    @contextmanager
    def following(self, plan: Plan, follower: Follower) -> Iterator[None]:
        """The follower is woken for what is committed from now on, so it must read once itself."""
        if settings.REDIS_URL and (self._listener is None or self._listener.done()):
            self._listener = asyncio.create_task(self._listen())
        chain = Chain.name_for(plan)
        with self._lock:
            audience = self._audiences.setdefault(chain, _Audience(plan))
            audience.followers |= {follower}
            if self._thread is None:
                self._thread = Thread(target=self._run, daemon=True)
                self._thread.start()
        try:
            yield
        finally:
            with self._lock:
                audience.followers -= {follower}
                if not audience.followers:
                    del self._audiences[chain]

    def hear(self, chain: str, seq: int) -> None:
        if audience := self._audiences.get(chain):
            audience.reach_planners(seq)

    def _run(self) -> None:
        while audiences := self._audiences_or_retire():
            try:
                _look(audiences)
            except Error:
                logger.warning("The event log could not be read", exc_info=True)
                connection.close()
            time.sleep(0.25 if settings.REDIS_URL else 0.05)
        connection.close()

    def _audiences_or_retire(self) -> dict[str, _Audience]:
        with self._lock:
            if not self._audiences:
                self._thread = None
            return dict(self._audiences)

    async def _listen(self) -> None:
        layer = get_channel_layer()
        try:
            channel = await layer.new_channel()
            await layer.group_add(GROUP, channel)
            while True:
                message = await layer.receive(channel)
                self.hear(message["chain"], message["seq"])
        except Exception as error:
            logger.warning("Redis cannot be listened to, so events will come a little later: %s", error)


def _look(audiences: dict[str, _Audience]) -> None:
    lengths = dict(Chain.objects.filter(name__in=audiences).values_list("name", "length"))
    for chain, seq in lengths.items():
        audiences[chain].reach_planners(seq)
    ticking = [each.plan for each in audiences.values() if any(one.wants_progress for one in each.followers)]
    progress = dict(Job.objects.filter(plan__in=ticking).values_list("plan", "progress")) if ticking else {}
    for chain, seq in lengths.items():
        audiences[chain].tick(progress.get(audiences[chain].plan.pk))
        audiences[chain].reach_employees(seq)


relay = Relay()


def announce(chain: str, seq: int) -> None:
    """Call it once the event is committed."""
    relay.hear(chain, seq)
    if settings.REDIS_URL:
        asyncio.run_coroutine_threadsafe(_tell_others(chain, seq), _announcing_loop())


async def _tell_others(chain: str, seq: int) -> None:
    try:
        await get_channel_layer().group_send(GROUP, {"type": "event", "chain": chain, "seq": seq})
    except Exception as error:
        logger.warning("Redis was not told of an event, so it will come a little later: %s", error)


@cache
def _announcing_loop() -> asyncio.AbstractEventLoop:
    """The layer keeps a connection for each loop, so one that lasts saves connecting for every event."""
    loop = asyncio.new_event_loop()
    Thread(target=loop.run_forever, daemon=True).start()
    return loop
