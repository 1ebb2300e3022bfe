"""History: change sets, their changes, and the addresses of merged records."""

from typing import Any

from django.apps import apps
from django.conf import settings
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from records.fields import IdField
from records.models.base import Tracked


class Origin(models.TextChoices):
    FORM = "form", _("form")
    GRID = "grid", _("cast grid")
    DESK = "desk", _("desk")
    IMPORT = "import", _("import")
    MERGE = "merge", _("merge")
    PUBLICATION = "publication", _("publication")
    VOCABULARY = "vocabulary", _("vocabulary")
    UNDO = "undo", _("undo")


class ChangeSet(models.Model):
    """One act of one person: who, when and why."""

    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="change_sets"
    )
    at = models.DateTimeField(default=timezone.now, db_index=True)
    origin = models.CharField(max_length=16, choices=Origin, db_index=True)
    reason = models.TextField(blank=True)
    undoes = models.ForeignKey("self", models.PROTECT, null=True, related_name="undone_by")

    class Meta:
        verbose_name = _("change set")
        verbose_name_plural = _("change sets")
        default_permissions = ()
        permissions = [
            ("read", "Can see drafts"),
            ("edit", "Can edit and import drafts"),
            ("publish", "Can publish, and edit what is published"),
            ("merge", "Can merge duplicates"),
            ("edit_vocabulary", "Can edit the vocabularies"),
            ("administer", "Can manage accounts and backups"),
        ]

    def __str__(self) -> str:
        return self.reason or self.get_origin_display()


class Change(models.Model):
    """One row made, changed or deleted.

    `before` is null for a new row and `after` for a deleted one; the other then holds every value
    that is not its field's default. Otherwise both hold just the fields that changed.
    """

    change_set = models.ForeignKey(ChangeSet, models.PROTECT, related_name="changes")
    model = models.CharField(max_length=64)
    object_id = IdField()
    # The record that owns the row, or the row itself.
    record_id = IdField(db_index=True)
    before = models.JSONField(null=True)
    after = models.JSONField(null=True)

    class Meta:
        default_permissions = ()
        indexes = [
            models.Index(
                fields=["object_id"], condition=models.Q(after__isnull=True), name="deletions"
            )
        ]

    def __str__(self) -> str:
        return f"{self.model} {self.object_id}"

    @property
    def model_class(self) -> Any:
        return apps.get_model(self.model)


class Redirect(Tracked):
    """The address of a record that was merged into another. Redirects may form a chain."""

    old_id = IdField(_("old address"), unique=True)
    new_id = IdField(_("new address"), db_index=True)

    class Meta:
        verbose_name = _("redirect")
        verbose_name_plural = _("redirects")

    def __str__(self) -> str:
        return f"{self.old_id} → {self.new_id}"
