from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from records.fields import IdField
from records.identity import new_id


class Job(models.Model):
    """Work too long for a request. `records.jobs` starts it and follows it."""

    class State(models.TextChoices):
        WAITING = "waiting", _("waiting")
        RUNNING = "running", _("running")
        DONE = "done", _("done")
        FAILED = "failed", _("failed")

    id = IdField(primary_key=True, default=new_id, editable=False)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    title = models.TextField()
    function = models.CharField(max_length=200)
    arguments = models.JSONField(default=dict)
    language = models.CharField(max_length=10)
    next_url = models.TextField()
    state = models.CharField(max_length=7, choices=State, default=State.WAITING)
    message = models.TextField(blank=True)
    created_at = models.DateTimeField(default=timezone.now)
    # For a job that resumes: how often it has been started, the index of the item in hand, how
    # often it has died on that item, and the indexes of the items that were given up.
    runs = models.PositiveIntegerField(default=0)
    position = models.PositiveIntegerField(default=0)
    interruptions = models.PositiveIntegerField(default=0)
    skipped = models.JSONField(default=list)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("records:job", args=[self.pk])

    @property
    def is_over(self) -> bool:
        return self.state in (self.State.DONE, self.State.FAILED)
