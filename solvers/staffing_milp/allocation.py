"""The linear programmes that are left once it is known who is employed."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import pulp

from rostering.staffing.problem import Problem
from rostering.staffing.terms import Terms
from rostering.staffing.workforce import Workforce
from solvers.staffing.decisions import Decisions
from solvers.staffing_milp.programme import Prices, Programme, values
from solvers.watch import Watch


@dataclass(frozen=True)
class Allocation:
    workforce: Workforce | None
    """None if these people cannot cover the demand."""
    prices: Prices
    """In money or, if there is no workforce, in hours short."""
    shortage: dict[str, list[float]]


def allocate(problem: Problem, decisions: Decisions, team: Iterable[str], watch: Watch) -> Allocation:
    """The team's cheapest hours or, if there are none, those that leave the least demand open."""
    programme = Programme(problem, decisions)
    programme.employ(sorted(team))
    programme.cover_demand()
    if programme.solved(programme.cost(), watch):
        return Allocation(_without_idle(programme), programme.prices(), {})
    short = [variable for row in programme.shortage.values() for variable in row]
    for variable in short:
        variable.upBound = None
    if not programme.solved(pulp.lpSum(short), watch):
        raise RuntimeError("A contract that was found workable has no hours.")
    return Allocation(None, programme.prices(), values(programme.shortage))


def _without_idle(programme: Programme) -> Workforce:
    workforce = programme.workforce()
    needed = {key for key, skills in workforce.hours.items() if any(map(any, skills.values()))}
    needed |= programme.decisions.kept
    return Workforce(
        employed={key: factor for key, factor in workforce.employed.items() if key in needed},
        hours={key: hours for key, hours in workforce.hours.items() if key in needed},
    )


def with_workable_pins(problem: Problem, decisions: Decisions, watch: Watch) -> Decisions:
    """Somebody whose pinned hours do not fit their contract is no candidate."""
    candidates = dict(decisions.candidates)
    for key in decisions.hours.keys() & candidates.keys():
        programme = Programme(problem, decisions)
        programme.employ([key])
        if not programme.solved(programme.cost(), watch):
            del candidates[key]
    return replace(decisions, candidates=candidates)


def earnings(
    problem: Problem, decisions: Decisions, rates: Mapping[str, Sequence[float]], watch: Watch
) -> dict[str, float]:
    """The most that each person's whole contract can earn, at their own rate for each week."""
    earned = {key: _greedy(problem.terms[key], rates[key]) for key in rates if not problem.terms[key].windows}
    if limited := [key for key in rates if key not in earned]:
        programme = Programme(problem, replace(decisions, candidates=dict.fromkeys(limited, (1.0, 1.0))))
        programme.employ(limited)
        income = {
            key: pulp.lpSum(rate * pool.in_weeks([week]) for week, rate in enumerate(rates[key]))
            for key, pool in zip(limited, programme.pools, strict=True)
        }
        programme.solved(-pulp.lpSum(income.values()), watch)
        earned |= {key: amount.value() for key, amount in income.items()}
    return earned


def _greedy(terms: Terms, rates: Sequence[float]) -> float:
    hours = list(terms.low)
    total = sum(hours)
    for week in sorted(range(len(rates)), key=lambda week: -rates[week]):
        more = min(terms.high[week] - hours[week], max((terms.most if rates[week] > 0 else terms.paid) - total, 0))
        hours[week] += more
        total += more
    return sum(rate * worked for rate, worked in zip(rates, hours, strict=True))
