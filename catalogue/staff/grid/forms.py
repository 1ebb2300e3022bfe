"""Check what the grid sends."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from catalogue.models import Agent, Character, Production
from catalogue.staff.grid.naming import TypedName
from catalogue.staff.grid.roles import TypedRole
from catalogue.staff.grid.saving import TypedRow
from catalogue.staff.json_views import Json, cleaned
from catalogue.staff.panels import id_field, printed_field, text_field
from programmes.models import Page, Programme
from records.fields import NAME_LENGTH, WORDING_LENGTH
from records.identity import is_id
from vocab.models import Term

MOST_ROWS_AT_ONCE = 200
_AS_THEY_COME = (
    "printed_name",
    "character",
    "character_description",
    "text_character",
    "group",
    "note",
    "source",
    "source_page",
)
_GONE = {"invalid_choice": _("This has been deleted or merged meanwhile. Choose it again.")}


def _link(label: Any, model: Any) -> Any:
    return forms.ModelChoiceField(
        model.objects.all(), label=label, required=False, error_messages=_GONE
    )


class IdsField(forms.Field):
    widget = forms.MultipleHiddenInput

    def to_python(self, value: Any) -> list[str]:
        return [pk for pk in value if is_id(str(pk))] if isinstance(value, list) else []


class CreditForm(forms.Form):
    id = id_field(required=True)
    stamp = forms.CharField(required=False)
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
    relink = forms.BooleanField(required=False)
    printed_name = printed_field(_("Name as printed"))
    character_description = text_field(_("Description of the character"), WORDING_LENGTH)
    group = text_field(_("Group heading"))
    assists = id_field()
    assists_name = text_field(_("Assists"))
    note = text_field(_("Note"), WORDING_LENGTH)
    answers = forms.Field(required=False)
    further = IdsField(required=False)

    def clean_answers(self) -> dict[str, str]:
        answers = self.cleaned_data["answers"]
        return {key: str(value) for key, value in answers.items()} if type(answers) is dict else {}


def typed_row(sent: Json) -> TypedRow:
    data = cleaned(RowForm(sent))
    assists = TypedName(data["assists_name"], data["assists"], field="assists_name")
    return TypedRow(
        id=data["id"],
        stamp=data["stamp"],
        name=TypedName(data["name"], data["agent"], data["kind"], data["is_new"]),
        role=TypedRole(data["role"], data["role_label"], data["printed_role"], data["follows"]),
        assists=assists if assists.text else None,
        values={name: data[name] for name in _AS_THEY_COME},
        relink=data["relink"],
        before=data["before"],
        answers=data["answers"],
        further=data["further"],
    )


class RowsForm(forms.Form):
    rows = forms.Field(label=_("Credits"))

    def clean_rows(self) -> list[dict[str, Any]]:
        rows = self.cleaned_data["rows"]
        is_short = isinstance(rows, list) and len(rows) <= MOST_ROWS_AT_ONCE
        if not is_short or not all(isinstance(row, dict) for row in rows):
            raise forms.ValidationError(forms.JSONField.default_error_messages["invalid"])
        return rows


class CopyForm(SourceForm):
    original = forms.ModelChoiceField(
        Production.objects.all(), label=_("Production"), error_messages=_GONE
    )


class UndoForm(forms.Form):
    change_set = forms.IntegerField(min_value=1, max_value=2**31)


class RememberForm(forms.Form):
    wording = forms.CharField(label=_("Wording"), max_length=NAME_LENGTH)
    role = forms.ModelChoiceField(Term.objects.all(), label=_("Role"), error_messages=_GONE)


class PasteForm(forms.Form):
    text = forms.CharField(label=_("Pasted text"), strip=False)
