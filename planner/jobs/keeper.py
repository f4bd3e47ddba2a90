"""Looks after a job while its method is busy: renews the lease, passes progress out and a cancel in."""

import logging
import math
import time
from collections.abc import Callable
from threading import Event, Thread
from typing import Any

from django.conf import settings
from django.db import Error, connection
from django.utils import timezone

from planner.actions.end_job import abandon
from planner.models import Job
from planner.storage import storable
from solvers.watch import Watch

LOOK_SECONDS = 0.1
TICK_SECONDS = 0.25
GRACE_SECONDS = 10
"""How long a method may ignore a cancel before it counts as stuck."""

logger = logging.getLogger(__name__)


class Keeper(Thread):
    def __init__(self, job: Job, when_stuck: Callable[[], None]) -> None:
        super().__init__(daemon=True)
        self.watch = Watch(listener=self._hear)
        self.searching = False
        self.done = Event()
        self._job = job
        self._when_stuck = when_stuck
        self._progress: dict[str, Any] | None = None
        self._written: dict[str, Any] | None = None
        self._began = self._written_at = time.monotonic()
        self._stuck_at = math.inf

    def run(self) -> None:
        while not self.done.wait(LOOK_SECONDS):
            try:
                self._look()
            except Error:
                logger.warning("The database did not answer about job %s", self._job.pk, exc_info=True)
                connection.close()
        connection.close()

    def _hear(self, text: str, fraction: float | None) -> None:
        known = fraction is not None and math.isfinite(fraction)
        self._progress = {"text": storable(text), "fraction": min(max(float(fraction or 0), 0), 1) if known else None}

    def _look(self) -> None:
        now = time.monotonic()
        row = Job.objects.filter(pk=self._job.pk, claim=self._job.claim)
        wanted = row.filter(cancelled=False).exists()
        if not self.watch.cancelled and (not wanted or now - self._began > settings.MAX_STEP_SECONDS):
            self.watch.cancel.set()
            self._stuck_at = now + GRACE_SECONDS
            if not self.searching:
                abandon(self._job)
        if now > self._stuck_at and self.searching:
            self._stuck_at = math.inf
            abandon(self._job)
            self._when_stuck()
        progress = self._progress
        pause = TICK_SECONDS if progress != self._written else settings.JOB_LEASE.total_seconds() / 5
        if now - self._written_at >= pause:
            row.update(progress=progress, lease_until=timezone.now() + settings.JOB_LEASE)
            self._written, self._written_at = progress, now
