from typing import Any

from django.contrib import admin
from django.db.models import QuerySet
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from records.admin_base import TrackedAdmin
from records.permissions import Right
from vocab.admin_forms import TermForm, WordingForm
from vocab.models import Term, Wording
from vocab.shortlists import SHORTLISTS
from vocab.uris import aat_number, relator_code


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
