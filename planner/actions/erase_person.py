"""Erasing a person. What they worked stays, under a number, and the chain stays whole."""

import re
import secrets
from typing import Any

from axes.models import AccessAttempt
from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from planner.actions.teams import lock_team, remove_member
from planner.hashing import digest
from planner.log import record
from planner.models import Feed, Note, Person, Snapshot, Step, StoredProblem
from planner.storage import forget_problems
from rostering.errors import InputError

ERASED = "[erased]"


@transaction.atomic
def erase_person(person: Person, *, actor: User) -> None:
    team = lock_team(actor, person.team_id)
    person = Person.objects.get(pk=person.pk)
    if person.erased:
        raise InputError("This person has already been erased.")
    if person.user_id == actor.pk:
        raise InputError("Another admin must do this, since it ends your own account.")
    accounts = _accounts(person)
    known_as = [person.name, *(text for user in accounts for text in (user.email, user.get_username()))]
    naming = re.compile("|".join(rf"(?<!\w){re.escape(text)}(?!\w)" for text in known_as if text) or "(?!)", re.I)

    in_team = Note.objects.filter(pk__in=team.events.exclude(note=None).values("note"))
    theirs = set(in_team.filter(Q(about=person) | Q(author__in=accounts)).values_list("pk", flat=True))
    notes = sorted(pk for pk, text in in_team.values_list("pk", "text") if pk in theirs or naming.search(text))
    for start in range(0, len(notes), 500):
        Note.objects.filter(pk__in=notes[start : start + 500]).update(text="", salt="")
    for pk, title in team.plans.values_list("pk", "title"):
        if naming.search(title):
            team.plans.filter(pk=pk).update(title=naming.sub(ERASED, title)[:200])
    problems = _erase_from_problems(person, naming)

    person.invitations.all().delete()
    for user in accounts:
        user.notices.filter(plan__team=team).delete()
        if team.memberships.filter(user=user).exists():
            remove_member(team, user, actor=actor)
        if not user.memberships.exists():
            _close(user)
    erased = {"name": f"Erased person {person.pk}", "key": f"erased-{person.pk}", "user": None, "erased": True}
    Person.objects.filter(pk=person.pk).update(**erased)
    record(team, "person.erased", actor, person=person.pk, notes=notes, problems=problems)


def _accounts(person: Person) -> list[User]:
    """Theirs now, and any that was theirs when it left the team."""
    links = person.team.events.filter(type__in=("person.linked", "invitation.accepted")).order_by("seq")
    last_person = {data["user"]: data["person"] for data in links.values_list("data", flat=True) if data["person"]}
    former = User.objects.filter(pk__in=[user for user, linked in last_person.items() if user and linked == person.pk])
    return [*former.exclude(memberships__team=person.team_id), *filter(None, [person.user])]


def _close(user: User) -> None:
    AccessAttempt.objects.filter(username=user.get_username()).delete()
    Feed.objects.filter(user=user).delete()
    user.tokens.update(label="", revoked_at=timezone.now())
    user.username = f"erased-{user.pk}-{secrets.token_hex(2)}"
    user.email = user.first_name = user.last_name = ""
    user.is_active, user.last_login = False, None
    user.set_unusable_password()
    user.save()


def _erase_from_problems(person: Person, naming: re.Pattern[str]) -> dict[str, str]:
    """Blanks the labels of their own rules, and their name in titles and labels. Gives each problem's new digest.

    A problem that another team uses too is that team's as well, and is left alone.
    """
    keys = dict(person.participations.values_list("plan", "key"))
    elsewhere = Snapshot.objects.exclude(plan__team=person.team_id).values("problem")
    ours = Snapshot.objects.filter(plan__team=person.team_id).exclude(problem__in=elsewhere)
    digests = {}
    for plan_id, problem_hash in ours.values_list("plan", "problem").distinct():
        stored = StoredProblem.objects.get(hash=problem_hash)
        content, before = stored.content, digest(stored.content)
        rules = [rule for rule in content.get("rules", ()) if isinstance(rule, dict) and rule.get("label")]
        shared = {rule["label"] for rule in rules if rule.get("people") != [keys.get(plan_id)]}
        labels = {rule["label"] for rule in rules if rule["label"] not in shared or naming.search(rule["label"])}
        for rule in rules:
            rule["label"] = "" if rule["label"] in labels else rule["label"]
        if content.get("title"):
            content["title"] = naming.sub(ERASED, content["title"])
        if digest(content) != before:
            stored.revision = digests[problem_hash] = digest(content)
            stored.save()
            _erase_labels(person, labels)
    transaction.on_commit(forget_problems)
    return digests


def _erase_labels(person: Person, labels: set[str]) -> None:
    """Scores are broken down by label, and a move's reason may quote one."""
    if not labels:
        return
    quoted = re.compile("|".join(rf"(?<!\w){re.escape(label)}(?!\w)" for label in labels), re.I)

    def cleaned(value: Any, field: str = "") -> Any:
        if field == "by_rule":
            kept: dict[str, Any] = {}
            for heading, score in value.items():
                total = kept.setdefault(ERASED if heading in labels else heading, dict.fromkeys(score, 0))
                total.update({level: total[level] + points for level, points in score.items()})
            return kept
        if isinstance(value, dict):
            return {key: cleaned(each, key) for key, each in value.items()}
        if isinstance(value, list):
            return [cleaned(each, field) for each in value]
        is_prose = isinstance(value, str) and field in ("reason", "summary", "title", "details")
        return quoted.sub(ERASED, value) if is_prose else value

    for model, field in ((Snapshot, "by_rule"), (Step, "content")):
        rows = model.objects.filter(plan__team=person.team_id)
        for pk in list(rows.values_list("pk", flat=True)):
            value = rows.values_list(field, flat=True).get(pk=pk)
            if (clean := cleaned(value, field)) != value:
                rows.filter(pk=pk).update(**{field: clean})
