"""What the calls that start a plan or take a file share."""

from django.conf import settings
from django.contrib.auth.models import User
from django.core.exceptions import RequestDataTooBig
from django.core.files.uploadedfile import UploadedFile
from rest_framework.permissions import BasePermission
from rest_framework.request import Request
from rest_framework.views import APIView

from planner.access import teams_of
from planner.models import Team
from rostering.errors import InputError
from rostering.wording import listed

FILE, TEXT = {"type": "string", "format": "binary"}, {"type": "string"}


class PlansForSomeTeam(BasePermission):
    message = "Only a planner can start a plan."

    def has_permission(self, request: Request, view: APIView) -> bool:
        return teams_of(request.user).exists()


def chosen_team(actor: User, given: str) -> Team:
    """By ID or name. Somebody who plans for one team need not name it."""
    teams = list(teams_of(actor))
    if not given and len(teams) == 1:
        return teams[0]
    if found := [team for team in teams if given == str(team.pk)] or [team for team in teams if given == team.name]:
        return found[0]
    raise InputError(f"Name a team that you plan for: {listed((team.name for team in teams), 'or')}.", "team")


def content_of(file: UploadedFile) -> bytes:
    if (file.size or 0) > settings.MAX_UPLOAD_BYTES:
        raise RequestDataTooBig
    return file.read()
