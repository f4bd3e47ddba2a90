"""What the codes in a sheet stand for: a suggestion for each, which the planner confirms."""

import re
from collections.abc import Iterable, Iterator, Mapping
from datetime import time
from typing import Literal, NamedTuple

from pydantic import Field

from rostering.frozen import Frozen
from rostering.roster.cells import is_undecided, options
from rostering.roster.problem import Problem
from rostering.sheets import vocabulary as words
from rostering.sheets.calendar_words import WORD, folded
from rostering.sheets.reading import Sheet
from rostering.sheets.vocabulary import is_number, times_in
from rostering.week import DAY_MINUTES

Source = Literal["ward", "remembered", "sheet", "usual", "guess"]


class Meaning(Frozen):
    means: Literal["shift", "absence", "off", "undecided"]
    code: str = Field(default="", max_length=1000)
    """The ward's code. If the ward lacks it, it is added with the fields below."""
    name: str = Field(default="", max_length=200)
    start: time | None = None
    minutes: int = Field(default=0, ge=0, le=DAY_MINUTES)


class Wish(NamedTuple):
    against: bool
    codes: list[str]


def ward_meaning(text: str, ward: Problem) -> Meaning | None:
    """For a cell that is plainly one of the ward's codes, names or times, or plainly off."""
    if is_undecided(text) and len(text) > 1 and options(text) <= ward.codes:
        return Meaning(means="undecided", code=text)
    own = [
        *(Meaning(means="shift", code=s.id, name=s.name[:200], start=s.start, minutes=s.minutes) for s in ward.shifts),
        *(Meaning(means="absence", code=a.id, name=a.name[:200]) for a in ward.absences),
    ]
    for matching in (
        [each for each in own if each.code == text],
        [each for each in own if folded(each.code) == folded(text)],
        [each for each in own if folded(each.name) == folded(text)],
        [each for each in own if each.code.isdecimal() and re.fullmatch(rf"0*{each.code}([.,]0+)?", text)],
        [each for each in own if (each.start, each.minutes) == times_in(text)],
    ):
        if len(matching) == 1:
            return matching[0]
    if text == "?":
        return Meaning(means="undecided")
    return Meaning(means="off") if folded(text) in words.OFF_WORDS else None


def suggest(
    texts: Iterable[str], ward: Problem, remembered: Mapping[str, Meaning], sheets: Iterable[Sheet]
) -> dict[str, tuple[Meaning, Source]]:
    """Give the commonest text first: other spellings of it then get its code."""
    texts = list(texts)
    legend = dict(_legend(sheets, set(texts)))
    found: dict[str, tuple[Meaning, Source]] = {}
    spelt: dict[object, Meaning] = {}
    for text in sorted(texts, key=lambda text: text.endswith("?")):
        own, bare = ward_meaning(text, ward), text.rstrip("? ") or text
        key = times_in(bare) or folded(bare)
        if own and text in ward.codes:
            found[text] = own, "ward"
        elif text in remembered:
            found[text] = remembered[text], "remembered"
        elif own:
            found[text] = own, "ward" if own.code else "usual"
        elif alike := spelt.get(key) or ward_meaning(bare, ward):
            found[text] = alike, "guess"
        elif text in legend:
            found[text] = legend[text], "sheet"
        else:
            found[text] = _guess(bare), "sheet" if times_in(bare) else "guess"
        spelt.setdefault(key, found[text][0])
    return {text: found[text] for text in texts}


def wish_in(text: str, ward: Problem) -> Wish:
    """Takes `not N` and `D/OFF` apart."""
    if text in ward.codes or folded(text) in words.OFF_WORDS | words.LEAVE_WORDS or is_undecided(text):
        return Wish(False, [text])
    first, _, rest = text.partition(" ")
    if not (rest and folded(first) in words.NOT_WORDS):
        rest = text[1:].strip() if text[0] in "!¬≠" else ""
    parts = [part for part in re.split(r" ?[/,|] ?| (?:or|oder|of|ou|lub) ", rest or text) if part]
    return Wish(bool(rest), parts or [text])


def _code_for(text: str) -> str:
    code = "".join(each for each in re.sub(r"[|⟦⟧]", "/", text) if each.isprintable()).lstrip("?")[:40].strip()
    return f"({code})" if code in ("", "-", "$", "*") else code


def _guess(text: str) -> Meaning:
    word, code = folded(text), _code_for(text)
    if word in words.LIKELY_OFF:
        return Meaning(means="off")
    if word in words.LEAVE_WORDS | words.SICK_WORDS:
        return Meaning(means="absence", code=code, name="Sick" if word in words.SICK_WORDS else "")
    usual = words.USUAL_TIMES.get([*WORD.findall(word), ""][0], words.DAY)
    start, minutes = times_in(text, whole=False) or usual
    return Meaning(means="shift", code=code, start=start, minutes=minutes)


def _legend(sheets: Iterable[Sheet], codes: set[str]) -> Iterator[tuple[str, Meaning]]:
    """From short rows that hold a code with its times, and from cells such as "E = Early 07:00-15:00"."""
    for row in (row for sheet in sheets for row in sheet.rows):
        cells = [cell for cell in row if cell]
        entries = [[part.strip() for part in re.split(r" ?= ?|(?<!\d): ", cell, maxsplit=1)] for cell in cells]
        for entry in [each for each in entries if len(each) == 2] or [cells] * (len(cells) <= 7):
            named = [cell for cell in entry[:2] if cell in codes and not times_in(cell)]
            if named and (meaning := _explained(named[0], [cell for cell in entry if cell != named[0]])):
                yield named[0], meaning


def _explained(text: str, others: list[str]) -> Meaning | None:
    clocks = "-".join([cell for cell in others if is_number(cell)][:2])
    spans = (times_in(cell, whole=False) for cell in (*others, clocks))
    times = next(filter(None, spans), None)
    name = next((re.sub(r"\W*\d+[:.\d]*\W+\d.*", "", cell) for cell in others if cell[:1].isalpha()), "")[:60]
    if times == (time(0), DAY_MINUTES) or (times and folded(others[-1]) in words.NO_WORDS) or "Absence" in others:
        is_off = folded(name) in words.OFF_WORDS
        return Meaning(means="off") if is_off else Meaning(means="absence", code=_code_for(text), name=name)
    return times and Meaning(means="shift", code=_code_for(text), name=name, start=times[0], minutes=times[1])
