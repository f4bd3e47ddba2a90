"""Keeps the team's people in step with the people in its plans, and links them to users."""

from collections import defaultdict
from collections.abc import Mapping

from django.contrib.auth.models import User
from django.db import transaction

from planner.access import require_role
from planner.log import record
from planner.models import Participant, Person, Plan, Role
from planner.storage import storable
from rostering.errors import InputError


def enrol(plan: Plan, names: Mapping[str, str]) -> None:
    """Gives each key that is new to the plan a person: one whom the team already has, or else a new one.

    Somebody is recognised by key and name, then by a name that only they have, then by key where a name is missing.
    """
    enrolled = dict(plan.participants.values_list("key", "person"))
    wanted = {key: storable(name) for key, name in names.items() if key not in enrolled}
    taken = set(enrolled.values())
    by_key, by_name = defaultdict(list), defaultdict(list)
    for person in Person.objects.filter(team=plan.team_id).order_by("pk") if wanted else ():
        by_key[person.key].append(person)
        by_name[person.name].append(person)

    found: dict[str, Person] = {}
    for candidates in (
        lambda key, name: [person for person in by_key[key] if person.name == name],
        lambda key, name: by_name[name] if name and len(by_name[name]) == 1 else [],
        lambda key, name: [person for person in by_key[key] if not (name and person.name)],
    ):
        for key in wanted.keys() - found.keys():
            if match := next((each for each in candidates(key, wanted[key]) if each.pk not in taken), None):
                found[key] = match
                taken.add(match.pk)
    for key, person in found.items():
        if wanted[key] and not person.name:
            person.name = wanted[key]
            person.save()
    new = [Person(team_id=plan.team_id, key=key, name=name) for key, name in wanted.items() if key not in found]
    found |= {person.key: person for person in Person.objects.bulk_create(new)}
    Participant.objects.bulk_create(Participant(plan=plan, key=key, person=person) for key, person in found.items())


def rename(plan: Plan, before: Mapping[str, str], after: Mapping[str, str]) -> list[str]:
    """Takes over the names in an edited problem, for all of the team's plans. Gives the keys of those renamed."""
    renamed = []
    for participant in plan.participants.select_related("person"):
        key, person = participant.key, participant.person
        if (name := storable(after.get(key, ""))) and name != person.name and not person.erased:
            if key not in before and person.name:
                raise InputError(f'"{key}" was the ID of {person.name} in an earlier version. Give {name} another.')
            person.name = name
            person.save()
            renamed.append(key)
    return renamed


@transaction.atomic
def link_person(person: Person, user: User | None, *, actor: User | None) -> None:
    """Says who signs in as this person. Without an actor, it is done from the command line."""
    if actor is not None:
        require_role(actor, person.team_id, [Role.ADMIN])
    if user is not None:
        if not user.memberships.filter(team=person.team_id).exists():
            raise InputError(f"{user.get_username()} is not in this team. Add them first.")
        Person.objects.filter(team=person.team_id, user=user).update(user=None)
    person.user = user
    person.save()
    record(person.team, "person.linked", actor, person=person.pk, user=user and user.pk)
