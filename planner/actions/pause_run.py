from django.contrib.auth.models import User
from django.db import transaction

from planner.actions.stepping import lock_run, stop_running_on
from planner.models import Run


@transaction.atomic
def pause_run(run: Run, *, actor: User) -> None:
    """Ends running on. The step under way is finished, and waits for the planner."""
    plan, run = lock_run(actor, run)
    stop_running_on(plan, run, actor)
