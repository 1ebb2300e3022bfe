"""A set of shows, with its duration and its prices. Figures follow from the printed wording."""

from decimal import Decimal
from typing import Any

from django.utils.translation import gettext_lazy as _

from catalogue.models import Price, ShowSet
from catalogue.staff.admin.base_forms import SOURCE, CatalogueForm, SourcedForm
from catalogue.staff.admin.parse_preview import kept_as_printed, understood_as, year_of
from records.editing.forms import ParsedInput
from records.editing.parts import Part
from records.parsing.durations import describe_duration, parse_duration
from records.parsing.errors import NotUnderstood
from records.parsing.prices import PriceReading, describe_price, parse_prices
from vocab.models import Term


class WordedForm(SourcedForm):
    """Its `figures` are read from its `wording` whenever that changes and they do not."""

    wording: str
    figures: tuple[str, ...]

    more_label = _("More")

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        attrs = self.fields[self.wording].widget.attrs
        words, printed = self.describe(), getattr(self.instance, self.wording)
        if words and printed:
            attrs["data-reading"] = understood_as(words)
        elif words:
            # Not as the box's value, which would be saved as if it had been printed.
            attrs["placeholder"] = words
            attrs["data-reading"] = _("%(figures)s, with no printed wording") % {"figures": words}
        elif printed:
            attrs["data-error"] = kept_as_printed()

    def describe(self) -> str:
        raise NotImplementedError

    def needs_reading(self) -> bool:
        changed = self.changed_data
        return self.wording in changed and not any(name in changed for name in self.figures)


class PriceForm(WordedForm):
    wording, figures = "printed", ("amount", "amount_max")

    lines = [("category", "printed", "currency")]
    more = [("amount", "amount_max", *SOURCE)]

    class Meta(CatalogueForm.Meta):
        model = Price
        fields = ["category", "printed", "currency", "amount", "amount_max", *SOURCE]
        widgets = {"printed": ParsedInput("price", placeholder=_("€30, 80 F, free…"))}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        for name in self.figures:
            if self.initial.get(name) is not None:
                self.initial[name] = Decimal(format(self.initial[name].normalize(), "f"))

    def describe(self) -> str:
        price = self.instance
        return describe_price(price.amount, price.amount_max, price.currency and price.currency.tag)

    def complete(self) -> None:
        super().complete()
        if not self.needs_reading():
            return
        price, production = self.instance, self.root.instance
        year = year_of(production.start, production.festival)
        try:
            found = parse_prices(
                price.printed, year=year, currency=price.currency and price.currency.tag
            )
        except NotUnderstood as error:
            self.add_error("printed", str(error))
            return
        price.amount = price.amount_max = None
        if len(found) > 1:
            self._spread(found)
        elif found:
            self._take(price, found[0])

    def _spread(self, readings: list[PriceReading]) -> None:
        """Make a price of each item of a list that was typed on one line."""
        first = self.instance
        shared = {
            n: getattr(first, n) for n in ("set", "position", "category", "currency", *SOURCE)
        }
        others = [Price(**shared) for _reading in readings[1:]]
        for price, reading in zip([first, *others], readings, strict=True):
            price.printed = reading.printed
            price.category = reading.category or price.category
            self._take(price, reading)
        self.also.extend(others)

    def _take(self, price: Price, reading: PriceReading) -> None:
        price.amount, price.amount_max = reading.amount, reading.amount_max
        price.category = price.category or reading.category
        if reading.currency and reading.currency != (price.currency and price.currency.tag):
            price.currency = Term.objects.currencies().get(reading.currency)


class ShowSetForm(WordedForm):
    wording, figures = "printed_duration", ("duration_minutes", "intervals")

    parts = {"prices": Part(PriceForm, "prices", add_label=_("Add a price"), starts_open=True)}
    lines = [("printed_duration", "name")]
    more = [("duration_minutes", "intervals", *SOURCE)]

    class Meta(CatalogueForm.Meta):
        model = ShowSet
        fields = ["printed_duration", "name", "duration_minutes", "intervals", *SOURCE]
        labels = {"name": _("Which shows, if not all")}
        widgets = {
            "printed_duration": ParsedInput("duration", placeholder=_("2h30 with an interval…")),
        }

    def describe(self) -> str:
        minutes = self.instance.duration_minutes
        return describe_duration(minutes, self.instance.intervals) if minutes else ""

    def complete(self) -> None:
        super().complete()
        if self.needs_reading():
            row = self.instance
            try:
                row.duration_minutes, row.intervals = parse_duration(row.printed_duration)
            except NotUnderstood:
                row.duration_minutes = row.intervals = None


SETS = Part(
    ShowSetForm,
    "sets",
    add_label=_("Add a set of shows with other prices or another duration"),
    starts_open=True,
)
