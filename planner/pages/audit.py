"""The audit page and its CSV."""

from typing import Any

from django import forms
from django.contrib.auth.decorators import login_required
from django.contrib.auth.models import User
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_safe

from planner.access import signed_in, team_for
from planner.log import record
from planner.models import Team
from planner.reading.audit import KINDS, events_of, find_events, read_entries
from rostering.tables import write_csv

ENTRIES_A_PAGE = 50
HEADER = ("Time", "Actor", "Kind", "Plan", "What happened", "Comment", "Chain", "Number", "Hash")


class AuditFilter(forms.Form):
    def __init__(self, given: Any, team: Team) -> None:
        super().__init__(given)
        actors = User.objects.filter(pk__in=events_of(team).values("actor")).order_by("username")
        kinds = [("", "Everything"), *((name, title) for name, (title, _) in KINDS.items())]
        self.fields |= {
            "plan": forms.ModelChoiceField(team.plans.order_by("-pk"), required=False, empty_label="All plans"),
            "person": forms.ModelChoiceField(team.people.order_by("name"), required=False, empty_label="Everybody"),
            "actor": forms.ModelChoiceField(actors, required=False, empty_label="Anybody"),
            "kind": forms.ChoiceField(choices=kinds, required=False),
            "first": forms.DateField(label="From", required=False, widget=forms.DateInput({"type": "date"})),
            "last": forms.DateField(label="Up to", required=False, widget=forms.DateInput({"type": "date"})),
        }


@require_safe
@login_required
def audit(request: HttpRequest, team_id: int) -> HttpResponse:
    team = team_for(request.user, team_id)
    form = AuditFilter(request.GET, team)
    found = find_events(team, **form.cleaned_data) if form.is_valid() else []
    page = Paginator(found, ENTRIES_A_PAGE).get_page(request.GET.get("page"))
    context = {"team": team, "form": form, "page": page, "entries": list(read_entries(team, list(page)))}
    return render(request, "pages/audit.html", context, status=400 if form.errors else 200)


@require_safe
@login_required
def audit_csv(request: HttpRequest, team_id: int) -> HttpResponse:
    team = team_for(request.user, team_id)
    form = AuditFilter(request.GET, team)
    if not form.is_valid():
        return audit(request, team_id)
    entries = read_entries(team, find_events(team, **form.cleaned_data))
    rows = [(timezone.localtime(entry.at).isoformat(timespec="seconds"), *entry[1:]) for entry in entries]
    record(team, "audit.exported", signed_in(request), rows=len(rows))
    disposition = content_disposition_header(True, f"audit-{timezone.localdate()}.csv")
    return HttpResponse(
        write_csv([HEADER, *rows]), "text/csv; charset=utf-8", headers={"Content-Disposition": disposition}
    )
