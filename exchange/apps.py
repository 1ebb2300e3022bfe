from importlib import import_module

from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _

PARTS = ("exchange", "exchange.sheets", "exchange.jsonld", "exchange.tei")


class ExchangeConfig(AppConfig):
    name = "exchange"
    verbose_name = _("Imports and exports")

    def ready(self) -> None:
        for part in PARTS:
            import_module(f"{part}.registration").register()
