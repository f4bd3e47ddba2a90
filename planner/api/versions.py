"""Reading a plan's versions: the timeline, views, differences, previews and exports."""

from typing import Annotated, Any

from django.http import Http404, HttpResponse
from drf_spectacular.types import OpenApiTypes
from pydantic import Field
from rest_framework.request import Request
from rest_framework.response import Response

from planner.access import plan_for
from planner.actions.note_export import note_export
from planner.api.endpoint import AsJson, Endpoint, Number, Query, answer, documented
from planner.downloads import download
from planner.models import Step
from planner.reading.versions import (
    Difference,
    Preview,
    TimelineEntry,
    VersionShape,
    read_difference,
    read_preview,
    read_timeline,
    read_version,
)
from planner.storage import named_contents, snapshot_of
from planner.tweaks import tick
from rostering.change import Change
from rostering.errors import InputError
from rostering.files import write_plan
from rostering.frozen import Frozen


class VersionQuery(Query):
    version: Number | None = None


class TimelineQuery(Query):
    before: Number | None = None
    limit: Annotated[int, Field(ge=1, le=5000)] = 200


class Timeline(Frozen):
    results: list[TimelineEntry]
    more: bool


class DifferenceQuery(Query):
    first: Number = Field(alias="from")
    to: Number | None = None


class Trial(Frozen):
    version: Number | None = None
    """By default the one that the step starts from, or else the head."""
    changes: Annotated[tuple[Change, ...], AsJson] = ()
    step: int | None = None
    choice: Number | None = None
    moves: list[Number] | None = None


class Versions(Endpoint):
    @documented("list_versions", Timeline, query=TimelineQuery)
    def get(self, request: Request, plan_id: int) -> Response:
        """The timeline, newest first."""
        plan, query = plan_for(self.actor, plan_id), self.query(TimelineQuery)
        entries = read_timeline(plan, plan.version + 1 if query.before is None else query.before, query.limit)
        return answer(Timeline(results=entries, more=bool(entries) and entries[-1].version > 1))


class OneVersion(Endpoint):
    @documented("get_version", VersionShape)
    def get(self, request: Request, plan_id: int, number: int) -> Response:
        """A version's picture, score and violations."""
        return answer(read_version(snapshot_of(plan_for(self.actor, plan_id), number)))


class Compare(Endpoint):
    @documented("compare_versions", Difference, query=DifferenceQuery)
    def get(self, request: Request, plan_id: int) -> Response:
        """The cells and scores that differ between two versions."""
        plan, query = plan_for(self.actor, plan_id), self.query(DifferenceQuery)
        return answer(read_difference(snapshot_of(plan, query.first), snapshot_of(plan, query.to)))


class Rescore(Endpoint):
    @documented("score_changes", Preview, takes=Trial)
    def post(self, request: Request, plan_id: int) -> Response:
        """What a step's ticked moves and your own changes would come to. Nothing is stored."""
        plan, trial = plan_for(self.actor, plan_id), self.body(Trial)
        if trial.step is None:
            if trial.moves or trial.choice:
                raise InputError("Say which step the moves belong to.", "step")
            return answer(read_preview(snapshot_of(plan, trial.version), trial.changes, None))
        if (step := Step.numbered(trial.step)).plan_id != plan.pk:
            raise Http404
        snapshot = snapshot_of(plan, step.version if trial.version is None else trial.version)
        return answer(read_preview(snapshot, trial.changes, tick(step.proposal, trial.choice, trial.moves)))


class Export(Endpoint):
    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        """The suffix picks the format, whatever the Accept header says."""
        return super().perform_content_negotiation(request, force=True)

    @documented("export_plan", OpenApiTypes.BINARY, query=VersionQuery, status=(200, "*/*"))
    def get(self, request: Request, plan_id: int, suffix: str) -> HttpResponse:
        """A version as a file, in one of the plan's `exports`."""
        snapshot = snapshot_of(plan_for(self.actor, plan_id), self.query(VersionQuery).version)
        content = write_plan(named_contents(snapshot), suffix)
        note_export(snapshot, suffix, actor=self.actor)
        return download(snapshot, content, f".{suffix}")
