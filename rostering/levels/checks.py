"""Checks on demand and people."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence, Sized

from rostering.errors import InputError


def require_even(demand: Mapping[str, Sized], unit: str) -> None:
    (first, length), *others = ((skill, len(levels)) for skill, levels in demand.items())
    for skill, other in others:
        if other != length:
            raise InputError(f'"{skill}" has {other} {unit} and "{first}" has {length}. Give each the same.', "demand")


def require_distinct(keys: Iterable[str]) -> None:
    for key, uses in Counter(keys).items():
        if uses > 1:
            raise InputError(f'"{key}" is the ID of more than one person. Give each their own.', "employees")


def require_own(skills: Iterable[str], own: Sequence[str], place: str) -> None:
    for skill in skills:
        if skill not in own:
            raise InputError(f'"{skill}" is not one of this person\'s skills ({", ".join(own) or "none"}).', place)
