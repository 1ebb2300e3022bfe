from typing import Any, ClassVar

from django.contrib import admin
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from catalogue.models import Place, Production
from catalogue.staff.admin.base import NOTES, RecordAdmin, page_of
from catalogue.staff.admin.filters import MineFilter
from catalogue.staff.admin.forms.authorities import PlaceForm


@admin.register(Place)
class PlaceAdmin(RecordAdmin):
    add_title = _("New place")
    explanation = _("Halls, theatres and the towns they lie in")
    empty_text = _("There is no place yet. Add one here, or type it as a production’s venue.")

    list_display = ["named", "type", "parent", "state", "changed"]
    list_filter = ["status", MineFilter]
    list_select_related = ["type", "parent"]

    form = PlaceForm
    change_form_template = "admin/catalogue/place.html"
    fieldsets: ClassVar[Any] = [
        (_("Place"), {"anchor": "about", "fields": [("name", "type"), ("parent", "time_zone")]}),
        (
            _("More about the place"),
            {
                "classes": ["collapse"],
                "description": _("Coordinates, other names, sources"),
                "fields": [("latitude", "longitude"), "names", "citations"],
            },
        ),
        NOTES,
    ]

    def record_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        here = Production.objects.filter(pk__in=row.venues.order_by().values("production"))
        productions = here.select_related("festival").order_by("earliest", "pk")
        return {
            **super().record_context(request, row),
            "facts": [row.parent],
            "productions": page_of(productions, request, "productions"),
        }
