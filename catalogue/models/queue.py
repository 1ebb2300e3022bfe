"""Work in progress on programmes. It is no part of a record, so it has no history."""

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from programmes.models import Programme
from records.fields import IdField
from records.identity import new_id
from records.models import Job


class QueueEntry(models.Model):
    """What the queue knows of a programme. It outlasts one that goes to the bin, and may return."""

    programme = models.OneToOneField(
        Programme,
        models.DO_NOTHING,
        primary_key=True,
        db_constraint=False,
        related_name="queue_entry",
    )
    # Who took it, or marked it as done.
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, db_index=False, related_name="+"
    )
    # It is nobody's, whoever has worked on it.
    is_put_back = models.BooleanField(default=False)
    # None until someone has said.
    is_done = models.BooleanField(null=True)
    # The latest reading of its scans.
    reading = models.ForeignKey(Job, models.SET_NULL, null=True, db_index=False, related_name="+")

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return self.programme_id


class UploadBatch(models.Model):
    """Files that were sent together, kept in the storage until they have become programmes."""

    id = IdField(primary_key=True, default=new_id, editable=False)
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    # Each is a `programmes.grouping.IncomingFile`, as a dictionary.
    files = models.JSONField(default=list)
    # What was typed with them: the fields of a programme, and the id of a production.
    values = models.JSONField(default=dict)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, db_index=False, related_name="+")
    is_finished = models.BooleanField(default=False)
    programme_ids = models.JSONField(default=list)
    notes = models.JSONField(default=list)
    faults = models.JSONField(default=list)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return ", ".join([file["name"] for file in self.files[:3]] + ["…"] * (len(self.files) > 3))

    def get_absolute_url(self) -> str:
        return reverse("desk:batch", args=[self.pk])
