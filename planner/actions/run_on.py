from django.contrib.auth.models import User
from django.db import transaction

from planner.actions.approve_step import approve_step
from planner.actions.stepping import lock_run, make_current, request_step
from planner.log import record
from planner.models import Run, Step
from rostering.errors import InputError


@transaction.atomic
def run_on(run: Run, *, actor: User) -> None:
    """Approves steps in the actor's name, the waiting one first, until a pause, an offer or the end."""
    plan, run = lock_run(actor, run)
    make_current(plan, run, actor)
    if run.running_on_for_id is not None:
        return
    step = Step.waiting_in(plan)
    if step and step.proposal.offer:
        raise InputError("This step is an offer, which only you can take. Approve or reject it first.")
    run.running_on_for = actor
    run.save()
    record(plan, "run.resumed", actor, run=run.pk)
    if step:
        approve_step(step, actor=actor, seen_version=plan.version)
    else:
        request_step(plan, run, actor)
