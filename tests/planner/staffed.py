"""A ward whose people have accounts."""

from dataclasses import dataclass
from datetime import timedelta

from django.test import Client
from rest_framework.test import APIClient

from planner.actions.members import add_member, issue_token
from planner.actions.people import link_person
from planner.models import Participant, Role
from rostering.files import Plan
from rostering.roster.employee import Employee
from rostering.roster.rules import ConsecutiveShifts, Demand, ShiftCount
from rostering.roster.shift import Absence
from tests.planner.cast import Caller, Desk
from tests.wards import MONDAY, cells, ward

NAMES = {"a": 'Łukasz "Ł"; Nowak', "b": "<script>Bea", "c": "=1+1"}
ROWS = ("E E - - L - -", "- L E E E E -", "- - - S - - -")


def day(number):
    return (MONDAY + timedelta(number)).isoformat()


def week(rows=ROWS, **fields):
    """Each day wants one on Early. Nobody may work five days in a row, and a contract is for three shifts or more."""
    rules = [
        ConsecutiveShifts(most=4),
        Demand(shifts=("E",), least=1, most=1, weight=100),
        ShiftCount(least=3, weight=1),
    ]
    employees = tuple(Employee(id=key, name=name) for key, name in NAMES.items())
    fields = {"employees": employees, "absences": (Absence(id="S", name="Sick"),), "title": "Ward 4"} | fields
    return Plan(*ward(rules, *rows, **fields))


def browser_of(caller):
    client = Client()
    if caller.user:
        client.force_login(caller.user, "django.contrib.auth.backends.ModelBackend")
    return client


@dataclass
class Phone:
    """An employee at one roster."""

    caller: Caller
    id: int

    def send(self, verb, path="", **body):
        return self.caller.send(verb, f"my/rosters/{self.id}/{path}", **body)

    def get(self):
        return self.caller.get(f"my/rosters/{self.id}/")

    def post(self, path, **body):
        return self.caller.post(f"my/rosters/{self.id}/{path}/", **body)

    def refusal(self, path, **body):
        response = self.send("POST", f"{path}/", **body)
        assert response.status_code == 400, response.text
        return response.json()["detail"]

    def propose(self, row):
        assert self.send("PUT", "proposal/", cells=cells(row)).status_code == 200

    def published(self):
        return ["".join(cell or "-" for cell in row["cells"]) for row in self.get()["published"]["rows"]]


@dataclass
class Staffed:
    desk: Desk
    a: Phone
    b: Phone
    c: Phone

    def stage(self, stage, **more):
        return self.desk.write("stage", stage=stage, **more)


def staff(cast, plan=None):
    """`cast.employee` is person a."""
    desk = cast.planner.upload(plan or week())
    phones = []
    for key, username in zip("abc", ("employee", "bea", "cem"), strict=True):
        user = add_member(cast.team, username, Role.EMPLOYEE, actor=None)
        user.email = f"{username}@example.org"
        user.save()
        link_person(Participant.objects.get(plan=desk.id, key=key).person, user, actor=None)
        phones.append(
            Phone(Caller(user, APIClient(headers={"Authorization": f"Token {issue_token(user)[1]}"})), desk.id)
        )
    return Staffed(desk, *phones)
