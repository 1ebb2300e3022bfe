from django.db import models
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from programmes.models.pages import Page
from programmes.models.programmes import Programme
from records.fields import NAME_LENGTH
from records.models import Tracked
from vocab.models import TermField


class Passage(Tracked):
    """A biography, description, interview or statement that a programme carries."""

    programme = models.ForeignKey(
        Programme, models.CASCADE, verbose_name=_("programme"), related_name="passages"
    )
    position = models.PositiveIntegerField(_("order"), default=0)
    kind = TermField(_("kind"), shortlist="passage_type", null=True)
    title = models.CharField(_("title"), max_length=NAME_LENGTH, blank=True)
    language = TermField(_("language"), shortlist="language", null=True)
    text = models.TextField(_("text"))
    first_page = models.ForeignKey(
        Page, models.PROTECT, verbose_name=_("first page"), related_name="+", null=True, blank=True
    )
    last_page = models.ForeignKey(
        Page, models.PROTECT, verbose_name=_("last page"), related_name="+", null=True, blank=True
    )
    translates = models.ForeignKey(
        "self",
        models.PROTECT,
        verbose_name=_("translation of"),
        related_name="translations",
        null=True,
        blank=True,
    )

    collection = "passages"
    is_content = True

    class Meta:
        verbose_name = _("passage")
        verbose_name_plural = _("passages")
        ordering = ["position", "id"]

    def __str__(self) -> str:
        return self.title or Truncator(self.text[:200]).words(8)
