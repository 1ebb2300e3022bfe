"""Form fields that are typed as people speak, and say how they were understood."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from records.parsing.dates import describe_date, parse_date
from records.parsing.errors import NotUnderstood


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
