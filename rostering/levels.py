"""What staffing problems and day plans have in common: demand by skill, and people with skills."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence, Sized

from rostering.errors import InputError
from rostering.tables import read_csv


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


def numbered_lines(content: bytes, labels: Sequence[str], columns: int) -> Iterator[tuple[str, list[str]]]:
    """The place and the cells of each line under the header `labels,1,...,columns`. A short line is filled up."""
    header = [*labels, *map(str, range(1, columns + 1))]
    lines = read_csv(content)
    if not lines or [cell.lower() for cell in lines[0].cells if cell] != header:
        cause = f'The header should be "{",".join(labels)}", then the numbers 1 to {columns}.'
        raise InputError(cause, f"Line {lines[0].number if lines else 1}")
    for number, cells in lines[1:]:
        if any(cells[len(header) :]):
            raise InputError(f"There are more cells than the header's {len(header)}.", f"Line {number}")
        yield f"Line {number}", (cells + [""] * len(header))[: len(header)]


def number_in(text: str) -> float:
    """With a decimal point or a decimal comma."""
    if not re.fullmatch(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d{1,2})?", text):
        raise InputError(f'"{text[:60]}" is not a number.')
    return float(text.replace(",", "."))
