"""The fields of each kind of proposal: they draw its correction form, and check what comes back."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from catalogue.models import Agent
from catalogue.staff.panels import parsed, printed_field, text_field
from records.parsing.dates import parse_date, parse_moment, parse_range
from records.parsing.durations import parse_duration
from records.parsing.prices import parse_price
from records.parsing.times import parse_time


def _picked(label: Any, source: str, *, required: bool = False) -> forms.CharField:
    field = text_field(label, required=required)
    field.widget.attrs["data-source"] = source
    return field


def _lines(label: Any) -> forms.CharField:
    return forms.CharField(label=label, required=False, widget=forms.Textarea(attrs={"rows": 3}))


class FactForm(forms.Form):
    def __init__(self, *args: Any, year: int | None = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.auto_id, self.year = False, year
        self.order_fields([name for name in self.fields if name not in ("piece", "remember")])


class TitleForm(FactForm):
    title = text_field(_("Title"), required=True)
    subtitle = text_field(_("Subtitle"))
    printed = printed_field(_("Title as printed"))


class DateForm(FactForm):
    date = text_field(_("Date"), required=True)
    printed = printed_field(_("As printed"))

    def clean_date(self) -> Any:
        return parsed(self.cleaned_data["date"], parse_date, year=self.year)


class PieceForm(FactForm):
    title = text_field(_("Title"), required=True)
    subtitle = text_field(_("Subtitle"))
    genre = text_field(_("Genre as printed"))
    printed = printed_field(_("Title as printed"))
    production = _picked(_("Or a production already in the catalogue"), "production")
    movements = _lines(_("Movements, one to a line"))


class PartForm(FactForm):
    """A fact about the production, or about one of the pieces that were read with it."""

    piece = forms.CharField(label=_("Belongs to"), required=False, widget=forms.Select)


class VenueForm(PartForm):
    name = _picked(_("Venue"), "place", required=True)
    choice = forms.CharField(required=False, widget=forms.HiddenInput)
    printed = printed_field(_("As printed"))


class TourForm(VenueForm):
    town = text_field(_("Town"))
    dates = text_field(_("Dates"), required=True)
    shows = _lines(_("Shows, one to a line"))

    def clean_dates(self) -> Any:
        return parsed(self.cleaned_data["dates"], parse_range, year=self.year)

    def clean_shows(self) -> Any:
        lines = filter(str.strip, self.cleaned_data["shows"].splitlines())
        return [parsed(line, parse_moment, year=self.year) for line in lines]


class ShowForm(PartForm, DateForm):
    time = text_field(_("Time"))

    field_order = ("date", "time")

    def clean_time(self) -> Any:
        return parsed(self.cleaned_data["time"], parse_time)


class DurationForm(PartForm):
    duration = text_field(_("Duration"), required=True)
    printed = printed_field(_("As printed"))

    def clean_duration(self) -> Any:
        return parsed(self.cleaned_data["duration"], parse_duration)


class PriceForm(PartForm):
    category = printed_field(_("Category"))
    amount = text_field(_("Price"))
    printed = printed_field(_("As printed"))

    def clean_amount(self) -> Any:
        price = parsed(self.cleaned_data["amount"], parse_price, year=self.year)
        if price and price.amount is None:
            raise forms.ValidationError(_("Give an amount, such as €30, or leave it empty."))
        return price


class CreditForm(PartForm):
    name = _picked(_("Name"), "agent", required=True)
    choice = forms.CharField(required=False, widget=forms.HiddenInput)
    role = _picked(_("Role"), "role")
    character = text_field(_("Character"))
    instrument = text_field(_("Instrument or voice"))
    kind = forms.ChoiceField(label=_("If new, make a"), choices=Agent.Kind.choices)
    printed_name = printed_field(_("Name as printed"))
    printed_role = printed_field(_("Role as printed"))
    character_description = printed_field(_("Description of the character"))
    group = text_field(_("Group heading"))
    assists = text_field(_("Assists"))
    note = printed_field(_("Note"))
    remember = forms.BooleanField(label=_("Remember this wording for this role"), required=False)


FORMS: dict[str, type[FactForm]] = {
    "title": TitleForm,
    "date": DateForm,
    "piece": PieceForm,
    "venue": VenueForm,
    "show": ShowForm,
    "duration": DurationForm,
    "price": PriceForm,
    "tour": TourForm,
    "credit": CreditForm,
}
