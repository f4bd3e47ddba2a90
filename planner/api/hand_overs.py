"""Starting a plan of another kind from this one."""

from typing import Annotated, Any

from pydantic import Field
from rest_framework.request import Request
from rest_framework.response import Response

from planner.access import plan_for
from planner.actions.hand_over_plan import hand_over_plan
from planner.api.endpoint import AsJson, Endpoint, Number, answer, documented
from planner.reading.plans import PlanShape, read_plan
from planner.storage import snapshot_of
from rostering.frozen import Frozen


class Handing(Frozen):
    to: Annotated[str, Field(max_length=40)]
    version: Number | None = None
    options: Annotated[dict[str, Any], AsJson] = Field(default_factory=dict)


class HandOver(Endpoint):
    @documented("hand_over_plan", PlanShape, takes=Handing, status=201)
    def post(self, request: Request, plan_id: int) -> Response:
        """Start a rotation or a roster from a shift design, or a dated roster from a rotation."""
        plan, given = plan_for(self.actor, plan_id), self.body(Handing)
        started = hand_over_plan(snapshot_of(plan, given.version), given.to, given.options, actor=self.actor)
        return answer(read_plan(started.pk), 201)
