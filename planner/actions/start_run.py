from collections.abc import Mapping
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction

from planner.actions.stepping import make_current
from planner.actions.versions import lock_for
from planner.log import record
from planner.models import Plan, Run
from solvers.methods import method_named


def start_run(plan: Plan, method: str, params: Mapping[str, Any], *, actor: User) -> Run:
    """The run takes the place of the plan's current one, and waits to be asked for a step."""
    # Importing a method can take a while, so it is done before the lock is taken.
    complete = method_named(method, plan.kind).read_parameters(params).as_json()
    with transaction.atomic():
        plan = lock_for(actor, plan.pk)
        run = Run.objects.create(plan=plan, method=method, params=complete, first_version=plan.version)
        make_current(plan, run, actor)
        record(plan, "run.started", actor, run=run.pk, method=method, params=complete)
    return run
