"""The field's own files, against their published penalties and an independent judge."""

import random
from functools import cache

import pytest

from rostering.files import Plan, read_plan, read_solution, write_plan
from rostering.roster.checker import score
from rostering.roster.roster import Roster
from rostering.score import Score
from tests.required import benchmark_folder, judge


@cache
def problem_in(name):
    return read_plan((benchmark_folder() / name).read_bytes()).problem


def random_roster(problem, seed):
    draw = random.Random(seed)
    codes = sorted(problem.working) + [""] * draw.randint(1, 5)
    return Roster(rows={key: tuple(draw.choices(codes, k=problem.days)) for key in problem.employee})


@pytest.mark.parametrize(
    ("rosters", "problems"),
    [
        ("curtois-qu/rosters/*.roster", "curtois-qu/{}.txt"),
        ("curtois-qu/rosters/*.roster", "curtois-qu/{}.ros"),
        ("scheduling-period/*.roster", "scheduling-period/{}.ros"),
        ("inrc2010/rosters/*.csv", "inrc2010/{}.xml"),
    ],
)
def test_every_published_roster_scores_its_stated_value(rosters, problems):
    found, stated = {}, {}
    for path in benchmark_folder().glob(rosters):
        name, *_, penalty, _ = path.name.split(".")
        problem = problem_in(problems.format(name))
        found[path.name] = score(problem, read_solution(problem, path.read_bytes()))
        stated[path.name] = Score(0, int(penalty))
    assert found
    assert found == stated


def test_the_text_and_the_xml_of_an_instance_agree_on_any_roster():
    twins = sorted(benchmark_folder().glob("curtois-qu/*.ros"))
    assert twins
    for seed, path in enumerate(twins):
        text, xml = (problem_in(f"curtois-qu/{path.stem}.{suffix}") for suffix in ("txt", "ros"))
        roster = random_roster(text, seed)
        assert score(xml, roster) == score(text, roster), path.name


@pytest.mark.parametrize("name", ["sprint01", "sprint_late04", "medium_late03", "medium_late05", "long_late01"])
def test_random_rosters_agree_with_the_inrc_judge(name, tmp_path):
    problem = problem_in(f"inrc2010/{name}.xml")
    for seed in range(2):
        roster = random_roster(problem, seed)
        (tmp_path / "roster.csv").write_bytes(write_plan(Plan(problem, roster), "csv"))
        verdict = judge("inrc.py", benchmark_folder() / f"inrc2010/{name}.xml", tmp_path / "roster.csv")
        assert verdict.stdout.strip() == str(score(problem, roster))


def test_every_scheduling_period_file_is_read():
    for path in benchmark_folder().glob("scheduling-period/*.ros"):
        assert problem_in(f"scheduling-period/{path.name}").rules
