from django.contrib.auth.models import User
from django.db import transaction

from planner.access import require_role
from planner.actions.people import enrol, rename
from planner.actions.stepping import halt, keep_what_lasts
from planner.actions.versions import advance, lock_for
from planner.log import write_note
from planner.models import Plan, Snapshot
from planner.storage import contents, prepare
from rostering.errors import InputError, reading
from rostering.frozen import Frozen
from rostering.wording import listed


def change_problem(
    plan: Plan,
    problem: Frozen,
    *,
    actor: User,
    seen_version: int,
    summary: str = "",
    solution: Frozen | None = None,
    title: str = "",
) -> Snapshot:
    """A new version with this problem, and with this solution or else as much of the old one as still fits."""
    require_role(actor, plan.team_id)
    # This is the head unless the lock below finds a conflict, so the slow work can be done before it.
    head = plan.snapshots.filter(version=seen_version).first() or plan.head
    before = contents(head)
    kind = before.kind
    if not isinstance(problem, kind.problem_type):
        raise InputError(f"This is a {kind.name} plan. Start a new plan for another kind of problem.", "kind")
    with reading("problem"):
        solution = solution or kind.carry_over(before.problem, problem, before.solution)
    nameless = prepare(problem, solution)
    old, new = before.problem.as_json(), kind.with_names(problem, {}).as_json()
    fields = [field for field in new if new[field] != old[field]]

    with transaction.atomic():
        plan = lock_for(actor, plan.pk, seen_version)
        renamed = rename(plan, kind.people(before.problem), kind.people(problem))
        enrol(plan, kind.people(problem))
        if not fields and not renamed and solution == before.solution:
            return head
        halt(plan, actor)
        if fields or solution != before.solution:
            keep_what_lasts(plan)
        return advance(
            plan,
            nameless.store(),
            solution,
            cause=Snapshot.Cause.PROBLEM,
            title=title or f"Changed the {listed(field.replace('_', ' ') for field in fields or ['names'])}",
            actor=actor,
            note=write_note(summary, actor),
            event={"fields": fields, "renamed": renamed},
        )
