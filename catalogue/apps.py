from importlib import import_module

from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _

PARTS = ("staff.desk", "staff.maintenance", "search", "public")


class CatalogueConfig(AppConfig):
    name = "catalogue"
    verbose_name = _("Catalogue")

    def ready(self) -> None:
        import_module("catalogue.staff.pickers").register()
        for part in PARTS:
            import_module(f"catalogue.{part}.registration").register()
