"""The pages on which terms and wordings are edited, and their forms."""

from typing import Any

from django import forms
from django.contrib import admin
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from records.admin_base import TrackedAdmin
from records.editing.forms import TrackedForm
from records.parsing.folding import fold
from records.permissions import Right
from vocab.fields import MultiplePickerField, PickerField
from vocab.forms import ShortlistsField
from vocab.models import Scheme, Term, Wording
from vocab.roles import IS_ROLE
from vocab.shortlists import SHORTLISTS
from vocab.uris import aat_number, relator_code


class TermForm(TrackedForm):
    """Makes a local term, or edits any. The vocabulary and code of a term never change."""

    broader = PickerField(
        "term",
        label=_("Broader term"),
        required=False,
        help_text=_(
            "The nearest AAT term or relator. Other systems read it in place of a local term."
        ),
    )
    replaced_by = PickerField("term", label=_("Replaced by"), required=False)
    shortlists = ShortlistsField()

    def clean_broader(self) -> Term | None:
        if self.instance.scheme == Scheme.LOCAL and not self.cleaned_data["broader"]:
            raise ValidationError(gettext("Choose the standard term that this one is a kind of."))
        return self._without_loop("broader")

    def clean_replaced_by(self) -> Term | None:
        return self._without_loop("replaced_by")

    def complete(self) -> None:
        self.instance.deprecated |= bool(self.instance.replaced_by)

    def _without_loop(self, link: str) -> Term | None:
        seen, term = set(), self.cleaned_data[link]
        while term and term.pk not in seen:
            if term.pk == self.instance.pk:
                raise ValidationError(gettext("That leads back to this term. Choose another."))
            seen.add(term.pk)
            term = getattr(term, link)
        return self.cleaned_data[link]


class WordingForm(TrackedForm):
    role = PickerField("role", label=_("Role"), required=False)
    others = MultiplePickerField("role", label=_("Other roles to suggest"), required=False)

    class Meta:
        widgets = {"language": forms.TextInput({"placeholder": "fr", "size": 4})}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        codes = self.instance.runners_up.split()
        terms = Term.objects.filter(IS_ROLE, code__in=codes)
        self.initial["others"] = sorted(terms, key=lambda term: codes.index(term.code))

    def clean_phrase(self) -> str:
        phrase = self.cleaned_data["phrase"]
        if twin := Wording.objects.filter(folded=fold(phrase)).exclude(pk=self.instance.pk).first():
            message = gettext("“%(phrase)s” is already a wording. Change that one instead.")
            raise ValidationError(message, params={"phrase": twin.phrase})
        return phrase

    def complete(self) -> None:
        others = self.cleaned_data["others"]
        self.instance.runners_up = " ".join(term.code for term in others)
        if others and not self.instance.role:
            self.add_error("role", gettext("Choose the likeliest role before the others."))


class ShortlistFilter(admin.SimpleListFilter):
    title = _("offered first for")
    parameter_name = "shortlist"

    def lookups(self, request: HttpRequest, model_admin: Any) -> list[tuple[str, Any]]:
        return list(SHORTLISTS.items())

    def queryset(self, request: HttpRequest, terms: Any) -> QuerySet[Term]:
        return terms.shortlisted(self.value()) if self.value() in SHORTLISTS else terms


@admin.register(Term)
class TermAdmin(TrackedAdmin):
    edit_right = Right.EDIT_VOCABULARY
    add_title = _("New local term")
    form = TermForm
    change_form_template = "vocab/term_form.html"
    change_list_template = "vocab/term_list.html"
    list_display = ["label", "label_fr", "qualifier", "scheme", "code"]
    list_filter = ["scheme", ShortlistFilter, "deprecated"]
    ordering = ["pk"]
    fieldsets = [
        (None, {"fields": [("label_en", "label_fr"), "broader", "shortlists"]}),
        (_("Details"), {"fields": [("qualifier", "tag"), "variants", "scope_note"]}),
        (_("No longer used"), {"fields": ["deprecated", "replaced_by"], "classes": ["collapse"]}),
    ]

    @admin.display(description=_("English label"), ordering="label_en")
    def label(self, term: Term) -> str:
        return term.label_en or term.label_fr

    def get_search_results(self, request: Any, queryset: Any, search_term: str) -> Any:
        code = aat_number(search_term) or relator_code(search_term)
        if code:
            return queryset.filter(code=code), False
        return super().get_search_results(request, queryset, search_term)


@admin.register(Wording)
class WordingAdmin(TrackedAdmin):
    edit_right = Right.EDIT_VOCABULARY
    add_title = _("New wording")
    form = WordingForm
    list_display = ["phrase", "language", "role", "runners_up"]
    list_filter = ["language"]
    list_select_related = ["role"]
    ordering = ["folded"]
    fieldsets = [(None, {"fields": [("phrase", "language"), "role", "others"]})]
