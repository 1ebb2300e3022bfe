from typing import Any, ClassVar

from django.contrib import admin
from django.db.models import Prefetch, Q
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from catalogue.models import Document, Production, Show, Venue
from catalogue.staff.admin.base import NOTES, RecordAdmin, when
from catalogue.staff.admin.filters import DecadeFilter, FestivalFilter, MineFilter
from catalogue.staff.admin.forms.productions import ProductionForm
from records import registry


def _download(export: registry.Export) -> Any:
    def action(_admin: Any, request: HttpRequest, chosen: Any) -> Any:
        return export.respond(request, Production.objects.filter(pk__in=chosen.values("pk")))

    return action


@admin.register(Production)
class ProductionAdmin(RecordAdmin):
    add_title = _("New production")
    explanation = _("A run of shows, with its cast and crew")
    empty_text = _("There is no production yet. Begin one with its title, or import a spreadsheet.")

    list_display = ["titled", "dates", "festival_name", "venue_names", "state", "changed"]
    list_filter = ["status", FestivalFilter, DecadeFilter, MineFilter]
    list_select_related = ["festival"]

    form = ProductionForm
    change_form_template = "admin/catalogue/production.html"
    fieldsets: ClassVar[Any] = [
        (
            _("Production"),
            {
                "anchor": "about",
                "description": _(
                    "Only the title is needed. Enter goes to the next box, and Ctrl+S saves."
                ),
                "fields": [
                    ("title", "printed_title", "title_sources"),
                    ("festival", "printed_festival", "festival_sources"),
                    ("start", "end", "printed_dates", "dates_sources"),
                    "venues",
                    "genres",
                    "languages",
                    "citations",
                ],
            },
        ),
        (
            _("Work and text"),
            {"anchor": "work", "fields": [("work", "printed_work", "work_sources"), "bases"]},
        ),
        (_("Duration and prices"), {"anchor": "prices", "fields": ["sets"]}),
        (
            _("More about the production"),
            {
                "classes": ["collapse"],
                "description": _("Description, other titles, surtitles, premiere, double bill"),
                "fields": [
                    "description",
                    ("title_language", "premiere"),
                    ("parent", "position"),
                    "names",
                    "surtitles",
                    "texts_used",
                    "presentations",
                ],
            },
        ),
        NOTES,
    ]

    def get_queryset(self, request: HttpRequest) -> Any:
        venues = Prefetch("venues", Venue.objects.select_related("place"))
        return super().get_queryset(request).prefetch_related(venues)

    def record_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        shows = Show.objects.filter(production=row).order_by().values("pk")
        documents = Document.objects.filter(Q(production=row) | Q(show__in=shows))
        return {
            **super().record_context(request, row),
            "facts": [row.festival, when(row)],
            "documents": documents.select_related("maker", "show").defer("content").order_by("pk"),
            "pieces": row.pieces.only("title", "parent").order_by("position", "pk"),
        }

    def get_actions(self, request: HttpRequest) -> dict[str, Any]:
        downloads = {
            f"export_{name}": (
                _download(export),
                f"export_{name}",
                _("Download: %(format)s") % {"format": export.label},
            )
            for name, export in registry.production_exports.items()
        }
        return {**super().get_actions(request), **downloads}

    def carried_over(self, row: Any) -> dict[str, str]:
        return {"festival": row.festival_id} if row.festival_id else {}

    @admin.display(description=_("festival or season"))
    def festival_name(self, production: Production) -> str:
        return str(production.festival or production.printed_festival)

    @admin.display(description=_("venue"))
    def venue_names(self, production: Production) -> str:
        return ", ".join(map(str, production.venues.all()))
