"""A plan as it is now. Nothing here reads more than its head, however many versions it has."""

from datetime import datetime
from typing import Any

from planner.models import Plan, Run, Snapshot, Step
from planner.models.prepared import Prepared
from planner.reading.events import last_seq
from planner.reading.runs import RunShape, StepShape, read_step, run_shape
from rostering.frozen import Frozen
from rostering.kind import Kind
from rostering.kinds import kind_named
from rostering.score import Score

_head = Prepared(
    lambda plan, version: Snapshot.objects.filter(plan=plan, version=version).only("hard", "soft", "by_rule")
)


class TeamShape(Frozen):
    id: int
    name: str


class PlanSummary(Frozen):
    id: int
    title: str
    kind: str
    team: TeamShape
    version: int
    score: Score
    updated_at: datetime


class PlanShape(PlanSummary):
    by_rule: dict[str, Score]
    seq: int
    """The last event that this is sure to reflect."""
    exports: list[str]
    default_method: str
    run: RunShape | None
    step: StepShape | None


def exports_of(kind: Kind[Any, Any]) -> list[str]:
    return [*kind.writers(), "json"]


def read_summary(plan: Plan) -> PlanSummary:
    return _summary(plan, _head.get(plan.pk, plan.version))


def _summary(plan: Plan, head: Snapshot) -> PlanSummary:
    return PlanSummary(
        id=plan.pk,
        title=plan.title,
        kind=plan.kind,
        team=TeamShape(id=plan.team_id, name=plan.team.name),
        version=plan.version,
        score=Score(head.hard, head.soft),
        updated_at=plan.updated_at,
    )


def read_plan(plan_id: int) -> PlanShape:
    # The number is read first: a client may then hear again of something it has, but cannot miss anything.
    seq = last_seq(Plan(pk=plan_id))
    plan = Plan.numbered(plan_id)
    kind = kind_named(plan.kind)
    head = _head.get(plan.pk, plan.version)
    run, step = Run.numbered(plan.run_id) if plan.run_id else None, Step.waiting_in(plan)
    if run:
        run.plan = plan
        if step and step.run_id == run.pk:
            step.run = run
    return PlanShape(
        **dict(_summary(plan, head)),
        by_rule=head.by_rule,
        seq=seq,
        exports=exports_of(kind),
        default_method=kind.default_method,
        run=run_shape(run, step) if run else None,
        step=read_step(step) if step else None,
    )
