from decimal import Decimal
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MinValueValidator
from django.db import models
from django.db.models import CASCADE, PROTECT
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from catalogue.models.places import Place
from catalogue.models.productions import Production
from programmes.models import Sourced
from records.fields import NAME_LENGTH, PrintedField, optional_link, required_link
from records.models import Dated
from vocab.models import TermField


class ShowSet(Sourced):
    """Shows that share prices and a duration. Its source is that of the duration."""

    production = required_link(Production, CASCADE, _("production"), "sets")
    name = models.CharField(_("name"), max_length=NAME_LENGTH, blank=True)
    duration_minutes = models.PositiveIntegerField(_("duration in minutes"), null=True, blank=True)
    intervals = models.PositiveSmallIntegerField(_("intervals"), null=True, blank=True)
    printed_duration = PrintedField(_("duration as printed"))

    collection = "sets"

    class Meta(Sourced.Meta):
        verbose_name = _("set of shows")
        verbose_name_plural = _("sets of shows")
        ordering = ["id"]

    def __str__(self) -> str:
        return self.name or str(_("Main set"))


def _money(label: Any, **options: Any) -> "models.DecimalField[Any, Decimal | None]":
    return models.DecimalField(
        label, max_digits=15, decimal_places=4, null=True, blank=True, **options
    )


class Price(Sourced):
    """An amount of 0 is free entry; no amount is a price known only by its wording."""

    set = required_link(ShowSet, CASCADE, _("set of shows"), "prices")
    position = models.PositiveIntegerField(_("order"), default=0)
    category = PrintedField(_("category as printed"))
    amount = _money(_("amount"), validators=[MinValueValidator(0)])
    amount_max = _money(_("up to"))
    currency = TermField(_("currency"), shortlist="currency", null=True)
    printed = PrintedField(_("price as printed"))

    class Meta(Sourced.Meta):
        verbose_name = _("price")
        verbose_name_plural = _("prices")
        ordering = ["position", "id"]

    def __str__(self) -> str:
        amount = "" if self.amount is None else format(self.amount.normalize(), "f")
        return self.printed or f"{self.category} {amount}".strip()

    def clean(self) -> None:
        super().clean()
        if self.amount is None and not (self.printed.strip() or self.category.strip()):
            raise ValidationError(_("Give an amount, or the price as it is printed."))
        if self.amount_max is not None and (self.amount is None or self.amount_max < self.amount):
            raise ValidationError(_("Give the lower amount of a range first."))


class Show(Sourced, Dated):
    """One performance. Its venue and duration are given only where they differ from the run's."""

    production = required_link(Production, CASCADE, _("production"), "shows")
    set = required_link(ShowSet, PROTECT, _("set of shows"), "shows")
    time = models.TimeField(_("time"), null=True, blank=True)
    after_midnight = models.BooleanField(
        _("after midnight"),
        default=False,
        help_text=_("Billed on this date, but begins in the small hours of the next."),
    )
    place = optional_link(Place, PROTECT, _("other venue"), "shows")
    duration_minutes = models.PositiveIntegerField(
        _("other duration in minutes"), null=True, blank=True
    )
    printed_duration = PrintedField(_("duration as printed"))
    cancelled = models.BooleanField(_("cancelled"), default=False)
    note = models.TextField(_("public note"), blank=True)

    collection = "shows"

    class Meta(Sourced.Meta):
        verbose_name = pgettext_lazy("one performance", "show")
        verbose_name_plural = pgettext_lazy("one performance", "shows")
        ordering = [
            models.F("earliest").asc(nulls_last=True),
            "after_midnight",
            models.F("time").asc(nulls_first=True),
            "id",
        ]

    def __str__(self) -> str:
        day = self.date or self.printed_date
        if self.time is None:
            return day
        return f"{day} {self.time.hour + 24 * self.after_midnight:02}:{self.time.minute:02}"

    def clean(self) -> None:
        super().clean()
        if not (self.date or self.printed_date.strip()):
            raise ValidationError(_("Give the show's date, or the date as it is printed."))
