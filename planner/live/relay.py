"""Wakes this process's sockets when their plan has news.

One thread looks at the ends of the followed plans' chains: at once when this process commits an event or the channel
layer says that another has, and otherwise at short intervals, which covers every other writer and every lost message.
"""

import asyncio
import logging
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cache
from threading import Event, Lock, Thread

from channels.layers import get_channel_layer
from django.conf import settings
from django.db import Error, connection

from planner.live.concerns import concerned_by
from planner.models import Chain, Job, Plan

GROUP = "events"

logger = logging.getLogger(__name__)


@dataclass(eq=False)
class Follower:
    plan: Plan
    wants_progress: bool
    wake: Callable[[], object]
    """Called from the relay's thread."""
    key: str | None = None
    """An employee's, who is woken only by what may concern them."""
    seq: int | None = None
    progress: object = None

    def __post_init__(self) -> None:
        self.chain = Chain.name_for(self.plan)


class Relay:
    def __init__(self) -> None:
        self.nudge = Event()
        self._followers: set[Follower] = set()
        self._lock = Lock()
        self._thread: Thread | None = None
        self._listener: asyncio.Task[None] | None = None

    @contextmanager
    def following(self, follower: Follower) -> Iterator[None]:
        if settings.REDIS_URL and (self._listener is None or self._listener.done()):
            self._listener = asyncio.create_task(self._listen())
        with self._lock:
            self._followers.add(follower)
            if self._thread is None:
                self._thread = Thread(target=self._run, daemon=True)
                self._thread.start()
        try:
            yield
        finally:
            with self._lock:
                self._followers.remove(follower)

    def _run(self) -> None:
        while followers := self._followers_or_retire():
            self.nudge.clear()
            try:
                _wake_those_behind(followers)
            except Error:
                logger.warning("The event log could not be read", exc_info=True)
                connection.close()
            self.nudge.wait(0.25 if settings.REDIS_URL else 0.05)
        connection.close()

    def _followers_or_retire(self) -> list[Follower]:
        with self._lock:
            if not self._followers:
                self._thread = None
            return list(self._followers)

    async def _listen(self) -> None:
        layer = get_channel_layer()
        try:
            channel = await layer.new_channel()
            await layer.group_add(GROUP, channel)
            while True:
                await layer.receive(channel)
                self.nudge.set()
        except Exception as error:
            logger.warning("Redis cannot be listened to, so events will come a little later: %s", error)


def _wake_those_behind(followers: list[Follower]) -> None:
    chains = {follower.chain for follower in followers}
    lengths = dict(Chain.objects.filter(name__in=chains).values_list("name", "length"))
    ticking = {follower.plan for follower in followers if follower.wants_progress}
    progress = dict(Job.objects.filter(plan__in=ticking).values_list("plan", "progress")) if ticking else {}
    concerned = cache(concerned_by)
    for follower in followers:
        seq = lengths.get(follower.chain, 0)
        tick = progress.get(follower.plan.pk) if follower.wants_progress else None
        if (seq, tick) == (follower.seq, follower.progress):
            continue
        keys = concerned(follower.plan, follower.seq, seq) if follower.key and follower.seq else None
        follower.seq, follower.progress = seq, tick
        if keys is None or follower.key in keys:
            with suppress(RuntimeError):  # It has just left, and its loop has closed.
                follower.wake()


relay = Relay()


def announce() -> None:
    """Call it once an event is committed."""
    relay.nudge.set()
    if settings.REDIS_URL:
        asyncio.run_coroutine_threadsafe(_tell_others(), _announcing_loop())


async def _tell_others() -> None:
    try:
        await get_channel_layer().group_send(GROUP, {"type": "event"})
    except Exception as error:
        logger.warning("Redis was not told of an event, so it will come a little later: %s", error)


@cache
def _announcing_loop() -> asyncio.AbstractEventLoop:
    """The layer keeps a connection for each loop, so one that lasts saves connecting for every event."""
    loop = asyncio.new_event_loop()
    Thread(target=loop.run_forever, daemon=True).start()
    return loop
