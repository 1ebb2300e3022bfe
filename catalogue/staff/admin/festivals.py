from typing import Any, ClassVar

from django.contrib import admin
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from catalogue.models import Festival, Production
from catalogue.staff.admin.base import NOTES, RecordAdmin, page_of, when
from catalogue.staff.admin.filters import DecadeFilter, MineFilter
from catalogue.staff.admin.forms.authorities import FestivalForm


@admin.register(Festival)
class FestivalAdmin(RecordAdmin):
    add_title = _("New festival or season")
    explanation = _("One edition or one season, with its productions")
    empty_text = _("There is no festival or season yet. Add one here, or type it on a production.")

    list_display = ["named", "kind", "series", "dates", "state", "changed"]
    list_filter = ["status", "kind", DecadeFilter, MineFilter]

    form = FestivalForm
    change_form_template = "admin/catalogue/festival.html"
    fieldsets: ClassVar[Any] = [
        (
            _("Festival or season"),
            {
                "anchor": "about",
                "fields": [
                    ("name", "kind"),
                    ("series", "number"),
                    ("start", "end", "printed_dates"),
                    "programme",
                    "venues",
                ],
            },
        ),
        (_("Other names and sources"), {"classes": ["collapse"], "fields": ["names", "citations"]}),
        NOTES,
    ]

    def record_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        presented = Production.objects.presented_in(row).select_related("festival")
        return {
            **super().record_context(request, row),
            "facts": [when(row)],
            "productions": page_of(presented.order_by("folded", "pk"), request, "productions"),
        }
