from exchange.models.change_feed import ChangeFeedEntry
from exchange.models.imports import Import, ImportFile
from exchange.models.mappings import SavedMapping

__all__ = ["ChangeFeedEntry", "Import", "ImportFile", "SavedMapping"]
