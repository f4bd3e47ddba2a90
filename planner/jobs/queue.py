"""Claiming jobs, and taking them back from workers that are gone."""

import secrets
from collections import Counter
from collections.abc import Collection

from django.conf import settings
from django.utils import timezone

from planner.actions.end_job import retry
from planner.models import Job

WORKER_LOST = "The worker stopped without an answer. It may have run out of memory."


def claim_next(worker: str, but_not: Collection[str] = ()) -> Job | None:
    """The oldest job of the team that has fewest workers, leaving out the methods in `but_not`."""
    jobs = list(Job.objects.order_by("pk").values_list("pk", "claim", "attempts", "plan__team", "run__method"))
    busy = Counter(team for _, claim, _, team, _ in jobs if claim)
    for pk, claim, attempts, team, method in sorted(jobs, key=lambda job: busy[job[3]]):
        if claim or method in but_not or busy[team] >= settings.MAX_TEAM_WORKERS:
            continue
        mine = f"{worker}/{secrets.token_hex(8)}"
        lease_until = timezone.now() + settings.JOB_LEASE
        if Job.objects.filter(pk=pk, claim="").update(claim=mine, attempts=attempts + 1, lease_until=lease_until):
            return Job.objects.select_related("plan", "run").filter(pk=pk, claim=mine).first()
        busy[team] += 1
    return None


def take_back_from(worker: str, *, counts: bool) -> None:
    for job in Job.objects.filter(claim__startswith=f"{worker}/"):
        retry(job, WORKER_LOST, counts=counts)


def take_back_expired() -> None:
    for job in Job.objects.filter(lease_until__lt=timezone.now()):
        retry(job, WORKER_LOST)
