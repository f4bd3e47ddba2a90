"""Spreadsheets to fill in."""

from importlib import import_module
from typing import Any

from django.http import Http404, HttpResponse
from django.utils.http import content_disposition_header
from drf_spectacular.types import OpenApiTypes
from rest_framework.request import Request

from planner.api.endpoint import Endpoint, documented
from rostering.files import write_plan

KINDS_WITH_TEMPLATES = ("staffing", "day-plan")
"""Those whose exported workbook reads back as a problem."""
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


class Template(Endpoint):
    def perform_content_negotiation(self, request: Request, force: bool = False) -> Any:
        return super().perform_content_negotiation(request, force=True)

    @documented("get_template", OpenApiTypes.BINARY, status=(200, XLSX))
    def get(self, request: Request, kind: str) -> HttpResponse:
        """A workbook with a synthetic example to overwrite and upload, for `staffing` or `day-plan`."""
        if kind not in KINDS_WITH_TEMPLATES:
            raise Http404
        example = import_module(f"planner.demo.{kind.replace('-', '_')}").plan()
        disposition = content_disposition_header(True, f"{kind}-template.xlsx")
        return HttpResponse(
            write_plan(example, "xlsx"), content_type=XLSX, headers={"Content-Disposition": disposition}
        )
