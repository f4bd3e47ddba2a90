"""The append-only log. Each plan and each team has a chain of its own, and the site has one for all else."""

from datetime import UTC

from django.conf import settings
from django.db import models

from planner.hashing import digest
from planner.models.plans import Plan
from planner.models.teams import Person, Team


class Chain(models.Model):
    """Where a chain ends. Appending locks this row, which is what keeps the numbers free of gaps."""

    name = models.CharField(max_length=40, primary_key=True)
    length = models.PositiveBigIntegerField(default=0)
    head = models.CharField(max_length=64, blank=True)

    @staticmethod
    def name_for(subject: Plan | Team | None) -> str:
        if subject is None:
            return "site"
        return f"{'plan' if isinstance(subject, Plan) else 'team'}:{subject.pk}"


class Note(models.Model):
    """Free text, kept out of the chain so that it can be erased.

    The chain covers only the seal. Blanking `text` and `salt` leaves the chain whole and the text beyond guessing.
    """

    author = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    about = models.ManyToManyField(Person, related_name="notes")
    text = models.TextField(blank=True)
    salt = models.CharField(max_length=32, blank=True)
    seal = models.CharField(max_length=64)

    def true_seal(self) -> str:
        return digest([self.salt, self.text])


class Event(models.Model):
    """Its `data` names people by key, and holds no free text."""

    chain = models.ForeignKey(Chain, models.PROTECT, related_name="events")
    seq = models.PositiveBigIntegerField()
    team = models.ForeignKey(Team, models.PROTECT, null=True, related_name="events")
    plan = models.ForeignKey(Plan, models.PROTECT, null=True, related_name="events")
    type = models.CharField(max_length=40)
    actor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    at = models.DateTimeField()
    data = models.JSONField()
    note = models.ForeignKey(Note, models.PROTECT, null=True, related_name="+")
    hash = models.CharField(max_length=64)

    class Meta:
        constraints = (models.UniqueConstraint(fields=("chain", "seq"), name="one_event_for_a_number"),)

    def true_hash(self, previous: str) -> str:
        """What `hash` must be, given that of the event before ("" for the first)."""
        at = self.at.astimezone(UTC).isoformat(timespec="microseconds")
        place = [self.chain_id, self.seq, self.team_id, self.plan_id]
        return digest([previous, *place, self.type, self.actor_id, at, self.data, self.note and self.note.seal])
