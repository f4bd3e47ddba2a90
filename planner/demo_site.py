"""What `serve --demo` sets up: a team with one synthetic plan of each kind, and a user for each role."""

from importlib import import_module
from importlib.util import find_spec

from planner.actions.create_plan import create_plan
from planner.actions.members import add_member, give_new_password, team_named
from planner.actions.people import link_person
from planner.models import Person, Role
from rostering.kinds import kinds


def set_up_demo() -> list[tuple[str, str, str]]:
    """Adds what is missing and leaves the rest. Gives each role with its user's name and a new password."""
    team = team_named("Demo")
    users = {role: add_member(team, f"demo-{role}", role, actor=None) for role in Role}
    # The roster comes last, which puts it at the top of the list of plans.
    for kind in sorted(kinds(), key=lambda name: name == "roster"):
        module = f"planner.demo.{kind.replace('-', '_')}"
        if not team.plans.filter(kind=kind).exists() and find_spec(module):
            create_plan(team, import_module(module).plan(), actor=users[Role.PLANNER])
    on_the_ward = Person.objects.filter(team=team, participations__plan__kind="roster", user=None).order_by("pk")
    if not team.people.filter(user=users[Role.EMPLOYEE]).exists() and (person := on_the_ward.first()):
        link_person(person, users[Role.EMPLOYEE], actor=None)
    return [(role.value, user.get_username(), give_new_password(user)) for role, user in users.items()]
