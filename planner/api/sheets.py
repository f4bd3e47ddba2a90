"""Spreadsheets: a preview, and then an import into a plan or as a new ward."""

from typing import Annotated, Any

from rest_framework.request import Request
from rest_framework.response import Response

from planner.access import plan_for
from planner.actions.import_sheet import import_sheet, start_ward_from_sheet
from planner.api.endpoint import AsJson, Endpoint, Number, Query, answer, documented
from planner.api.uploads import FILE, TEXT, PlansForSomeTeam, chosen_team, content_of
from planner.reading.plans import PlanShape, read_plan
from planner.reading.sheets import sheet_import
from planner.reading.wards import ward_of
from rostering.errors import InputError
from rostering.sheets.importing import Choices
from rostering.sheets.preview import SheetPreview, preview
from rostering.ward.starting import WardBasics


class SheetForm(Query):
    team: str = ""
    choices: Annotated[Choices, AsJson] = Choices()


class NewWardForm(SheetForm):
    ward: Annotated[WardBasics, AsJson] = WardBasics()


class ImportForm(SheetForm):
    version: Number


def _form(*fields: str) -> dict[str, Any]:
    properties = {"file": FILE, "choices": TEXT} | dict.fromkeys(fields, TEXT)
    return {"multipart/form-data": {"type": "object", "properties": properties, "required": ["file"]}}


def _content(request: Request) -> bytes:
    if (file := request.FILES.get("file")) is None:
        raise InputError("Attach the spreadsheet as a file, in a multipart form.", "file")
    return content_of(file)


class PreviewNewWard(Endpoint):
    permission_classes = (PlansForSomeTeam,)

    @documented("preview_ward_from_sheet", SheetPreview, takes=_form("team"))
    def post(self, request: Request) -> Response:
        """How a sheet would be read as a new ward. Stores nothing."""
        given = self.body(SheetForm)
        return answer(preview(sheet_import(chosen_team(self.actor, given.team), _content(request), given.choices)))


class ImportNewWard(Endpoint):
    permission_classes = (PlansForSomeTeam,)

    @documented("start_ward_from_sheet", PlanShape, takes=_form("team", "ward"), status=201)
    def post(self, request: Request) -> Response:
        """Start a ward with the people, shifts, demand and roster that a sheet shows."""
        given = self.body(NewWardForm)
        team = chosen_team(self.actor, given.team)
        plan = start_ward_from_sheet(team, _content(request), given.choices, given.ward, actor=self.actor)
        return answer(read_plan(plan.pk), 201)


class Preview(Endpoint):
    @documented("preview_sheet", SheetPreview, takes=_form())
    def post(self, request: Request, plan_id: int) -> Response:
        """How a sheet would be read into this plan. Stores nothing."""
        plan, given = plan_for(self.actor, plan_id), self.body(SheetForm)
        return answer(preview(sheet_import(plan.team, _content(request), given.choices, ward_of(plan.head)[0])))


class Import(Endpoint):
    @documented("import_sheet", PlanShape, takes=_form("version"))
    def post(self, request: Request, plan_id: int) -> Response:
        """Take a roster, proposals or requests from a sheet, as one new version."""
        plan, given = plan_for(self.actor, plan_id), self.body(ImportForm)
        import_sheet(plan, _content(request), given.choices, actor=self.actor, seen_version=given.version)
        return answer(read_plan(plan_id))
