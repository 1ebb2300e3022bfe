"""Credits as the grid shows them: flat rows of text and ids."""

from functools import cache
from hashlib import blake2s
from typing import Any

from catalogue.casting import credits_of
from catalogue.models import Credit, Production
from catalogue.staff.panels import source_url
from programmes.models import Page
from records.models import Record
from vocab.models import Term

Row = dict[str, Any]

TEXTS = ("printed_name", "printed_role", "character", "character_description", "group", "note")
LINKS = ("agent", "role", "text_character", "assists", "source", "source_page")
_LABELS = (
    "agent__name",
    "role__label_en",
    "role__label_fr",
    "assists__name",
    "source__title",
    "source_page__number",
    "source_page__position",
)


def stamp_of(credit: Credit) -> str:
    """Name what a credit says. Unlike its version, this stays the same when rows are reordered."""
    return _stamp({name: credit.serializable_value(name) for name in (*TEXTS, *LINKS)})


def rows_of(owner: Record) -> list[Row]:
    """The owner's billed credits, in order, in one query. Empty values are left out."""
    role_label, page_label, url = cache(_role_label), cache(_page_label), cache(source_url)
    production_id = owner.pk if isinstance(owner, Production) else None
    rows = []
    for values in credits_of(owner).values("id", *TEXTS, *LINKS, *_LABELS):
        row = {name: values[name] for name in ("id", *TEXTS, *LINKS)}
        row["stamp"] = _stamp(values)
        row["name"] = values["agent__name"]
        row["assists_name"] = values["assists__name"]
        if values["role"]:
            row["role_label"] = role_label(values["role__label_en"], values["role__label_fr"])
        if values["source"]:
            row["source_label"] = values["source__title"]
            row["source_url"] = url(values["source"], values["source_page"], production_id)
        if values["source_page"]:
            row["page_label"] = page_label(
                values["source_page__number"], values["source_page__position"]
            )
        rows.append({name: value for name, value in row.items() if value})
    return rows


def _stamp(values: Row) -> str:
    said = repr([values[name] or "" for name in (*TEXTS, *LINKS)])
    return blake2s(said.encode(), digest_size=6).hexdigest()


def _role_label(english: str, french: str) -> str:
    return Term(label_en=english, label_fr=french).label


def _page_label(number: str, position: int) -> str:
    return str(Page(number=number, position=position))
