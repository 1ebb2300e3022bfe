"""The pages on which each kind of record is listed and edited. Importing one registers it."""

from catalogue.staff.admin import (
    agents,
    documents,
    festivals,
    places,
    productions,
    programmes,
    works,
)

__all__ = ["agents", "documents", "festivals", "places", "productions", "programmes", "works"]
