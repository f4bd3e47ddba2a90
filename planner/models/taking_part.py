"""What employees say about a roster. Their free text is in notes, so that it can be erased."""

from django.db import models

from planner.models.events import Note
from planner.models.plans import Participant
from planner.models.releases import Release
from planner.models.runs import Run, Step


class ProposedRow(models.Model):
    participant = models.OneToOneField(Participant, models.CASCADE, related_name="+")
    cells = models.JSONField()
    """By ISO date."""
    sent_at = models.DateTimeField(null=True)
    """Null while it is only what the planner gave them to start from."""


class Look(models.Model):
    """The last publication that somebody has seen."""

    participant = models.OneToOneField(Participant, models.CASCADE, related_name="+")
    release = models.ForeignKey(Release, models.CASCADE, related_name="+")


class Ask(models.Model):
    """For leave, or a wish to work or to be off."""

    class Kind(models.TextChoices):
        LEAVE = "leave"
        OFF = "off"
        WORK = "work"

    class Status(models.TextChoices):
        WAITING = "waiting"
        GRANTED = "granted"
        DECLINED = "declined"
        WITHDRAWN = "withdrawn"

    participant = models.ForeignKey(Participant, models.CASCADE, related_name="asks")
    kind = models.CharField(max_length=20, choices=Kind)
    first = models.DateField()
    last = models.DateField()
    shift = models.CharField(max_length=100, blank=True)
    note = models.ForeignKey(Note, models.PROTECT, null=True, related_name="+")
    status = models.CharField(max_length=20, choices=Status, default=Status.WAITING)
    answer = models.ForeignKey(Note, models.PROTECT, null=True, related_name="+")


class Reply(models.Model):
    """To a change in a shared draft. It goes by the cells, so it follows a move from one step to the next."""

    class Status(models.TextChoices):
        ACCEPTED = "accepted"
        OBJECTED = "objected"
        PINNED = "pinned"
        REQUESTED = "requested"
        DISMISSED = "dismissed"

    participant = models.ForeignKey(Participant, models.CASCADE, related_name="replies")
    cells = models.JSONField()
    """Each has `day`, `before` and `after`."""
    status = models.CharField(max_length=20, choices=Status)
    note = models.ForeignKey(Note, models.PROTECT, null=True, related_name="+")


class Swap(models.Model):
    """Two people exchange what they have on one or two days. Against a day off, that gives a shift away."""

    class Status(models.TextChoices):
        OFFERED = "offered"
        ACCEPTED = "accepted"
        DECLINED = "declined"
        WITHDRAWN = "withdrawn"
        APPROVED = "approved"
        REJECTED = "rejected"

    giver = models.ForeignKey(Participant, models.CASCADE, related_name="+")
    taker = models.ForeignKey(Participant, models.CASCADE, null=True, related_name="+")
    """Null while the shift is on offer to anybody."""
    cells = models.JSONField()
    """The giver's, each with `day`, `before` and `after`. The taker's are the reverse."""
    note = models.ForeignKey(Note, models.PROTECT, null=True, related_name="+")
    status = models.CharField(max_length=20, choices=Status, default=Status.OFFERED)
    run = models.ForeignKey(Run, models.PROTECT, null=True, related_name="+")

    @property
    def outcome(self) -> "Swap.Status":
        """The status, or what the planner made of the swap's step."""
        decided = Step.objects.filter(run=self.run_id, status__in=(Step.Status.APPROVED, Step.Status.REJECTED))
        step = decided.order_by("pk").first() if self.run_id else None
        return Swap.Status(step.status if step else self.status)
