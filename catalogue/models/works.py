from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from catalogue.models.indexes import list_indexes
from catalogue.models.rules import check_one_of
from catalogue.models.texts import Text
from records.fields import NAME_LENGTH
from records.models import Dated, Record, Tracked
from vocab.models import TermField


class Work(Record, Dated):
    """A director's conception. Its date is that of the premiere; its credits are its creators."""

    title = models.CharField(_("title"), max_length=NAME_LENGTH)
    title_language = TermField(_("language of the title"), shortlist="language", null=True)

    collection = "works"

    class Meta:
        verbose_name = _("work")
        verbose_name_plural = _("works")
        indexes = list_indexes("folded")


class Basis(Tracked):
    """A text, or another work, that a work draws on."""

    class Kind(models.TextChoices):
        STAGING = "staging", _("staging")
        ADAPTATION = "adaptation", _("adaptation")
        INSPIRATION = "inspiration", _("inspiration")
        RESTAGING = "restaging", _("re-staging")

    work = models.ForeignKey(Work, models.CASCADE, verbose_name=_("work"), related_name="bases")
    kind = models.CharField(_("relation"), max_length=11, choices=Kind, default=Kind.STAGING)
    text = models.ForeignKey(
        Text, models.PROTECT, verbose_name=_("text"), related_name="basis_of", null=True, blank=True
    )
    other_work = models.ForeignKey(
        Work,
        models.PROTECT,
        verbose_name=_("other work"),
        related_name="basis_of",
        null=True,
        blank=True,
    )

    class Meta:
        verbose_name = _("text or work drawn on")
        verbose_name_plural = _("texts and works drawn on")
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.text or self.other_work)

    def clean(self) -> None:
        check_one_of(self, "text", "other_work", message=_("Choose either a text or another work."))
        if self.other_work_id and self.other_work_id == self.work_id:
            raise ValidationError(_("A work cannot draw on itself. Choose another."))
