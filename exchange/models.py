"""Imports, saved column mappings and the public change feed."""

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from records.fields import NAME_LENGTH, IdField
from records.identity import new_id
from records.models import ChangeSet, Job


class Import(models.Model):
    """Files on their way into the catalogue, and afterwards the note of what they did."""

    class State(models.TextChoices):
        PENDING = "pending", _("not confirmed")
        APPLIED = "applied", _("imported")
        UNDONE = "undone", _("undone")

    id = IdField(primary_key=True, default=new_id, editable=False)
    format = models.CharField(max_length=32)
    title = models.TextField()
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    created_at = models.DateTimeField(default=timezone.now)
    state = models.CharField(max_length=7, choices=State, default=State.PENDING)
    # How the importer is to read the files, and the answers to its plan's questions.
    options = models.JSONField(default=dict)
    answers = models.JSONField(default=dict)
    # The plan as it was last shown: see `exchange.reports`.
    report = models.JSONField(default=dict)
    rejects = models.FileField(upload_to="rejects", max_length=255, blank=True)
    job = models.ForeignKey(Job, models.SET_NULL, null=True, related_name="+")
    change_set = models.ForeignKey(ChangeSet, models.PROTECT, null=True, related_name="+")

    class Meta:
        default_permissions = ()
        ordering = ["-id"]

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("imports:review", args=[self.pk])


class ImportFile(models.Model):
    batch = models.ForeignKey(Import, models.CASCADE, related_name="files")
    name = models.TextField()
    file = models.FileField(upload_to="imports", max_length=255)

    class Meta:
        default_permissions = ()
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name


class SavedMapping(models.Model):
    """How the columns of a kind of sheet are read, kept for the next one like it."""

    name = models.CharField(_("name"), max_length=NAME_LENGTH, unique=True)
    headers = models.JSONField(default=list)
    options = models.JSONField(default=dict)
    saved_at = models.DateTimeField(auto_now=True)

    class Meta:
        default_permissions = ()
        ordering = ["name"]

    def __str__(self) -> str:
        return self.name


class ChangeFeedEntry(models.Model):
    """One entry of the public change feed: an address appeared, changed or went."""

    at = models.DateTimeField()
    activity = models.CharField(max_length=6)
    collection = models.CharField(max_length=16)
    object_id = IdField()
    object_type = models.CharField(max_length=24)
    # The record that owns the row, or the row itself.
    record_id = IdField(db_index=True)

    class Meta:
        default_permissions = ()

    def __str__(self) -> str:
        return f"{self.activity} {self.collection}/{self.object_id}"
