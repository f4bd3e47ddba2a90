from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from datetime import timedelta
from threading import Event

import pytest
from django.db import connection
from django.utils import timezone

from planner.jobs import keeper, warmth
from planner.jobs.queue import claim_next, take_back_expired
from planner.jobs.work import perform, work_off
from planner.models import Job, Membership
from tests.planner.cast import NAMES, cell, small_ward
from tests.planner.scripted import Scripted
from tests.service import PATIENCE, eventually


@contextmanager
def in_the_background(work):
    def run():
        try:
            work()
        finally:
            connection.close()

    with ThreadPoolExecutor(1) as pool:
        done = pool.submit(run)
        yield
        done.result(PATIENCE)


@pytest.fixture
def gate(tmp_path):
    return tmp_path / "gate"


@contextmanager
def searching(desk, gate, verb="next"):
    """A worker is in the middle of a step, which lasts until it is cancelled or the gate is made."""
    desk.start(gate=str(gate))
    desk.steer(verb)
    with in_the_background(lambda: work_off("test")):
        try:
            eventually(
                lambda: desk.get()["run"]["progress"] == {"text": f"Thinking about {NAMES['a']}", "fraction": 0.5}
            )
            yield
        finally:
            gate.touch()


def expire():
    Job.objects.update(lease_until=timezone.now() - timedelta(seconds=1))
    take_back_expired()


def test_asking_twice_gives_one_step(desk):
    desk.start()
    desk.steer("next")
    desk.work()
    assert len(desk.events("step.proposed")) == 1


def test_a_cancel_keeps_the_best_so_far_and_ends_running_on(desk, gate):
    with searching(desk, gate, "run-on"):
        desk.steer("cancel")
        assert eventually(lambda: desk.get()["step"])["title"] == "Best so far"
    assert (desk.get()["version"], desk.get()["run"]["automatic"]) == (1, False)


def test_a_cancel_before_a_worker_starts_leaves_nothing_to_do(desk):
    desk.start()
    desk.steer("next")
    assert desk.steer("cancel")["status"] == "idle"
    assert claim_next("test") is None


def test_a_pause_lets_the_step_finish_and_wait(desk, gate):
    with searching(desk, gate, "run-on"):
        desk.steer("pause")
    assert (desk.get()["version"], desk.get()["step"]["title"]) == (1, "Day 0")


def test_an_edit_during_a_search_starts_it_again_from_the_edit(desk, gate):
    with searching(desk, gate):
        desk.write("edit", changes=[cell("a", 0, "N")])
    assert desk.get()["step"]["moves"][0]["changes"][0]["before"] == "N"
    assert len(desk.events("step.proposed")) == 1


def test_the_lease_is_renewed_while_a_method_works(desk, gate, settings):
    settings.JOB_LEASE = timedelta(seconds=0.5)
    with searching(desk, gate):
        first = Job.objects.get().lease_until
        assert eventually(lambda: Job.objects.get().lease_until > first)


def test_a_step_past_the_time_limit_gives_its_best(desk, gate, settings):
    with searching(desk, gate):
        settings.MAX_STEP_SECONDS = 0
        assert eventually(lambda: desk.get()["step"])["title"] == "Best so far"


@pytest.mark.parametrize(("stage", "is_stuck"), [("warm_up", False), ("step", True)])
def test_a_cancel_ends_a_job_whose_method_does_not_listen(desk, monkeypatch, stage, is_stuck):
    entered, release, stuck = Event(), Event(), Event()
    real = getattr(Scripted, stage)
    monkeypatch.setattr(Scripted, stage, lambda *args: (entered.set(), release.wait(PATIENCE), real(*args))[-1])
    monkeypatch.setattr(warmth, "_warm", set())
    monkeypatch.setattr(keeper, "GRACE_SECONDS", 0)
    desk.start()
    desk.steer("next")
    with in_the_background(lambda: work_off("test", stuck.set)):
        entered.wait(PATIENCE)
        desk.steer("cancel")
        eventually(lambda: desk.get()["run"]["status"] == "idle")
        release.set()
    assert (desk.get()["step"], stuck.is_set()) == (None, is_stuck)


def test_while_one_worker_compiles_a_method_the_others_leave_only_that_method(desk, monkeypatch):
    entered, release = Event(), Event()
    slow = type("Slow", (Scripted,), {"name": "slow", "warm_up": lambda _: (entered.set(), release.wait(PATIENCE))})
    monkeypatch.setattr(warmth, "_warm", set())
    # Real workers have a search thread each. These two would share one.
    monkeypatch.setattr(warmth, "in_background", lambda work: work())
    desk.start()
    with in_the_background(lambda: warmth.warm_next([slow()])):
        entered.wait(PATIENCE)
        seen = desk.work()["title"], warmth.being_warmed(), warmth.warm_next([Scripted()])
        release.set()
    assert (seen, warmth.being_warmed()) == (("Day 0", {"slow"}, False), set())


def test_what_a_method_cannot_take_is_shown_to_the_planner(desk):
    desk.start(fault="input")
    desk.work("run-on")
    run = desk.get()["run"]
    assert (run["status"], run["automatic"], run["error"]) == ("failed", False, f"{NAMES['a']} cannot be planned.")
    assert desk.events("run.failed")[0]["data"]["error"] == run["error"]


def test_a_job_that_keeps_failing_ends_with_a_reason(desk):
    desk.start(fault="bug")
    desk.work()
    assert "3 times" in desk.get()["run"]["error"]
    assert not Job.objects.exists()


def test_a_worker_that_lost_its_lease_delivers_nothing(desk):
    desk.start()
    desk.steer("next")
    late = claim_next("late")
    assert claim_next("eager") is None
    expire()
    second = claim_next("second")
    perform(late)
    assert desk.get()["step"] is None
    perform(second)
    perform(second)
    assert len(desk.events("step.proposed")) == 1


def test_running_on_ends_when_its_planner_leaves_the_team(cast, desk):
    desk.start()
    desk.steer("run-on")
    Membership.objects.filter(user=cast.planner.user).delete()
    work_off("test")
    plan = cast.teammate.get(f"plans/{desk.id}/")
    assert (plan["version"], plan["run"]["status"], plan["run"]["automatic"]) == (1, "proposed", False)


def test_one_team_cannot_take_every_worker_or_fill_the_queue(cast, settings):
    settings.MAX_TEAM_JOBS = 3
    desks = [caller.upload(small_ward()) for caller in (cast.planner, cast.planner, cast.planner, cast.outsider)]
    for desk in desks:
        desk.start()
        desk.steer("next")
    assert [claim_next("test").plan_id for _ in range(3)] == [desks[0].id, desks[3].id, desks[1].id]
    assert claim_next("test") is None
    run = cast.planner.upload(small_ward()).start()
    assert cast.planner.send("POST", f"runs/{run['id']}/next/").status_code == 429
