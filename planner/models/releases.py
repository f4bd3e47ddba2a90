"""What a planner has let the team see of a roster."""

from django.db import models
from django.utils import timezone

from planner.models.events import Note
from planner.models.plans import Plan, Snapshot


class Stage(models.TextChoices):
    COLLECTING = "collecting"
    DRAFT = "draft"
    SHARED = "shared"
    PUBLISHED = "published"


class Release(models.Model):
    """A plan's move to another stage. A plan without one is a draft that no employee knows of."""

    plan = models.ForeignKey(Plan, models.PROTECT, related_name="releases")
    stage = models.CharField(max_length=20, choices=Stage)
    snapshot = models.ForeignKey(Snapshot, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    note = models.ForeignKey(Note, models.PROTECT, null=True, related_name="+")
    """A publication's name."""
    days_off_only = models.BooleanField(default=False)
    weight = models.PositiveIntegerField(default=1)
    """What each change to a publication costs."""

    @property
    def name(self) -> str:
        return (self.note and self.note.text) or f"Version {self.snapshot.version}"
