"""Reading, approving and rejecting steps."""

from typing import Annotated

from rest_framework.request import Request
from rest_framework.response import Response

from planner.access import plan_for
from planner.actions.approve_step import Rest, approve_step
from planner.actions.reject_step import reject_step
from planner.api.endpoint import AsJson, Deciding, Endpoint, Number, Reason, answer, documented
from planner.models import Step
from planner.reading.plans import PlanShape, read_plan
from planner.reading.runs import StepShape, read_step
from rostering.change import Change
from rostering.frozen import Frozen


class Verdict(Frozen):
    version: int
    """The version that you saw."""
    choice: Number | None = None
    moves: list[Number] | None = None
    """The ticked moves, counted from 0. By default all."""
    reason: Reason = ""


class Approval(Verdict):
    rest: Rest = "keep"
    """What becomes of the moves that are not ticked."""
    changes: Annotated[tuple[Change, ...], AsJson] = ()
    """Your own edits, on top of the moves."""


class StepEndpoint(Endpoint):
    def step(self, step_id: int) -> Step:
        step = Step.numbered(step_id)
        step.plan = plan_for(self.actor, step.plan_id)
        return step


class OneStep(StepEndpoint):
    @documented("get_step", StepShape)
    def get(self, request: Request, step_id: int) -> Response:
        """A step's moves, with their reasons and the score before and after."""
        return answer(read_step(self.step(step_id)))


class Approve(Deciding, StepEndpoint):
    @documented("approve_step", PlanShape, takes=Approval)
    def post(self, request: Request, step_id: int) -> Response:
        """Make a version of the step. Of two planners who approve at once, one gets a 409."""
        step, given = self.step(step_id), self.body(Approval)
        approve_step(
            step,
            actor=self.actor,
            seen_version=given.version,
            choice=given.choice,
            moves=given.moves,
            rest=given.rest,
            edits=given.changes,
            reason=given.reason,
        )
        return answer(read_plan(step.plan_id))


class Reject(Deciding, StepEndpoint):
    @documented("reject_step", PlanShape, takes=Verdict)
    def post(self, request: Request, step_id: int) -> Response:
        """Turn moves down. The run does not propose them again."""
        step, given = self.step(step_id), self.body(Verdict)
        reject_step(
            step,
            actor=self.actor,
            seen_version=given.version,
            choice=given.choice,
            moves=given.moves,
            reason=given.reason,
        )
        return answer(read_plan(step.plan_id))
