from collections.abc import Mapping
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction

from planner.actions.stepping import call_off, lock_run, request_step
from planner.log import record
from planner.models import Run, Step
from solvers.methods import method_named


def change_parameters(run: Run, params: Mapping[str, Any], *, actor: User) -> None:
    """The run carries on with these. A step that was waiting or under way is worked out again."""
    complete = method_named(run.method, run.plan.kind).read_parameters(params).as_json()
    with transaction.atomic():
        plan, run = lock_run(actor, run)
        if complete == run.params:
            return
        run.params, run.finished, run.error = complete, None, ""
        run.save()
        record(plan, "run.changed", actor, run=run.pk, method=run.method, params=complete)
        if plan.run_id == run.pk and (Step.waiting_in(plan) or call_off(plan, actor)):
            request_step(plan, run, actor)
