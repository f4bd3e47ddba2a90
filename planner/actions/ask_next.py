from django.contrib.auth.models import User
from django.db import transaction

from planner.actions.stepping import lock_run, make_current, request_step
from planner.models import Run


@transaction.atomic
def ask_next(run: Run, *, actor: User) -> None:
    """Has a worker find the next step. Asking twice while it works gives one step."""
    plan, run = lock_run(actor, run)
    make_current(plan, run, actor)
    request_step(plan, run, actor)
