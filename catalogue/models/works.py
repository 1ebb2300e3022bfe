"""Works, and the texts that they draw on."""

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import CASCADE, PROTECT
from django.utils.translation import gettext_lazy as _

from catalogue.models.shared import check_one_of, list_indexes
from records.fields import NAME_LENGTH, WORDING_LENGTH, PrintedField, optional_link, required_link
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

    text = required_link(Text, CASCADE, _("text"), "links")
    kind = models.CharField(_("relation"), max_length=12, choices=Kind, default=Kind.INCORPORATES)
    other = required_link(Text, PROTECT, _("other text"), "linked_from")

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
    text = required_link(Text, CASCADE, _("text"), "characters")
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

    work = required_link(Work, CASCADE, _("work"), "bases")
    kind = models.CharField(_("relation"), max_length=11, choices=Kind, default=Kind.STAGING)
    text = optional_link(Text, PROTECT, _("text"), "basis_of")
    other_work = optional_link(Work, PROTECT, _("other work"), "basis_of")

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
