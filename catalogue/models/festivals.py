from django.db import models
from django.db.models import PROTECT
from django.utils.translation import gettext_lazy as _

from programmes.models import Programme
from records.fields import NAME_LENGTH, optional_link
from records.models import Record, Spanned


class Festival(Record, Spanned):
    """One edition of a festival, or one season."""

    class Kind(models.TextChoices):
        FESTIVAL = "festival", _("festival")
        SEASON = "season", _("season")

    name = models.CharField(_("name"), max_length=NAME_LENGTH)
    kind = models.CharField(_("kind"), max_length=8, choices=Kind, default=Kind.FESTIVAL)
    series = models.CharField(_("series"), max_length=NAME_LENGTH, blank=True)
    number = models.PositiveIntegerField(_("edition number"), null=True, blank=True)
    programme = optional_link(Programme, PROTECT, _("general programme"), "festivals")

    collection = "festivals"
    label_field = "name"

    class Meta:
        verbose_name = _("festival or season")
        verbose_name_plural = _("festivals and seasons")
