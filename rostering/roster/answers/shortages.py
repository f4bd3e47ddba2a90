"""Where a roster is short, and how much of that no roster could avoid, as far as counting heads can tell."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import accumulate

from rostering.roster.breaches import HeadCounts, cover_breaches
from rostering.roster.cells import Codes
from rostering.roster.checker import violation_of
from rostering.roster.primitives import Count, Cover
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.wording import counted


@dataclass(frozen=True)
class Shortage:
    day: int
    shifts: tuple[str, ...]
    source: int
    """The position of the demand in the problem."""
    needed: int
    short: int
    available: int
    """How many of those who count could work it, given leave, absences, pins, skills and fixed days."""
    sentence: str


def is_minimum(cover: Cover) -> bool:
    """A preferred number is a minimum only if it is hard."""
    return bool(cover.least) and (cover.most is None or cover.cost.hard)


def shortages(problem: Problem, roster: Roster) -> list[Shortage]:
    heads, allowed = HeadCounts(roster.rows), _allowed(problem, roster)
    found = []
    for cover, source in problem.lowered.covers:
        for breach in cover_breaches(cover, heads) if is_minimum(cover) else ():
            if breach.found < breach.bound:
                available = cover.carried + sum(
                    bool(allowed[key][cover.day] & cover.of) + bool(allowed[key][cover.day - 1] & cover.overnight)
                    for key in cover.group
                )
                sentence = violation_of(problem, breach, source).sentence
                if available < breach.bound:
                    sentence += f" Only {available} of the {breach.bound} needed can work it at all."
                shifts = tuple(code for code in problem.shift if code in cover.of)
                found.append(Shortage(cover.day, shifts, source, breach.bound, breach.amount, available, sentence))
    return sorted(found, key=lambda shortage: shortage.day)


def beyond_capacity(problem: Problem, roster: Roster) -> list[str]:
    """The days, and the period as a whole, that ask for more shifts than the people can work."""
    allowed, needed = _allowed(problem, roster), _needed_by_day(problem)
    sentences = []
    for day, places in enumerate(needed):
        if (people := sum(bool(row[day] & problem.working) for row in allowed.values())) < places:
            sentences.append(
                f"{problem.day_name(day)} needs {counted(places, 'person', 'people')}, and only {people} can work:"
                f" {places - people} short."
            )
    if (capacity := sum(_most_shifts(problem, key, row) for key, row in allowed.items())) < sum(needed):
        sentences.append(
            f"The period needs {counted(sum(needed), 'shift')}, and leave and the limits on hours and shifts allow"
            f" at most {capacity}: {sum(needed) - capacity} short."
        )
    return sentences


def _needed_by_day(problem: Problem) -> list[int]:
    """One person can meet several demands at once, so each shift counts with its largest."""
    single: list[dict[Codes, int]] = [defaultdict(int) for _ in range(problem.days)]
    several = [0] * problem.days
    for cover, _ in problem.lowered.covers:
        if is_minimum(cover) and not cover.overnight and (least := (cover.least or 0) - cover.carried) > 0:
            if len(cover.of) == 1:
                single[cover.day][cover.of] = max(single[cover.day][cover.of], least)
            several[cover.day] = max(several[cover.day], least)
    return [max(sum(each.values()), largest) for each, largest in zip(single, several, strict=True)]


def _allowed(problem: Problem, roster: Roster) -> dict[str, list[Codes]]:
    """What each cell can hold, going only by the hard rules that are about one day."""
    allowed = {key: [roster.choices(problem, key, day) for day in range(problem.days)] for key in problem.employee}
    for key, row in allowed.items():
        for day, banned in problem.lowered.bans(key):
            row[day] -= banned
    return allowed


def _most_shifts(problem: Problem, key: str, allowed: list[Codes]) -> int:
    """The tightest bound that one hard maximum gives, if the person took only the shifts that it counts least."""
    workable = {day: codes & problem.working for day, codes in enumerate(allowed) if codes & problem.working}
    most = len(workable)
    for count, _ in problem.lowered.rows[key]:
        if not isinstance(count, Count) or not count.cost.hard or count.most is None or count.forbids:
            continue
        weights: dict[tuple[int, str], int] = defaultdict(int)
        room = count.most - count.carried
        for term in (term for term in count.terms if not term.pattern[1:]):
            for day in term.starts:
                if day not in workable and allowed[day] <= term.pattern[0]:
                    room -= term.weight
                for code in term.pattern[0]:
                    weights[day, code] += term.weight
        lightest = sorted(min(weights[day, code] for code in codes) for day, codes in workable.items())
        most = min(most, sum(used <= max(room, 0) for used in accumulate(lightest)))
    return most
