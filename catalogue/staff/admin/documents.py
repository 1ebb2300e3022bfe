from typing import Any, ClassVar

from django.contrib import admin
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from catalogue.models import Document
from catalogue.public.related_documents import is_picture
from catalogue.staff.admin.base import NOTES, RecordAdmin, when
from catalogue.staff.admin.filters import MineFilter
from catalogue.staff.admin.forms.documents import DocumentForm


@admin.register(Document)
class DocumentAdmin(RecordAdmin):
    add_title = _("New document")
    explanation = _("Photographs, prompt books, reviews and recordings")
    empty_text = _("There is no document yet. Add a photograph, a review or a recording.")

    list_display = ["titled", "kind", "subject", "dates", "access", "state", "changed"]
    list_filter = ["status", "kind", "access", MineFilter]
    list_select_related = ["work", "production", "show__production"]

    form = DocumentForm
    change_form_template = "admin/catalogue/document.html"
    fieldsets: ClassVar[Any] = [
        (
            _("Document"),
            {
                "anchor": "about",
                "fields": [
                    ("title", "kind"),
                    ("production", "show", "work"),
                    ("maker", "date", "printed_date"),
                    "description",
                ],
            },
        ),
        (
            _("File and access"),
            {"anchor": "file", "fields": [("file", "link"), ("holder", "rights", "access")]},
        ),
        (
            _("More about the document"),
            {
                "classes": ["collapse"],
                "description": _("Its text, precise type, carrier, IIIF image, other titles"),
                "fields": [
                    "content",
                    ("type", "carrier", "language"),
                    "iiif_image",
                    "names",
                    "citations",
                ],
            },
        ),
        NOTES,
    ]

    def record_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        return {
            **super().record_context(request, row),
            "facts": [self.subject(row), when(row)],
            "is_picture": is_picture(row),
        }

    def carried_over(self, row: Any) -> dict[str, str]:
        production = row.show.production_id if row.show else row.production_id
        values = {"production": production, "work": row.work_id, "maker": row.maker_id}
        return {name: value for name, value in {**values, "kind": row.kind}.items() if value}

    @admin.display(description=_("about"))
    def subject(self, document: Document) -> Any:
        return document.show.production if document.show else document.production or document.work
