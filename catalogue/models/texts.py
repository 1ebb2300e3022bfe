from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from records.fields import NAME_LENGTH, WORDING_LENGTH, PrintedField
from records.models import Dated, Record, Tracked
from vocab.models import TermField


class Text(Record, Dated):
    """A play, novel, libretto, score or translation."""

    title = models.CharField(_("title"), max_length=NAME_LENGTH)
    title_language = TermField(_("language of the title"), shortlist="language", null=True)
    kind = TermField(_("kind"), shortlist="text_type", null=True)
    language = TermField(_("language"), shortlist="language", null=True)
    file = models.FileField(_("TEI file"), upload_to="texts", max_length=255, blank=True)
    file_name = models.CharField(_("file name"), max_length=NAME_LENGTH, blank=True)
    checksum = models.CharField(_("SHA-256 checksum"), max_length=64, blank=True, db_index=True)

    collection = "texts"

    class Meta:
        verbose_name = _("text")
        verbose_name_plural = _("texts")


class TextLink(Tracked):
    class Kind(models.TextChoices):
        INCORPORATES = "incorporates", _("incorporates")
        TRANSLATES = "translates", _("translates")

    text = models.ForeignKey(Text, models.CASCADE, verbose_name=_("text"), related_name="links")
    kind = models.CharField(_("relation"), max_length=12, choices=Kind, default=Kind.INCORPORATES)
    other = models.ForeignKey(
        Text, models.PROTECT, verbose_name=_("other text"), related_name="linked_from"
    )

    class Meta:
        verbose_name = _("related text")
        verbose_name_plural = _("related texts")
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.other)

    def clean(self) -> None:
        if self.other_id and self.other_id == self.text_id:
            raise ValidationError(_("A text cannot be related to itself. Choose another."))


class Character(Tracked):
    text = models.ForeignKey(
        Text, models.CASCADE, verbose_name=_("text"), related_name="characters"
    )
    position = models.PositiveIntegerField(_("order"), default=0)
    name = models.CharField(_("name"), max_length=NAME_LENGTH)
    description = models.CharField(_("description"), max_length=WORDING_LENGTH, blank=True)
    group = models.CharField(_("group heading"), max_length=NAME_LENGTH, blank=True)
    printed = PrintedField(_("as printed"))
    xml_id = models.CharField(_("identifier in the TEI file"), max_length=NAME_LENGTH, blank=True)
    # Where it stood in the TEI cast lists: its list, its nested groups and its item.
    layout = models.JSONField(_("place in the cast list"), default=dict, blank=True)

    collection = "characters"

    class Meta:
        verbose_name = _("character")
        verbose_name_plural = _("characters")
        ordering = ["position", "id"]

    def __str__(self) -> str:
        return self.name
