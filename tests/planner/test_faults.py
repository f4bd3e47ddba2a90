"""Real processes are killed, frozen and restarted in the middle of their work."""

import os
import signal
import socket
import sqlite3
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager

import httpx
import pytest

from tests.cluster import cluster
from tests.planner.cast import small_ward
from tests.service import PATIENCE, Service, eventually, hear

pytestmark = pytest.mark.usefixtures("idle")


@pytest.fixture(scope="module")
def idle(service):
    """A socket that is left alone while the other tests run."""
    planner = service.add_user()
    plan = planner.upload(small_ward().problem)
    with planner.socket(plan, ping_interval=None) as listening:
        hear(listening, "plan.created")
        yield planner, plan, listening, time.monotonic()


def start(planner, **params):
    plan = planner.upload(small_ward().problem)
    return plan, planner.post(f"plans/{plan['id']}/runs/", method="scripted", params=params)["id"]


def run_on_to_the_gate(planner, gate):
    """Gives a new plan, the worker that is in its second step, and the solver process which that has started."""
    plan, run = start(planner, gate=str(gate), gate_from=1)
    planner.post(f"runs/{run}/run-on/")
    mark = gate.with_suffix(".pid")
    return plan, *map(int, eventually(lambda: mark.exists() and mark.read_text()).split())


def has_ended(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True).stdout
    return state.strip()[:1] in ("", "Z")


def require_each_step_once(planner, plan, heard=()):
    with planner.socket(plan, f"after={len(heard)}") as listening:
        events = [*heard, *hear(listening, "run.finished")]
    assert [event["seq"] for event in events] == list(range(1, len(events) + 1))
    assert [e["data"]["title"] for e in events if e["type"] == "step.approved"] == ["Day 0", "Day 1", "Day 2"]
    verdict = planner.service.command("verify")
    assert verdict.returncode == 0, verdict.stdout


@pytest.mark.parametrize("victim", ["server", "worker"])
def test_a_run_carries_on_after_a_kill_and_leaves_no_process_behind(own_service, tmp_path, victim):
    planner = own_service.start().add_user()
    plan, worker, solver = run_on_to_the_gate(planner, tmp_path / "gate")
    own_service.stop(kill=True) if victim == "server" else os.kill(worker, signal.SIGKILL)
    eventually(lambda: has_ended(worker) and has_ended(solver))
    (tmp_path / "gate").touch()
    if victim == "server":
        own_service.start()
    require_each_step_once(planner, plan)


def test_an_approval_is_whole_or_absent_when_the_web_process_dies_in_it(own_service):
    planner = own_service.start().add_user()
    plan, run = start(planner)
    planner.post(f"runs/{run}/next/")
    step = eventually(lambda: planner.get(f"plans/{plan['id']}/")["step"])["id"]
    (own_service.folder / "hold-approvals").touch()
    with ThreadPoolExecutor(1) as pool:
        approval = pool.submit(planner.post, f"steps/{step}/approve/", version=1)
        eventually((own_service.folder / "approval-held").exists)
        own_service.stop(kill=True)
        assert isinstance(approval.exception(PATIENCE), httpx.TransportError)
    (own_service.folder / "hold-approvals").unlink()

    own_service.start()
    assert planner.post(f"steps/{step}/approve/", version=1)["version"] == 2
    own_service.stop(kill=True)
    own_service.start()
    assert planner.request("POST", f"steps/{step}/approve/", json={"version": 1}).status_code == 409
    planner.post(f"runs/{run}/run-on/")
    require_each_step_once(planner, plan)


def test_a_job_that_two_workers_get_is_applied_once(own_service, tmp_path):
    own_service.environment["STEPROSTER_LEASE_SECONDS"] = "2"
    planner = own_service.start(workers=2).add_user()
    plan, frozen, solver = run_on_to_the_gate(planner, tmp_path / "gate")
    with closing(sqlite3.connect(own_service.folder / "steproster.sqlite3", timeout=PATIENCE)) as database:
        database.execute("BEGIN IMMEDIATE")  # Or it might freeze holding SQLite's only lock.
        os.kill(frozen, signal.SIGSTOP)
    try:
        (tmp_path / "gate").touch()
        eventually(lambda: planner.get(f"plans/{plan['id']}/")["run"]["status"] == "finished")
    finally:
        os.kill(frozen, signal.SIGCONT)
    eventually(lambda: has_ended(solver))
    require_each_step_once(planner, plan)
    assert planner.get(f"plans/{plan['id']}/events/")["results"][-1]["type"] == "run.finished"


@contextmanager
def redis_server(port, folder):
    command = ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", "", "--dir", folder]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            assert any("Ready to accept" in line for line in server.stdout)
            yield
        finally:
            server.kill()


def test_steps_and_sockets_go_on_while_redis_is_down_and_after_it_is_back(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    with cluster() as shared, Service(tmp_path, **shared | {"REDIS_URL": f"redis://127.0.0.1:{port}/0"}) as site:
        with redis_server(port, tmp_path):
            planner = site.start().add_user()
            plan, *_ = run_on_to_the_gate(planner, tmp_path / "gate")
        (tmp_path / "gate").touch()
        require_each_step_once(planner, plan)

        plan, run = start(planner)
        with planner.socket(plan) as listening:
            planner.post(f"runs/{run}/next/")
            heard = hear(listening, "step.proposed")
            with redis_server(port, tmp_path):
                planner.post(f"runs/{run}/run-on/")
                require_each_step_once(planner, plan, heard + hear(listening, "step.approved"))


def test_a_dropped_socket_catches_up_from_where_it_was(service, tmp_path):
    planner = service.add_user()
    plan, *_ = run_on_to_the_gate(planner, tmp_path / "gate")
    with planner.socket(plan) as listening:
        heard = hear(listening, "step.approved")
        listening.socket.shutdown(socket.SHUT_RDWR)
    (tmp_path / "gate").touch()
    require_each_step_once(planner, plan, heard)


def test_a_step_that_keeps_killing_its_worker_ends_with_a_reason(own_service):
    planner = own_service.start(workers=2).add_user()
    plan, run = start(planner, fault="crash")
    planner.post(f"runs/{run}/next/")
    with planner.socket(plan) as listening:
        assert "worker stopped" in hear(listening, "run.failed")[-1]["data"]["error"]


def test_a_socket_that_was_idle_for_over_a_minute_still_delivers(idle):
    planner, plan, listening, since = idle
    time.sleep(max(since + 62 - time.monotonic(), 0))
    planner.post(f"plans/{plan['id']}/revert/", version=1, to=1)
    assert [event["seq"] for event in hear(listening, "plan.reverted")] == [2]
