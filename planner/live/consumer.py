"""`/ws/plans/ID/?after=N`."""

import asyncio
import logging
import random
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, TypeVar
from urllib.parse import parse_qsl

from channels.generic.websocket import AsyncJsonWebsocketConsumer
from django.core.exceptions import PermissionDenied
from django.db import Error, connection
from django.http import Http404

from planner.access import plan_for
from planner.live.handshake import visitor
from planner.live.relay import Follower, relay
from planner.models import Plan
from planner.reading.events import events_after
from planner.reading.runs import progress_in
from planner.right_of_way import right_of_way

FORBIDDEN, SERVER_ERROR = 4403, 1011
RECHECK_SECONDS = 300
"""Access is checked before each delivery. This is only for closing a socket that has nothing to deliver."""
BATCH = 200
T = TypeVar("T")

logger = logging.getLogger(__name__)


class PlanConsumer(AsyncJsonWebsocketConsumer):
    channel_layer_alias = None
    """The relay listens to the layer for all sockets."""
    readers = ThreadPoolExecutor(4, "socket-reader")
    """Channels would run every socket's queries on one thread, where a slow one holds up all the rest."""
    pause_seconds = 0.0
    key: str | None = None
    following: asyncio.Task[None] | None = None

    async def connect(self) -> None:
        self.headers = {name.decode("latin1"): value.decode("latin1") for name, value in self.scope["headers"]}
        query = dict(parse_qsl(self.scope["query_string"].decode("latin1")))
        self.wants_progress = query.get("progress") == "1"
        self.last_tick: dict[str, Any] | None = None
        try:
            self.after = max(int(query.get("after", 0)), 0)
            plan = await self.read(self.plan)
        except (ValueError, Http404, PermissionDenied):
            await self.close(FORBIDDEN)
            return
        await self.accept()
        self.following = asyncio.create_task(self.follow(plan))

    async def disconnect(self, code: int) -> None:
        if self.following:
            self.following.cancel()

    async def receive(self, text_data: str | None = None, bytes_data: bytes | None = None, **_: Any) -> None:
        """Writes go through the API, so whatever a client sends is ignored."""

    async def follow(self, plan: Plan) -> None:
        loop, woken = asyncio.get_running_loop(), asyncio.Event()
        follower = Follower(lambda: loop.call_soon_threadsafe(woken.set), self.wants_progress, self.key)
        try:
            with relay.following(plan, follower):
                while True:
                    woken.clear()
                    messages = await self.read(self.news)
                    for message in messages:
                        await self.send_json(message)
                        self.after = message.get("seq", self.after)
                    if len(messages) < BATCH:
                        await self.wait_for(woken)
                        await asyncio.sleep(self.pause_seconds)
        except (Http404, PermissionDenied):
            await self.close(FORBIDDEN)
        except OSError:
            logger.debug("A client left while it was being sent an event")
        except Exception:
            logger.exception("A socket on plan %s failed", plan.pk)
            await self.close(SERVER_ERROR)

    async def wait_for(self, woken: asyncio.Event) -> None:
        """Meanwhile it checks access, at random times so that a ward's sockets do not all do so at once."""
        while not woken.is_set():
            try:
                await asyncio.wait_for(woken.wait(), RECHECK_SECONDS * random.uniform(0.5, 1.5))
            except TimeoutError:
                await self.read(self.plan)

    def plan(self) -> Plan:
        return plan_for(visitor(self.headers), self.scope["url_route"]["kwargs"]["plan_id"])

    @right_of_way()
    def news(self) -> list[dict[str, Any]]:
        plan = self.plan()
        messages = [event.as_json() for event in events_after(plan, self.after, BATCH)]
        if self.wants_progress and len(messages) < BATCH:
            progress = progress_in(plan)
            tick = {"type": "progress", "run": plan.run_id, **progress.as_json()} if progress else None
            if tick and tick != self.last_tick:
                messages.append(tick)
            self.last_tick = tick
        return messages

    async def read(self, query: Callable[[], T]) -> T:
        def on_a_sound_connection() -> T:
            try:
                return query()
            except Error:
                # The thread keeps its connection, which the database may have dropped since.
                connection.close()
                return query()

        return await asyncio.get_running_loop().run_in_executor(self.readers, on_a_sound_connection)
