"""The standing cast of the service's tests, and the ward that they plan."""

from dataclasses import dataclass

from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile
from rest_framework.test import APIClient

from planner.actions.members import add_member, issue_token, team_named
from planner.jobs.work import work_off
from planner.models import Role, Team
from rostering.files import Plan, write_plan
from rostering.roster.employee import Employee
from rostering.roster.rules import ConsecutiveShifts, Demand
from tests.wards import ward

NAMES = {"a": 'Łukasz "Ł"; Nowak', "b": "<script>Bea"}


def small_ward(names=NAMES):
    """Two people and a week. Each day wants two on Early, and a fifth day in a row breaks a hard rule."""
    rules = [ConsecutiveShifts(most=4), Demand(shifts=("E",), least=2, weight=10)]
    employees = tuple(Employee(id=key, name=name) for key, name in names.items())
    return Plan(*ward(rules, "- - - - - - -", "- - - - - - -", employees=employees, title="Ward 4"))


def cell(row, column, after=None, **more):
    return {"row": row, "column": column, "after": after, **more}


@dataclass
class Caller:
    """One user of the API. `get` and `post` expect success, and `send` gives the response whatever it is."""

    user: User | None
    client: APIClient

    def send(self, verb, path, **body):
        return getattr(self.client, verb.lower())(f"/api/v1/{path}", body or None, format="json")

    def get(self, path):
        return _accepted(self.send("GET", path))

    def post(self, path, **body):
        return _accepted(self.send("POST", path, **body))

    def send_files(self, **fields):
        form = {key: SimpleUploadedFile(f"{key}.txt", x) if isinstance(x, bytes) else x for key, x in fields.items()}
        return self.client.post("/api/v1/plans/", form)

    def upload(self, plan):
        return Desk(self, _accepted(self.send_files(file=write_plan(plan, "json")))["id"])


@dataclass
class Desk:
    """A planner at one plan."""

    caller: Caller
    id: int

    def get(self, path=""):
        return self.caller.get(f"plans/{self.id}/{path}")

    def post(self, path, **body):
        return self.caller.post(f"plans/{self.id}/{path}/", **body)

    def write(self, path, **body):
        return self.post(path, version=self.get()["version"], **body)

    def start(self, method="scripted", **params):
        return self.post("runs", method=method, params=params)

    def steer(self, verb):
        return self.caller.post(f"runs/{self.get()['run']['id']}/{verb}/")

    def work(self, verb="next"):
        """Asks, lets a worker do all there is to do, and gives the step that is then proposed."""
        self.steer(verb)
        work_off("test")
        return self.get()["step"]

    def decide(self, verb, **body):
        plan = self.get()
        return self.caller.post(f"steps/{plan['step']['id']}/{verb}/", version=plan["version"], **body)

    def rows(self, version=""):
        text = self.caller.send("GET", f"plans/{self.id}/export.csv" + (version and f"?version={version}")).text
        return ["".join(code or "-" for code in line.split(",")[1:]) for line in text.splitlines()[1:]]

    def events(self, type=None):
        return [event for event in self.get("events/")["results"] if type in (None, event["type"])]


@dataclass
class Cast:
    team: Team
    planner: Caller
    teammate: Caller
    admin: Caller
    employee: Caller
    outsider: Caller
    stranger: Caller


def assemble():
    def caller(team, name, role):
        user = add_member(team, name, role, actor=None)
        return Caller(user, APIClient(headers={"Authorization": f"Token {issue_token(user)[1]}"}))

    team = team_named("Ward")
    return Cast(
        team=team,
        planner=caller(team, "planner", Role.PLANNER),
        teammate=caller(team, "teammate", Role.PLANNER),
        admin=caller(team, "admin", Role.ADMIN),
        employee=caller(team, "employee", Role.EMPLOYEE),
        outsider=caller(team_named("Elsewhere"), "outsider", Role.ADMIN),
        stranger=Caller(None, APIClient()),
    )


def _accepted(response):
    assert response.status_code < 300, response.text
    return response.json()
