"""How far ahead or behind each person is when a period ends."""

from fractions import Fraction
from math import floor
from typing import get_args

from rostering.roster.cells import OFF
from rostering.roster.employee import Load
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster
from rostering.roster.rules import FairShare, Hours


def closing_balances(problem: Problem, roster: Roster) -> dict[str, dict[Load, int]]:
    """The opening balance, plus what the person did, less their due. The roster must have no undecided cell.

    The due is their share of what the ward did, so that a short month leaves nobody in debt. For hours it is the
    contract's, where a rule with balances gives one.
    """
    balances = {each.id: dict(each.balances) for each in problem.employees}
    for load in get_args(Load):
        done = {key: _done(problem, key, row, load) for key, row in roster.rows.items()}
        gains = {key: done[key] - due for key, due in _dues(problem, roster, load, sum(done.values())).items()}
        for key, gain in (gains | (_against_contract(problem, roster) if load == "minutes" else {})).items():
            balances[key][load] = balances[key].get(load, 0) + gain
    return {key: {load: amount for load, amount in own.items() if amount} for key, own in balances.items()}


def _done(problem: Problem, key: str, row: tuple[str, ...], load: Load) -> int:
    worked = {day for day, cell in enumerate(row) if cell in problem.working}
    if load == "minutes":
        return sum(problem.minutes(key, day, row[day]) for day in worked)
    if load == "nights":
        return sum(cell in problem.nights for cell in row)
    if load == "weekends":
        return sum(not worked.isdisjoint(days) for days in problem.weekends())
    return sum(load == "shifts" or problem.date_of(day) in problem.holidays for day in worked)


def _dues(problem: Problem, roster: Roster, load: Load, total: int) -> dict[str, int]:
    """Whole numbers that add up to the total. What rounding leaves over goes to those who were most ahead."""
    shares = FairShare(of=load).shares(problem)
    sizes = {}
    for each in problem.employees:
        away = {day for day, cell in enumerate(roster.rows[each.id]) if cell != OFF and cell in problem.free}
        takes_part = bool(shares[each.id]) or not any(shares.values())
        sizes[each.id] = takes_part * problem.percent(each) * (problem.days - len(away | set(problem.leave[each.id])))
    exact = {key: Fraction(total * size, sum(sizes.values()) or 1) for key, size in sizes.items()}
    dues = {key: floor(due) for key, due in exact.items()}

    def claim(key: str) -> tuple[Fraction, int]:
        ahead = problem.employee[key].balances.get(load, 0) + _done(problem, key, roster.rows[key], load)
        return exact[key] % 1, ahead

    for key in sorted(dues, key=claim, reverse=True)[: int(sum(exact.values())) - sum(dues.values())]:
        dues[key] += 1
    return dues


def _against_contract(problem: Problem, roster: Roster) -> dict[str, int]:
    """Paid minutes over the middle of the contract's bounds, or beyond its only bound."""
    bounds: dict[str, tuple[int | None, int | None]] = {}
    for rule in problem.rules:
        if isinstance(rule, Hours) and rule.with_balance and rule.per == "period" and not rule.shifts:
            for each in rule.concerns(problem):
                least, most = bounds.get(each.id, (None, None))
                bounds[each.id] = least if rule.least is None else rule.least, most if rule.most is None else rule.most
    gains = {}
    for key, (least, most) in bounds.items():
        paid = sum(problem.minutes(key, day, cell) for day, cell in enumerate(roster.rows[key]))
        opening = problem.employee[key].balances.get("minutes", 0)
        if least is not None and most is not None:
            gains[key] = paid - (least + most) // 2
        else:
            total = paid + opening
            gains[key] = (min(total - (least or 0), 0) if most is None else max(total - most, 0)) - opening
    return gains
