from collections.abc import Iterable
from typing import Any, ClassVar, Self

from django.conf import settings
from django.db import NotSupportedError, models
from django.utils.translation import gettext_lazy as _

from records.fields import NAME_LENGTH, FoldedField, IdField
from records.identity import new_id
from records.parsing.folding import fold


class TrackedQuerySet(models.QuerySet):
    """Its writes go through the write path, each as one change set with no author."""

    def without_history(self) -> models.QuerySet:
        """The same rows, to write as Django does: no validation, version, history or indexing."""
        return models.QuerySet(self.model, self.query.chain(), using=self.db)

    def update(self, **values: Any) -> int:
        from records import orm_writes

        # Django checks the arguments, and has no row to write.
        self.without_history().none().update(**values)
        self._result_cache = None
        return orm_writes.update(self, values)

    def delete(self) -> tuple[int, dict[str, int]]:
        from records import orm_writes

        self.without_history().none().delete()
        self._result_cache = None
        return orm_writes.delete(self)

    # As in Django, there is no `objects.delete()` to call by mistake.
    delete.queryset_only = True  # type: ignore[attr-defined]

    def bulk_create(  # type: ignore[override]
        self, objs: Iterable[Any], batch_size: int | None = None, **on_conflict: Any
    ) -> list[Any]:
        from records.writing import write

        if any(on_conflict.values()):
            raise NotSupportedError("History cannot follow ignore_conflicts or update_conflicts.")
        rows = list(objs)
        for row in rows:
            row._state.adding = True
        write(save=rows, user=None)
        return rows

    def bulk_update(
        self, objs: Iterable[Any], fields: Iterable[str], batch_size: int | None = None
    ) -> int:
        from records import orm_writes

        model: Any = self.model
        return orm_writes.save_fields(model, list(objs), fields)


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

    objects = TrackedQuerySet.as_manager()

    class Meta:
        abstract = True
        # A related manager's `add()` writes through the base manager.
        base_manager_name = "objects"

    def save(self, *, update_fields: Iterable[str] | None = None, **options: Any) -> None:
        """Store through the write path, with no author. `records.writing.write` takes one."""
        from records import orm_writes
        from records.writing import write

        if update_fields is None:
            write(save=[self], user=None)
        elif names := list(update_fields):
            orm_writes.save_fields(type(self), [self], names)

    def delete(self, *args: Any, **kwargs: Any) -> tuple[int, dict[str, int]]:
        from records import orm_writes

        return orm_writes.delete([self])

    def derive(self) -> None:
        """Fill in the fields that follow from the others. Runs before each write."""


class Status(models.TextChoices):
    DRAFT = "draft", _("draft")
    PUBLISHED = "published", _("published")


class RecordQuerySet(TrackedQuerySet):
    def published(self) -> Self:
        return self.filter(status=Status.PUBLISHED)

    def drafts(self) -> Self:
        return self.filter(status=Status.DRAFT)

    def public(self) -> Self:
        """Those that the public may see."""
        return self.published()

    def open(self) -> Self:
        """Those whose content the public may also read."""
        return self.public()


def _account(label: Any) -> Any:
    """A link to an account, which the write path fills in."""
    options: dict[str, Any] = {"null": True, "editable": False, "db_index": False}
    return models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, verbose_name=label, related_name="+", **options
    )


class Record(Tracked):
    """What is catalogued and published in its own right. Its parts follow its status."""

    status = models.CharField(_("status"), max_length=9, choices=Status, default=Status.DRAFT)
    note = models.TextField(_("public note"), blank=True)
    staff_note = models.TextField(_("staff note"), blank=True, help_text=_("Never exported."))
    folded = FoldedField()
    created_at = models.DateTimeField(_("made on"), null=True, editable=False)
    created_by = _account(_("made by"))
    modified_at = models.DateTimeField(_("changed on"), null=True, editable=False, db_index=True)
    modified_by = _account(_("changed by"))

    objects = RecordQuerySet.as_manager()  # type: ignore[misc]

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
