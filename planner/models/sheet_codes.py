"""What the codes in a team's spreadsheets stand for."""

from django.db import models

from planner.models.teams import Team

LONGEST_CODE = 20
"""Anything longer is a remark rather than a code, and may name somebody."""


class SheetCode(models.Model):
    """As a planner last confirmed it in an import."""

    team = models.ForeignKey(Team, models.CASCADE, related_name="sheet_codes")
    text = models.CharField(max_length=LONGEST_CODE)
    meaning = models.JSONField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=("team", "text"), name="one_meaning_for_a_code"),)
