"""The list of plans, and the page of one."""

from django.contrib.auth.decorators import login_required
from django.core.exceptions import PermissionDenied
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.templatetags.static import static
from django.views.decorators.http import require_safe

from planner.access import plan_for, plans_of, teams_of
from planner.pages.navigation import entries_for
from planner.pages.scripts import addresses
from planner.reading.plans import read_summary
from planner.releases import stage_of
from rostering.kinds import kinds

PLANS_A_PAGE = 30


@require_safe
@login_required
def home(request: HttpRequest) -> HttpResponse:
    entries = entries_for(request.user)
    return redirect(entries[0].route) if entries else render(request, "pages/no_role.html")


@require_safe
@login_required
def plan_list(request: HttpRequest) -> HttpResponse:
    teams = list(teams_of(request.user).values("id", "name"))
    if not teams:
        raise PermissionDenied("Plans are open to planners and admins.")
    search = request.GET.get("search", "").replace("\0", "").strip()
    found = plans_of(request.user).filter(title__icontains=search).prefetch_related("releases")
    shown = Paginator(found, PLANS_A_PAGE).get_page(request.GET.get("page"))
    context = {
        "page": shown,
        "plans": [(read_summary(plan), kinds()[plan.kind], stage_of(plan)) for plan in shown],
        "search": search,
        "setup": {"teams": teams, "starters": addresses("kinds/*/start.js")},
        "styles": addresses("kinds/*/*.css"),
    }
    return render(request, "pages/plans.html", context)


@require_safe
@login_required
def plan_page(request: HttpRequest, plan_id: int) -> HttpResponse:
    plan = plan_for(request.user, plan_id)
    folder = f"kinds/{plan.kind}"
    setup = {
        "id": plan.pk,
        "user": request.user.get_username(),
        "kindTitle": kinds()[plan.kind].title,
        "kind": static(f"planner/{folder}/kind.js"),
        "extensions": addresses(f"{folder}/extensions/*.js", "plan/extensions/*.js"),
    }
    context = {"plan": plan, "kind": kinds()[plan.kind], "setup": setup, "styles": addresses(f"{folder}/*.css")}
    return render(request, "pages/plan.html", context)
