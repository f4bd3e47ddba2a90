"""Finds the methods: each package here that has a `method` module, named like the method."""

from functools import cache
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules
from typing import Any

import solvers
from rostering.errors import InputError
from rostering.wording import listed
from solvers.method import Method


@cache
def method_names() -> tuple[str, ...]:
    """Without importing them, since some load a solver library."""
    [folder] = map(Path, solvers.__path__)
    packages = (found.name for found in iter_modules(solvers.__path__) if (folder / found.name / "method.py").exists())
    return tuple(package.replace("_", "-") for package in packages)


def methods_for(kind: str) -> list[Method[Any, Any, Any]]:
    return [method for method in map(_load, method_names()) if method.kind == kind]


def method_named(name: str, kind: str) -> Method[Any, Any, Any]:
    if name in method_names() and (method := _load(name)).kind == kind:
        return method
    known = listed((method.name for method in methods_for(kind)), "or")
    raise InputError(f'"{name}" is not a method for a {kind} plan. Use {known}.', "method")


def _load(name: str) -> Method[Any, Any, Any]:
    method: Method[Any, Any, Any] = import_module(f"solvers.{name.replace('-', '_')}.method").METHOD
    return method
