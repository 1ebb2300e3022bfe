from exchange.models.change_feed import Announcement
from exchange.models.imports import Import, ImportFile
from exchange.models.mappings import SavedMapping

__all__ = ["Announcement", "Import", "ImportFile", "SavedMapping"]
