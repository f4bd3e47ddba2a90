"""A plan as it is now. Nothing here reads more than its head, however many versions it has."""

from datetime import datetime
from typing import Any

from planner.models import Plan, Step
from planner.reading.events import last_seq
from planner.reading.runs import RunShape, StepShape, read_run, read_step
from rostering.frozen import Frozen
from rostering.kind import Kind
from rostering.kinds import kind_named
from rostering.score import Score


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
    return PlanSummary(
        id=plan.pk,
        title=plan.title,
        kind=plan.kind,
        team=TeamShape(id=plan.team_id, name=plan.team.name),
        version=plan.version,
        score=Score(*plan.snapshots.values_list("hard", "soft").get(version=plan.version)),
        updated_at=plan.updated_at,
    )


def read_plan(plan_id: int) -> PlanShape:
    # The number is read first: a client may then hear again of something it has, but cannot miss anything.
    seq = last_seq(Plan(pk=plan_id))
    plan = Plan.objects.select_related("team", "run").get(pk=plan_id)
    kind = kind_named(plan.kind)
    run = read_run(plan.run) if plan.run else None
    step = plan.steps.filter(status=Step.Status.PROPOSED, version=plan.version).first()
    return PlanShape(
        **dict(read_summary(plan)),
        by_rule=plan.snapshots.values_list("by_rule", flat=True).get(version=plan.version),
        seq=seq,
        exports=exports_of(kind),
        default_method=kind.default_method,
        run=run,
        step=read_step(step) if step else None,
    )
