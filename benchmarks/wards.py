"""Wards of any size, and a planner's desk at one of them. Import it once Django has started."""

from datetime import date
from itertools import cycle, islice
from typing import Any

from rest_framework.test import APIClient

from planner.actions.create_plan import create_plan
from planner.actions.members import add_member, issue_token, team_named
from planner.demo import roster as demo
from planner.models import Role
from rostering.files import Plan
from rostering.roster import rules
from rostering.roster.problem import Problem
from rostering.roster.roster import Roster

MONDAY = date(2027, 1, 4)


def scaled_ward(people: int, periods: int) -> Plan:
    """The demo's rules for more people and for several periods of four weeks, with demand and hours in proportion."""
    ward: Problem = demo.plan(MONDAY).problem
    staff = islice(cycle(ward.employees), people)
    employees = tuple(each.replace(id=f"e{number}", name=f"Person {number}") for number, each in enumerate(staff))

    def scaled(rule: Any) -> Any:
        if isinstance(rule, rules.Demand):
            factor = people / len(ward.employees)
        elif getattr(rule, "per", "") == "period" or (isinstance(rule, rules.WeekendCount) and not rule.out_of):
            factor = periods
        else:
            return rule
        return rule.replace(least=rule.least and int(rule.least * factor), most=rule.most and int(rule.most * factor))

    general = tuple(scaled(rule) for rule in ward.rules if not rule.people)
    problem = ward.replace(employees=employees, days=ward.days * periods, rules=general)
    return Plan(problem, Roster(rows={each.id: each.history * periods for each in employees}))


class Desk:
    """Stores a plan for a team of its own, and calls the API about it without a network."""

    def __init__(self, plan: Plan, team: str = "Benchmark") -> None:
        self.team = team_named(team)
        self.user = add_member(self.team, f"planner-{self.team.pk}", Role.PLANNER, actor=None)
        self.plan = create_plan(self.team, plan, actor=self.user)
        self.token = issue_token(self.user)[1]
        self._client = APIClient(headers={"Authorization": f"Token {self.token}", "Host": "localhost"})

    def get(self, path: str = "") -> Any:
        return self.call("get", f"plans/{self.plan.pk}/{path}")

    def post(self, path: str, **body: Any) -> Any:
        return self.call("post", f"plans/{self.plan.pk}/{path}/", **body)

    def call(self, verb: str, path: str, **body: Any) -> Any:
        response = getattr(self._client, verb)(f"/api/v1/{path}", body or None, format="json")
        if response.status_code >= 300:
            raise RuntimeError(response.text)
        return response.json()
