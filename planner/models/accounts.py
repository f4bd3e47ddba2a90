"""How users come in and are kept informed."""

from django.conf import settings
from django.db import models

from planner.models.plans import Plan
from planner.models.teams import Person, Role, Team


class Invitation(models.Model):
    """It is deleted when it is used or withdrawn."""

    team = models.ForeignKey(Team, models.CASCADE, related_name="invitations")
    role = models.CharField(max_length=20, choices=Role)
    person = models.ForeignKey(Person, models.CASCADE, null=True, related_name="invitations")
    email = models.EmailField(blank=True)
    hash = models.CharField(max_length=64, unique=True)
    expires_at = models.DateTimeField()


class Notice(models.Model):
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="notices")
    plan = models.ForeignKey(Plan, models.CASCADE, related_name="+")
    text = models.TextField()
    """It mentions people by key."""
    at = models.DateTimeField(auto_now_add=True)
    read = models.BooleanField(default=False)


class Feed(models.Model):
    """A personal calendar. Its address is `nonce` signed with the secret key, which the database does not hold."""

    user = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    nonce = models.CharField(max_length=32, unique=True)
