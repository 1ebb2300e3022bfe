import datetime
from copy import copy
from typing import Any

from django import forms
from django.template.defaultfilters import yesno
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from catalogue.casting import credits_of
from catalogue.models import Agent, Credit, Place, Production, Show
from catalogue.show_labels import duration_of, time_of
from catalogue.staff.panels import id_field, parsed, printed_field, text_field
from catalogue.staff.shows.show_lines import periods_of
from records.editing.forms import TrackedForm, form_field
from records.fields import WORDING_LENGTH
from records.identity import new_id
from records.parsing.dates import describe_date, parse_date
from records.parsing.durations import parse_duration
from records.parsing.groups import looks_like_group
from records.parsing.times import parse_time
from vocab.fields import PickerField


def _new_agent(name: str, kind: str) -> Agent:
    return Agent(name=name, kind=Agent.Kind.GROUP if looks_like_group(name) else kind)


class SourcedForm(forms.Form):
    """Prefixes keep the ids of these fields apart from those of the page around them."""

    source = PickerField("programme", label=_("Source"), required=False)
    source_page = PickerField(
        "page", label=_("Page"), depends={"programme": "source"}, required=False
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **{"label_suffix": "", **kwargs})

    def add_set_field(self, production: Production) -> None:
        """Ask for the set only where there is a choice."""
        self.sets = {show_set.pk: show_set for show_set in production.sets.all()}
        if len(self.sets) > 1:
            choices = [(pk, str(show_set)) for pk, show_set in self.sets.items()]
            self.fields["set"] = forms.ChoiceField(
                label=_("Set of shows"), choices=choices, required=False
            )


class LineForm(SourcedForm):
    prefix = "show-line"

    line = printed_field(_("Dates and times as printed"), required=True)
    year = forms.IntegerField(
        label=_("Year"), min_value=1000, max_value=2999, required=False, widget=forms.TextInput
    )

    def __init__(self, production: Production, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.add_set_field(production)
        self.fields["line"].widget.attrs["placeholder"] = _("5–10 August except 8, 7.30pm")
        self.fields["year"].widget.attrs["inputmode"] = "numeric"
        for first, last in periods_of(production)[:1]:
            years = dict.fromkeys((str(first.year), str(last.year)))
            self.fields["year"].widget.attrs["placeholder"] = "–".join(years)


class ShowForm(SourcedForm, TrackedForm):
    """Shows every editable field of Show but those in `exclude`, which an edit leaves alone.

    `show` is the show as it is stored, and `instance` is a copy that takes what was typed.
    """

    prefix = "show"
    field_order = ["date", "time", "place", "duration", "set", "printed_date", "note"]

    version = forms.IntegerField(widget=forms.HiddenInput)
    date = forms.CharField(label=_("Date"), required=False)
    time = forms.CharField(label=_("Time"), required=False)
    place = PickerField(
        "place", label=_("Other venue"), create=lambda name, kind: Place(name=name), required=False
    )
    duration = printed_field(_("Other duration"))

    class Meta:
        model = Show
        # Apart from the production, these follow from the fields "set", "time" and "duration".
        exclude = ["production", "set", "after_midnight", "duration_minutes", "printed_duration"]
        formfield_callback = form_field
        widgets = {"note": forms.Textarea({"rows": 1})}

    def __init__(self, show: Show, *args: Any) -> None:
        initial = {
            "date": describe_date(show.date) if show.date else "",
            "time": time_of(show),
            "duration": duration_of(show),
            "set": show.set_id,
        }
        super().__init__(*args, instance=copy(show), initial=initial)
        self.show = show
        self.add_set_field(show.production)
        self.order_fields(self.field_order)

    def clean_date(self) -> str:
        if "date" not in self.changed_data:
            return self.show.date
        year = self.show.earliest.year if self.show.earliest else None
        return parsed(self.cleaned_data["date"], parse_date, year=year) or ""

    def clean_time(self) -> datetime.time | None:
        if "time" not in self.changed_data:
            return self.show.time
        clock = parsed(self.cleaned_data["time"], parse_time)
        time, self.instance.after_midnight = clock or (None, False)
        return time

    def clean_duration(self) -> str:
        printed = self.cleaned_data["duration"]
        if "duration" in self.changed_data:
            duration = parsed(self.cleaned_data["duration"], parse_duration)
            self.instance.duration_minutes = duration.minutes if duration else None
            self.instance.printed_duration = printed if duration else ""
        return printed

    def complete(self) -> None:
        self.instance.version = self.cleaned_data["version"]
        self.instance.set_id = self.cleaned_data.get("set") or self.show.set_id

    def rebased_on(self, newer: Show) -> "ShowForm":
        """What was typed, ready to be saved over a newer version once both have been seen."""
        data: Any = self.data
        data = data.copy()
        data[self.add_prefix("version")] = newer.version
        return ShowForm(newer, data)

    def differences(self) -> list[tuple[Any, str, str]]:
        """For each field that is not as it is stored: its label, the stored value, the typed."""
        stored = ShowForm(self.show)
        return [
            (self[name].label, self._display(stored[name]), self._display(self[name]))
            for name in self.changed_data
        ]

    def _display(self, field: forms.BoundField) -> str:
        value = field.value()
        if field.widget_type == "checkbox":
            return str(yesno(bool(value)))
        if field.widget_type == "select":
            options = (option.data for option in field.subwidgets)
            return next((str(option["label"]) for option in options if option["selected"]), "")
        return getattr(value, "label", "" if value is None else value)


class CastChangeForm(SourcedForm):
    prefix = "cast-change"
    field_order = [
        "change",
        "replaces",
        "agent",
        "role",
        "printed_role",
        "character",
        "instrument",
        "note",
    ]

    id = id_field(required=True)
    change = forms.ChoiceField(
        label=pgettext_lazy("cast change", "Change"),
        choices=[
            (Credit.Change.REPLACES, _("Someone is replaced")),
            (Credit.Change.JOINS, _("Someone joins")),
            (Credit.Change.ABSENT, _("Someone is absent")),
        ],
    )
    replaces: Any = forms.ModelChoiceField(
        None, label=_("Who was billed"), empty_label=_("Choose…"), required=False
    )
    agent = PickerField(
        "agent",
        label=_("Who took part"),
        create=_new_agent,
        kinds={"person": _("New person “%(name)s”"), "group": _("New company or group “%(name)s”")},
        required=False,
    )
    role = PickerField("role", label=_("Role"), required=False)
    printed_role = printed_field(_("Wording"))
    character = text_field(_("Character"))
    instrument = text_field(_("Instrument or voice"))
    note = text_field(_("Note"), WORDING_LENGTH)

    def __init__(self, show: Show, *args: Any) -> None:
        super().__init__(*args, initial={"id": new_id()})
        self.fields["id"].widget = forms.HiddenInput()
        billed: Any = self.fields["replaces"]
        billed.queryset = credits_of(show.production).select_related("agent", "role")

    def clean(self) -> None:
        data = self.cleaned_data
        if data.get("change") == Credit.Change.JOINS:
            data["replaces"] = None
        elif "replaces" in data and not data["replaces"]:
            self.add_error("replaces", _("Choose the credit on the bill."))
        if data.get("change") != Credit.Change.ABSENT and "agent" in data and not data["agent"]:
            self.add_error("agent", _("Give the name of the person or group."))
