"""Who is asked first: the people whose shifts the ward needs least."""

from collections import Counter
from collections.abc import Mapping

from rostering.roster.cells import Row
from rostering.roster.problem import Problem
from solvers.self_roster.parameters import ScoreFunction
from solvers.self_roster.tally import Tally


def shift_score(function: ScoreFunction, short: float, demand: float) -> float:
    """The paper's f(v), formulas (2) and (3). Both rise with the shortage. A demand of 0 divides as if it were 1."""
    if function == "steps":
        return 2 + (short > 0) - (short < 0)
    return 1 + short / max(demand, 1)


class Scores:
    """Shifts are scored once, on the proposals. A person's score is the sum over the shifts that they now have."""

    def __init__(
        self, problem: Problem, proposals: Mapping[str, Row], rows: Mapping[str, Row], function: ScoreFunction
    ) -> None:
        has_minimums = any(cover.most is None for cover, _ in problem.lowered.covers)
        tally = Tally(problem, proposals, to_preferred=not has_minimums)
        picks = Counter(shift for row in proposals.values() for shift in enumerate(row))

        def shortages(key: str, row: Row) -> list[tuple[float, float]]:
            floors = ((tally.tightest(key, *shift), shift) for shift in enumerate(row) if shift[1] in problem.working)
            return [
                (-picks[shift], 0) if index is None else (tally.floors[index] - tally.heads[index], tally.floors[index])
                for index, shift in floors
            ]

        self.of = {key: sum(shift_score(function, *each) for each in shortages(key, row)) for key, row in rows.items()}
        self.crowded_picks = {key: sum(short < 0 for short, _ in shortages(key, proposals[key])) for key in rows}
        self.line = sorted(rows, key=lambda key: (self.of[key], -self.crowded_picks[key], key))
        """Everybody, lowest score first."""
