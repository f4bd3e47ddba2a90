"""`steproster solve`, with no method and no settings, on the smallest staffing and day plans."""

import json
import subprocess
import sys

import pytest

from tests.rostering.day_plan.test_day_plan import SMALLEST as DAY
from tests.rostering.staffing.test_staffing import SMALLEST as YEAR
from tests.service import ROOT


@pytest.mark.parametrize(
    ("problem", "status", "finished", "lines"),
    [
        (YEAR.replace(b"[70, 60]", b"[40, 30]"), 0, "optimal", ["employee,skill,1,2", "a,nurse,40,32"]),
        (YEAR, 1, "impossible", ["employee,skill,1,2"]),
        (DAY.replace(b"[1, 1, 2, 1]", b"[0, 1, 1, 1]"), 0, "optimal", ["employee,1,2,3,4", "a,,ct,ct,ct"]),
        (DAY, 1, "impossible", ["employee,1,2,3,4", "a,,,,"]),
    ],
    ids=["staffing", "no workforce", "day plan", "no day plan"],
)
def test_it_proves_the_optimum_or_exits_with_1(tmp_path, problem, status, finished, lines):
    (given := tmp_path / "problem.json").write_bytes(problem)
    command = [sys.executable, "-m", "planner", "solve", given, "--json", "--out", out := tmp_path / "plan.csv"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True)
    assert (done.returncode, json.loads(done.stdout)["finished"], out.read_text().split()) == (status, finished, lines)
