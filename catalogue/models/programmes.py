"""Links from programmes to catalogue records, which the `programmes` package cannot import."""

from django.db import models
from django.utils.translation import gettext_lazy as _

from catalogue.models.agents import Agent
from catalogue.models.festivals import Festival
from catalogue.models.places import Place
from catalogue.models.productions import Production
from catalogue.models.rules import check_one_of
from catalogue.models.texts import Text
from catalogue.models.works import Work
from programmes.models import Passage, Programme
from records.models import Record, Tracked


class Holding(Tracked):
    programme = models.ForeignKey(
        Programme, models.CASCADE, verbose_name=_("programme"), related_name="holdings"
    )
    holder = models.ForeignKey(
        Agent, models.PROTECT, verbose_name=_("holder"), related_name="holdings"
    )

    class Meta:
        verbose_name = _("holder")
        verbose_name_plural = _("holders")
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.holder)


class Subject(Tracked):
    """Whom or what a passage is about."""

    TARGETS = ("agent", "production", "work", "text", "festival", "place")

    passage = models.ForeignKey(
        Passage, models.CASCADE, verbose_name=_("passage"), related_name="subjects"
    )
    agent = models.ForeignKey(
        Agent,
        models.PROTECT,
        verbose_name=_("person or group"),
        related_name="subject_of",
        null=True,
        blank=True,
    )
    production = models.ForeignKey(
        Production,
        models.PROTECT,
        verbose_name=_("production"),
        related_name="subject_of",
        null=True,
        blank=True,
    )
    work = models.ForeignKey(
        Work,
        models.PROTECT,
        verbose_name=_("work"),
        related_name="subject_of",
        null=True,
        blank=True,
    )
    text = models.ForeignKey(
        Text,
        models.PROTECT,
        verbose_name=_("text"),
        related_name="subject_of",
        null=True,
        blank=True,
    )
    festival = models.ForeignKey(
        Festival,
        models.PROTECT,
        verbose_name=_("festival or season"),
        related_name="subject_of",
        null=True,
        blank=True,
    )
    place = models.ForeignKey(
        Place,
        models.PROTECT,
        verbose_name=_("place"),
        related_name="subject_of",
        null=True,
        blank=True,
    )

    class Meta:
        verbose_name = _("subject")
        verbose_name_plural = _("subjects")
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.target)

    @property
    def target(self) -> Record | None:
        return next(filter(None, (getattr(self, name) for name in self.TARGETS)), None)

    def clean(self) -> None:
        check_one_of(self, *self.TARGETS, message=_("Choose one record that the passage is about."))
