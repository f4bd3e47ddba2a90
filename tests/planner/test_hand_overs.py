import json

from benchmarks.paper_shifts import TABLE_3, TABLES_1_AND_2
from planner.models import Plan as StoredPlan
from planner.models import StoredProblem
from rostering.files import Plan, write_plan
from tests.planner.cast import Desk
from tests.service import Service

DESIGN = Plan(TABLES_1_AND_2, TABLE_3)


def test_from_a_design_to_a_rotation_to_a_roster(cast):
    rotation = Desk(cast.planner, cast.planner.upload(DESIGN).post("hand-over", to="rotation")["id"])
    too_soon = cast.planner.send(
        "POST", f"plans/{rotation.id}/hand-over/", to="roster", options={"start": "2027-05-03"}
    )
    assert (too_soon.status_code, StoredPlan.objects.count()) == (400, 2)

    rotation.start("rotation")
    rotation.work("run-on")
    names = [f"Nurse {number}" for number in range(21)]
    roster = rotation.post("hand-over", to="roster", options={"start": "2027-05-03", "days": 7, "groups": names})
    assert (roster["title"], roster["score"]) == ("file: rotation: roster", {"hard": 0, "soft": 0})
    assert Desk(cast.planner, roster["id"]).rows() == rotation.rows()
    assert "Nurse 3" not in str(list(StoredProblem.objects.values()))


def test_the_same_on_the_command_line(tmp_path):
    run = Service(tmp_path).command
    design, rotation, roster = (tmp_path / f"{name}.json" for name in ("design", "rotation", "roster"))
    design.write_bytes(write_plan(DESIGN, "json"))
    assert run("hand-over", design, "--to", "rotation", "--set", "weeks=19", "--out", rotation).returncode == 0
    impossible = run("solve", rotation)
    assert impossible.returncode == 1
    assert "Thursday needs 20 people." in impossible.stderr

    run("hand-over", design, "--to", "rotation", "--out", rotation)
    assert run("solve", rotation, "--out", rotation).returncode == 0
    assert run("hand-over", rotation, "--to", "roster", "--set", "start=2027-05-05", "--out", roster).returncode == 0
    assert json.loads(run("check", roster, roster, "--json").stdout)["violations"] == []
