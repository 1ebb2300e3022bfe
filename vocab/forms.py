from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from records.fields import NAME_LENGTH
from vocab.shortlists import SHORTLISTS
from vocab.uris import aat_number


class ShortlistsField(forms.MultipleChoiceField):
    """Checkboxes for a column that holds names separated by spaces."""

    widget = forms.CheckboxSelectMultiple

    def __init__(self) -> None:
        super().__init__(label=_("Offered first for"), choices=SHORTLISTS.items(), required=False)

    def prepare_value(self, value: Any) -> Any:
        return value.split() if isinstance(value, str) else value

    def has_changed(self, initial: Any, data: Any) -> bool:
        return super().has_changed(self.prepare_value(initial), data)

    def clean(self, value: Any) -> str:
        return " ".join(super().clean(self.prepare_value(value)))


class AatTermForm(forms.Form):
    number = forms.CharField(
        label=_("AAT number or address"),
        max_length=NAME_LENGTH,
        help_text=_("Nine digits that begin with 3, or the address of the concept’s page."),
    )
    label_en = forms.CharField(label=_("English label"), max_length=NAME_LENGTH, required=False)
    label_fr = forms.CharField(label=_("French label"), max_length=NAME_LENGTH, required=False)
    qualifier = forms.CharField(label=_("Qualifier"), max_length=NAME_LENGTH, required=False)
    shortlists = ShortlistsField()

    def clean_number(self) -> str:
        if number := aat_number(self.cleaned_data["number"]):
            return number
        raise ValidationError(gettext("This is not an AAT number. Copy it from Getty’s page."))


class UploadForm(forms.Form):
    file = forms.FileField(label=_("Vocabulary file"))
