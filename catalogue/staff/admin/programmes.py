from typing import Any, ClassVar

from django.contrib import admin
from django.db.models import Q
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from catalogue.models import Citation, Credit, Production
from catalogue.staff.admin.base import NOTES, RecordAdmin, page_of, when
from catalogue.staff.admin.filters import DecadeFilter, MineFilter
from catalogue.staff.admin.forms.programmes import ProgrammeForm
from programmes.models import Programme


@admin.register(Programme)
class ProgrammeAdmin(RecordAdmin):
    add_title = _("New programme")
    explanation = _("The printed sources, with their pages and passages")
    empty_text = _("There is no programme yet. Describe one here, then add its scans or its text.")

    list_display = ["titled", "kind", "dates", "shelfmark", "access", "state", "changed"]
    list_filter = ["status", "kind", "access", DecadeFilter, MineFilter]

    form = ProgrammeForm
    change_form_template = "admin/catalogue/programme.html"
    fieldsets: ClassVar[Any] = [
        (
            _("Programme"),
            {
                "anchor": "about",
                "fields": [
                    ("title", "kind"),
                    ("date", "printed_date", "shelfmark"),
                    ("access", "rights"),
                    "holdings",
                    "languages",
                ],
            },
        ),
        (_("Pages"), {"anchor": "pages", "fields": ["pages"]}),
        (_("Passages"), {"anchor": "passages", "fields": ["passages"]}),
        (
            _("More about the programme"),
            {
                "classes": ["collapse"],
                "description": _("Precise type, IIIF manifest, other titles, sources"),
                "fields": [("type", "manifest_url", "right_to_left"), "names", "citations"],
            },
        ),
        NOTES,
    ]

    def other_matches(self, text: str) -> Q:
        return super().other_matches(text) | Q(shelfmark__icontains=text)

    def record_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        cited, credited = (
            model.objects.filter(source=row).order_by().values("production")
            for model in (Citation, Credit)
        )
        productions = Production.objects.filter(pk__in=cited.union(credited))
        productions = productions.select_related("festival").order_by("folded", "pk")
        return {
            **super().record_context(request, row),
            "facts": [row.shelfmark, when(row)],
            "productions": page_of(productions, request, "productions"),
        }
