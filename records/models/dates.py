from django.core.exceptions import ValidationError
from django.db import models
from django.utils.translation import gettext_lazy as _

from records.fields import EdtfField, PrintedField
from records.models.base import Tracked
from records.parsing.edtf import are_in_order, bounds, is_edtf


def check_order(first: str, last: str, *, field: str) -> None:
    """Refuse a last date that cannot follow the first."""
    if not (first and last and is_edtf(first) and is_edtf(last)):
        return
    if not are_in_order(first, last):
        message = _(
            "%(last)s comes before %(first)s. Correct one of them, "
            "or keep the dates only as they are printed."
        )
        raise ValidationError({field: message % {"first": first, "last": last}})


class Bounded(Tracked):
    """Has the first and last day that its dates may mean, for sorting and filtering."""

    earliest = models.DateField(null=True, editable=False, db_index=True)
    latest = models.DateField(null=True, editable=False)

    class Meta:
        abstract = True


class Dated(Bounded):
    date = EdtfField(_("date"))
    printed_date = PrintedField(_("date as printed"))

    class Meta:
        abstract = True

    def derive(self) -> None:
        super().derive()
        self.earliest, self.latest = bounds(self.date)


class Spanned(Bounded):
    start = EdtfField(_("first date"))
    end = EdtfField(_("last date"))
    printed_dates = PrintedField(_("dates as printed"))

    class Meta:
        abstract = True

    def clean(self) -> None:
        super().clean()
        check_order(self.start, self.end, field="end")

    def derive(self) -> None:
        super().derive()
        self.earliest = bounds(self.start or self.end)[0]
        self.latest = bounds(self.end or self.start)[1]
