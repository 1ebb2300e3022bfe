from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from catalogue.models.shared import list_indexes
from records.fields import NAME_LENGTH, EdtfField, PrintedField
from records.models import Record
from records.models.dates import Bounded, check_order
from records.parsing.edtf import bounds
from vocab.models import TermField

LONGEST_LIFE = 115


class Agent(Record, Bounded):
    class Kind(models.TextChoices):
        PERSON = "person", _("person")
        GROUP = "group", _("group")

    name = models.CharField(_("name"), max_length=NAME_LENGTH)
    sort_name = models.CharField(_("name for sorting"), max_length=NAME_LENGTH, blank=True)
    kind = models.CharField(_("kind"), max_length=6, choices=Kind, default=Kind.PERSON)
    group_type = TermField(_("kind of group"), shortlist="group_type", null=True)
    birth = EdtfField(_("born or founded"))
    death = EdtfField(_("died or dissolved"))
    printed_dates = PrintedField(_("dates as printed"))

    collection = "agents"
    label_field = "name"

    class Meta:
        verbose_name = _("person or group")
        verbose_name_plural = _("people and groups")
        indexes = list_indexes("folded")

    def clean(self) -> None:
        check_order(self.birth, self.death, field="death")

    def derive(self) -> None:
        super().derive()
        self.earliest, self.latest = bounds(self.birth)[0], bounds(self.death)[1]

    @property
    def may_be_living(self) -> bool:
        if self.kind != self.Kind.PERSON or self.death or self.birth.startswith("-"):
            return False
        born = bounds(self.birth)[1]
        return born is None or timezone.now().year - born.year <= LONGEST_LIFE
