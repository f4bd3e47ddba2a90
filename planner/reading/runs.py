"""Runs, steps and methods."""

from typing import Any, Literal

from pydantic import Field

from planner.models import Job, Plan, Run, Step
from planner.reading.names import named
from rostering.frozen import Frozen
from rostering.kinds import kind_named
from rostering.wording import with_names
from solvers.methods import method_named, methods_for
from solvers.step import Ending
from solvers.step import Step as Proposal

RunStatus = Literal["idle", "working", "proposed", "finished", "failed"]


class Progress(Frozen):
    text: str
    fraction: float | None = None


class RunShape(Frozen):
    id: int
    plan: int
    method: str
    title: str
    params: dict[str, Any]
    status: RunStatus
    automatic: bool
    finished: Ending | None
    error: str
    progress: Progress | None
    rejected: int


class StepShape(Proposal):
    id: int
    plan: int
    run: int
    method: str
    version: int
    status: Step.Status
    state: dict[str, Any] = Field(default_factory=dict, exclude=True)


class MethodShape(Frozen):
    name: str
    title: str
    summary: str
    default: bool
    parameters: dict[str, Any]
    """A JSON Schema."""


def read_run(run: Run) -> RunShape:
    return run_shape(run, Step.waiting_in(run.plan))


def run_shape(run: Run, waiting: Step | None) -> RunShape:
    """`waiting` is the plan's proposed step."""
    names = run.plan.names() if run.finished or run.error else {}
    job = Job.of(run.plan_id) if run.plan.run_id == run.pk else None
    return RunShape(
        id=run.pk,
        plan=run.plan_id,
        method=run.method,
        title=method_named(run.method, run.plan.kind).title,
        params=run.params,
        status="working" if job else _status_at_rest(run, waiting),
        automatic=run.running_on_for_id is not None,
        finished=named(run.finished, names),
        error=with_names(run.error, names),
        progress=_progress(run.plan, job),
        rejected=len(run.rejected),
    )


def read_step(step: Step) -> StepShape:
    choices = [choice | {"state": {}} for choice in step.content["choices"]]
    content = named(step.content | {"state": {}, "choices": choices}, step.plan.names())
    place = {"id": step.pk, "plan": step.plan_id, "run": step.run_id, "version": step.version}
    return StepShape.model_validate(content | place | {"method": step.run.method, "status": step.status})


def read_methods(kind: str) -> list[MethodShape]:
    """The usual one first."""
    usual = kind_named(kind).default_method
    return [
        MethodShape(
            name=method.name,
            title=method.title,
            summary=method.summary,
            default=method.name == usual,
            parameters=method.parameters.model_json_schema(),
        )
        for method in sorted(methods_for(kind), key=lambda method: method.name != usual)
    ]


def progress_in(plan: Plan) -> Progress | None:
    return _progress(plan, Job.of(plan.pk))


def _progress(plan: Plan, job: Job | None) -> Progress | None:
    return Progress.model_validate(named(job.progress, plan.names())) if job and job.progress else None


def _status_at_rest(run: Run, waiting: Step | None) -> RunStatus:
    if waiting and waiting.run_id == run.pk:
        return "proposed"
    return "failed" if run.error else "finished" if run.finished else "idle"
