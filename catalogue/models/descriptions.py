"""Parts that several kinds of record have. Each row belongs to one record, by one of its keys."""

import re

from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from catalogue.models.agents import Agent
from catalogue.models.documents import Document
from catalogue.models.festivals import Festival
from catalogue.models.places import Place
from catalogue.models.productions import Production
from catalogue.models.texts import Text
from catalogue.models.works import Work
from programmes.models import Programme, Sourced
from records.fields import NAME_LENGTH, FoldedField, PrintedField
from records.models import Tracked
from records.parsing.folding import fold
from vocab.models import TermField

LINK = re.compile(r"(https?://|urn:)[^\s\x00-\x1f<>\"]+")


class Description(Tracked):
    production = models.ForeignKey(
        Production,
        models.CASCADE,
        verbose_name=_("production"),
        related_name="%(class)ss",
        null=True,
        blank=True,
    )
    work = models.ForeignKey(
        Work,
        models.CASCADE,
        verbose_name=_("work"),
        related_name="%(class)ss",
        null=True,
        blank=True,
    )
    text = models.ForeignKey(
        Text,
        models.CASCADE,
        verbose_name=_("text"),
        related_name="%(class)ss",
        null=True,
        blank=True,
    )
    festival = models.ForeignKey(
        Festival,
        models.CASCADE,
        verbose_name=_("festival or season"),
        related_name="%(class)ss",
        null=True,
        blank=True,
    )
    agent = models.ForeignKey(
        Agent,
        models.CASCADE,
        verbose_name=_("person or group"),
        related_name="%(class)ss",
        null=True,
        blank=True,
    )
    place = models.ForeignKey(
        Place,
        models.CASCADE,
        verbose_name=_("place"),
        related_name="%(class)ss",
        null=True,
        blank=True,
    )
    programme = models.ForeignKey(
        Programme,
        models.CASCADE,
        verbose_name=_("programme"),
        related_name="%(class)ss",
        null=True,
        blank=True,
    )
    document = models.ForeignKey(
        Document,
        models.CASCADE,
        verbose_name=_("document"),
        related_name="%(class)ss",
        null=True,
        blank=True,
    )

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
    vouched_by = models.ForeignKey(
        Agent,
        models.PROTECT,
        verbose_name=_("vouched for by"),
        related_name="vouches_for",
        null=True,
        blank=True,
    )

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
