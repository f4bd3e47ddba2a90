"""A request for a run's next step."""

from django.conf import settings
from django.db import models

from planner.models.plans import Plan
from planner.models.prepared import Prepared
from planner.models.runs import Run


class Job(models.Model):
    """It lasts while the step is wanted. Deleting it calls the step off; the event log keeps what came of it."""

    plan = models.OneToOneField(Plan, models.CASCADE, related_name="+")
    run = models.ForeignKey(Run, models.CASCADE, related_name="jobs")
    asked_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    created_at = models.DateTimeField(auto_now_add=True)
    attempts = models.PositiveSmallIntegerField(default=0)
    claim = models.CharField(max_length=100, blank=True)
    """Unique to one attempt by one worker, and empty while the job waits."""
    lease_until = models.DateTimeField(null=True, blank=True)
    cancelled = models.BooleanField(default=False)
    progress = models.JSONField(null=True, blank=True)

    @staticmethod
    def of(plan_id: int) -> "Job | None":
        return _job.first(plan_id)


_job = Prepared(lambda plan: Job.objects.filter(plan=plan))
