"""Events in sentences. They are put into words when read, so a rename or an erasure shows in all of them."""

from collections.abc import Callable
from datetime import date
from functools import cache
from typing import Any

from django.contrib.auth.models import User

from planner.models import Event, Plan, Team
from planner.storage import problem_with
from rostering.roster.problem import Problem
from rostering.wording import counted, day_name, day_span, listed, mention, with_names

CELLS_SPELT_OUT = 3

SENTENCES = {
    "plan.created": "{actor} created the plan.",
    "plan.added": "{actor} added the plan to the team.",
    "plan.imported": "{actor} imported the plan from a file.",
    "codes.remembered": "{actor} confirmed what codes in a sheet mean.",
    "plan.exported": "{actor} exported version {exported} as {format}.",
    "plan.edited": "{actor} changed {changes} (version {version}).",
    "plan.reverted": "{actor} restored version {to} as version {version}.",
    "plan.renamed": "{actor} renamed the plan.",
    "plan.branched": "{actor} started a what-if from version {start}.",
    "plan.adopted": "{actor} adopted this what-if.",
    "plan.published": "{actor} published {extent} of version {published}.",
    "stage.changed": "{actor} {stage}.",
    "problem.changed": "{actor} changed the {fields} (version {version}).",
    "run.started": "{actor} started a run of {method}.",
    "run.changed": "{actor} changed the settings of {method}.",
    "run.resumed": "{actor} let the run go on by itself.",
    "run.paused": "{actor} paused the run.",
    "run.cancelled": "{actor} cancelled the search.",
    "run.stopped": "The search ended without a step.",
    "run.finished": "The run finished.",
    "run.failed": "The run failed: {error}",
    "step.requested": "{actor} asked for a step.",
    "step.proposed": "The method {method} proposed “{title}”.",
    "step.approved": "{actor} approved “{title}” from {method}{automatic}, changing {changes} (version {version}).",
    "step.rejected": "{actor} rejected a step, or part of one.",
    "step.stale": "A waiting step went out of date.",
    "proposal.sent": "{actor} sent the proposal of {row}.",
    "ask.made": "{row} asked for {ask}.",
    "ask.withdrawn": "{row} no longer asks for {ask}.",
    "ask.granted": "{actor} granted {row} {ask}.",
    "ask.declined": "{actor} declined to give {row} {ask}.",
    "change.accepted": "{row} accepted the change on {cells}.",
    "change.objected": "{row} objected to the change on {cells}.",
    "objection.pinned": "{actor} made a pin of the objection of {row} on {cells}.",
    "objection.requested": "{actor} made a request of the objection of {row} on {cells}.",
    "objection.dismissed": "{actor} dismissed the objection of {row} on {cells}.",
    "swap.offered": "{row} offered {colleague} a swap on {cells}.",
    "swap.accepted": "{colleague} accepted a swap with {row} on {cells}.",
    "swap.declined": "{colleague} declined a swap with {row} on {cells}.",
    "swap.withdrawn": "{row} withdrew the offer of a swap on {cells}.",
    "swap.rejected": "{actor} rejected the swap of {row} and {colleague} on {cells}.",
    "user.signed_in": "{user} signed in.",
    "user.signed_out": "{user} signed out.",
    "user.sign_in_failed": "Somebody failed to sign in as {user}.",
    "password.replaced": "The password of {user} was replaced from the command line.",
    "password.changed": "{user} set a new password.",
    "email.changed": "{user} changed their e-mail address.",
    "token.issued": "{actor} was given an API token.",
    "token.revoked": "{actor} revoked an API token.",
    "role.changed": "{actor} changed the role of {user} from {before} to {after}.",
    "team.renamed": "{actor} renamed the team.",
    "invitation.made": "{actor} invited {person} as {role}.",
    "invitation.withdrawn": "{actor} withdrew the invitation of {person}.",
    "invitation.accepted": "{user} accepted an invitation.",
    "person.linked": "{actor} linked {person} to {user}.",
    "person.renamed": "{actor} corrected the name of {person}.",
    "person.erased": "{actor} erased a person, who is now {person}.",
    "audit.exported": "{actor} exported the audit trail.",
}
_STAGES = {"collecting": "began to collect proposals", "shared": "shared the draft", "draft": "made the draft private"}
_ASKS = {"leave": "leave", "off": "time off", "work": "work"}


class Narrator:
    """Words the events of one team."""

    def __init__(self, team: Team) -> None:
        self._people = {person.pk: str(person) for person in team.people.all()}
        self._names = cache(lambda plan_id: Plan(pk=plan_id).names() if plan_id else {})
        self._user = cache(lambda pk: User.objects.filter(pk=pk).values_list("username", flat=True).first())

    def sentence(self, event: Event) -> str:
        actor = event.actor.get_username() if event.actor else "The command line"
        words = _Words(event.data, {"actor": lambda: actor, **self._phrases(event.data)})
        template = SENTENCES.get(event.type, f"{{actor}}: {event.type.replace('.', ' ').replace('_', ' ')}.")
        return with_names(template.format_map(words), self._names(event.plan_id))

    def _phrases(self, data: dict[str, Any]) -> dict[str, Callable[[], str]]:
        return {
            "user": lambda: self._user(data["user"]) or "no account",
            "person": lambda: self._people.get(data["person"], "somebody"),
            "row": lambda: mention(data["row"]),
            "colleague": lambda: mention(data["colleague"]) if data["colleague"] else "anybody",
            "before": lambda: data["before"] or "none",
            "after": lambda: data["after"] or "none",
            "stage": lambda: _STAGES[data["stage"]],
            "extent": lambda: "the days off" if data["days_off_only"] else "the roster",
            "automatic": lambda: " while running on" if data["automatic"] else "",
            "fields": lambda: listed(each.replace("_", " ") for each in data["fields"] or ["names"]),
            "ask": lambda: f"{_ASKS[data['kind']]} {day_span(*map(date.fromisoformat, (data['first'], data['last'])))}",
            "cells": lambda: listed(day_name(date.fromisoformat(cell["day"])) for cell in data["cells"]),
            "changes": lambda: _changes(data),
        }


class _Words(dict[str, Any]):
    def __init__(self, data: dict[str, Any], phrases: dict[str, Callable[[], str]]) -> None:
        self._data, self._phrases = data, phrases

    def __missing__(self, key: str) -> Any:
        return self._phrases[key]() if key in self._phrases else self._data.get(key, "")


def _changes(data: dict[str, Any]) -> str:
    if (changes := data.get("changes")) is None:
        return "the cells"
    problem = problem_with(data["problem"]) if 0 < len(changes) <= CELLS_SPELT_OUT else None
    if not isinstance(problem, Problem):
        return counted(len(changes), "cell")

    def spelt(change: dict[str, Any]) -> str:
        before, after = problem.cell_name(change["before"]), problem.cell_name(change["after"])
        pin = {None: "", True: " (pinned)", False: " (unpinned)"}[change.get("pinned")]
        how = "" if before == after else f" from {before} to {after}"
        return f"{mention(change['row'])} on {problem.day_name(change['column'])}{how}{pin}"

    return listed(map(spelt, changes))
