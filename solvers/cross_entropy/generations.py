"""One step of the cross-entropy method."""

from collections.abc import Iterator

import numpy as np

from rostering.errors import InputError
from rostering.staffing.checker import check, total_cost
from rostering.staffing.problem import Problem
from rostering.staffing.wording import figure
from rostering.staffing.workforce import Workforce
from rostering.wording import counted, listed
from solvers.cross_entropy.flow import Candidates, Mask
from solvers.cross_entropy.method import CrossEntropyParameters
from solvers.cross_entropy.search import Search
from solvers.method import Turn
from solvers.staffing.decisions import Decisions, decisions_of
from solvers.staffing.reasons import contradictions, everybody, hiring, impossible, unmet, who_and_why
from solvers.step import Ending, Step

StaffingTurn = Turn[Problem, Workforce, CrossEntropyParameters]


def generations(turn: StaffingTurn) -> Step:
    problem, params = turn.problem, turn.params
    decisions = decisions_of(problem, turn.solution, turn.rejected)
    if outside := list(_outside_model(problem, decisions)):
        raise InputError(f"Cross-entropy cannot take {listed(outside, 'or')}. Use staffing-milp.", "method")
    if found := contradictions(decisions):
        return impossible("Somebody who has to stay cannot be employed.", found)
    [skill], keys = problem.demand, list(decisions.candidates)
    people = _candidates(problem, decisions)
    if not (flow := people.flow(np.ones(len(keys), dtype=bool))).is_enough:
        return unmet({skill: flow.short.tolist()}, everybody(decisions))

    search = Search.started(people)
    if turn.state.get("key") == decisions.key:
        search = Search.model_validate(turn.state["search"])
    refused = {np.isin(keys, list(team)).tobytes() for team in decisions.refused}
    first = search.generation + 1
    for done in range(params.generations):
        turn.watch.progress(f"Generation {search.generation + 1}", done / params.generations)
        search.advance(people, params, refused)
        if (ending := _ending(search, params)) or turn.watch.over:
            break

    best = _best(turn, keys, people, search)
    figures = {
        "Best workforce": "none yet" if search.best is None else figure(total_cost(problem, best)),
        "Still in doubt": counted(sum(0.05 < chance < 0.95 for chance in search.chances), "person", "people"),
        "Repairs": str(search.repairs),
    }
    return Step(
        title=f"Generations {first} to {search.generation}" if search.generation > first else f"Generation {first}",
        summary="No workforce yet." if search.best is None else "The flow check shows that this one covers the demand.",
        moves=hiring(problem, turn.solution, best),
        state={"key": decisions.key, "search": search.model_dump(mode="json")},
        finished=ending,
        facts={
            "figures": figures,
            "chances": {key: round(chance, 3) for key, chance in zip(keys, search.chances, strict=True)},
            "tables": [who_and_why(problem, decisions, best)] if ending and search.best is not None else [],
        },
    )


def _outside_model(problem: Problem, decisions: Decisions) -> Iterator[str]:
    if len(problem.demand) > 1:
        yield f"several skills ({listed(problem.demand)})"
    terms = {key: problem.terms[key] for key in decisions.candidates}
    beyond_paid = [key for key, each in terms.items() if each.reach(range(problem.weeks))[1] > each.paid + 1e-6]
    for feature, keys in {
        "hourly costs": [key for key in beyond_paid if problem.employee[key].hourly_cost],
        "limits over sub-periods": [key for key in terms if problem.employee[key].limits],
        "working-time accounts": [key for key in terms if problem.employee[key].account],
        "a free part-time factor": [key for key, (least, _) in decisions.candidates.items() if least < 1],
        "pinned hours": list(decisions.hours),
    }.items():
        if keys:
            yield f"{feature} ({', '.join(keys[:3])}{' and more' if keys[3:] else ''})"


def _candidates(problem: Problem, decisions: Decisions) -> Candidates:
    [(skill, demand)] = problem.demand.items()
    keys = list(decisions.candidates)
    terms = [problem.terms[key] for key in keys]
    useful = np.array([skill in problem.skills_of[key] for key in keys])
    least, most = np.reshape([each.reach(range(problem.weeks)) for each in terms], (-1, 2)).T * useful
    return Candidates(
        demand=np.array(demand),
        cost=np.array([problem.employee[key].fixed_cost for key in keys]),
        low=np.reshape([each.low for each in terms], (-1, problem.weeks)) * useful[:, None],
        high=np.reshape([each.high for each in terms], (-1, problem.weeks)) * useful[:, None],
        least=least,
        most=most,
        kept=np.array([key in decisions.kept for key in keys], dtype=bool),
    )


def _best(turn: StaffingTurn, keys: list[str], people: Candidates, search: Search) -> Workforce:
    """The planner's own hours stand if they are for the same people, and break no rule."""
    if search.best is None:
        return turn.solution
    problem, [needed] = turn.problem, turn.problem.demand
    chosen: Mask = np.array(search.best, dtype=bool)
    employed = {key: 1.0 for key, is_chosen in zip(keys, chosen, strict=True) if is_chosen}
    if employed == turn.solution.employed and not check(problem, turn.solution).score.hard:
        return turn.solution
    by_key = dict(zip(keys, people.hours(chosen).round(6).tolist(), strict=True))
    hours = {
        key: {needed: by_key[key]} if needed in skills else {skills[0]: problem.terms[key].net}
        for key in employed
        if (skills := problem.skills_of[key])
    }
    return turn.solution.replace(employed=employed, hours=hours)


def _ending(search: Search, params: CrossEntropyParameters) -> Ending | None:
    has_converged = search.has_converged(params)
    if not has_converged and search.generation < params.max_generations:
        return None
    if search.best is None:
        return Ending(cause="undecided", reason="No workforce was found that covers the demand and was not rejected.")
    how = "The chances have settled" if has_converged else "The run has reached its limit"
    reason = f"{how} after {counted(search.generation, 'generation')}. A cheaper workforce may exist."
    return Ending(cause="done" if has_converged else "limit", reason=reason)
