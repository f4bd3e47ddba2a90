"""An admin's pages: teams, their members and their people."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required
from django.contrib.auth.models import User
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from planner.access import signed_in, team_for, teams_of
from planner.actions.erase_person import erase_person
from planner.actions.invitations import invite, open_invitations, withdraw_invitation
from planner.actions.people import link_person
from planner.actions.teams import change_role, remove_member, rename_person, rename_team, start_team
from planner.addresses import site_address
from planner.models import Person, Role, Team
from rostering.errors import InputError

View = Callable[..., HttpResponse]


class InvitationForm(forms.Form):
    def __init__(self, team: Team, given: Any = None, **options: Any) -> None:
        super().__init__(given, **options)
        without_account = team.people.filter(user=None, erased=False).order_by("name")
        self.fields |= {
            "person": forms.ModelChoiceField(without_account, required=False, empty_label="Not on a roster"),
            "role": forms.ChoiceField(choices=Role.choices, initial=Role.EMPLOYEE),
            "email": forms.EmailField(label="E-mail (optional)", required=False, max_length=254),
        }


class PersonForm(forms.Form):
    def __init__(self, person: Person, given: Any = None) -> None:
        super().__init__(given, initial={"name": person.name, "user": person.user_id})
        members = User.objects.filter(memberships__team=person.team_id).order_by("username")
        self.fields |= {
            "name": forms.CharField(max_length=200, required=False),
            "user": forms.ModelChoiceField(members, label="Signs in as", required=False, empty_label="No account"),
        }


def team_action(act: Callable[..., str]) -> View:
    """A form's target. It goes back to the team's page, which shows what `act` says or why it was refused."""

    @require_POST
    @login_required
    @wraps(act)
    def view(request: HttpRequest, team_id: int, **ids: int) -> HttpResponse:
        team = team_for(request.user, team_id)
        try:
            messages.success(request, act(request, team, **ids))
        except InputError as error:
            messages.error(request, str(error))
        return (
            redirect("team", team_id) if teams_of(request.user, [Role.ADMIN]).filter(pk=team_id) else redirect("home")
        )

    return view


@require_http_methods(["GET", "HEAD", "POST"])
@login_required
def team_list(request: HttpRequest) -> HttpResponse:
    if not (teams := teams_of(request.user, [Role.ADMIN])):
        raise PermissionDenied("This is open to admins.")
    if request.method == "POST":
        try:
            return redirect("team", start_team(request.POST.get("name", ""), actor=signed_in(request)).pk)
        except InputError as error:
            messages.error(request, str(error))
    return render(request, "pages/teams.html", {"teams": teams})


@require_safe
@login_required
def team_page(request: HttpRequest, team_id: int) -> HttpResponse:
    team = team_for(request.user, team_id)
    context = {
        "team": team,
        "members": team.memberships.select_related("user").order_by("user__username"),
        "people": team.people.filter(erased=False).select_related("user").order_by("name", "key"),
        "invitations": open_invitations().filter(team=team).select_related("person").order_by("-pk"),
        "roles": Role.choices,
        "form": InvitationForm(team, initial={"person": request.GET.get("invite")}),
    }
    return render(request, "pages/team.html", context)


@require_http_methods(["GET", "HEAD", "POST"])
@login_required
def person_page(request: HttpRequest, team_id: int, person_id: int) -> HttpResponse:
    team = team_for(request.user, team_id)
    person = get_object_or_404(team.people, pk=person_id, erased=False)
    form = PersonForm(person, request.POST or None)
    if form.is_valid():
        with transaction.atomic():
            if "user" in form.changed_data:
                link_person(person, form.cleaned_data["user"], actor=signed_in(request))
            rename_person(person, form.cleaned_data["name"], actor=signed_in(request))
        messages.success(request, "Saved.")
        return redirect("team", team_id)
    return render(request, "pages/person.html", {"team": team, "person": person, "form": form})


@team_action
def rename(request: HttpRequest, team: Team) -> str:
    rename_team(team, request.POST.get("name", ""), actor=signed_in(request))
    return "The team has its new name."


@team_action
def make_invitation(request: HttpRequest, team: Team) -> str:
    form = InvitationForm(team, request.POST)
    if not form.is_valid():
        raise InputError(" ".join(f"{form[name].label}: {errors[0]}" for name, errors in form.errors.items()))
    given = form.cleaned_data
    link = invite(team, actor=signed_in(request), site=site_address(request), **given)
    sent = f"It was sent to {given['email']}." if given["email"] else "Pass it on yourself."
    return f"The invitation works once and is shown only now. {sent} {link}"


@team_action
def end_invitation(request: HttpRequest, team: Team, invitation_id: int) -> str:
    withdraw_invitation(team, invitation_id, actor=signed_in(request))
    return "The invitation no longer works."


@team_action
def set_role(request: HttpRequest, team: Team, user_id: int) -> str:
    user, role = get_object_or_404(User, pk=user_id, memberships__team=team), request.POST.get("role")
    if "remove" in request.POST:
        remove_member(team, user, actor=signed_in(request))
        return f"{user.get_username()} is no longer in the team."
    if role not in Role.values:
        raise InputError("Choose a role.")
    change_role(team, user, Role(role), actor=signed_in(request))
    return f"{user.get_username()} now has the role {role}."


@team_action
def erase(request: HttpRequest, team: Team, person_id: int) -> str:
    person = get_object_or_404(team.people, pk=person_id)
    if "sure" not in request.POST:
        raise InputError("Tick the box to confirm, since erasing cannot be undone.")
    erase_person(person, actor=signed_in(request))
    return f"They are now Erased person {person.pk} in every plan and in the log."
