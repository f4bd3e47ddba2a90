"""How a field is written in a spreadsheet's column, and read back from what somebody typed there."""

import re
from collections.abc import Callable, Collection, Mapping
from datetime import date
from typing import Any, NamedTuple

from rostering.errors import InputError


class Form(NamedTuple):
    read: Callable[[str], Any]
    write: Callable[[Any], Any] = lambda value: value


def number_in(text: str) -> float:
    """With a decimal point or a decimal comma. "1,872" could be either, and is refused."""
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", text):
        raise InputError(f'"{text}" could mean two numbers. Write it with a decimal point, or without a separator.')
    if not re.fullmatch(r"[+-]?(\d+[.,]?\d*|[.,]\d+)([eE][+-]?\d{1,2})?", text):
        raise InputError(f'"{text[:60]}" is not a number.')
    return float(text.replace(",", "."))


def _fraction_in(text: str) -> float:
    """A spreadsheet stores a typed "10%" as 0.1, so a bare number up to 1 is a fraction already."""
    number = number_in(text.removesuffix("%").strip())
    return round(number / 100, 12) if text.endswith("%") or number > 1 else number


def _percent(fraction: float) -> float | str:
    return f"{100 * fraction:g}%" if 0 < fraction <= 0.01 else round(100 * fraction, 10)


def _yes_in(text: str) -> bool:
    word, yes, no = text.casefold(), ("yes", "y", "x", "true", "1"), ("no", "n", "false", "0")
    if word not in yes + no:
        raise InputError(f'"{text[:60]}" should be yes or no.')
    return word in yes


def _date_in(text: str) -> date:
    try:
        return date.fromisoformat(text[:10])
    except ValueError:
        raise InputError(f'"{text[:60]}" is not a date. Write it as 2027-01-04.') from None


def skills_in(text: str, known: Collection[str]) -> list[str]:
    """From "CT, mri". A known skill may hold a comma itself, and is recognised in any case."""
    spellings = {_plain(skill): skill for skill in known}
    parts, found = [part.strip() for part in re.split("[,;]", text) if part.strip()], []
    while parts:
        joined = (", ".join(parts[:length]) for length in range(len(parts), 0, -1))
        whole = next(
            (each for each in joined if {_plain(each), _plain(each.rpartition(":")[0])} & spellings.keys()), parts[0]
        )
        found.append(whole if whole in known else spellings.get(_plain(whole), whole))
        del parts[: whole.count(",") + 1]
    return found


def costs_in(text: str, known: Collection[str]) -> dict[str, float]:
    """From "CT: 2, MRI". A skill without a number costs 1."""
    costs = {}
    for part in skills_in(text, known):
        skill, colon, cost = part.rpartition(":")
        if part in known or not colon:
            skill, cost = part, "1"
        costs[[*skills_in(skill, known), ""][0]] = number_in(cost.strip())
    return costs


def _plain(skill: str) -> str:
    return re.sub(r"\s*[,;]\s*", ",", skill.strip().casefold())


NUMBER = Form(number_in)
TEXT = Form(str)
WORD = Form(lambda text: re.sub(r"[\s_]+", "-", text.casefold()))
PERCENT = Form(_fraction_in, _percent)
YES = Form(_yes_in, lambda is_so: "yes" if is_so else "")
DATE = Form(_date_in)
SKILLS = Form(str, ", ".join)
COSTS = Form(str, lambda costs: ", ".join(f"{skill}: {cost:.12g}" for skill, cost in costs.items()))
"""Skills and their costs are read as text, and taken apart once the plan's skills are known."""


class Column(NamedTuple):
    label: str
    form: Form = NUMBER


Columns = Mapping[str, Column]
"""By the name of the field."""


def labels_of(columns: Columns) -> list[str]:
    return [column.label for column in columns.values()]


def cells_of(owner: object, columns: Columns) -> list[Any]:
    values = ((getattr(owner, field, None), column) for field, column in columns.items())
    return ["" if value is None else column.form.write(value) for value, column in values]
