"""Teams, who may sign in to them, and the people they plan."""

from django.conf import settings
from django.db import models


class Role(models.TextChoices):
    PLANNER = "planner"
    EMPLOYEE = "employee"
    ADMIN = "admin"


class Team(models.Model):
    name = models.CharField(max_length=100, unique=True)

    def __str__(self) -> str:
        return self.name


class Membership(models.Model):
    team = models.ForeignKey(Team, models.CASCADE, related_name="memberships")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="memberships")
    role = models.CharField(max_length=20, choices=Role)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("team", "user"), name="one_role_in_a_team"),)


class Person(models.Model):
    """Somebody who is planned. This is the only place that holds their name, so that it can be erased."""

    team = models.ForeignKey(Team, models.PROTECT, related_name="people")
    key = models.CharField(max_length=100)
    """Their ID in the first plan that had them. `Participant` has their key in each plan."""
    name = models.TextField(blank=True)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.SET_NULL, null=True, blank=True, related_name="people")
    erased = models.BooleanField(default=False)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("team", "user"), name="one_person_for_a_user"),)

    def __str__(self) -> str:
        return self.name or self.key
