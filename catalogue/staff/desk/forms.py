"""What the desk's scripts send."""

from django import forms
from django.utils.translation import gettext_lazy as _

from catalogue.models import Production
from catalogue.staff.desk.review_forms import JsonShapeField
from catalogue.staff.panels import text_field
from vocab.fields import PickerField


class TranscriptionForm(forms.Form):
    text = JsonShapeField(str)
    seen = JsonShapeField(str)
    checked = JsonShapeField(bool)


class PassageForm(forms.Form):
    text = forms.CharField(label=_("Text"), widget=forms.Textarea(attrs={"rows": 7}))
    kind = PickerField("passage_type", label=_("Kind"), required=False)
    title = text_field(_("Title"))
    language = PickerField("language", label=_("Language"), required=False)
    agent = PickerField("agent", label=_("About this person or group"), required=False)
    production = forms.ModelChoiceField(Production.objects.all(), required=False)
