"""The ways to narrow a list of results, and how many results each would leave."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any

from django.utils.translation import gettext_lazy as _

from catalogue.models import Festival, Place
from catalogue.search.index.staleness import INDEXED
from catalogue.search.ranking import KINDS, SearchResults
from catalogue.search.tokens import facet_token
from catalogue.visibility import Visibility
from records.identity import is_id
from records.relations import rows_in
from vocab.models import Term

FACETS = {
    "kind": _("Kind of record"),
    "year": _("Year"),
    "festival": _("Festival or season"),
    "venue": _("Venue"),
    "genre": _("Genre"),
    "role": _("Role"),
    "language": _("Language"),
}
MODELS = {model._meta.model_name: model for model in INDEXED}
TERM_FACETS = ("genre", "role", "language")
FIRST_SHOWN, MOST_SHOWN = 6, 30
MOST_YEARS = 100


@dataclass
class FacetOption:
    value: str
    label: str
    count: int


@dataclass
class Facet:
    name: str
    label: Any
    options: list[FacetOption]
    is_chosen: bool

    @property
    def first(self) -> list[FacetOption]:
        return self.options[:FIRST_SHOWN]

    @property
    def others(self) -> list[FacetOption]:
        return self.options[FIRST_SHOWN:]


def chosen_filters(query: Mapping[str, Any], *, public: bool) -> tuple[dict[str, str], bool]:
    """The filters in an address, and whether each names something that the user may know of."""
    filters = {facet: query[facet] for facet in FACETS if query.get(facet)}
    well_formed = all(_is_well_formed(facet, value) for facet, value in filters.items())
    named = well_formed and _labels({facet: [value] for facet, value in filters.items()}, public)
    return filters, well_formed and all(value in (named or ()) for value in filters.values())


def count_facets(found: SearchResults, filters: Mapping[str, str], *, public: bool) -> list[Facet]:
    tokens = Counter(" ".join([hit.facets for hit in found.hits]).split())
    counts: dict[str, Counter[str]] = {facet: Counter() for facet in FACETS}
    by_mark = {facet_token(facet, ""): counts[facet] for facet in FACETS}
    for token, count in tokens.items():
        if token[:2] in by_mark:
            by_mark[token[:2]][token[2:]] = count
    counts["role"].update([role for hit in found.hits for role in found.roles[hit.key]])
    values = {
        facet: [filters[facet]] if facet in filters else _offered(facet, counts[facet])
        for facet in FACETS
    }
    labels = _labels(values, public)
    facets = []
    for facet, label in FACETS.items():
        options = [
            FacetOption(v, labels[v], counts[facet][v]) for v in values[facet] if v in labels
        ]
        if facet not in ("kind", "year"):
            options.sort(key=lambda option: (-option.count, option.label))
        if options:
            facets.append(Facet(facet, label, options, facet in filters))
    return facets


def _is_well_formed(facet: str, value: str) -> bool:
    if facet == "kind":
        return value in KINDS
    if facet == "year":
        return len(value) <= 4 and value.isascii() and value.isdecimal()
    return is_id(value)


def _offered(facet: str, counts: Counter[str]) -> list[str]:
    if facet == "kind":
        return [kind for kind in KINDS if kind in counts]
    if facet == "year":
        return sorted(dict(counts.most_common(MOST_YEARS)), key=int, reverse=True)
    return [value for value, _count in counts.most_common(MOST_SHOWN)]


def _labels(values: Mapping[str, Iterable[str]], public: bool) -> dict[str, str]:
    """By value. A draft festival or venue has none for the public."""
    labels = {year: year for year in values.get("year", ())}
    for kind in values.get("kind", ()):
        labels[kind] = MODELS[kind]._meta.verbose_name_plural
    for facet, model in (("festival", Festival), ("venue", Place)):
        records = Visibility(public).all(model)
        labels.update(rows_in(records.values_list("pk", "name"), "pk", values.get(facet, ())))
    term_ids = [value for facet in TERM_FACETS for value in values.get(facet, ())]
    return labels | term_labels(term_ids)


def term_labels(ids: Iterable[str]) -> dict[str, str]:
    terms = rows_in(Term.objects.only("label_en", "label_fr"), "pk", ids)
    return {term.pk: term.label for term in terms}
