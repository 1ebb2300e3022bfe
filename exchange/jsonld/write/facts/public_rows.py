"""Apply `catalogue.visibility` to the gathered rows, before any profile reads them."""

from collections.abc import Container
from functools import cache

from catalogue.models import Agent, Document, Production, Subject
from catalogue.visibility import (
    CONTENT_FIELDS,
    TARGET_FIELDS,
    is_open,
    public_birth,
    public_credits,
    public_printed_dates,
)
from exchange.jsonld.write.facts.rows import RowDict
from programmes.models import Page, Passage, Programme
from records.relations import Kind, is_owner_field, referring_fields


def remove_hidden_content(rows: dict[Kind, list[RowDict]]) -> None:
    """Blank what is not open, and a living person's day of birth."""
    for programme in rows.get(Programme, ()):
        if not is_open(programme["access"]):
            _blank(Programme, programme)
            programme["passages"] = programme["originals"] = ()
            for page in programme["pages"]:
                _blank(Page, page)
    if Subject in rows:
        rows[Passage] = [passage for row in rows[Programme] for passage in row["passages"]]
        rows[Subject] = [subject for passage in rows[Passage] for subject in passage["subjects"]]
    for document in rows.get(Document, ()):
        if not is_open(document["access"]):
            _blank(Document, document)
    for row in rows.get(Agent, ()):
        if row["birth"] or row["printed_dates"]:
            agent = Agent(**{key: row[key] for key in ("kind", "birth", "death", "printed_dates")})
            row["birth"], row["printed_dates"] = public_birth(agent), public_printed_dates(agent)


def remove_hidden_links(rows: dict[Kind, list[RowDict]], known: Container[str]) -> None:
    """Drop the parts that lead to something which is not among the `known` ids."""
    for production in rows.get(Production, ()):
        _reword_production(production, known)
    for model, group in rows.items():
        for name, key in _target_keys(model):
            for row in group if group and name in group[0] else ():
                row[name] = [part for part in row[name] if not part[key] or part[key] in known]


def _reword_production(production: RowDict, known: Container[str]) -> None:
    """Neither a printed wording nor a cast change may name a hidden record."""
    for name in ("work", "festival"):
        if (target := production[f"{name}_id"]) and target not in known:
            production[f"printed_{name}"] = ""
    if any(credit["show_id"] for credit in production["credits"]):
        credits = public_credits(production["credits"], known)
        production["credits"] = [{**credit, **changed} for credit, changed in credits]


@cache
def _target_keys(model: Kind) -> list[tuple[str, str]]:
    """The related name of each kind of part that goes with its target, and its key to that."""
    return [
        (owner.remote_field.related_name, f"{target}_id")
        for owner in filter(is_owner_field, referring_fields(model))
        for target in TARGET_FIELDS.get(owner.model, ())
    ]


def _blank(model: Kind, row: RowDict) -> None:
    for name in CONTENT_FIELDS[model]:
        row[name] = model._meta.get_field(name).get_default()  # type: ignore[union-attr]
