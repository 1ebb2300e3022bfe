"""People, places and festivals."""

from dataclasses import replace

from django.utils.translation import gettext_lazy as _

from catalogue.models import Agent, Festival, Place
from catalogue.staff.admin.forms.base import CatalogueForm, spread_run
from catalogue.staff.admin.forms.descriptions import (
    COMMON,
    NOTES,
    OTHER_NAMES,
    VENUES,
    AgentIdentifierForm,
)

NAMED = {**COMMON, "names": OTHER_NAMES}


class AgentForm(CatalogueForm):
    parts = {**NAMED, "identifiers": replace(COMMON["identifiers"], form=AgentIdentifierForm)}

    class Meta(CatalogueForm.Meta):
        model = Agent
        fields = [
            "name",
            "sort_name",
            "kind",
            "group_type",
            "birth",
            "death",
            "printed_dates",
            *NOTES,
        ]
        help_texts = {"birth": _("Of a living person’s birth, only the year is public.")}


class PlaceForm(CatalogueForm):
    parts = NAMED

    class Meta(CatalogueForm.Meta):
        model = Place
        fields = ["name", "type", "parent", "time_zone", "latitude", "longitude", *NOTES]
        help_texts = {
            "time_zone": _("Such as Europe/Paris. If empty, that of the place it lies in.")
        }


class FestivalForm(CatalogueForm):
    parts = {**NAMED, "venues": VENUES}

    class Meta(CatalogueForm.Meta):
        model = Festival
        fields = [
            "name",
            "kind",
            "series",
            "number",
            "start",
            "end",
            "printed_dates",
            "programme",
            *NOTES,
        ]
        help_texts = {"series": _("The name that all its editions share.")}

    def complete(self) -> None:
        spread_run(self.instance)
