"""The pages on which each kind of record is listed and edited. Importing one registers it."""

from catalogue.staff.admin import authorities, documents, productions, programmes, works

__all__ = ["authorities", "documents", "productions", "programmes", "works"]
