"""The ways in which a worker's attempt at a job ends. Each counts only if the job is still that worker's, which is
what makes a job that was delivered twice, or called off, harmless."""

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import Http404

from planner.actions.approve_step import approve_step
from planner.actions.stepping import halt, propose, stop_running_on
from planner.actions.versions import lock
from planner.errors import TooBusy
from planner.jobs.dispatch import ring
from planner.log import record
from planner.models import Job, Plan
from planner.storage import storable
from solvers.step import Step as Proposal


@transaction.atomic
def deliver(job: Job, proposal: Proposal) -> None:
    if (held := _still_held(job)) is None:
        return
    plan, job = held
    job.delete()
    step = propose(plan, job.run, proposal, job.asked_by)
    if (planner := job.run.running_on_for) is None:
        return
    if proposal.offer:
        stop_running_on(plan, job.run, planner)
        return
    try:
        approve_step(step, actor=planner, seen_version=plan.version)
    except (PermissionDenied, Http404, TooBusy):
        stop_running_on(plan, job.run, planner)


@transaction.atomic
def fail(job: Job, error: str) -> None:
    if (held := _still_held(job)) is None:
        return
    plan, job = held
    job.delete()
    job.run.error, job.run.running_on_for = storable(error), None
    job.run.save()
    record(plan, "run.failed", job.asked_by, run=job.run_id, error=job.run.error)


@transaction.atomic
def abandon(job: Job) -> None:
    """For a search that was told to stop and has nothing to show."""
    if held := _still_held(job):
        halt(held[0], job.asked_by)


@transaction.atomic
def retry(job: Job, cause: str, *, counts: bool = True) -> None:
    """Puts the job back in the queue, unless it has had its attempts. A shutdown does not count as one."""
    if (held := _still_held(job)) is None:
        return
    _, job = held
    if job.cancelled:
        abandon(job)
    elif counts and job.attempts >= settings.JOB_ATTEMPTS:
        fail(job, f"The step was tried {job.attempts} times without success. {cause}")
    else:
        job.claim, job.lease_until, job.progress = "", None, None
        job.attempts -= not counts
        job.save()
        transaction.on_commit(ring, robust=True)


def _still_held(job: Job) -> tuple[Plan, Job] | None:
    plan = lock(job.plan_id)
    now = Job.objects.filter(pk=job.pk, claim=job.claim).first()
    return (plan, now) if now else None
