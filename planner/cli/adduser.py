"""`steproster adduser`."""

from typing import Annotated

import typer

from planner.cli.site import open_site
from rostering.errors import InputError
from rostering.wording import listed


def adduser(
    name: Annotated[str, typer.Argument(help="The name to sign in with.")],
    role: Annotated[str, typer.Option(help="planner, employee or admin.")],
    team: Annotated[str, typer.Option(help="The team, which is made if it is new.")] = "Main",
    person: Annotated[str | None, typer.Option(help="The ID or name that they have in the team's plans.")] = None,
    new_password: Annotated[bool, typer.Option("--new-password", help="Replace a forgotten password.")] = False,
    print_token: Annotated[bool, typer.Option("--print-token", help="Print a new API token, last.")] = False,
) -> None:
    """Add a user to a team, or change their role. A new user's password is printed once."""
    open_site()

    from django.db import transaction
    from django.db.models import Q

    from planner.actions.members import add_member, give_new_password, issue_token, team_named
    from planner.actions.people import link_person
    from planner.models import Role

    if role not in Role.values:
        raise InputError(f'"{role}" is not a role. Use {listed(Role.values, "or")}.', "--role")
    with transaction.atomic():
        joined = team_named(team)
        user = add_member(joined, name, Role(role), actor=None)
        if person is not None:
            found = list(joined.people.filter(Q(key=person) | Q(name=person)))
            if len(found) != 1:
                raise InputError(f'{len(found)} people in team "{joined}" have the ID or name "{person}".', "--person")
            link_person(found[0], user, actor=None)
    print(f'{user.get_username()} has the role {role} in team "{joined}".')
    if new_password or not user.has_usable_password():
        print(f"Password: {give_new_password(user)}")
    if print_token:
        print(issue_token(user, "From the command line")[1])
