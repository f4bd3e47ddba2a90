"""Plans and their immutable versions."""

from django.conf import settings
from django.db import models
from django.utils import timezone

from planner.hashing import digest
from planner.models.packed import PackedField
from planner.models.prepared import Prepared
from planner.models.teams import Person, Team


class StoredProblem(models.Model):
    """A problem without its people's names, stored once however many versions use it."""

    hash = models.CharField(max_length=64, primary_key=True)
    content = PackedField()
    revision = models.CharField(max_length=64, blank=True, default="")
    """The digest of `content` once somebody's free text has been erased from it."""


class Plan(models.Model):
    team = models.ForeignKey(Team, models.PROTECT, related_name="plans")
    kind = models.CharField(max_length=40)
    title = models.CharField(max_length=200)
    version = models.PositiveIntegerField(default=0)
    """That of the head."""
    run = models.ForeignKey("Run", models.SET_NULL, null=True, blank=True, related_name="+")
    """The current run, which is the only one that can have a job or a proposed step."""
    origin = models.ForeignKey("Snapshot", models.PROTECT, null=True, blank=True, related_name="+")
    """The version of another plan that this one was started from."""
    updated_at = models.DateTimeField(default=timezone.now)

    _head: "Snapshot | None" = None

    def __str__(self) -> str:
        return self.title

    @property
    def head(self) -> "Snapshot":
        if self._head is None or self._head.version != self.version:
            self._head = self.snapshot(self.version)
        return self._head

    @staticmethod
    def numbered(plan_id: int) -> "Plan":
        plan = _plan.get(plan_id)
        plan.team = Team.from_db(plan._state.db, ["id", "name"], [plan.team_id, plan.team_name])
        return plan

    def snapshot(self, version: int) -> "Snapshot":
        snapshot = _snapshot.get(self.pk, version)
        snapshot.plan = self
        return snapshot

    def names(self) -> dict[str, str]:
        """The name for each key that any version has had; "" where there is none."""
        return dict(_names.all(self.pk))


class Participant(models.Model):
    """Says which of the team's people a key stands for in one plan. Two files may use one key for two people."""

    plan = models.ForeignKey(Plan, models.CASCADE, related_name="participants")
    key = models.CharField(max_length=100)
    person = models.ForeignKey(Person, models.PROTECT, related_name="participations")

    class Meta:
        constraints = (models.UniqueConstraint(fields=("plan", "key"), name="one_person_for_a_key"),)


class Snapshot(models.Model):
    class Cause(models.TextChoices):
        CREATED = "created"
        STEP = "step"
        EDIT = "edit"
        PROBLEM = "problem"
        REVERT = "revert"

    plan = models.ForeignKey(Plan, models.PROTECT, related_name="snapshots")
    version = models.PositiveIntegerField()
    parent = models.ForeignKey("self", models.PROTECT, null=True, related_name="+")
    problem = models.ForeignKey(StoredProblem, models.PROTECT, related_name="+")
    solution = PackedField()
    hard = models.BigIntegerField()
    soft = models.BigIntegerField()
    by_rule = PackedField()
    hash = models.CharField(max_length=64)

    cause = models.CharField(max_length=20, choices=Cause)
    title = models.TextField()
    actor = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    at = models.DateTimeField(default=timezone.now)
    note = models.ForeignKey("Note", models.PROTECT, null=True, related_name="+")
    step = models.ForeignKey("Step", models.PROTECT, null=True, related_name="+")
    run = models.ForeignKey("Run", models.PROTECT, null=True, related_name="+")
    run_memory = PackedField(default=dict)
    """`Run.memory` as it was, for a revert."""

    class Meta:
        constraints = (models.UniqueConstraint(fields=("plan", "version"), name="one_snapshot_for_a_version"),)

    @property
    def score(self) -> dict[str, int]:
        return {"hard": self.hard, "soft": self.soft}

    def true_hash(self) -> str:
        """What `hash` must be. The event that made the snapshot holds it too."""
        return digest([self.plan_id, self.version, self.problem_id, self.solution, self.hard, self.soft])


_plan = Prepared(lambda pk: Plan.objects.filter(pk=pk).annotate(team_name=models.F("team__name")))
_snapshot = Prepared(lambda plan, version: Snapshot.objects.filter(plan=plan, version=version))
_names = Prepared(lambda plan: Participant.objects.filter(plan=plan).values_list("key", "person__name"))
