import random
from itertools import permutations

import pytest

from rostering.roster.cells import undecided
from rostering.roster.checker import row_score
from rostering.score import Score
from solvers.watch import Watch
from solvers.weekends_first.cycles import Arc, ImprovementGraph
from solvers.weekends_first.row_prices import RowPrices
from tests.random_wards import random_ward


@pytest.mark.parametrize("seed", range(60))
def test_row_prices_are_the_checkers(seed):
    problem, roster = random_ward(seed, people=1, days=4 + seed % 14, rule_count=10, open_cells=0.4)
    draw, row = random.Random(seed), roster.rows["p0"]
    days, codes = draw.sample(range(problem.days), 4), sorted(problem.codes)
    edits = [
        {day: undecided(draw.sample(codes, draw.choice([1, 1, 2]))) for day in draw.sample(days, 3)} for _ in range(8)
    ]
    prices = RowPrices((primitive for primitive, _ in problem.lowered.rows["p0"]), row, days)
    scores = (row_score(problem, "p0", [edit.get(*cell) for cell in enumerate(row)]) for edit in edits)
    assert list(map(Score, *prices.scores(row, edits))) == [each - row_score(problem, "p0", row) for each in scores]


@pytest.mark.parametrize("seed", range(20))
def test_a_negative_cycle_is_found_whenever_brute_force_finds_one(seed):
    draw, longest = random.Random(seed), 2 + seed % 4
    arcs = [Arc(draw.choice("abcde"), *draw.sample(range(5), 2), draw.randint(-4, 7)) for _ in range(10)]

    def improves(cycle):
        joined = all(arc.gives == following.takes for arc, following in zip(cycle, [*cycle[1:], cycle[0]], strict=True))
        return joined and len({arc.party for arc in cycle}) == len(cycle) and sum(arc.cost for arc in cycle) < 0

    found = list(ImprovementGraph(arcs, lambda _: True).cycles(longest, Watch()))
    assert all(improves(cycle) and len(cycle) <= longest for cycle in found)
    assert bool(found) == any(improves(c) for length in range(2, longest + 1) for c in permutations(arcs, length))
