"""People, festivals and places: their forms and their pages."""

from dataclasses import replace
from typing import Any

from django.contrib import admin
from django.http import HttpRequest
from django.utils.translation import gettext_lazy as _

from catalogue.models import Agent, Credit, Festival, Place, Production
from catalogue.staff.admin.base import NOTES, RecordAdmin, fieldset, page_of, when
from catalogue.staff.admin.base_forms import CatalogueForm, spread_run
from catalogue.staff.admin.filters import DecadeFilter, MineFilter
from catalogue.staff.admin.shared_parts import COMMON, OTHER_NAMES, VENUES, AgentIdentifierForm
from records.parsing.dates import describe_range

NAMED = {**COMMON, "names": OTHER_NAMES}


class AgentForm(CatalogueForm):
    parts = {**NAMED, "identifiers": replace(COMMON["identifiers"], form=AgentIdentifierForm)}

    class Meta:
        help_texts = {"birth": _("Of a living person’s birth, only the year is public.")}


class PlaceForm(CatalogueForm):
    parts = NAMED

    class Meta:
        help_texts = {
            "time_zone": _("Such as Europe/Paris. If empty, that of the place it lies in.")
        }


class FestivalForm(CatalogueForm):
    parts = {**NAMED, "venues": VENUES}

    class Meta:
        help_texts = {"series": _("The name that all its editions share.")}

    def complete(self) -> None:
        spread_run(self.instance)


@admin.register(Agent)
class AgentAdmin(RecordAdmin):
    add_title = _("New person or group")
    explanation = _("Artists, crew, companies and funders")
    empty_text = _("There is nobody yet. People and groups are made as you type them in a cast.")

    list_display = ["named", "kind", "life", "state", "changed"]
    list_filter = ["status", "kind", MineFilter]

    form = AgentForm
    change_form_template = "admin/catalogue/agent.html"
    fieldsets = [
        fieldset(
            _("Person or group"),
            ("name", "sort_name"),
            ("kind", "group_type"),
            ("birth", "death", "printed_dates"),
            "names",
            "citations",
            anchor="about",
        ),
        NOTES,
    ]

    def kind_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        owners = ("production__festival", "work", "text", "festival", "programme")
        page = page_of(row.credits.order_by("-pk").values_list("pk", flat=True), request, "credits")
        # Joined before it is cut into pages, a long career would be read whole.
        shown = Credit.objects.filter(pk__in=list(page)).order_by("-pk")
        page.object_list = list(shown.select_related("role", "show", *owners))
        return {"facts": [self.life(row)], "credits": page}

    @admin.display(description=_("dates"), ordering="earliest")
    def life(self, agent: Agent) -> str:
        return describe_range(agent.birth, agent.death) or agent.printed_dates


@admin.register(Festival)
class FestivalAdmin(RecordAdmin):
    add_title = _("New festival or season")
    explanation = _("One edition or one season, with its productions")
    empty_text = _("There is no festival or season yet. Add one here, or type it on a production.")

    list_display = ["named", "kind", "series", "dates", "state", "changed"]
    list_filter = ["status", "kind", DecadeFilter, MineFilter]

    form = FestivalForm
    change_form_template = "admin/catalogue/festival.html"
    fieldsets = [
        fieldset(
            _("Festival or season"),
            ("name", "kind"),
            ("series", "number"),
            ("start", "end", "printed_dates"),
            "programme",
            "venues",
            anchor="about",
        ),
        fieldset(_("Other names and sources"), "names", "citations", folded=True),
        NOTES,
    ]

    def kind_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        presented = Production.objects.presented_in(row).select_related("festival")
        return {
            "facts": [when(row)],
            "productions": page_of(presented.order_by("folded", "pk"), request, "productions"),
        }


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
    fieldsets = [
        fieldset(_("Place"), ("name", "type"), ("parent", "time_zone"), anchor="about"),
        fieldset(
            _("More about the place"),
            ("latitude", "longitude"),
            "names",
            "citations",
            folded=True,
            description=_("Coordinates, other names, sources"),
        ),
        NOTES,
    ]

    def kind_context(self, request: HttpRequest, row: Any) -> dict[str, Any]:
        here = Production.objects.filter(pk__in=row.venues.order_by().values("production"))
        productions = here.select_related("festival").order_by("earliest", "pk")
        return {"facts": [row.parent], "productions": page_of(productions, request, "productions")}
