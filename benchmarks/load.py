"""Twenty wards at once, on loopback: each has a planner who steps and 25 employees who follow the shared draft.

Every client does what its page does. A planner reads a step for some seconds, approves it and asks for the next.
The delay runs from sending the approval until the socket brings its event, and for "page" until the new version has
been fetched too. One ward alone is the baseline.
"""

import argparse
import asyncio
import json
import time
from contextlib import AsyncExitStack, nullcontext, suppress
from dataclasses import dataclass, field
from random import Random
from statistics import median, quantiles
from typing import Any

import httpx
from websockets.asyncio.client import ClientConnection, connect

from benchmarks.harness import print_table, temporary_site
from tests.cluster import cluster
from tests.service import Service

WARDS, EMPLOYEES = 20, 25


@dataclass
class Ward:
    plan: int
    planner: str
    employees: list[str]
    """Tokens."""


def set_up(number: int) -> Ward:
    from benchmarks.wards import Desk, scaled_ward
    from planner.actions.members import add_member, issue_token
    from planner.actions.people import link_person
    from planner.models import Role
    from rostering.files import Plan

    plan, random = scaled_ward(EMPLOYEES, 1), Random(number)
    # Everybody would rather work Early, which leaves self-rostering many gaps to fill.
    rows = {key: [cell and "E" for cell in row] for key, row in plan.solution.rows.items() if random.random() < 0.7}
    desk = Desk(Plan(plan.problem, plan.solution.with_rows(rows)), f"Ward {number}")
    tokens = []
    for participant in desk.plan.participants.all():
        user = add_member(desk.team, f"{participant.key}-{number}", Role.EMPLOYEE, actor=None)
        link_person(participant.person, user, actor=None)
        tokens.append(issue_token(user)[1])
    desk.post("stage", version=1, stage="shared")
    return Ward(desk.plan.pk, desk.token, tokens)


@dataclass
class Trial:
    http: httpx.AsyncClient
    reading: float
    """The mean seconds that a planner takes over a step."""
    delays: list[float] = field(default_factory=list)
    redraws: list[float] = field(default_factory=list)
    refreshes: int = 0
    missed: int = 0

    async def call(self, token: str, verb: str, path: str, **body: Any) -> Any:
        headers = {"Authorization": f"Token {token}"}
        response = await self.http.request(verb, f"/api/v1/{path}", json=body or None, headers=headers)
        return response.raise_for_status().json()

    def socket(self, token: str, path: str) -> connect:
        address = f"ws://{self.http.base_url.netloc.decode()}/ws/{path}"
        return connect(address, additional_headers={"Authorization": f"Token {token}"}, proxy=None, open_timeout=120)

    async def follow(self, socket: ClientConnection) -> None:
        async for _ in socket:
            self.refreshes += 1

    async def plan(self, ward: Ward, until: float) -> None:
        random, path, heard = Random(ward.plan), f"plans/{ward.plan}/", []

        async def post(route: str, **body: Any) -> Any:
            return await self.call(ward.planner, "POST", route, **body)

        async def hear(type: str) -> Any:
            while True:
                if "seq" in (event := json.loads(await socket.recv())):
                    heard.append(event["seq"])
                    if event["type"].startswith(type):
                        return event["data"]
                    if event["type"] == "run.failed":
                        raise RuntimeError(event["data"]["error"])

        await asyncio.sleep(random.uniform(0, self.reading))
        plan = await self.call(ward.planner, "GET", path)
        first = plan["seq"] + 1
        async with self.socket(ward.planner, f"{path}?progress=1&after={plan['seq']}") as socket:
            params = {"look_ahead": False, "batch_size": 2}
            run = await post(f"{path}runs/", method="self-roster", params=params)
            while time.monotonic() < until:
                await post(f"runs/{run['id']}/next/")
                step = (await hear("step.proposed"))["step"]
                await self.call(ward.planner, "GET", path)
                await post(f"{path}score/", step=step)
                await asyncio.sleep(self.reading * random.uniform(0.5, 1.5))
                began = time.monotonic()
                approval = asyncio.create_task(post(f"steps/{step}/approve/", version=plan["version"]))
                await hear("step.approved")
                self.delays.append(1000 * (time.monotonic() - began))
                plan = await approval
                for part in ("", f"versions/{plan['version']}/"):
                    await self.call(ward.planner, "GET", path + part)
                self.redraws.append(1000 * (time.monotonic() - began))
                if plan["run"]["finished"]:
                    plan = await post(f"{path}revert/", version=plan["version"], to=1)
            plan = await self.call(ward.planner, "GET", path)
            with suppress(TimeoutError):
                while heard[-1] < plan["seq"]:
                    await asyncio.wait_for(hear(""), 30)
        self.missed += len(set(range(first, plan["seq"] + 1)) - set(heard))


async def measure(url: str, wards: list[Ward], reading: float, seconds: float) -> list[object]:
    limits = httpx.Limits(keepalive_expiry=2)
    async with httpx.AsyncClient(base_url=url, timeout=120, trust_env=False, limits=limits) as http:
        trial = Trial(http, reading)
        async with AsyncExitStack() as sockets, asyncio.TaskGroup() as tasks:
            following = []
            for ward, token in [(each, token) for each in wards for token in each.employees]:
                socket = await sockets.enter_async_context(trial.socket(token, f"my/rosters/{ward.plan}/"))
                await socket.recv()
                following.append(tasks.create_task(trial.follow(socket)))
            await asyncio.gather(*(trial.plan(ward, time.monotonic() + seconds) for ward in wards))
            for task in following:
                task.cancel()
    delays = [*_middle_and_95th(trial.delays), max(trial.delays), *_middle_and_95th(trial.redraws)]
    return [len(wards), len(following), reading, len(trial.delays), trial.refreshes, *map(round, delays), trial.missed]


def _middle_and_95th(values: list[float]) -> tuple[float, float]:
    return median(values), quantiles(values, n=20, method="inclusive")[-1]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cluster", action="store_true", help="on the tests' PostgreSQL and Redis, with Celery")
    parser.add_argument("--seconds", type=float, default=60)
    options = parser.parse_args()
    with cluster() if options.cluster else nullcontext({}) as servers, temporary_site(**servers) as folder:
        wards = [set_up(number) for number in range(WARDS)]
        with Service(folder, DJANGO_SETTINGS_MODULE="planner.settings", **servers) as service:
            service.start(workers=3)
            header = ["Planners", "Employees", "Reading, s", "Approvals", "Updates to employees"]
            header += ["Median ms", "95% ms", "Slowest ms", "Page, median ms", "Page, 95% ms", "Events missed"]
            trials = [(wards[:1], 1, options.seconds / 3), *((wards, pause, options.seconds) for pause in (8, 4, 0))]
            rows = (asyncio.run(measure(service.url, *trial)) for trial in trials)
            print_table("PostgreSQL and Redis" if options.cluster else "SQLite", header, rows)


if __name__ == "__main__":
    main()
