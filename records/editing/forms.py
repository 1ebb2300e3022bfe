"""A form for one tracked row, with the formsets of its parts, and its fields for dates."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, ClassVar

from django import forms
from django.core.exceptions import NON_FIELD_ERRORS, ValidationError
from django.db import models
from django.forms.models import construct_instance
from django.forms.utils import ErrorDict
from django.utils.translation import gettext_lazy as _

from records.errors import Invalid
from records.fields import EdtfField
from records.models import Record, Tracked
from records.parsing.dates import describe_date, is_converted, parse_date
from records.parsing.errors import NotUnderstood
from records.parsing.folding import fold
from records.snapshots import snapshot
from records.validation import validate


class ParsedInput(forms.TextInput):
    """A box under which the page shows the server's reading of it, as it is typed."""

    def __init__(self, reader: str, **attrs: Any) -> None:
        super().__init__({"data-reader": reader, **attrs})


class DateInWordsField(forms.CharField):
    """Shows an EDTF date in words, and reads words back into EDTF."""

    def __init__(self, **kwargs: Any) -> None:
        widget = ParsedInput("date", placeholder=_("9 July 1988, c. 1931…"))
        kwargs.update(max_length=None, widget=widget)
        super().__init__(**kwargs)

    def to_python(self, value: Any) -> str:
        text = super().to_python(value)
        try:
            return parse_date(text) if text else ""
        except NotUnderstood as error:
            raise ValidationError(str(error)) from error

    def get_bound_field(self, form: Any, field_name: str) -> forms.BoundField:
        return _DateInWordsBoundField(form, self, field_name)


class _DateInWordsBoundField(forms.BoundField):
    def value(self) -> Any:
        return self.data if self.form.is_bound else describe_date(self.initial or "")


if TYPE_CHECKING:
    from records.editing.parts import Part, PartFormSet

_LINE_BREAK = re.compile(r"\r\n?")


def form_field(column: models.Field, **kwargs: Any) -> Any:
    if isinstance(column, EdtfField):
        kwargs["form_class"] = DateInWordsField
    elif isinstance(column, models.URLField):
        kwargs["assume_scheme"] = "https"
    elif isinstance(column, models.TextField):
        kwargs.setdefault("widget", forms.Textarea({"rows": 3}))
    return column.formfield(**kwargs)


class TrackedForm(forms.ModelForm):
    """Validates by the write path's own rules, and writes nothing: `save_form` does that.

    `parts` names the formsets of the rows that the instance owns. A subclass may fill in what
    follows from its fields in `complete`, and add further rows to `also`.
    """

    version = forms.IntegerField(widget=forms.HiddenInput, required=False)

    parts: ClassVar[dict[str, "Part"]] = {}
    # For a part: the lines of its row, and those that are folded away under `more_label`.
    lines: ClassVar[list[Any]] = []
    more: ClassVar[list[Any]] = []
    more_label: ClassVar[Any] = ""
    # Whether its blank row is the same for every owner.
    is_uniform: ClassVar[bool] = True

    def __init__(
        self, *args: Any, owner_form: "TrackedForm | None" = None, query: Any = None, **kwargs: Any
    ) -> None:
        super().__init__(*args, **kwargs)
        self.root: TrackedForm = owner_form.root if owner_form else self
        self.query = query or {}
        self.also: list[Tracked] = []
        self.made: dict[Any, Tracked] = {}
        self.is_new = self.instance._state.adding
        self.is_orphan = False
        # A blank or removed row is not judged: its formset says which are.
        self.is_judged = owner_form is None
        self.stored = snapshot(self.instance)
        if not self.is_new:
            self.initial["version"] = self.instance.version
        self.formsets: dict[str, PartFormSet] = {
            name: part.formset(self, name) for name, part in self.parts.items()
        }

    @classmethod
    def annotate(cls, rows: models.QuerySet[Any]) -> models.QuerySet[Any]:
        """Add to a part's query whatever else its form shows."""
        return rows

    def complete(self) -> None:
        """Set on the instance what the fields imply. Runs before the row is validated."""

    def full_clean(self) -> None:
        if self.is_judged:
            super().full_clean()
        else:
            self._errors, self.cleaned_data = ErrorDict(), {}

    def is_valid(self) -> bool:
        results = [super().is_valid(), *(f.is_valid() for f in self.formsets.values())]
        return all(results)

    def has_changed(self) -> bool:
        return super().has_changed() or any(f.has_changed() for f in self.formsets.values())

    def walk(self) -> Iterator["TrackedForm"]:
        """This form and those of its parts, at any depth, that are to be saved."""
        yield self
        for formset in self.formsets.values():
            for form in formset.kept_forms:
                yield from form.walk()

    def new_record(self, row: Any, *key: Any) -> Any:
        """Plan a row that a field asks for. Named twice on a page, it is made once."""
        if isinstance(row, Record):
            key = (fold(row.label),)
        row = self.root.made.setdefault((type(row), *(key or [row.pk])), row)
        self.also.append(row)
        return row

    def report(self, invalid: Invalid) -> None:
        """Show each of a row's faults by its field, or else above the row."""
        for name, messages in invalid.errors.items():
            if invalid.instance is self.instance and name in {*self.fields, NON_FIELD_ERRORS}:
                self.add_error(name, messages)
            else:
                self.add_error(None, str(Invalid(invalid.instance, {name: messages})))

    @property
    def opened_version(self) -> int:
        sent = self["version"].data or ""
        return int(sent) if sent.isdecimal() and len(sent) < 10 else self.instance.version

    @property
    def is_stale(self) -> bool:
        """Whether the row has been saved since this form was opened."""
        return not self.is_new and self.opened_version != self.instance.version

    def _keep_date_wording(self) -> None:
        """The stored date would not show that it was typed as "9 thermidor an II"."""
        dates = [n for n, field in self.fields.items() if isinstance(field, DateInWordsField)]
        typed = [text for name in dates if (text := (self[name].data or "").strip())]
        for name in {"printed_date", "printed_dates"}.intersection(self.fields):
            if not getattr(self.instance, name) and any(map(is_converted, typed)):
                setattr(self.instance, name, " – ".join(typed))

    def _post_clean(self) -> None:
        # Django's own checks would refuse a link to a row that is saved in the same change set.
        for name, value in self.cleaned_data.items():
            if isinstance(value, Record) and value._state.adding:
                self.cleaned_data[name] = self.new_record(value)
            elif type(value) is str:
                self.cleaned_data[name] = _as_stored(value, self.stored.get(name), self[name])
        construct_instance(self, self.instance, self._meta.fields, self._meta.exclude)
        if self.errors or self.is_orphan:
            return
        try:
            self._keep_date_wording()
            self.complete()
            for row in [] if self.errors else [*self.also, self.instance]:
                validate(row)
        except Invalid as invalid:
            self.report(invalid)


def _as_stored(typed: str, stored: Any, field: forms.BoundField) -> str:
    """Undo what a browser does to line breaks, so that a text left alone stays as it was."""
    typed = _LINE_BREAK.sub("\n", typed)
    if not isinstance(stored, str):
        return typed
    shown = _LINE_BREAK.sub("\n", stored)
    if not isinstance(field.field.widget, forms.Textarea):
        shown = shown.replace("\n", "")
    if getattr(field.field, "strip", False):
        shown = shown.strip()
    return stored if typed == shown else typed
