"""Find the entries that match a query and its filters, and put the best first."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from django.db.models import QuerySet

from catalogue.models import Production
from catalogue.search.engines import Match, engine
from catalogue.search.query import ParsedQuery
from catalogue.search.tokens import MARK, facet_token, lines_in, whole_name_token
from records.relations import listed

# Ranking and counting stop here, so that a vague search costs no more in a larger catalogue.
MOST_HITS = 2000
# How many are listed where more match, and how many of those each sort of result is sure of.
PARTIAL_HITS, SAMPLE = 1000, 60
KINDS = (
    *("agent", "production", "festival", "place", "work"),
    *("text", "programme", "document", "passage", "page"),
)
_COLUMNS = "entry.key, entry.kind, entry.year, entry.facets, entry.names, "
_CREDITS = "CASE WHEN entry.kind IN ('page', 'passage', 'document') THEN '' ELSE {} END"
# Shorter words are articles and particles, unless they are all that was typed.
SHORTEST = 3
_ROLE = rf"{MARK}(\w+)"


class Hit(NamedTuple):
    key: str
    kind: str
    year: int | None
    facets: str
    names: str
    credits: str


@dataclass
class SearchResults:
    hits: list[Hit]
    # For each hit's key, the ids of the roles that it counts under.
    roles: dict[str, set[str]]
    is_partial: bool


def find(query: ParsedQuery, filters: Mapping[str, str], *, public: bool) -> SearchResults:
    match = _match(query, filters, public)
    is_partial = len(engine().fetch(match, "1", MOST_HITS + 1)) > MOST_HITS
    hits = _best_of(query, match, filters) if is_partial else _fetch(match, MOST_HITS)
    roles = roles_played(query, {hit.key: hit.credits for hit in hits})
    if role := filters.get("role"):
        hits = [hit for hit in hits if role in roles[hit.key]]
    together = _together(query, match) if hits else set()
    hits.sort(
        key=lambda hit: (
            _closeness(query, hit.names),
            hit.key not in together,
            KINDS.index(hit.kind),
            -(hit.year or 0),
            hit.names,
            hit.key,
        )
    )
    return SearchResults(hits, roles, is_partial)


def productions_found(
    query: ParsedQuery, filters: Mapping[str, str], *, public: bool
) -> QuerySet[Any]:
    """All of them, however many."""
    match = _match(query, filters, public)
    productions = Production.objects.filter(pk__in=engine().keys(match))
    if role := filters.get("role"):
        roles = roles_played(query, {hit.key: hit.credits for hit in _fetch(match, None)})
        return productions.filter(pk__in=listed(key for key in roles if role in roles[key]))
    return productions


def _match(query: ParsedQuery, filters: Mapping[str, str], public: bool) -> Match:
    chosen = {facet: value for facet, value in filters.items() if facet != "role"}
    if not query.words:
        chosen.setdefault("kind", "production")
    return query.match(public=public, facets=[facet_token(*pair) for pair in chosen.items()])


def _fetch(match: Match, limit: int | None) -> list[Hit]:
    credits = "entry.words" if match.public else "entry.words || '\n' || entry.staff_words"
    rows = engine().fetch(match, _COLUMNS + _CREDITS.format(credits), limit)
    return list(map(Hit._make, rows))


def _best_of(query: ParsedQuery, match: Match, filters: Mapping[str, str]) -> list[Hit]:
    """The closest names, some of each kind, then productions, which give the facets."""
    samples = []
    if query.words:
        exact = [whole_name_token(spelling) for spelling in query.wordings]
        named = replace(match, groups=query.words, beginnings=query.beginnings, in_names=True)
        samples = [replace(named, groups=[exact], beginnings=False), named]
    fills = [match]
    if query.words and "kind" not in filters:
        samples += [_of_kind(named, "production"), *(_of_kind(match, kind) for kind in KINDS)]
        fills.insert(0, _of_kind(match, "production"))
    hits = {hit.key: hit for sample in samples for hit in _fetch(sample, SAMPLE)}
    for fill in fills:
        if len(hits) < PARTIAL_HITS:
            hits.update((hit.key, hit) for hit in _fetch(fill, PARTIAL_HITS))
    return list(hits.values())[:PARTIAL_HITS]


def _of_kind(match: Match, kind: str) -> Match:
    return replace(match, facets=[*match.facets, facet_token("kind", kind)])


def _together(query: ParsedQuery, match: Match) -> set[str]:
    """The entries that hold the words as they were typed, side by side."""
    if len(query.words) < 2 or query.phrases or query.beginnings:
        return set()
    phrase = replace(match, groups=[query.wordings])
    return {key for (key,) in engine().fetch(phrase, "entry.key", MOST_HITS)}


def _closeness(query: ParsedQuery, names: str) -> int:
    """0 for the very name, 1 for a name with all the words, 2 for one with some, else 3."""
    held = query.count_in(names.replace("\n", " "))
    if not held:
        return 3
    if held < len(query.words):
        return 2
    return int(set(query.wordings).isdisjoint(lines_in(names)))


def roles_played(query: ParsedQuery, credits: Mapping[str, str]) -> dict[str, set[str]]:
    """Given each entry's lines. If the words name nobody credited, every credit counts."""
    ending = "" if query.beginnings and not query.phrases else " "
    roles: dict[str, set[str]] = {key: set() for key in credits}
    for name in map(re.escape, _names(query)):
        # A pattern that opens with plain letters is found several times faster.
        theirs = re.compile(rf"{name}(?<!\S{name}){ending}[^{MARK}]*{_ROLE}")
        for key, lines in credits.items():
            roles[key].update(theirs.findall(lines))
    if any(roles.values()):
        return roles
    anyone = re.compile(_ROLE)
    return {key: set(anyone.findall(lines)) for key, lines in credits.items()}


def _names(query: ParsedQuery) -> list[str]:
    words = [word for spellings in query.words for word in spellings]
    return [*query.phrases] or [word for word in words if len(word) >= SHORTEST] or words
