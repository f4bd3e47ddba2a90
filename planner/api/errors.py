"""Every refusal as `code` and `detail`."""

from typing import Any

from django.conf import settings
from django.core.exceptions import PermissionDenied, RequestDataTooBig
from django.http import Http404
from rest_framework import exceptions
from rest_framework.response import Response
from rest_framework.views import exception_handler

from planner.errors import Conflict, ReasonRequired, TooBusy
from planner.reading.plans import PlanShape, read_plan
from planner.reading.versions import named_violations
from rostering.errors import InputError
from rostering.frozen import Frozen
from rostering.score import Violation
from rostering.wording import with_names


class Refusal(Frozen):
    code: str
    detail: str
    place: str | None = None
    cause: str | None = None
    breaks: list[Violation] | None = None
    plan: PlanShape | None = None


def too_large() -> dict[str, str]:
    return {"code": "too_large", "detail": f"A request may hold {settings.MAX_UPLOAD_BYTES // 2**20} MB at most."}


def answer_for(error: Exception, context: dict[str, Any]) -> Response | None:
    match error:
        case ReasonRequired():
            return _refuse(400, "reason_required", error, breaks=named_violations(error.breaks, error.names))
        case InputError():
            return _refuse(400, "invalid", error, place=_plain(error.place), cause=_plain(error.cause))
        case exceptions.ParseError():
            return _refuse(400, "invalid", error, place="", cause=_plain(error))
        case PermissionDenied():
            return _refuse(403, "permission_denied", error)
        case Http404():
            return _refuse(404, "not_found", "There is no such thing in your teams.")
        case Conflict():
            return _refuse(409, "conflict", error, plan=read_plan(error.plan_id))
        case RequestDataTooBig():
            return Response(too_large(), 413)
        case TooBusy():
            return _refuse(429, "throttled", error)
    if (response := exception_handler(error, context)) is not None and isinstance(error, exceptions.APIException):
        response.data = {"code": error.default_code, "detail": _plain(error)}
    return response


def _refuse(status: int, code: str, detail: object, **more: Any) -> Response:
    refusal = Refusal(code=code, detail=_plain(detail), **more)
    return Response(refusal.model_dump(mode="json", include={"code", "detail", *more}), status)


def _plain(text: object) -> str:
    """A message may quote input that is not valid Unicode."""
    return with_names(str(text), {}).encode(errors="replace").decode()
