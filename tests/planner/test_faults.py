"""Real processes are killed in the middle of a step."""

import os
import signal
import subprocess

from tests.planner.cast import small_ward
from tests.service import eventually, hear


def run_on_to_the_gate(planner, plan, gate):
    """Gives the ID of the worker process that is in the run's second step."""
    run = planner.post(f"plans/{plan['id']}/runs/", method="scripted", params={"gate": str(gate), "gate_from": 1})
    planner.post(f"runs/{run['id']}/run-on/")
    mark = gate.with_suffix(".pid")
    return int(eventually(lambda: mark.exists() and mark.read_text()))


def has_ended(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout
    return state.strip()[:1] in ("", "Z")


def require_each_step_once(planner, plan):
    with planner.socket(plan) as socket:
        events = hear(socket, "run.finished")
    assert [event["seq"] for event in events] == list(range(1, len(events) + 1))
    assert [e["data"]["title"] for e in events if e["type"] == "step.approved"] == ["Day 0", "Day 1", "Day 2"]


def test_a_run_carries_on_after_the_server_or_a_worker_is_killed(own_service, tmp_path):
    planner = own_service.start().add_user()
    plan = planner.upload(small_ward().problem)
    worker = run_on_to_the_gate(planner, plan, tmp_path / "first")
    own_service.stop(kill=True)
    eventually(lambda: has_ended(worker))
    (tmp_path / "first").touch()
    own_service.start()
    require_each_step_once(planner, plan)

    plan = planner.upload(small_ward().problem)
    os.kill(run_on_to_the_gate(planner, plan, tmp_path / "second"), signal.SIGKILL)
    (tmp_path / "second").touch()
    require_each_step_once(planner, plan)


def test_a_step_that_keeps_killing_its_worker_ends_with_a_reason(own_service):
    planner = own_service.start(workers=2).add_user()
    plan = planner.upload(small_ward().problem)
    run = planner.post(f"plans/{plan['id']}/runs/", method="scripted", params={"fault": "crash"})
    planner.post(f"runs/{run['id']}/next/")
    with planner.socket(plan) as socket:
        assert "worker stopped" in hear(socket, "run.failed")[-1]["data"]["error"]
