import zoneinfo
from decimal import Decimal
from functools import cache
from typing import Any

from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.db.models import PROTECT
from django.utils.translation import gettext_lazy as _

from catalogue.models.shared import check_not_within_itself
from records.fields import NAME_LENGTH, OptionalLink, optional_link
from records.models import Record
from vocab.models import TermField

time_zones = cache(zoneinfo.available_timezones)


def validate_time_zone(name: str) -> None:
    if name not in time_zones():
        raise ValidationError(
            _("“%(name)s” is not a time zone. Write it as in Europe/Paris."), params={"name": name}
        )


def _degrees(label: Any, *, most: int) -> "models.DecimalField[Any, Decimal | None]":
    limits = [MinValueValidator(-most), MaxValueValidator(most)]
    return models.DecimalField(
        label, max_digits=9, decimal_places=6, null=True, blank=True, validators=limits
    )


class Place(Record):
    name = models.CharField(_("name"), max_length=NAME_LENGTH)
    type = TermField(_("type"), shortlist="place_type", null=True)
    parent: "OptionalLink[Place]" = optional_link("self", PROTECT, _("lies in"), "children")
    time_zone = models.CharField(
        _("time zone"),
        max_length=64,
        blank=True,
        validators=[validate_time_zone],
        help_text=_("If empty, that of the place it lies in."),
    )
    latitude = _degrees(_("latitude"), most=90)
    longitude = _degrees(_("longitude"), most=180)

    collection = "places"
    label_field = "name"

    class Meta:
        verbose_name = _("place")
        verbose_name_plural = _("places")

    def clean(self) -> None:
        check_not_within_itself(self, "parent")
        if (self.latitude is None) != (self.longitude is None):
            raise ValidationError(_("Give both the latitude and the longitude, or neither."))
