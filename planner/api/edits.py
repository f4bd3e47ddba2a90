"""Making a version by hand: cells, the problem, or a revert."""

from typing import Annotated, Any

from rest_framework.request import Request
from rest_framework.response import Response

from planner.access import plan_for
from planner.actions.change_problem import change_problem
from planner.actions.edit_cells import edit_cells
from planner.actions.revert_plan import revert_plan
from planner.api.endpoint import AsJson, Deciding, Endpoint, Number, Reason, answer, documented
from planner.api.versions import VersionQuery
from planner.reading.plans import PlanShape, read_plan
from planner.storage import named_contents, snapshot_of
from rostering import files
from rostering.change import Change
from rostering.frozen import Frozen


class Edit(Frozen):
    version: int
    changes: Annotated[tuple[Change, ...], AsJson]
    reason: Reason = ""


class Reversion(Frozen):
    version: int
    to: Number
    reason: Reason = ""


class ProblemShape(Frozen):
    version: int
    problem: Annotated[dict[str, Any], AsJson]


class ProblemChange(ProblemShape):
    summary: Reason = ""


class EditCells(Deciding, Endpoint):
    @documented("edit_cells", PlanShape, takes=Edit)
    def post(self, request: Request, plan_id: int) -> Response:
        """Set, pin or unpin cells. Breaking a hard rule takes a reason."""
        plan, edit = plan_for(self.actor, plan_id), self.body(Edit)
        edit_cells(plan, edit.changes, actor=self.actor, seen_version=edit.version, reason=edit.reason)
        return answer(read_plan(plan_id))


class Revert(Deciding, Endpoint):
    @documented("revert_plan", PlanShape, takes=Reversion)
    def post(self, request: Request, plan_id: int) -> Response:
        """Make an earlier version the head, as a new version."""
        plan, given = plan_for(self.actor, plan_id), self.body(Reversion)
        revert_plan(plan, given.to, actor=self.actor, seen_version=given.version, reason=given.reason)
        return answer(read_plan(plan_id))


class Problem(Endpoint):
    @documented("get_problem", ProblemShape, query=VersionQuery)
    def get(self, request: Request, plan_id: int) -> Response:
        """A version's problem, with its people's names."""
        snapshot = snapshot_of(plan_for(self.actor, plan_id), self.query(VersionQuery).version)
        problem = files.problem_as_json(named_contents(snapshot).problem)
        return answer(ProblemShape(version=snapshot.version, problem=problem))

    @documented("change_problem", PlanShape, takes=ProblemChange)
    def put(self, request: Request, plan_id: int) -> Response:
        """Replace the problem, keeping as much of the solution as still fits."""
        plan, given = plan_for(self.actor, plan_id), self.body(ProblemChange)
        problem = files.plan_from_json({"kind": plan.kind} | given.problem | {"solution": None}).problem
        change_problem(plan, problem, actor=self.actor, seen_version=given.version, summary=given.summary)
        return answer(read_plan(plan_id))
