"""Fills names into stored sentences."""

from collections.abc import Mapping
from typing import Any

from rostering.wording import with_names


def named(value: Any, names: Mapping[str, str]) -> Any:
    """The same JSON, with every mention in it replaced."""
    if isinstance(value, str):
        return with_names(value, names) if "⟦" in value else value
    if isinstance(value, dict):
        return {named(key, names): named(each, names) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [named(each, names) for each in value]
    return value
