"""`/healthz`, for proxies and scripts."""

from django.db import Error
from django.http import HttpRequest, JsonResponse
from django.views.decorators.http import require_safe

from planner.models import Team


@require_safe
def healthz(request: HttpRequest) -> JsonResponse:
    try:
        Team.objects.exists()
    except Error:
        return JsonResponse({"status": "The database cannot be reached."}, status=503)
    return JsonResponse({"status": "ok"})
