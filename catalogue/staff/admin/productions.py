"""Productions: their form and their pages."""

from dataclasses import replace
from typing import Any

from django.contrib import admin
from django.db.models import Prefetch, Q
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from catalogue.models import (
    Citation,
    Classification,
    Document,
    Presentation,
    Production,
    Show,
    TextUsed,
    Venue,
)
from catalogue.producing import with_work_and_set
from catalogue.staff.admin import shared_parts as shared
from catalogue.staff.admin.base import NOTES, RecordAdmin, fieldset, when
from catalogue.staff.admin.base_forms import CatalogueForm, column_field, plain_form, spread_run
from catalogue.staff.admin.filters import DecadeFilter, FestivalFilter, MineFilter
from catalogue.staff.admin.show_sets import SETS
from catalogue.staff.admin.works import bases
from records import registry
from records.editing.parts import Part

Facet = Classification.Facet

PresentationForm = plain_form(Presentation, "festival")
TextUsedForm = plain_form(TextUsed, "text")


class GeneralCitationForm(shared.CitationForm):
    """The sources of single facts stand beside those facts."""

    class Meta(shared.CitationForm.Meta):
        exclude = ["fact"]


class ProductionForm(CatalogueForm):
    work = column_field(
        Production._meta.get_field("work"),
        required=False,
        help_text=_("Made from the title if left empty. A tour shares one work."),
    )

    parts = {
        **shared.COMMON,
        **{f"{fact}_sources": shared.sources_of(fact) for fact in Citation.Fact.values},
        "citations": replace(
            shared.COMMON["citations"],
            form=GeneralCitationForm,
            label="",
            fixed={"fact": ""},
            starts_open=True,
        ),
        "venues": shared.VENUES,
        "genres": shared.classified(shared.GenreForm, Facet.GENRE, _("Add a genre")),
        "languages": shared.LANGUAGES,
        "surtitles": shared.classified(
            shared.SurtitlesForm,
            Facet.SURTITLES,
            _("Add a surtitle language"),
            label=_("Surtitles"),
            starts_open=False,
        ),
        "bases": bases("work__bases"),
        "sets": SETS,
        "texts_used": Part(
            TextUsedForm, "texts_used", _("Translation or score used"), _("Add a text")
        ),
        "presentations": Part(
            PresentationForm, "presentations", _("Also presented in"), _("Add a festival or season")
        ),
    }

    def complete(self) -> None:
        production, sets = self.instance, self.formsets["sets"]
        spread_run(production)
        new = with_work_and_set(production)
        if new.work:
            self.also.append(new.work)
        else:
            self._keep_work_in_step()
        if not sets.kept_forms and (self.is_new or sets.removed_forms):
            self.also.append(new.show_set)

    def _keep_work_in_step(self) -> None:
        """Correct, with the title, the draft work that was made from it and serves no other."""
        production, work = self.instance, self.instance.work
        follows = work.pk == self.stored["work_id"] and work.title == self.stored["title"]
        may_change = not (work.is_published or self.is_stale)
        if follows and may_change and work.productions.count() == 1:
            work.title = production.title
            self.also.append(work)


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
    fieldsets = [
        fieldset(
            _("Production"),
            ("title", "printed_title", "title_sources"),
            ("festival", "printed_festival", "festival_sources"),
            ("start", "end", "printed_dates", "dates_sources"),
            "venues",
            "genres",
            "languages",
            "citations",
            anchor="about",
            description=_(
                "Only the title is needed. Enter goes to the next box, and Ctrl+S saves."
            ),
        ),
        fieldset(
            _("Work and text"),
            ("work", "printed_work", "work_sources"),
            "bases",
            anchor="work",
        ),
        fieldset(_("Duration and prices"), "sets", anchor="prices"),
        fieldset(
            _("More about the production"),
            "description",
            ("title_language", "premiere"),
            ("parent", "position"),
            "names",
            "surtitles",
            "texts_used",
            "presentations",
            folded=True,
            description=_("Description, other titles, surtitles, premiere, double bill"),
        ),
        NOTES,
    ]

    def get_queryset(self, request: HttpRequest) -> Any:
        venues = Prefetch("venues", Venue.objects.select_related("place"))
        return super().get_queryset(request).prefetch_related(venues)

    def kind_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        shows = Show.objects.filter(production=row).order_by().values("pk")
        documents = Document.objects.filter(Q(production=row) | Q(show__in=shows))
        return {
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
