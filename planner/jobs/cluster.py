"""Celery, which wakes a worker on any machine. Its message says only "look at the queue", so it may come twice."""

import logging
from collections.abc import Callable

from celery import Celery
from django.conf import settings
from kombu.exceptions import OperationalError

TASK = "steproster.work_off"

logger = logging.getLogger(__name__)
app = Celery("steproster", broker=settings.REDIS_URL, fixups=[])
app.conf.update(
    broker_transport_options={
        "global_keyprefix": f"{settings.REDIS_PREFIX}:",
        "socket_connect_timeout": 1,
        "max_retries": 0,
    },
    broker_connection_max_retries=None,
    task_ignore_result=True,
    # With a limit, one acknowledgement lost to a Redis restart would stop the worker from ever fetching again.
    worker_prefetch_multiplier=0,
    worker_enable_remote_control=False,
    worker_hijack_root_logger=False,
    worker_redirect_stdouts=False,
)


def send_for_worker() -> None:
    try:
        app.send_task(TASK, retry=False, ignore_result=True)
    except OperationalError as error:
        logger.warning("Redis did not take a call for a worker, so the step will start a little later: %s", error)


def consume(name: str, work: Callable[[], None]) -> None:
    @app.task(name=TASK)
    def work_off() -> None:
        work()

    # Our own pool gives each worker a process, so Celery needs none. Without its event loop it fetches
    # a message only when idle, so it holds none back from the others.
    alone = {"without_gossip": True, "without_mingle": True, "without_heartbeat": True}
    app.Worker(
        hostname=f"steproster@{name}", pool="solo", concurrency=1, use_eventloop=False, quiet=True, **alone
    ).start()
