"""What `serve --demo` sets up: a team with synthetic plans of each kind, and a user for each role."""

from contextlib import suppress
from datetime import timedelta
from importlib import import_module
from itertools import product

from django.contrib.auth.models import User
from django.db import transaction

from planner.actions.asks import ask
from planner.actions.change_stage import collect_proposals, publish
from planner.actions.create_plan import create_plan
from planner.actions.members import add_member, give_new_password, team_named
from planner.actions.people import link_person
from planner.actions.swaps import offer_swap
from planner.demo import roster as demo_ward
from planner.models import Ask, Role, Team
from planner.reading.own_swaps import SwapCheck
from rostering.errors import InputError
from rostering.kinds import kinds


def set_up_demo() -> list[tuple[str, str, str]]:
    """Adds what is missing and leaves the rest. Gives each role with its user's name and a new password."""
    team = team_named("Demo")
    users = {role: add_member(team, f"demo-{role}", role, actor=None) for role in Role}
    for kind in sorted(kinds().keys() - {"roster"}):
        module = f"planner.demo.{kind.replace('-', '_')}"
        if not team.plans.filter(kind=kind).exists():
            create_plan(team, import_module(module).plan(), actor=users[Role.PLANNER])
    # The rosters come last, which puts them at the top of the list of plans.
    if not team.plans.filter(kind="roster").exists():
        _add_rosters(team, users[Role.PLANNER], users[Role.EMPLOYEE])
    return [(role.value, user.get_username(), give_new_password(user)) for role, user in users.items()]


@transaction.atomic
def _add_rosters(team: Team, planner: User, employee: User) -> None:
    """This period is published, with a swap on offer. The coming one collects proposals, with a wish to answer."""
    coming = demo_ward.plan()
    start = coming.problem.start
    title = "Demo ward, this period (synthetic)"
    current = create_plan(team, demo_ward.finished(start - timedelta(demo_ward.DAYS)), actor=planner, title=title)
    me, *others = current.participants.select_related("person").order_by("key")
    link_person(me.person, employee, actor=None)
    publish(current, actor=planner, seen_version=1, site="", name="First edition")
    current.refresh_from_db()
    colleague = add_member(team, "demo-colleague", Role.EMPLOYEE, actor=None)
    check = SwapCheck(current)
    for days_left, other in product(range(1, demo_ward.DAYS), others):
        day = start - timedelta(days_left)
        with suppress(InputError):
            if check.require(other.key, me.key, [day], asking=me.key)[0].before:
                link_person(other.person, colleague, actor=None)
                offer_swap(current.pk, day, actor=colleague, site="", colleague=me.key, comment="Would this suit you?")
                break

    plan = create_plan(team, coming, actor=planner)
    collect_proposals(plan, actor=planner, seen_version=1, site="", from_current=True)
    wednesday = start + timedelta(16)
    ask(plan.pk, Ask.Kind.OFF, wednesday, wednesday, actor=employee, comment="School play.")
