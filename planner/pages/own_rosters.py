"""An employee's pages, and their calendar."""

from django.contrib.auth.decorators import login_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from planner.access import participant_for, participations_of, signed_in
from planner.reading.feed import user_with_feed, write_feed
from planner.reading.notices import read_notices
from planner.reading.own_roster import read_own_summary


@require_safe
@login_required
def roster_list(request: HttpRequest) -> HttpResponse:
    user = signed_in(request)
    rosters = sorted(map(read_own_summary, participations_of(user)), key=lambda each: each.first, reverse=True)
    return render(request, "pages/my_rosters.html", {"rosters": rosters, "notices": read_notices(user)})


@require_safe
@login_required
def roster_page(request: HttpRequest, roster_id: int) -> HttpResponse:
    me = participant_for(request.user, roster_id)
    return render(request, "pages/my_roster.html", {"roster": read_own_summary(me), "setup": {"id": roster_id}})


@require_safe
def feed(request: HttpRequest, secret: str) -> HttpResponse:
    if (user := user_with_feed(secret)) is None:
        raise Http404
    return HttpResponse(
        write_feed(user), "text/calendar; charset=utf-8", headers={"Cache-Control": "private, no-cache"}
    )
