"""A roster for paper, and for spreadsheets that want names."""

from dataclasses import replace
from math import ceil

from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from planner.access import plan_for, signed_in
from planner.actions.note_export import note_export
from planner.downloads import download
from planner.models import Snapshot
from planner.reading.wards import ward_of
from planner.storage import snapshot_of
from rostering.roster.formats import grid
from rostering.sheets.chart import TOTALS, chart
from rostering.tables import write_csv

DAYS_A_PAGE = 35


@require_safe
@login_required
def print_page(request: HttpRequest, plan_id: int) -> HttpResponse:
    snapshot = _exported(request, plan_id, "a page to print")
    shown = chart(*ward_of(snapshot))
    width = ceil(len(shown.days) / ceil(len(shown.days) / DAYS_A_PAGE))
    parts = [
        replace(
            shown,
            days=shown.days[days],
            people=[replace(line, cells=line.cells[days]) for line in shown.people],
            cover=[replace(line, cells=line.cells[days]) for line in shown.cover],
        )
        for days in (slice(first, first + width) for first in range(0, len(shown.days), width))
    ]
    context = {"plan": snapshot.plan, "version": snapshot.version, "parts": parts, "totals": TOTALS}
    return render(request, "pages/print.html", context)


@require_safe
@login_required
def named_csv(request: HttpRequest, plan_id: int) -> HttpResponse:
    snapshot = _exported(request, plan_id, "csv")
    return download(snapshot, write_csv(grid.named_table(*ward_of(snapshot))), "-names.csv")


def _exported(request: HttpRequest, plan_id: int, form: str) -> Snapshot:
    plan, version = plan_for(request.user, plan_id), request.GET.get("version", "")
    if plan.kind != "roster":
        raise Http404
    snapshot = snapshot_of(plan, int(version) if version.isdecimal() and len(version) < 10 else None)
    note_export(snapshot, form, actor=signed_in(request))
    return snapshot
