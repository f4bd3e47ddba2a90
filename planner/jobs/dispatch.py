"""Tells workers that a job is waiting. They also look by themselves, so a lost call costs only a moment."""

from collections.abc import Callable

from django.conf import settings

bells: list[Callable[[], None]] = []
"""One for each pool of workers that this process has started."""


def ring() -> None:
    if settings.REDIS_URL:
        from planner.jobs.cluster import send_for_worker

        send_for_worker()
    else:
        for bell in bells:
            bell()
