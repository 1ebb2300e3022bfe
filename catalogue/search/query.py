"""Decide what the typed words mean, by what the user is allowed to find.

They are taken as whole words; failing that, as beginnings; failing that, as typing errors.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from catalogue.search.engines import Match, engine
from catalogue.search.spelling import near_spellings
from catalogue.search.tokens import facet_token, lines_in, words_in

MOST_NAMES = 200
MOST_PHRASES = 20
MOST_CORRECTIONS = 4
# Longer queries are sentences, not names.
MOST_CORRECTED_WORDS = 6
PEOPLE = facet_token("kind", "agent")


@dataclass(frozen=True)
class ParsedQuery:
    # For each typed word, the spellings that stand for it.
    words: Sequence[Sequence[str]] = ()
    beginnings: bool = False
    # Where the words are someone's name: the ways in which they stand together.
    phrases: Sequence[str] = ()
    # What is searched for instead of the typed text, and what might be.
    corrections: Sequence[str] = ()
    suggestions: Sequence[str] = ()

    @cached_property
    def wordings(self) -> Sequence[str]:
        """The whole text that is searched for: as it was typed, or else each correction."""
        return self.corrections or [" ".join(spellings[0] for spellings in self.words)]

    def count_in(self, text: str) -> int:
        """How many of the words a folded text holds."""
        spaced = f" {text} "
        return sum(any(word in spaced for word in spellings) for spellings in self._spaced_words)

    @cached_property
    def _spaced_words(self) -> list[list[str]]:
        end = "" if self.beginnings else " "
        return [[f" {word}{end}" for word in spellings] for spellings in self.words]

    def match(self, *, public: bool, facets: Sequence[str] = ()) -> Match:
        if self.phrases:
            return Match([self.phrases], facets, public=public, listed=True)
        return Match(self.words, facets, self.beginnings, public=public, listed=True)

    def covers(self, word: str) -> bool:
        return any(self.stands_for(spellings, word) for spellings in self.words)

    def stands_for(self, spellings: Sequence[str], word: str) -> bool:
        return word.startswith(tuple(spellings)) if self.beginnings else word in spellings


def parse_query(text: str, *, public: bool, apart: bool = False) -> ParsedQuery:
    """With `apart`, the words of a person's name need not stand together."""
    typed = words_in(text)
    if not typed:
        return ParsedQuery()
    whole = ParsedQuery([[word] for word in typed])
    for query in (whole, replace(whole, beginnings=True)):
        if engine().fetch(query.match(public=public), "1", 1):
            suggested = replace(query, suggestions=_suggestions(typed, public))
            return suggested if apart else _as_name(suggested, public)
    near = [near_spellings(word) for word in typed] if len(typed) <= MOST_CORRECTED_WORDS else []
    corrections = near and (_correct(near, public, in_names=True) or _correct(near, public))
    if not corrections:
        return whole
    words = [sorted(set(spellings)) for spellings in zip(*corrections, strict=True)]
    corrected = ParsedQuery(words, corrections=[" ".join(each) for each in corrections])
    return corrected if apart else _as_name(corrected, public)


def _as_name(query: ParsedQuery, public: bool) -> ParsedQuery:
    """Keep "Jean Morel" from finding a cast with Jean Petit and Anne Morel."""
    if len(query.words) < 2:
        return query
    people = Match(query.words, [PEOPLE], query.beginnings, in_names=True, public=public)
    rows = engine().fetch(people, "entry.names", MOST_NAMES)
    spans = {_span(query, name.split()) for (names,) in rows for name in lines_in(names)} - {""}
    if not spans or len(spans) > MOST_PHRASES or len(rows) == MOST_NAMES:
        return query
    # A programme may print the surname first.
    turned = [" ".join(span.split()[::-1]) for span in spans if span.count(" ") == 1]
    return replace(query, phrases=sorted({*spans, *query.wordings, *turned}))


def _span(query: ParsedQuery, name: list[str]) -> str:
    """The stretch of a name that holds all the words, if there is one."""
    places: list[int] = []
    for spellings in query.words:
        free = (n for n, word in enumerate(name) if query.stands_for(spellings, word))
        place = next((n for n in free if n not in places), None)
        if place is None:
            return ""
        places.append(place)
    return " ".join(name[min(places) : max(places) + 1])


def _suggestions(typed: list[str], public: bool) -> list[str]:
    """Each word exists, yet they may be someone's name, mistyped or misprinted."""
    if not 1 < len(typed) <= 3:
        return []
    near = [near_spellings(word) for word in typed]
    found = _correct(near, public, in_names=True, facets=[PEOPLE], besides=tuple(typed))
    return [" ".join(words) for words in found]


def _correct(
    near: list[dict[str, int]],
    public: bool,
    *,
    in_names: bool = False,
    facets: Sequence[str] = (),
    besides: tuple[str, ...] = (),
) -> list[tuple[str, ...]]:
    """The nearest spellings that some entry holds, the commonest first."""
    column = "entry.names" if in_names else "entry.words"
    column += "" if public or in_names else " || ' ' || entry.staff_words"
    for typos in (1, 2):
        groups = [[word for word in spellings if spellings[word] <= typos] for spellings in near]
        match = Match(groups, facets, in_names=in_names, public=public)
        found = _count_spellings(match, column)
        del found[besides]
        if found:
            cost = {words: sum(map(dict.__getitem__, near, words)) for words in found}
            nearest = [words for words in found if cost[words] == min(cost.values())]
            return sorted(nearest, key=lambda words: (-found[words], words))[:MOST_CORRECTIONS]
    return []


def _count_spellings(match: Match, column: str) -> Counter[tuple[str, ...]]:
    """How many of the matching entries hold each combination of the spellings."""
    found: Counter[tuple[str, ...]] = Counter()
    for (text,) in engine().fetch(match, column, MOST_NAMES):
        held = set(text.split())
        found[tuple(next((w for w in each if w in held), each[0]) for each in match.groups)] += 1
    return found
