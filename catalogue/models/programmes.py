"""Links from programmes to catalogue records, which the `programmes` package cannot import."""

from django.db.models import CASCADE, PROTECT
from django.utils.translation import gettext_lazy as _

from catalogue.models.agents import Agent
from catalogue.models.festivals import Festival
from catalogue.models.places import Place
from catalogue.models.productions import Production
from catalogue.models.shared import check_one_of
from catalogue.models.works import Text, Work
from programmes.models import Passage, Programme
from records.fields import optional_link, required_link
from records.models import Record, Tracked


class Holding(Tracked):
    programme = required_link(Programme, CASCADE, _("programme"), "holdings")
    holder = required_link(Agent, PROTECT, _("holder"), "holdings")

    class Meta:
        verbose_name = _("holder")
        verbose_name_plural = _("holders")
        ordering = ["id"]

    def __str__(self) -> str:
        return str(self.holder)


class Subject(Tracked):
    """Whom or what a passage is about."""

    TARGETS = ("agent", "production", "work", "text", "festival", "place")

    passage = required_link(Passage, CASCADE, _("passage"), "subjects")
    agent = optional_link(Agent, PROTECT, _("person or group"), "subject_of")
    production = optional_link(Production, PROTECT, _("production"), "subject_of")
    work = optional_link(Work, PROTECT, _("work"), "subject_of")
    text = optional_link(Text, PROTECT, _("text"), "subject_of")
    festival = optional_link(Festival, PROTECT, _("festival or season"), "subject_of")
    place = optional_link(Place, PROTECT, _("place"), "subject_of")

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
