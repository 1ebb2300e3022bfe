"""Parts that several kinds of record have. Each row belongs to one record, by one of its keys."""

import re

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import CASCADE, PROTECT
from django.utils.translation import gettext_lazy as _

from catalogue.models.agents import Agent
from catalogue.models.documents import Document
from catalogue.models.festivals import Festival
from catalogue.models.places import Place
from catalogue.models.productions import Production
from catalogue.models.works import Text, Work
from programmes.models import Programme, Sourced
from records.fields import NAME_LENGTH, FoldedField, PrintedField, optional_link
from records.models import Tracked
from records.parsing.folding import fold
from vocab.models import TermField

LINK = re.compile(r"(https?://|urn:)[^\s\x00-\x1f<>\"]+")


class Description(Tracked):
    production = optional_link(Production, CASCADE, _("production"), "%(class)ss")
    work = optional_link(Work, CASCADE, _("work"), "%(class)ss")
    text = optional_link(Text, CASCADE, _("text"), "%(class)ss")
    festival = optional_link(Festival, CASCADE, _("festival or season"), "%(class)ss")
    agent = optional_link(Agent, CASCADE, _("person or group"), "%(class)ss")
    place = optional_link(Place, CASCADE, _("place"), "%(class)ss")
    programme = optional_link(Programme, CASCADE, _("programme"), "%(class)ss")
    document = optional_link(Document, CASCADE, _("document"), "%(class)ss")

    class Meta:
        abstract = True


class Name(Description, Sourced):
    """A further title, or another name."""

    name = models.CharField(_("name or title"), max_length=NAME_LENGTH)
    kind = TermField(_("kind"), shortlist="title_type", null=True)
    language = TermField(_("language"), shortlist="language", null=True)
    printed = PrintedField(_("as printed"))
    folded = FoldedField()

    class Meta(Sourced.Meta):
        verbose_name = _("other name or title")
        verbose_name_plural = _("other names and titles")
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name

    def derive(self) -> None:
        self.folded = fold(self.name)[:NAME_LENGTH]


class Identifier(Description):
    class Kind(models.TextChoices):
        REFERENCE = "reference", _("reference number")
        LINK = "link", _("same thing elsewhere")

    kind = models.CharField(_("kind"), max_length=9, choices=Kind, default=Kind.REFERENCE)
    value = models.CharField(_("number or address"), max_length=NAME_LENGTH, db_index=True)

    class Meta:
        verbose_name = _("reference number or link")
        verbose_name_plural = _("reference numbers and links")
        ordering = ["id"]

    def __str__(self) -> str:
        return self.value

    def clean(self) -> None:
        if self.kind == self.Kind.LINK and self.value and not LINK.fullmatch(self.value):
            message = _("Give the whole address, beginning with https://, and without spaces.")
            raise ValidationError({"value": message})


class Classification(Description, Sourced):
    """A genre or a language, by its term, its printed wording, or both."""

    class Facet(models.TextChoices):
        GENRE = "genre", _("genre")
        LANGUAGE = "language", _("language")
        SURTITLES = "surtitles", _("surtitle language")

    facet = models.CharField(_("kind"), max_length=9, choices=Facet, default=Facet.GENRE)
    term = TermField(_("term"), shortlist="genre", null=True)
    printed = PrintedField(_("as printed"))

    class Meta(Sourced.Meta):
        verbose_name = _("genre or language")
        verbose_name_plural = _("genres and languages")
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.term or self.printed)

    def clean(self) -> None:
        super().clean()
        if not (self.term_id or self.printed.strip()):
            raise ValidationError(_("Choose a term, or give the wording as it is printed."))


class Citation(Description, Sourced):
    """A source of a whole record or, with `fact`, of one of its own fields."""

    class Rank(models.TextChoices):
        PRIMARY = "primary", _("primary source")
        SECONDARY = "secondary", _("secondary source")

    class Fact(models.TextChoices):
        TITLE = "title", _("title")
        WORK = "work", _("work")
        FESTIVAL = "festival", _("festival or season")
        DATES = "dates", _("dates")

    rank = models.CharField(_("kind"), max_length=9, choices=Rank, default=Rank.PRIMARY)
    fact = models.CharField(_("only for"), max_length=8, choices=Fact, blank=True)
    vouched_by = optional_link(Agent, PROTECT, _("vouched for by"), "vouches_for")

    class Meta(Sourced.Meta):
        verbose_name = _("source")
        verbose_name_plural = _("sources")
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.source)

    def clean(self) -> None:
        super().clean()
        if not self.source_id:
            raise ValidationError(_("Choose the programme that is the source."))
