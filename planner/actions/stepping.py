"""What the actions on runs and steps share. Each function expects the plan to be locked."""

from collections.abc import Sequence

from django.conf import settings
from django.contrib.auth.models import User
from django.db import transaction

from planner.actions.versions import lock_for
from planner.errors import Conflict, TooBusy
from planner.jobs.dispatch import ring
from planner.log import record
from planner.models import Job, Plan, Run, Step
from planner.storage import contents, report_on
from solvers.methods import method_named
from solvers.step import Move, changes_of
from solvers.step import Step as Proposal


def lock_run(actor: User, run: Run) -> tuple[Plan, Run]:
    plan = lock_for(actor, run.plan_id)
    run = Run.numbered(run.pk)
    if plan.run_id == run.pk:
        plan.run = run
    return plan, run


def lock_step(actor: User, step: Step, seen_version: int) -> tuple[Plan, Run, Step]:
    plan = lock_for(actor, step.plan_id, seen_version)
    step = Step.numbered(step.pk)
    if step.status != Step.Status.PROPOSED:
        fate = "is out of date" if step.status == Step.Status.STALE else f"has already been {step.status}"
        raise Conflict(plan.pk, f"This step {fate}, so nothing was saved.")
    plan.run = Run.numbered(step.run_id)
    return plan, plan.run, step


def make_current(plan: Plan, run: Run, actor: User) -> None:
    if plan.run_id != run.pk:
        halt(plan, actor)
        plan.run = run
        plan.save()


def request_step(plan: Plan, run: Run, actor: User) -> None:
    """Does nothing if the step is already being worked on."""
    if (job := Job.of(plan.pk)) and not job.cancelled:
        return
    call_off(plan, actor)
    if Job.objects.filter(plan__team=plan.team_id).count() >= settings.MAX_TEAM_JOBS:
        raise TooBusy(f"Your team already has {settings.MAX_TEAM_JOBS} steps under way. Wait for one, or cancel one.")
    if run.error or run.finished:
        run.error, run.finished = "", None
        run.save()
    Job.objects.create(plan=plan, run=run, asked_by=actor)
    record(plan, "step.requested", actor, run=run.pk)
    transaction.on_commit(ring, robust=True)


def call_off(plan: Plan, actor: User) -> bool:
    """Drops the step that is waiting or under way, as what it starts from is changing. True if one was under way."""
    if step := Step.waiting_in(plan):
        settle(step, Step.Status.STALE)
        record(plan, "step.stale", actor, step=step.pk, run=step.run_id)
    if (job := Job.of(plan.pk)) is None:
        return False
    job.delete()
    record(plan, "run.stopped", actor, run=job.run_id)
    return not job.cancelled


def halt(plan: Plan, actor: User) -> None:
    call_off(plan, actor)
    if plan.run:
        stop_running_on(plan, plan.run, actor)


def keep_what_lasts(plan: Plan) -> None:
    """What a method remembers need not hold for another problem, so each run keeps only what its method says does."""
    for run in plan.runs.all():
        run.recall({"state": run.state and method_named(run.method, plan.kind).lasting_state(run.state)})
        run.save()
    plan.refresh_from_db()


def stop_running_on(plan: Plan, run: Run, actor: User) -> None:
    if run.running_on_for_id is not None:
        run.running_on_for = None
        run.save()
        record(plan, "run.paused", actor, run=run.pk)


def settle(step: Step, status: Step.Status) -> None:
    step.status = status
    step.save(update_fields=["status"])


def propose(plan: Plan, run: Run, proposal: Proposal, actor: User) -> Step:
    step = Step.objects.create(plan=plan, run=run, version=plan.version, content=proposal.as_json())
    first = proposal.taking(0)
    record(
        plan,
        "step.proposed",
        actor,
        step=step.pk,
        run=run.pk,
        method=run.method,
        title=proposal.title,
        moves=len(first.moves),
        offer=proposal.offer,
        finished=first.finished and first.finished.as_json(),
    )
    return step


def propose_rest(plan: Plan, run: Run, proposal: Proposal, moves: Sequence[Move], actor: User) -> Step:
    """Some of a step's moves as a step of their own, scored on the head."""
    head = plan.head
    now = contents(head)
    after = now.kind.apply(now.problem, now.solution, changes_of(moves))
    rest = proposal.replace(
        moves=tuple(moves),
        summary="The moves of this step that you have not decided on yet.",
        facts={},
        before=report_on(head.problem_id, now.solution).breakdown,
        after=report_on(head.problem_id, after).breakdown,
    )
    return propose(plan, run, rest, actor)
