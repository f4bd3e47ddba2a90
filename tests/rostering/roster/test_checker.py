"""The checker against brute force and against the independent judge."""

from itertools import product
from random import Random

import pytest

from rostering.files import Plan, read_plan, read_solution, write_plan
from rostering.roster.cells import OFF, is_undecided, options
from rostering.roster.checker import check, is_legal, score
from tests.random_wards import random_ward
from tests.required import benchmark_folder, judge


def decidings(roster):
    places = [(key, day) for key, row in roster.rows.items() for day, cell in enumerate(row) if is_undecided(cell)]
    for codes in product(*(sorted(options(roster.rows[key][day])) for key, day in places)):
        rows = {key: list(row) for key, row in roster.rows.items()}
        for (key, day), code in zip(places, codes, strict=True):
            rows[key][day] = code
        yield roster.with_rows(rows)


@pytest.mark.parametrize("seed", range(44))
def test_undecided_cells_are_never_charged_more_than_the_best_way_to_decide_them(seed):
    problem, roster = random_ward(seed, people=2, days=9, shifts=2, rule_count=3, open_cells=0.15)
    problem = problem.replace(rules=tuple(rule.replace(shape="linear") for rule in problem.rules))
    charged, decided = score(problem, roster), [score(problem, each) for each in decidings(roster)]
    assert charged.hard <= min(each.hard for each in decided)
    assert charged.soft <= min(each.soft for each in decided)


@pytest.mark.parametrize("seed", range(66))
def test_every_violation_costs_something_and_is_put_into_words(seed):
    problem, roster = random_ward(seed)
    report = check(problem, roster)
    assert report.score == score(problem, roster)
    for violation in report.violations:
        assert violation.cost.hard + violation.cost.soft > 0
        assert violation.sentence.endswith(".")
        assert "breaks a rule" not in violation.sentence
        assert all(0 <= cell.column < problem.days for cell in violation.cells)
    assert all(rule.in_words(problem).startswith(rule.title) for rule in problem.rules)


@pytest.mark.parametrize("name", ["ward5-scattered", "ward8-alternating", "ward12-scattered"])
@pytest.mark.parametrize("changed_cells", [10, 200])
def test_random_rosters_agree_with_the_judge(name, changed_cells, tmp_path):
    path = benchmark_folder() / "self-rostering" / f"{name}.txt"
    agree_with_the_judge(path, path.with_suffix(".csv"), changed_cells, tmp_path)


@pytest.mark.parametrize("changed_cells", [5, 100])
def test_random_rosters_with_requests_agree_with_the_judge(changed_cells, tmp_path):
    folder = benchmark_folder() / "curtois-qu"
    agree_with_the_judge(
        folder / "Instance7.txt", folder / "rosters/Instance7.Solution.1056.roster", changed_cells, tmp_path
    )


def agree_with_the_judge(path, start, changed_cells, folder):
    """A legal roster is changed at random, so that some rows stay legal and others only just fail."""
    problem, random = read_plan(path.read_bytes()).problem, Random(changed_cells)
    roster = read_solution(problem, start.read_bytes())
    rows = {key: list(row) for key, row in roster.rows.items()}
    for _ in range(changed_cells):
        rows[random.choice(problem.everybody)][random.randrange(problem.days)] = random.choice([OFF, *problem.shift])
    roster = roster.with_rows(rows)
    (folder / "roster.csv").write_bytes(write_plan(Plan(problem, roster), "csv"))
    *broken, verdict = judge("nrp.py", path, folder / "roster.csv").stdout.splitlines()
    assert verdict.endswith(f" soft {score(problem, roster).soft}")
    assert {line.split(":")[0] for line in broken} == {key for key in rows if not is_legal(problem, key, rows[key])}
