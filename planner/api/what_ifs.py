"""Branching a plan, comparing the two, and adopting the branch."""

from typing import Annotated

from pydantic import Field
from rest_framework.request import Request
from rest_framework.response import Response

from planner.access import plan_for
from planner.actions.adopt_what_if import adopt_what_if
from planner.actions.branch_plan import branch_plan
from planner.api.endpoint import Endpoint, Number, Query, answer, documented
from planner.reading.plans import PlanShape, read_plan
from planner.reading.what_ifs import SideBySide, WhatIfs, read_side_by_side, read_what_ifs
from planner.storage import snapshot_of
from rostering.errors import InputError
from rostering.frozen import Frozen


class Branching(Frozen):
    title: Annotated[str, Field(min_length=1, max_length=200)]
    version: Number | None = None


class OtherPlan(Query):
    other: Number


class Adoption(Frozen):
    version: int
    what_if: Number
    what_if_version: int
    """The version of the what-if that you saw."""


class Branches(Endpoint):
    @documented("list_what_ifs", WhatIfs)
    def get(self, request: Request, plan_id: int) -> Response:
        """The plan's what-ifs, newest first, and the plan that it is itself a what-if of."""
        return answer(read_what_ifs(plan_for(self.actor, plan_id)))

    @documented("branch_plan", PlanShape, takes=Branching, status=201)
    def post(self, request: Request, plan_id: int) -> Response:
        """Copy a version into a what-if."""
        plan, given = plan_for(self.actor, plan_id), self.body(Branching)
        return answer(
            read_plan(branch_plan(snapshot_of(plan, given.version), actor=self.actor, title=given.title).pk), 201
        )


class Comparison(Endpoint):
    @documented("compare_plans", SideBySide, query=OtherPlan)
    def get(self, request: Request, plan_id: int) -> Response:
        """The heads of two plans of the same kind, with what differs between them."""
        plan, other = plan_for(self.actor, plan_id), plan_for(self.actor, self.query(OtherPlan).other)
        if other.kind != plan.kind:
            raise InputError(f"A {plan.kind} plan cannot be compared with a {other.kind} plan.", "other")
        return answer(read_side_by_side(plan, other))


class Adopt(Endpoint):
    @documented("adopt_what_if", PlanShape, takes=Adoption)
    def post(self, request: Request, plan_id: int) -> Response:
        """Make a what-if's problem and solution this plan's next version."""
        plan, given = plan_for(self.actor, plan_id), self.body(Adoption)
        what_if = plan_for(self.actor, given.what_if)
        seen = {"seen_version": given.version, "seen_what_if_version": given.what_if_version}
        adopt_what_if(plan, what_if, actor=self.actor, **seen)
        return answer(read_plan(plan_id))
