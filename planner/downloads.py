"""A version of a plan as a file to save."""

import mimetypes

from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify

from planner.models import Snapshot


def download(snapshot: Snapshot, content: bytes, ending: str) -> HttpResponse:
    """`ending` is what follows the title and the version in its name, such as ".csv"."""
    plan = snapshot.plan
    name = f"{slugify(plan.title, allow_unicode=True) or plan.kind}-v{snapshot.version}{ending}"
    media_type = mimetypes.guess_type(name)[0] or "application/octet-stream"
    return HttpResponse(
        content,
        content_type=f"{media_type}; charset=utf-8" if media_type.startswith("text/") else media_type,
        headers={"Content-Disposition": content_disposition_header(True, name)},
    )
