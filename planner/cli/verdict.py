"""Prints a plan's score, for people or as JSON."""

import json
from dataclasses import asdict
from typing import Annotated, Any

import typer

from rostering.files import Plan
from rostering.score import Score
from rostering.wording import with_names

AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]


def print_verdict(plan: Plan, as_json: bool, *, list_soft: bool, **more: Any) -> Score:
    report = plan.kind.check(plan.problem, plan.solution)
    names = plan.kind.people(plan.problem)
    shown = [violation for violation in report.violations if list_soft or violation.cost.hard]
    if as_json:
        by_rule = {rule: asdict(score) for rule, score in report.breakdown.by_rule.items()}
        violations = [asdict(each) | {"sentence": with_names(each.sentence, names)} for each in shown]
        print(json.dumps(asdict(report.score) | more | {"by_rule": by_rule, "violations": violations}))
        return report.score
    for violation in sorted(shown, key=lambda each: each.cost, reverse=True):
        print(f"{'hard' if violation.cost.hard else violation.cost.soft:>6}  {with_names(violation.sentence, names)}")
    for rule, score in report.breakdown.by_rule.items():
        print(f"{rule}: {score}")
    print(report.score)
    return report.score
