from django.contrib.auth.models import User
from django.db import transaction

from planner.actions.stepping import call_off, lock_run, stop_running_on
from planner.log import record
from planner.models import Run


@transaction.atomic
def cancel_run(run: Run, *, actor: User) -> None:
    """Stops the search under way. Its worker then proposes the best that it has."""
    plan, run = lock_run(actor, run)
    stop_running_on(plan, run, actor)
    if run.jobs.filter(cancelled=False).update(cancelled=True):
        record(plan, "run.cancelled", actor, run=run.pk)
        if run.jobs.filter(claim="").exists():
            call_off(plan, actor)
