"""Programmes, with their files, pages and passages."""

import re
from typing import Self

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import CASCADE, PROTECT
from django.utils.text import Truncator
from django.utils.translation import gettext_lazy as _

from records.fields import NAME_LENGTH, OptionalLink, optional_link, required_link, sparse_indexes
from records.models import Dated, Record, RecordQuerySet, Tracked
from records.permissions import AnyUser, Right, can
from vocab.models import TermField

# Letters that are no Roman numeral: "front cover" needs no "page" before it.
_WORD = re.compile(r"[^\W\divxlc]{2}", re.IGNORECASE)


class Access(models.TextChoices):
    OPEN = "open", _("open")
    DESCRIPTION = "description", _("description only")
    STAFF = "staff", _("staff only")


class RestrictedQuerySet(RecordQuerySet):
    def public(self) -> Self:
        return self.published().exclude(access=Access.STAFF)

    def open(self) -> Self:
        return self.published().filter(access=Access.OPEN)


class Restricted(Record):
    """A record whose content is often in copyright, so that publishing it is not enough."""

    rights = models.CharField(_("rights"), max_length=NAME_LENGTH, blank=True)
    access = models.CharField(
        _("access"),
        max_length=11,
        choices=Access,
        default=Access.DESCRIPTION,
        help_text=_("The public sees scans, files and texts only where access is open."),
    )

    objects = RestrictedQuerySet.as_manager()  # type: ignore[misc]

    class Meta:
        abstract = True

    @property
    def is_public(self) -> bool:
        return self.is_published and self.access != Access.STAFF

    @property
    def is_open(self) -> bool:
        return self.is_published and self.access == Access.OPEN

    def shows_content_to(self, user: AnyUser) -> bool:
        return self.is_open or can(user, Right.READ)


class Programme(Restricted, Dated):
    class Kind(models.TextChoices):
        SHOW = "show", _("show programme")
        GENERAL = "general", _("general programme")
        SEASON = "season", _("season programme")
        PLAYBILL = "playbill", _("playbill")

    title = models.CharField(_("title"), max_length=NAME_LENGTH)
    kind = models.CharField(_("kind"), max_length=8, choices=Kind, default=Kind.SHOW)
    type = TermField(_("type"), shortlist="programme_type", null=True)
    shelfmark = models.CharField(_("shelfmark"), max_length=NAME_LENGTH, blank=True)
    manifest_url = models.URLField(_("IIIF manifest"), max_length=2000, blank=True)
    right_to_left = models.BooleanField(_("pages run from right to left"), default=False)

    collection = "programmes"

    class Meta:
        verbose_name = _("programme")
        verbose_name_plural = _("programmes")


class Original(Tracked):
    """A file as it was uploaded, never altered."""

    programme = required_link(Programme, CASCADE, _("programme"), "originals")
    name = models.CharField(_("file name"), max_length=NAME_LENGTH)
    file = models.FileField(_("file"), upload_to="originals", max_length=255)
    media_type = models.CharField(_("format"), max_length=100, blank=True)
    size = models.PositiveBigIntegerField(_("size in bytes"), default=0)
    checksum = models.CharField(_("SHA-256 checksum"), max_length=64, db_index=True)

    class Meta:
        verbose_name = _("original file")
        verbose_name_plural = _("original files")
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name


class Page(Tracked):
    class Transcribed(models.TextChoices):
        TYPED = "typed", _("typed")
        MACHINE = "machine", _("machine-read")
        CHECKED = "checked", _("checked")

    programme = required_link(Programme, CASCADE, _("programme"), "pages")
    position = models.PositiveIntegerField(_("order"), default=0)
    number = models.CharField(_("number as printed"), max_length=100, blank=True)
    original = optional_link(Original, PROTECT, _("original file"), "pages")
    original_index = models.PositiveIntegerField(_("place in the file"), default=0)
    canvas_url = models.URLField(_("IIIF canvas"), max_length=2000, blank=True)
    image_url = models.URLField(_("image address"), max_length=2000, blank=True)
    image_service = models.JSONField(_("IIIF image service"), default=dict, blank=True)
    width = models.PositiveIntegerField(_("width"), null=True, blank=True)
    height = models.PositiveIntegerField(_("height"), null=True, blank=True)
    rotation = models.PositiveSmallIntegerField(_("rotation"), default=0)
    transcription = models.TextField(_("transcription"), blank=True)
    transcribed = models.CharField(
        _("state of the transcription"),
        max_length=7,
        choices=Transcribed,
        default=Transcribed.TYPED,
    )

    collection = "pages"

    class Meta:
        verbose_name = _("page")
        verbose_name_plural = _("pages")
        ordering = ["position", "id"]

    def __str__(self) -> str:
        if _WORD.search(self.number):
            return self.number
        return _("page %(number)s") % {"number": self.number or self.position}


class Recognition(Tracked):
    """What a machine read on a page, and where each word lies. Corrections leave it as it is."""

    page = models.OneToOneField(Page, CASCADE, related_name="recognition", verbose_name=_("page"))
    engine = models.CharField(_("read by"), max_length=100, blank=True)
    text = models.TextField(_("text"), blank=True)
    # Each is a `programmes.layout.word_boxes.PlacedWord`, as a list.
    words = models.JSONField(_("places of the words"), default=list, blank=True)

    is_content = True

    class Meta:
        verbose_name = _("machine reading")
        verbose_name_plural = _("machine readings")

    def __str__(self) -> str:
        return self.engine


def recognition_of(page: Page) -> Recognition | None:
    """An unsaved page is not looked up."""
    may_have_one = not page._state.adding or Page.recognition.is_cached(page)
    return getattr(page, "recognition", None) if may_have_one else None


class Sourced(Tracked):
    """A fact that can cite a programme, and a page of it."""

    source = optional_link(Programme, PROTECT, _("source"), "+", db_index=False)
    source_page = optional_link(Page, PROTECT, _("page"), "+", db_index=False)

    class Meta:
        abstract = True
        indexes = sparse_indexes("source", "source_page")

    def clean(self) -> None:
        super().clean()
        if self.source_page_id and self.source_page:
            self.source_id = self.source_id or self.source_page.programme_id
            if self.source_id != self.source_page.programme_id:
                raise ValidationError(
                    _("That page is not in that programme. Choose one of its own.")
                )


class Passage(Tracked):
    """A biography, description, interview or statement that a programme carries."""

    programme = required_link(Programme, CASCADE, _("programme"), "passages")
    position = models.PositiveIntegerField(_("order"), default=0)
    kind = TermField(_("kind"), shortlist="passage_type", null=True)
    title = models.CharField(_("title"), max_length=NAME_LENGTH, blank=True)
    language = TermField(_("language"), shortlist="language", null=True)
    text = models.TextField(_("text"))
    first_page = optional_link(Page, PROTECT, _("first page"), "+")
    last_page = optional_link(Page, PROTECT, _("last page"), "+")
    translates: "OptionalLink[Passage]" = optional_link(
        "self", PROTECT, _("translation of"), "translations"
    )

    collection = "passages"
    is_content = True

    class Meta:
        verbose_name = _("passage")
        verbose_name_plural = _("passages")
        ordering = ["position", "id"]

    def __str__(self) -> str:
        return self.title or Truncator(self.text[:200]).words(8)
