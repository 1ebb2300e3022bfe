from django.urls import reverse_lazy
from django.utils.translation import gettext_lazy as _

from exchange import importers
from exchange.jsonld.read.importer import JsonLdImporter
from records import registry
from records.permissions import Right


def register() -> None:
    importers.register(JsonLdImporter())
    registry.home_tasks.append(
        registry.Link(
            JsonLdImporter.title,
            reverse_lazy("imports:new", args=[JsonLdImporter.key]),
            right=Right.EDIT,
            description=_("Bring in productions from Linked Art files, or from another catalogue."),
            order=65,
        )
    )
