"""Two planners and a worker act on one plan at once, each on what they last saw."""

from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from random import Random

import pytest
from django.db import connection

from planner.jobs.work import work_off
from planner.models import Snapshot
from planner.storage import contents
from planner.verification import verify
from rostering.change import Change
from tests.planner.cast import cell


def act_at_random(caller, plan_id, dice):
    """Gives the reasons of the writes that were acknowledged. Each write has a reason of its own."""
    path, acknowledged = f"plans/{plan_id}/", []
    for turn in range(40):
        plan = caller.get(path)
        edit = [cell(dice.choice("ab"), dice.randrange(7), dice.choice("ELN"), pinned=dice.random() < 0.3)]
        writes = [(f"{path}edit/", {"changes": edit}), (f"{path}revert/", {"to": dice.randint(1, plan["version"])})]
        if (step := plan["step"]) and step["moves"]:
            approve, reject = (f"steps/{step['id']}/{verb}/" for verb in ("approve", "reject"))
            writes += [(approve, {}), (approve, {"moves": [0], "changes": edit}), (reject, {})]
        elif dice.random() < 0.7:
            run = caller.post(f"{path}runs/", method="scripted", params={"code": dice.choice("ELN")})
            caller.post(f"runs/{run['id']}/next/")
            work_off(caller.user.username)
            continue
        (route, body), reason = dice.choice(writes), f"{caller.user.username} {turn}"
        response = caller.send("POST", route, version=plan["version"], reason=reason, **body)
        assert response.status_code in (200, 409), response.text
        if response.status_code == 200 and (route != f"{path}edit/" or response.json()["version"] > plan["version"]):
            acknowledged.append((reason, route == f"{path}edit/"))
    connection.close()
    return acknowledged


@pytest.mark.parametrize("seed", range(3))
def test_the_log_holds_what_was_acknowledged_and_replays_to_every_version(cast, desk, seed):
    with ThreadPoolExecutor(2) as pool:
        planners = enumerate((cast.planner, cast.teammate))
        acting = [pool.submit(act_at_random, each, desk.id, Random(2 * seed + index)) for index, each in planners]
        acknowledged = dict(write for each in acting for write in each.result())

    events = desk.events()
    logged = Counter(event["data"]["reason"] for event in events if "reason" in event["data"])
    assert set(logged.values()) == {1}
    # An edit that changes nothing is acknowledged too, and makes no version.
    assert {reason for reason, is_edit in acknowledged.items() if not is_edit} <= logged.keys() <= acknowledged.keys()

    first = contents(Snapshot.objects.get(version=1))
    solutions = [first.solution]
    for data in (event["data"] for event in events[1:] if "snapshot" in event["data"]):
        changes = [Change(**change) for change in data.get("changes", ())]
        solutions.append(first.kind.apply(first.problem, solutions[data.get("to", 0) - 1], changes))
        assert contents(Snapshot.objects.get(version=len(solutions))).solution == solutions[-1]
    assert len(solutions) == desk.get()["version"] > 5
    assert verify().faults == []
