"""What every view shares: pydantic shapes in and out, which also make the OpenAPI schema."""

import json
from collections.abc import Callable, Mapping
from typing import Annotated, Any, TypeVar, cast, get_args, get_origin

from django.contrib.auth.models import User
from django.http import QueryDict
from drf_spectacular.utils import OpenApiParameter, extend_schema
from pydantic import BeforeValidator, ConfigDict, Field
from rest_framework.response import Response
from rest_framework.views import APIView

from planner.api.errors import Refusal
from planner.right_of_way import right_of_way
from rostering.errors import InputError, reading
from rostering.frozen import Frozen

B = TypeVar("B", bound=Frozen)
F = TypeVar("F", bound=Callable[..., Any])


def _from_form(value: object) -> object:
    try:
        return json.loads(value) if isinstance(value, str) else value
    except RecursionError:
        raise ValueError("The JSON is nested too deeply.") from None


AsJson = BeforeValidator(_from_form)
"""Lets a form give a nested value as JSON text."""
Number = Annotated[int, Field(ge=0, lt=2**31)]
Reason = Annotated[str, Field(max_length=2000)]


class Query(Frozen):
    model_config = ConfigDict(extra="ignore")


class Endpoint(APIView):
    @property
    def actor(self) -> User:
        return cast(User, self.request.user)

    def body(self, shape: type[B]) -> B:
        try:
            given: object = self.request.data
        except RecursionError:
            raise InputError("The JSON is nested too deeply.") from None
        if not isinstance(given, Mapping):
            raise InputError("The body must be a JSON object.")
        return _read(shape, given)

    def query(self, shape: type[B]) -> B:
        return _read(shape, self.request.query_params)


class Deciding(APIView):
    """For the calls that make a version or settle a step, which go before the process's other work."""

    @right_of_way()
    def dispatch(self, *args: Any, **kwargs: Any) -> Any:
        return super().dispatch(*args, **kwargs)


def _read(shape: type[B], given: Mapping[str, Any]) -> B:
    if isinstance(given, QueryDict):
        lists = {name for name, field in shape.model_fields.items() if _is_list(field.annotation)}
        given = {
            key: given.getlist(key) if key in lists else given[key] for key in given.keys() - {"csrfmiddlewaretoken"}
        }
    with reading(""):
        return shape.model_validate(given)


def _is_list(annotation: Any) -> bool:
    return any(get_origin(each) is list for each in (annotation, *get_args(annotation)))


def answer(shape: Frozen, status: int = 200) -> Response:
    return Response(shape.model_dump(mode="json", by_alias=True), status)


def documented(
    name: str, gives: Any, *, takes: Any = None, query: type[Query] | None = None, status: Any = 200
) -> Callable[[F], F]:
    """Describes a call in the OpenAPI schema. Its docstring is the description."""
    schema = query.model_json_schema() if query else {}
    parameters = [
        OpenApiParameter(key, field, required=key in schema.get("required", ()))
        for key, field in schema.get("properties", {}).items()
    ]
    responses = {status: gives, ("4XX", "application/json"): Refusal}
    return extend_schema(operation_id=name, request=takes, responses=responses, parameters=parameters)
