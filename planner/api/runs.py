"""Starting and steering runs."""

from collections.abc import Callable
from typing import Annotated, Any

from pydantic import Field
from rest_framework.request import Request
from rest_framework.response import Response

from planner.access import plan_for
from planner.actions.ask_next import ask_next
from planner.actions.cancel_run import cancel_run
from planner.actions.change_parameters import change_parameters
from planner.actions.pause_run import pause_run
from planner.actions.run_on import run_on
from planner.actions.start_run import start_run
from planner.api.endpoint import AsJson, Endpoint, answer, documented
from planner.models import Run
from planner.reading.runs import RunShape, read_run
from rostering.frozen import Frozen
from rostering.kinds import kind_named


class NewRun(Frozen):
    method: str = ""
    """By default the usual one for the kind of plan."""
    params: Annotated[dict[str, Any], AsJson] = Field(default_factory=dict)


class NewParameters(Frozen):
    params: Annotated[dict[str, Any], AsJson]


class Runs(Endpoint):
    @documented("start_run", RunShape, takes=NewRun, status=201)
    def post(self, request: Request, plan_id: int) -> Response:
        """Choose a method and its parameters. The run then waits to be asked for a step."""
        plan, given = plan_for(self.actor, plan_id), self.body(NewRun)
        method = given.method or kind_named(plan.kind).default_method
        return answer(read_run(start_run(plan, method, given.params, actor=self.actor)), 201)


class RunEndpoint(Endpoint):
    def run(self, run_id: int) -> Run:
        run = Run.numbered(run_id)
        run.plan = plan_for(self.actor, run.plan_id)
        return run

    def steer(self, run_id: int, action: Callable[..., None], status: int = 200) -> Response:
        action(self.run(run_id), actor=self.actor)
        return answer(read_run(self.run(run_id)), status)


class OneRun(RunEndpoint):
    @documented("get_run", RunShape)
    def get(self, request: Request, run_id: int) -> Response:
        """How the run is doing."""
        return answer(read_run(self.run(run_id)))

    @documented("change_parameters", RunShape, takes=NewParameters)
    def patch(self, request: Request, run_id: int) -> Response:
        """Carry on with other parameters."""
        change_parameters(self.run(run_id), self.body(NewParameters).params, actor=self.actor)
        return answer(read_run(self.run(run_id)))


class Next(RunEndpoint):
    @documented("ask_next", RunShape, status=202)
    def post(self, request: Request, run_id: int) -> Response:
        """Ask for a step. The event `step.proposed` or `run.failed` follows."""
        return self.steer(run_id, ask_next, 202)


class RunOn(RunEndpoint):
    @documented("run_on", RunShape, status=202)
    def post(self, request: Request, run_id: int) -> Response:
        """Approve steps automatically, until a pause, an offer or the end."""
        return self.steer(run_id, run_on, 202)


class Pause(RunEndpoint):
    @documented("pause_run", RunShape)
    def post(self, request: Request, run_id: int) -> Response:
        """Stop running on. The step under way is finished and waits for you."""
        return self.steer(run_id, pause_run)


class Cancel(RunEndpoint):
    @documented("cancel_run", RunShape)
    def post(self, request: Request, run_id: int) -> Response:
        """Stop the search, and have its best so far proposed."""
        return self.steer(run_id, cancel_run)
