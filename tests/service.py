"""The real service in processes of its own, for tests that need a browser, a socket or a crash.

The `service` fixture is one that runs for the whole session, so give each test its own team:

    member = service.add_user("planner")
    plan = member.upload(problem, roster)
    page.goto(service.url)  # and sign in as member.name with member.password
"""

import json
import os
import re
import secrets
import subprocess
import sys
import time
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import httpx
from websockets.sync.client import connect

from rostering.files import Plan, write_plan
from rostering.kinds import kind_of

ROOT = Path(__file__).parent.parent
PATIENCE = 120
http = httpx.Client(timeout=PATIENCE, trust_env=False, limits=httpx.Limits(max_keepalive_connections=0))


def eventually(look):
    """The first true thing that `look` gives."""
    deadline = time.monotonic() + PATIENCE
    while not (found := look()):
        assert time.monotonic() < deadline, "It did not happen."
        time.sleep(0.05)
    return found


class Service:
    """One site. Methods warm up on first use, passwords hash quickly, and `tests.planner.scripted` is a method."""

    def __init__(self, folder, **environment):
        self.folder = folder
        self.environment = os.environ | {
            "DJANGO_SETTINGS_MODULE": "tests.service_settings",
            "STEPROSTER_DATA": str(folder),
            "STEPROSTER_WARM_UP": "0",
            "DATABASE_URL": "",
            "REDIS_URL": "",
            **environment,
        }
        self.processes = []
        self.port = 0

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}"

    def command(self, *arguments):
        """Runs `steproster ...` to its end."""
        command = [sys.executable, "-m", "planner", *map(str, arguments)]
        return subprocess.run(command, cwd=ROOT, env=self.environment, capture_output=True, text=True)

    def spawn(self, *arguments):
        """Starts `steproster ...` and gives what it printed by the time it was ready."""
        self.log = self.folder / f"{secrets.token_hex(4)}.log"
        with self.log.open("w") as out:
            command = [sys.executable, "-m", "planner", *map(str, arguments)]
            process = subprocess.Popen(command, cwd=ROOT, env=self.environment, stdout=out, stderr=out)
        self.processes.append(process)
        eventually(lambda: "Ctrl-C" in self.log.read_text() or process.poll() is not None)
        assert process.poll() is None, self.log.read_text()
        return self.log.read_text()

    def start(self, *options, workers=1):
        """Serves on a free port the first time, and on the same one after that."""
        self.printed = self.spawn("serve", "--port", self.port, "--workers", workers, *options)
        self.port = int(re.search(r"127\.0\.0\.1:(\d+)", self.printed)[1])
        assert http.get(f"{self.url}/healthz").status_code == 200
        return self

    def stop(self, *, kill=False):
        for process in self.processes:
            process.kill() if kill else process.terminate()
        while self.processes:
            self.processes.pop().wait(PATIENCE)

    def add_user(self, role="planner", team=None, *options):
        """A new user, in a new team unless one is named."""
        name, team = f"{role}-{secrets.token_hex(3)}", team or f"Ward {secrets.token_hex(3)}"
        done = self.command("adduser", name, "--role", role, "--team", team, "--print-token", *options)
        assert done.returncode == 0, done.stderr
        return Member(self, name, re.search(r"Password: (\S+)", done.stdout)[1], done.stdout.split()[-1], team)


@dataclass
class Member:
    service: Service
    name: str
    password: str
    token: str
    team: str

    @property
    def headers(self):
        return {"Authorization": f"Token {self.token}"}

    def request(self, verb, path, **options):
        url = f"{self.service.url}/api/v1/{path}"
        return http.request(verb, url, headers=self.headers, **options)

    def get(self, path):
        return self.request("GET", path).raise_for_status().json()

    def post(self, path, **body):
        response = self.request("POST", path, json=body)
        assert response.is_success, response.text
        return response.json()

    def upload(self, problem, solution=None):
        content = write_plan(Plan(problem, solution or kind_of(problem).empty(problem)), "json")
        return self.request("POST", "plans/", files={"file": ("plan.json", content)}).raise_for_status().json()

    @contextmanager
    def socket(self, plan, query="after=0", **options):
        url = f"ws://127.0.0.1:{self.service.port}/ws/plans/{plan['id']}/?{query}"
        with connect(
            url, proxy=None, open_timeout=PATIENCE, **{"additional_headers": self.headers} | options
        ) as socket:
            yield socket


def hear(socket, until):
    """The messages up to and including the first whose type is `until`."""
    messages = []
    while not messages or messages[-1]["type"] != until:
        messages.append(json.loads(socket.recv(PATIENCE)))
        assert until == "run.failed" or messages[-1]["type"] != "run.failed", messages[-1]
    return messages
