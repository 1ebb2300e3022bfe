"""The fields of each kind of proposal: they draw its correction form, and check what comes back."""

from collections.abc import Callable
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalogue.models import Agent
from records.errors import Refusal
from records.fields import NAME_LENGTH, WORDING_LENGTH
from records.parsing.dates import parse_date
from records.parsing.durations import parse_duration
from records.parsing.errors import NotUnderstood
from records.parsing.prices import parse_price
from records.parsing.times import parse_time


def _text(label: Any, *, required: bool = False) -> forms.CharField:
    return forms.CharField(label=label, required=required, max_length=NAME_LENGTH)


def _printed(label: Any) -> forms.CharField:
    return forms.CharField(label=label, required=False, strip=False, max_length=WORDING_LENGTH)


def _picked(label: Any, source: str, *, required: bool = False) -> forms.CharField:
    field = _text(label, required=required)
    field.widget.attrs["data-source"] = source
    return field


class FactForm(forms.Form):
    def __init__(self, *args: Any, year: int | None = None, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.auto_id = False
        self.year = year

    def _parsed(self, name: str, parse: Callable[..., Any], **context: Any) -> Any:
        text = self.cleaned_data[name]
        try:
            return parse(text, **context) if text else None
        except NotUnderstood as error:
            raise forms.ValidationError(str(error)) from error


class PieceForm(FactForm):
    title = _text(_("Title"), required=True)
    subtitle = _text(_("Subtitle"))
    genre = _text(_("Genre as printed"))
    printed = _printed(_("Title as printed"))
    production = _picked(_("Or a production already in the catalogue"), "production")


class PartForm(FactForm):
    """A fact about the production, or about one of the pieces that were read with it."""

    piece = forms.CharField(label=_("Belongs to"), required=False, widget=forms.Select)

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.order_fields([name for name in self.fields if name not in ("piece", "remember")])


class VenueForm(PartForm):
    name = _picked(_("Venue"), "place", required=True)
    choice = forms.CharField(required=False, widget=forms.HiddenInput)
    printed = _printed(_("As printed"))


class ShowForm(PartForm):
    date = _text(_("Date"), required=True)
    time = _text(_("Time"))
    printed = _printed(_("As printed"))

    def clean_date(self) -> Any:
        return self._parsed("date", parse_date, year=self.year)

    def clean_time(self) -> Any:
        return self._parsed("time", parse_time)


class DurationForm(PartForm):
    duration = _text(_("Duration"), required=True)
    printed = _printed(_("As printed"))

    def clean_duration(self) -> Any:
        return self._parsed("duration", parse_duration)


class PriceForm(PartForm):
    category = _printed(_("Category"))
    amount = _text(_("Price"))
    printed = _printed(_("As printed"))

    def clean_amount(self) -> Any:
        price = self._parsed("amount", parse_price, year=self.year)
        if price and price.amount is None:
            raise forms.ValidationError(gettext("Give an amount, such as €30, or leave it empty."))
        return price


class CreditForm(PartForm):
    name = _picked(_("Name"), "agent", required=True)
    choice = forms.CharField(required=False, widget=forms.HiddenInput)
    role = _picked(_("Role"), "role")
    character = _text(_("Character"))
    kind = forms.ChoiceField(label=_("If new, make a"), choices=Agent.Kind.choices)
    printed_name = _printed(_("Name as printed"))
    printed_role = _printed(_("Role as printed"))
    character_description = _printed(_("Description of the character"))
    group = _text(_("Group heading"))
    assists = _text(_("Assists"))
    note = _printed(_("Note"))
    remember = forms.BooleanField(label=_("Remember this wording for this role"), required=False)


FORMS: dict[str, type[FactForm]] = {
    "piece": PieceForm,
    "venue": VenueForm,
    "show": ShowForm,
    "duration": DurationForm,
    "price": PriceForm,
    "credit": CreditForm,
}


def cleaned(form: forms.Form) -> dict[str, Any]:
    """A form's values. Raises a Refusal that names each faulty field."""
    if form.is_valid():
        return form.cleaned_data
    raise Refusal(
        " ".join(
            gettext("%(place)s: %(message)s") % {"place": field.label, "message": message}
            for field in form
            for message in field.errors
        )
    )
