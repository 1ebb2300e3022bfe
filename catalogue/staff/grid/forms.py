"""Check what the grid sends."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from catalogue.models import Agent, Character, Production
from catalogue.staff.panels import id_field, printed_field, text_field
from programmes.models import Page, Programme
from records.fields import NAME_LENGTH, WORDING_LENGTH
from records.identity import is_id
from vocab.models import Term

MOST_ROWS_AT_ONCE = 200
_GONE = {"invalid_choice": _("This has been deleted or merged meanwhile. Choose it again.")}


def _link(label: Any, model: Any, *, required: bool = False) -> Any:
    rows = model.objects.all()
    return forms.ModelChoiceField(rows, label=label, required=required, error_messages=_GONE)


class IdsField(forms.Field):
    widget = forms.MultipleHiddenInput

    def to_python(self, value: Any) -> list[str]:
        return [pk for pk in value if is_id(str(pk))] if isinstance(value, list) else []


class CreditForm(forms.Form):
    id = id_field(required=True)
    # What the credit said when the typing began; empty for a new row.
    stamp = forms.CharField(required=False)
    # The ids of the rows that are to follow it.
    before = IdsField(required=False)


class SourceForm(forms.Form):
    source = _link(_("Source"), Programme)
    source_label = forms.CharField(label=_("Source"), required=False)
    source_page = _link(_("Page"), Page)
    page_label = forms.CharField(label=_("Page"), required=False)

    def clean(self) -> None:
        for link, label in (("source", "source_label"), ("source_page", "page_label")):
            if self.cleaned_data.get(label) and not self.data.get(link):
                self.add_error(label, _("Choose one from the list, or empty the field."))


class RowForm(CreditForm, SourceForm):
    name = forms.CharField(label=_("Name"), max_length=NAME_LENGTH)
    agent = id_field()
    kind = forms.ChoiceField(choices=Agent.Kind.choices, required=False)
    is_new = forms.BooleanField(required=False)
    role = _link(_("Role"), Term)
    role_label = text_field(_("Role"), WORDING_LENGTH)
    follows = forms.BooleanField(required=False)
    printed_role = printed_field(_("Wording"))
    character = text_field(_("Character"))
    text_character = _link(_("Character in the text"), Character)
    # Whether the character was retyped, so that its link to the text must be found again.
    relink = forms.BooleanField(required=False)
    printed_name = printed_field(_("Name as printed"))
    character_description = text_field(_("Description of the character"), WORDING_LENGTH)
    instrument = text_field(_("Instrument or voice"))
    group = text_field(_("Group heading"))
    assists = id_field()
    assists_name = text_field(_("Assists"))
    note = text_field(_("Note"), WORDING_LENGTH)
    # Answers to the questions that an earlier save raised, and the further credits that it made.
    answers = forms.Field(required=False)
    further = IdsField(required=False)

    def clean_answers(self) -> dict[str, str]:
        answers = self.cleaned_data["answers"]
        return {key: str(value) for key, value in answers.items()} if type(answers) is dict else {}


class RowsForm(forms.Form):
    rows = forms.Field(label=_("Credits"))

    def clean_rows(self) -> list[dict[str, Any]]:
        rows = self.cleaned_data["rows"]
        is_short = isinstance(rows, list) and len(rows) <= MOST_ROWS_AT_ONCE
        if not is_short or not all(isinstance(row, dict) for row in rows):
            raise forms.ValidationError(forms.JSONField.default_error_messages["invalid"])
        return rows


class CopyForm(SourceForm):
    original = _link(_("Production"), Production, required=True)


class UndoForm(forms.Form):
    change_set = forms.IntegerField(min_value=1, max_value=2**31)


class RememberForm(forms.Form):
    wording = forms.CharField(label=_("Wording"), max_length=NAME_LENGTH)
    role = _link(_("Role"), Term, required=True)


class PasteForm(forms.Form):
    text = forms.CharField(label=_("Pasted text"), strip=False)


# The steps that the grid's queue sends. All are safe to repeat.
OPERATIONS: dict[str, type[forms.Form]] = {
    "save": RowForm,
    "save_all": RowsForm,
    "move": CreditForm,
    "delete": CreditForm,
    "restore": CreditForm,
    "copy": CopyForm,
    "undo_copy": UndoForm,
    "remember": RememberForm,
    "refresh": forms.Form,
}
