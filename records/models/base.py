from typing import Any, ClassVar, Self

from django.conf import settings
from django.db import models
from django.utils.translation import gettext_lazy as _

from records.fields import NAME_LENGTH, FoldedField, IdField
from records.identity import new_id
from records.parsing.folding import fold
from records.permissions import AnyUser, Right, can


class Tracked(models.Model):
    """Anything editable: it has a public id, a version and a history.

    A cascading foreign key names the owner of a part. Fields that are not editable are left out
    of history, so they hold only what `derive` or the write path can fill in again.
    """

    id = IdField(primary_key=True, default=new_id, editable=False)
    version = models.PositiveIntegerField(default=1, editable=False)

    # The first step of the address, for the kinds that have one.
    collection: ClassVar[str] = ""
    # Whether this part is public only where its owner's content is open.
    is_content: ClassVar[bool] = False

    class Meta:
        abstract = True

    def save(self, *args: Any, **kwargs: Any) -> None:
        """Store through the write path, with no author. `records.writing.write` takes one."""
        from records.writing import write

        write(save=[self], user=None)

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        from records.writing import write

        write(delete=[self], user=None)
        return 1, {self._meta.label: 1}

    def derive(self) -> None:
        """Fill in the fields that follow from the others. Runs before each write."""


class Status(models.TextChoices):
    DRAFT = "draft", _("draft")
    PUBLISHED = "published", _("published")


class RecordQuerySet(models.QuerySet):
    def published(self) -> Self:
        return self.filter(status=Status.PUBLISHED)

    def drafts(self) -> Self:
        return self.filter(status=Status.DRAFT)

    def public(self) -> Self:
        """Those that a stranger may know of."""
        return self.published()

    def open(self) -> Self:
        """Those whose content a stranger may also read."""
        return self.public()

    def visible_to(self, user: AnyUser) -> Self:
        return self if can(user, Right.READ) else self.public()


class Record(Tracked):
    """What is catalogued and published in its own right. Its parts follow its status."""

    status = models.CharField(_("status"), max_length=9, choices=Status, default=Status.DRAFT)
    note = models.TextField(_("public note"), blank=True)
    staff_note = models.TextField(_("staff note"), blank=True, help_text=_("Never exported."))
    folded = FoldedField()
    created_at = models.DateTimeField(_("made on"), null=True, editable=False)
    created_by = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        verbose_name=_("made by"),
        null=True,
        editable=False,
        db_index=False,
        related_name="+",
    )
    modified_at = models.DateTimeField(_("changed on"), null=True, editable=False, db_index=True)
    modified_by = models.ForeignKey(
        settings.AUTH_USER_MODEL,
        models.PROTECT,
        verbose_name=_("changed by"),
        null=True,
        editable=False,
        db_index=False,
        related_name="+",
    )

    objects = RecordQuerySet.as_manager()

    # The field that names the record: "title" or "name".
    label_field: ClassVar[str] = "title"

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.label

    def get_absolute_url(self) -> str:
        return f"/{self.collection}/{self.pk}"

    @property
    def label(self) -> str:
        return getattr(self, self.label_field)

    @property
    def is_published(self) -> bool:
        return self.status == Status.PUBLISHED

    @property
    def is_public(self) -> bool:
        return self.is_published

    def derive(self) -> None:
        super().derive()
        self.folded = fold(self.label)[:NAME_LENGTH]
