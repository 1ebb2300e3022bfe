"""Gather one batch of records with all that any profile needs to shape them."""

from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field
from operator import itemgetter

from catalogue.models import Document, Production, Show, Text
from catalogue.visibility import Visibility
from exchange.jsonld.write.facts.labels import (
    LABELLINGS,
    fetch_summaries,
    labelled_columns,
    references_to,
)
from exchange.jsonld.write.facts.public_rows import remove_hidden_content, remove_hidden_links
from exchange.jsonld.write.facts.rows import Row, among, fetch, values_in
from exchange.jsonld.write.facts.texts import add_staged_texts
from exchange.jsonld.write.facts.time_zones import find_zones
from records.relations import Kind, is_owner_field, reference_fields
from vocab.models import Term


@dataclass
class Facts:
    """A batch of records. No profile makes a query: what is not here is not written."""

    records: list[Row] = field(default_factory=list)
    # For each row that may be referred to: its id, type and label; and a few of its columns.
    references: dict[str | None, Row] = field(default_factory=dict)
    summaries: dict[str | None, Row] = field(default_factory=dict)
    # The ids among those, by kind.
    mentioned: dict[Kind, list[str]] = field(default_factory=dict)
    terms: dict[str | None, Term] = field(default_factory=dict)
    zones: dict[str, str] = field(default_factory=dict)


def fetch_batch(model: Kind, ids: Collection[str], visibility: Visibility) -> Facts:
    rows = fetch(model, ids, labelled_columns, visibility)
    if visibility.public:
        remove_hidden_content(rows)
    wanted = _ids_in(rows)
    wanted[Text] |= add_staged_texts(rows.get(Production, []), visibility)
    if model is Document:
        wanted[Production] |= _productions_of(wanted[Show])
    facts = fetch_references(wanted, visibility, at_hand=rows)
    facts.records = rows[model]
    facts.zones = find_zones(rows)
    if visibility.public:
        remove_hidden_links(rows, set(filter(None, facts.references)))
    return facts


def fetch_references(
    wanted: dict[Kind, set[str]],
    visibility: Visibility,
    *,
    at_hand: dict[Kind, list[Row]] | None = None,
) -> Facts:
    """Just enough to refer to the wanted rows, and to those that were already fetched."""
    facts = Facts()
    types: set[str] = set()
    for model in LABELLINGS:
        rows = (at_hand or {}).get(model, [])
        missing = wanted.get(model, set()).difference(map(itemgetter("id"), rows))
        if rows := rows + (fetch_summaries(model, missing, visibility) if missing else []):
            references = references_to(model, rows, visibility)
            facts.references |= references
            facts.summaries.update(zip(map(itemgetter("id"), rows), rows, strict=True))
            facts.mentioned[model] = list(filter(None, references))
        if rows and "type_id" in rows[0]:
            types.update(map(itemgetter("type_id"), rows))
    if term_ids := (wanted.get(Term, set()) | types) - {None}:
        terms = Term.objects.only("scheme", "code", "label_en", "label_fr")
        facts.terms = {term.pk: term for term in terms.filter(pk__in=among(term_ids))}
    return facts


def _ids_in(rows: dict[Kind, list[Row]]) -> dict[Kind, set[str]]:
    """The ids that the rows point to. A term is referred to as a term even by itself."""
    ids: dict[Kind, set[str]] = defaultdict(set)
    ids[Term].update(row["id"] for row in rows.get(Term, ()))
    for model, group in rows.items():
        for key in reference_fields(model):
            if not is_owner_field(key):
                ids[key.related_model].update(filter(None, map(itemgetter(key.attname), group)))
    return ids


def _productions_of(shows: set[str]) -> set[str]:
    """A recording of a show incorporates its production's plan."""
    return {
        row["production_id"] for row in values_in(Show.objects.all(), "pk", shows, "production_id")
    }
