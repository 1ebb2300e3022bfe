from typing import Self

from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import CASCADE, PROTECT
from django.utils.translation import gettext_lazy as _

from catalogue.models.festivals import Festival
from catalogue.models.places import Place
from catalogue.models.shared import check_not_within_itself, list_indexes
from catalogue.models.works import Text, Work
from programmes.models import Sourced
from records.fields import NAME_LENGTH, OptionalLink, PrintedField, optional_link, required_link
from records.models import Record, RecordQuerySet, Spanned, Tracked
from vocab.models import TermField


class ProductionQuerySet(RecordQuerySet):
    def presented_in(self, festival: Festival) -> Self:
        """A festival's own productions, those also presented in it, and the pieces of its bills."""
        guests = Presentation.objects.filter(festival=festival).values("production")
        own = Production.objects.filter(festival=festival).values("pk")
        # Few productions have a parent: told so, PostgreSQL reads only those.
        in_bills = models.Q(parent__in=own) | models.Q(parent__in=guests)
        pieces = Production.objects.filter(in_bills, parent__isnull=False).values("pk")
        return self.filter(pk__in=own.union(guests.order_by(), pieces))


class Production(Record, Spanned):
    """A run of a work at a place, in a festival or a season."""

    class Premiere(models.TextChoices):
        WORLD = "world", _("world premiere")
        NATIONAL = "national", _("national premiere")
        REVIVAL = "revival", _("revival")
        TOUR = "tour", _("on tour")

    title = models.CharField(_("title"), max_length=NAME_LENGTH)
    title_language = TermField(_("language of the title"), shortlist="language", null=True)
    printed_title = PrintedField(_("title as printed"))
    work = required_link(Work, PROTECT, _("work"), "productions")
    printed_work = PrintedField(_("work as printed"))
    festival = optional_link(Festival, PROTECT, _("festival or season"), "productions")
    printed_festival = PrintedField(_("festival as printed"))
    parent: "OptionalLink[Production]" = optional_link(
        "self", PROTECT, _("part of the bill"), "pieces"
    )
    position = models.PositiveIntegerField(_("place in the bill"), null=True, blank=True)
    premiere = models.CharField(_("premiere status"), max_length=8, choices=Premiere, blank=True)
    description = models.TextField(_("description"), blank=True)

    objects = ProductionQuerySet.as_manager()  # type: ignore[misc]

    collection = "productions"

    class Meta:
        verbose_name = _("production")
        verbose_name_plural = _("productions")
        indexes = list_indexes("earliest")

    def clean(self) -> None:
        super().clean()
        check_not_within_itself(self, "parent")


class Presentation(Tracked):
    """A further festival or season in which a production is presented."""

    production = required_link(Production, CASCADE, _("production"), "presentations")
    festival = required_link(Festival, PROTECT, _("festival or season"), "presentations")

    class Meta:
        verbose_name = _("other festival or season")
        verbose_name_plural = _("other festivals and seasons")
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.festival)


class TextUsed(Tracked):
    """The very translation or score that a production incorporates."""

    production = required_link(Production, CASCADE, _("production"), "texts_used")
    text = required_link(Text, PROTECT, _("text"), "uses")

    class Meta:
        verbose_name = _("text used")
        verbose_name_plural = _("texts used")
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.text)


class Venue(Sourced):
    """Where a production or a festival took place."""

    production = optional_link(Production, CASCADE, _("production"), "venues")
    festival = optional_link(Festival, CASCADE, _("festival or season"), "venues")
    position = models.PositiveIntegerField(_("order"), default=0)
    place = optional_link(Place, PROTECT, _("place"), "venues")
    printed = PrintedField(_("as printed"))

    class Meta(Sourced.Meta):
        verbose_name = _("venue")
        verbose_name_plural = _("venues")
        ordering = ["position", "id"]

    def __str__(self) -> str:
        return str(self.place or self.printed)

    def clean(self) -> None:
        super().clean()
        if not (self.place_id or self.printed.strip()):
            raise ValidationError(_("Choose a place, or give the venue as it is printed."))
