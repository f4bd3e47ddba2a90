"""Plans: listing, uploading, renaming, and their events and methods."""

from collections.abc import Sequence
from pathlib import PurePath
from typing import Annotated, Any

from pydantic import Field
from rest_framework.request import Request
from rest_framework.response import Response

from planner.access import plan_for, plans_of
from planner.actions.create_plan import create_plan
from planner.actions.rename_plan import rename_plan
from planner.api.endpoint import Endpoint, Number, Query, answer, documented
from planner.api.uploads import FILE, TEXT, PlansForSomeTeam, chosen_team, content_of
from planner.log import record
from planner.reading.events import EventShape, events_after
from planner.reading.plans import PlanShape, PlanSummary, read_plan, read_summary
from planner.reading.runs import MethodShape, read_methods
from rostering import files
from rostering.errors import InputError, reading
from rostering.frozen import Frozen

UPLOAD = {
    "multipart/form-data": {
        "type": "object",
        "properties": {"file": FILE, "start": FILE, "title": TEXT, "team": TEXT},
        "required": ["file"],
    }
}


class PlansQuery(Query):
    limit: Annotated[int, Field(ge=1, le=500)] = 100
    offset: Number = 0


class PlanList(Frozen):
    count: int
    results: list[PlanSummary]


class Upload(Query):
    title: str = ""
    team: str = ""


class Renaming(Frozen):
    title: Annotated[str, Field(min_length=1, max_length=200)]


class EventsQuery(Query):
    after: Number = 0
    limit: Annotated[int, Field(ge=1, le=5000)] = 1000


class EventList(Frozen):
    results: list[EventShape]
    more: bool


class MethodList(Frozen):
    results: list[MethodShape]


class Plans(Endpoint):
    def get_permissions(self) -> Sequence[Any]:
        return [PlansForSomeTeam()] if self.request.method == "POST" else super().get_permissions()

    @documented("list_plans", PlanList, query=PlansQuery)
    def get(self, request: Request) -> Response:
        """The plans that you may work on, last changed first."""
        query, plans = self.query(PlansQuery), plans_of(self.actor)
        page = plans[query.offset : query.offset + query.limit]
        return answer(PlanList(count=plans.count(), results=[read_summary(plan) for plan in page]))

    @documented("create_plan", PlanShape, takes=UPLOAD, status=201)
    def post(self, request: Request) -> Response:
        """Start a plan from a problem file, and optionally from a solution such as people's proposals."""
        upload = self.body(Upload)
        team = chosen_team(self.actor, upload.team)
        if (file := request.FILES.get("file")) is None:
            raise InputError("Attach the problem as a file, in a multipart form.", "file")
        with reading(file.name or "file"):
            contents = files.read_plan(content_of(file))
        if start := request.FILES.get("start"):
            with reading(start.name or "start"):
                contents = files.Plan(contents.problem, files.read_solution(contents.problem, content_of(start)))
        elif request.POST.get("start"):
            raise InputError("Attach it as a file.", "start")
        title = upload.title or contents.problem.title or PurePath(file.name or "").stem
        plan = create_plan(team, contents, actor=self.actor, title=title)
        record(team, "plan.imported", self.actor, plan=plan.pk)
        return answer(read_plan(plan.pk), 201)


class OnePlan(Endpoint):
    @documented("get_plan", PlanShape)
    def get(self, request: Request, plan_id: int) -> Response:
        """The plan's head, its current run and the step that is proposed."""
        return answer(read_plan(plan_for(self.actor, plan_id).pk))

    @documented("rename_plan", PlanShape, takes=Renaming)
    def patch(self, request: Request, plan_id: int) -> Response:
        """Give the plan another title."""
        rename_plan(plan_for(self.actor, plan_id), self.body(Renaming).title, actor=self.actor)
        return answer(read_plan(plan_id))


class Events(Endpoint):
    @documented("list_events", EventList, query=EventsQuery)
    def get(self, request: Request, plan_id: int) -> Response:
        """The plan's log, oldest first. The socket `/ws/plans/ID/?after=N` sends the same events."""
        plan, query = plan_for(self.actor, plan_id), self.query(EventsQuery)
        events = events_after(plan, query.after, query.limit + 1)
        return answer(EventList(results=events[: query.limit], more=len(events) > query.limit))


class Methods(Endpoint):
    @documented("list_methods", MethodList)
    def get(self, request: Request, plan_id: int) -> Response:
        """The methods for this kind of plan, each with the schema of its parameters."""
        return answer(MethodList(results=read_methods(plan_for(self.actor, plan_id).kind)))
