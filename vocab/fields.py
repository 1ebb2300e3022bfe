"""Form fields that pick one row, or several, from a picker's source."""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import ForeignKey, Model
from django.utils.translation import gettext as _

from records.errors import Invalid
from records.identity import is_id
from records.validation import validate
from vocab.pickers import sources, tidy_query
from vocab.widgets import NEW, TYPED, MultiplePickerWidget, PickedValue, PickerWidget


class PickerBoundField(forms.BoundField):
    def value(self) -> Any:
        field: Any = self.field
        return field.shown(super().value())

    def as_hidden(self, attrs: Any = None, **kwargs: Any) -> Any:
        hidden = self.field.hidden_widget()
        return hidden.render(self.html_name, forms.BoundField.value(self), attrs)


class PickerField(forms.ModelChoiceField):
    """Cleans to a stored row or, with `create`, to an unsaved one that the form must then store.

    `create(name, kind)` makes that row. `kinds` words the offers to do so, by kind, each with
    %(name)s. `params` go with every search, and `depends` maps further ones to the names of the
    form's fields that give their values.
    """

    widget = PickerWidget
    bound_field_class = PickerBoundField

    def __init__(
        self,
        source: str,
        *,
        create: Callable[[str, str], Any] | None = None,
        kinds: Mapping[str, Any] | None = None,
        params: Mapping[str, Any] | None = None,
        depends: Mapping[str, str] | None = None,
        queryset: Any = None,
        **kwargs: Any,
    ) -> None:
        super().__init__(queryset, **kwargs)
        self.source, self.create, self.kinds = source, create, kinds or {}
        self.params, self.depends = params or {}, depends or {}
        self._loaded_rows: dict[str, Any] = {}
        self._given: dict[str, Any] = {}

    def get_bound_field(self, form: forms.BaseForm, field_name: str) -> forms.BoundField:
        """Note the rows that the form already holds, which then cost no query to show or clean."""
        bound = super().get_bound_field(form, field_name)
        if self.queryset is None:
            self.queryset = sources[self.source].model._default_manager.all()
        self._loaded_rows = {row.pk: row for row in _rows_held(form, field_name, bound.initial)}
        self._given = {
            param: form.data.get(form.add_prefix(name), "") for param, name in self.depends.items()
        }
        widget = getattr(self.widget, "widget", self.widget)
        offers = [{"kind": kind, "label": label} for kind, label in self.kinds.items()]
        widget.source = self.source
        widget.options = {
            "create": bool(self.create) and (offers or True),
            "params": self.params,
            "depends": self.depends,
        }
        return bound

    def shown(self, value: Any) -> Any:
        return next(iter(self._show([value] if value else [])), None)

    def to_python(self, value: Any) -> Any:
        return None if value in self.empty_values else self._row(str(self._plain(value)))

    def _plain(self, value: Any) -> Any:
        return value.pk if isinstance(value, Model) else value

    def _fetch(self, values: list[str]) -> None:
        if missing := [pk for pk in values if pk not in self._loaded_rows and is_id(pk)]:
            rows: Any = self.queryset
            if rows is None:
                rows = sources[self.source].model._default_manager
            self._loaded_rows = self._loaded_rows | rows.in_bulk(missing)

    def _show(self, values: list[Any]) -> list[PickedValue]:
        values = [str(value) for value in values]
        self._fetch(values)
        shown = []
        for value in values:
            if row := self._loaded_rows.get(value):
                shown.append(PickedValue(value, sources[self.source].label(row)))
            elif value.startswith(NEW):
                shown.append(PickedValue(value, value.removeprefix(NEW).partition(":")[2]))
            elif value.startswith(TYPED):
                shown.append(PickedValue(value, value.removeprefix(TYPED)))
        return shown

    def _row(self, value: str) -> Any:
        if value.startswith(NEW):
            kind, _colon, name = value.removeprefix(NEW).partition(":")
            return self._new_row(name, kind)
        if value.startswith(TYPED):
            return self._row_called(value.removeprefix(TYPED))
        self._fetch([value])
        if value not in self._loaded_rows:
            message = _("This has been deleted or merged, or cannot be used here. Choose again.")
            raise ValidationError(message, code="invalid_choice")
        return self._loaded_rows[value]

    def _row_called(self, text: str) -> Any:
        """For a form that was sent before its picker had answered, or without JavaScript."""
        params = {
            key: tidy_query(str(value)) for key, value in {**self.params, **self._given}.items()
        }
        choices = sources[self.source].search(tidy_query(text), params)
        if sure := next((choice for choice in choices if choice.sure), None):
            return self._row(sure.id)
        if any(choice.exact for choice in choices):
            message = _("“%(text)s” could mean several things. Choose one from the list.")
            raise ValidationError(message, code="ambiguous", params={"text": text})
        return self._new_row(text, "")

    def _new_row(self, name: str, kind: str) -> Any:
        if not self.create:
            message = _("“%(text)s” is not in the list. Choose from it, or empty the box.")
            raise ValidationError(message, code="invalid_choice", params={"text": name})
        if kind not in self.kinds:
            kind = next(iter(self.kinds), "")
        row = self.create(" ".join(name.split()), kind)
        try:
            validate(row)
        except Invalid as refusal:
            raise ValidationError(str(refusal), code="invalid") from None
        return row


class MultiplePickerField(PickerField):
    """Cleans to a list of rows, in the order in which they were picked."""

    widget = MultiplePickerWidget
    hidden_widget = forms.MultipleHiddenInput

    def shown(self, value: Any) -> list[PickedValue]:
        return self._show(value or [])

    def prepare_value(self, value: Any) -> list[Any]:
        return [self._plain(item) for item in value or ()]

    def to_python(self, value: Any) -> list[Any]:
        values = list(dict.fromkeys(map(str, self.prepare_value(value))))
        self._fetch(values)
        return list(dict.fromkeys(map(self._row, values)))

    def has_changed(self, initial: Any, data: Any) -> bool:
        return not self.disabled and self.prepare_value(initial) != self.prepare_value(data)


def new_rows(form: forms.BaseForm) -> list[Any]:
    """The rows that a valid form's pickers have made, to be stored with whatever it saves."""
    pickers = (name for name, field in form.fields.items() if isinstance(field, PickerField))
    values = (form.cleaned_data.get(name) for name in pickers)
    return [row for value in values for row in _rows_in(value) if row._state.adding]


def _rows_in(value: Any) -> list[Any]:
    values = [value] if isinstance(value, Model | str) else value or ()
    return [row for row in values if isinstance(row, Model)]


def _rows_held(form: forms.BaseForm, name: str, initial: Any) -> Iterator[Any]:
    yield from _rows_in(initial)
    instance: Any = getattr(form, "instance", None)
    link = getattr(getattr(type(instance), name, None), "field", None)
    if isinstance(link, ForeignKey) and link.is_cached(instance):
        yield from _rows_in(getattr(instance, name))
