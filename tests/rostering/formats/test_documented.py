import re
from pathlib import Path

from rostering.files import read_plan, read_solution

PAGE = (Path(__file__).parents[3] / "docs" / "formats.md").read_text(encoding="utf-8")


def example(language):
    return re.search(rf"```{language}\n(.*?)```", PAGE, re.DOTALL)[1].encode()


def test_the_json_and_the_grid_in_the_manual_are_the_same_roster():
    plan = read_plan(example("json"))
    assert read_solution(plan.problem, example("csv")).rows == plan.solution.rows
