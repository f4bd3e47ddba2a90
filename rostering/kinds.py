"""Finds the kinds of plan: each package here that has a `kind` module."""

from functools import cache
from importlib import import_module
from importlib.util import find_spec
from pkgutil import iter_modules
from typing import Any

import rostering
from rostering.errors import InputError
from rostering.frozen import Frozen
from rostering.kind import Kind
from rostering.wording import listed


@cache
def kinds() -> dict[str, Kind[Any, Any]]:
    modules = [f"rostering.{found.name}.kind" for found in iter_modules(rostering.__path__) if found.ispkg]
    return {kind.name: kind for kind in (import_module(name).KIND for name in modules if find_spec(name))}


def kind_named(name: object) -> Kind[Any, Any]:
    if not isinstance(name, str) or name not in kinds():
        raise InputError(f"{name!r} is not a kind of plan. Use {listed(kinds(), 'or')}.", "kind")
    return kinds()[name]


def kind_of(problem: Frozen) -> Kind[Any, Any]:
    return next(kind for kind in kinds().values() if isinstance(problem, kind.problem_type))
