"""Tables 4.2 and 4.3 for the planner's own data, a row at a time."""

from collections.abc import Callable
from typing import Any

from rostering.errors import reading
from rostering.frozen import Frozen
from rostering.staffing.checker import cost_of
from rostering.staffing.problem import Problem
from rostering.staffing.wording import figure
from rostering.staffing.workforce import Workforce
from rostering.wording import listed
from solvers.fingerprint import fingerprint
from solvers.method import Turn
from solvers.staffing.decisions import decisions_of
from solvers.staffing.reasons import contradictions
from solvers.staffing_milp.choice import Choice, choose
from solvers.staffing_sweep.method import SweepParameters
from solvers.staffing_sweep.scenarios import contract_hour_cost, scenario
from solvers.step import Ending, Step, fact_table

SweepTurn = Turn[Problem, Workforce, SweepParameters]


class Cell(Frozen):
    band: float
    rate: float | None
    cost: float | None
    subcontracted: float = 0
    """The part of the cost that goes to subcontractors."""
    employed: tuple[str, ...] = ()
    is_proved: bool


def next_row(turn: SweepTurn) -> Step:
    problem, unit = turn.problem, contract_hour_cost(turn.problem)
    bands, rates = sorted(set(turn.params.bands)), [*sorted(set(turn.params.rates)), None]
    key = fingerprint(decisions_of(problem, turn.solution).key, bands, rates)
    cells = [Cell.model_validate(cell) for cell in turn.state["cells"]] if turn.state.get("key") == key else []
    row = min(len(cells) // len(rates), len(bands) - 1)
    for rate in rates[len(cells) - row * len(rates) :]:
        turn.watch.progress(f"Band {_percent(bands[row])}, rate {_rate(rate)}", len(cells) / len(rates) / len(bands))
        cell = _cell(turn, bands[row], rate, unit, cells[-len(rates)] if row else None)
        if turn.watch.over:
            break
        cells.append(cell)

    def table(title: str, text: Callable[[Cell], str]) -> dict[str, Any]:
        texts = [*map(text, cells), *[""] * len(rates)]
        rows = [[_percent(bands[at]), *texts[at * len(rates) : (at + 1) * len(rates)]] for at in range(row + 1)]
        return fact_table(title, ["Band", *map(_rate, rates)], rows)

    base = unit * sum(problem.weekly_demand) or 1
    tables = [
        table(
            "Cost, against the demand at the price of a contract hour", lambda c: _shown(c, lambda x: f"{x / base:.3f}")
        ),
        table("Cost", lambda cell: _shown(cell, lambda cost: f"{cost:,.0f}")),
        table("Of which to subcontractors", lambda cell: "" if cell.cost is None else f"{cell.subcontracted:,.0f}"),
    ]
    summary = f"Subcontractor rates are multiples of the {figure(unit)} that a contract hour costs."
    if not all(cell.is_proved for cell in cells):
        summary += " A cost with ≤ was not proved in the time."
    is_complete = len(cells) == len(bands) * len(rates)
    return Step(
        title=f"Costs with a band of {_percent(bands[row])}",
        summary=summary,
        state={"key": key, "cells": [cell.as_json() for cell in cells]},
        finished=Ending(cause="done", reason=summary, details=_lines(tables[0])) if is_complete else None,
        facts={"tables": tables, "cells": [cell.as_json() for cell in cells]},
    )


def _cell(turn: SweepTurn, band: float, rate: float | None, unit: float, narrower: Cell | None) -> Cell:
    """It starts from the narrower band's workforce, so that the cost cannot rise even where time runs out."""
    with reading(f"With a band of {_percent(band)}"):
        problem = scenario(turn.problem, band, None if rate is None else rate * unit)
    people = turn.solution.carried_over(turn.problem, problem)
    people = people.replace(pins=tuple(place for place in people.pins if place.row in problem.employee))
    decisions = decisions_of(problem, people)
    choice = Choice(is_proved=True)
    if not contradictions(decisions):
        start = narrower.employed if narrower and narrower.cost is not None else None
        choice = choose(problem, decisions, turn.watch.within(turn.params.seconds), turn.params.seed, start)
    if (found := choice.workforce) is None:
        return Cell(band=band, rate=rate, cost=None, is_proved=choice.is_proved)
    hired = sum(sum(cost_of(problem, found, key)) for key in found.employed if problem.is_subcontractor(key))
    team = tuple(found.employed)
    return Cell(band=band, rate=rate, cost=choice.cost, subcontracted=hired, employed=team, is_proved=choice.is_proved)


def _shown(cell: Cell, text: Callable[[float], str]) -> str:
    if cell.cost is None:
        return "no plan" if cell.is_proved else "not found"
    return text(cell.cost) if cell.is_proved else f"≤ {text(cell.cost)}"


def _percent(band: float) -> str:
    return f"{figure(100 * band)}%"


def _rate(rate: float | None) -> str:
    return "none" if rate is None else f"× {figure(rate)}"


def _lines(table: dict[str, Any]) -> tuple[str, ...]:
    def line(band: str, *costs: str) -> str:
        *hired, alone = costs
        at_rates = (f"{cost} at {rate}" for cost, rate in zip(hired, table["header"][1:], strict=False))
        return f"Band {band}: {listed([*at_rates, f'{alone} without subcontractors'])}."

    return (f"{table['title']}:", *(line(*row) for row in table["rows"]))
