"""Part an actor from a character where the italics that parted them are lost."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from programmes.reading.credits.characters import looks_like_character
from programmes.reading.credits.entries import Pair
from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.names import POSSIBLE, NameReader, items
from programmes.reading.phrases import words
from programmes.reading.spans import Span

LONGEST_LINE = 160
_FEW = 3
_GAP = re.compile(" +")
_COMMA = re.compile(",")


class _Cut(NamedTuple):
    fit: float
    actor_first: bool
    pair: Pair


def divide_lines(lines: Sequence[Span], jobs: JobReader, names: NameReader) -> list[Pair | None]:
    """“A B Tartuffe” or “Tartuffe A B”: the order that suits most lines holds for all."""
    cuts = [list(_cuts(line, jobs, names)) for line in lines]
    best = {order: [_best(found, actor_first=order) for found in cuts] for order in (True, False)}
    chosen = max(best.values(), key=lambda column: sum(cut.fit for cut in column if cut))
    return [cut.pair if cut else None for cut in chosen]


def divide_list(listed: Span, jobs: JobReader, names: NameReader) -> list[Span]:
    """Cut “A B Tartuffe, C D Le Roi, un garde” before each actor.

    People have three names too, so one character at least must plainly be one.
    """
    parts = listed.split(_COMMA)
    if len(parts) < 2 or sum(len(part.words) == 2 for part in parts) * 2 > len(parts):
        return []
    cuts = [_best(list(_cuts(part, jobs, names)), actor_first=True) for part in parts]
    pairs = [cut.pair for cut in cuts if cut]
    uncut = (part for part, cut in zip(parts, cuts, strict=True) if not cut)
    people = sum(names.likeness(part) >= POSSIBLE for part in uncut)
    if len(pairs) < max(2, 3 * people) or not any(_is_plain(pair) for pair in pairs):
        return []
    return listed.cut(pair.left[:0] for pair in pairs)


def _is_plain(pair: Pair) -> bool:
    return looks_like_character(pair.right) or _changes_case(pair.left, pair.right)


def _best(cuts: list[_Cut], *, actor_first: bool) -> _Cut | None:
    fitting = (cut for cut in cuts if cut.actor_first == actor_first and cut.fit > POSSIBLE / 2)
    return max(fitting, key=lambda cut: cut.fit, default=None)


def _cuts(line: Span, jobs: JobReader, names: NameReader) -> Iterator[_Cut]:
    if len(line) >= LONGEST_LINE or "(" in line.text or names.known_kind(line):
        return
    if names.is_group(line) and not words("articles", "character_words").within(line):
        return
    is_an_institution = words("institution_words").opening(words("articles").dropped_from(line))
    if is_an_institution or _is_a_list(line, names):
        return
    for last, first in pairwise(line.split(_GAP)):
        pair = Pair(line.through(last), line.since(first))
        is_link = last.text.islower() and last.text in words("particles", "joiners")
        if is_link or "," in line.before(first).text[-2:]:
            continue
        for actor, character in ((pair.left, pair.right), (pair.right, pair.left)):
            if names.likeness(actor) > 0 and _may_be_a_character(character, jobs):
                yield _Cut(_fit(actor, character, names), actor is pair.left, pair)


def _is_a_list(line: Span, names: NameReader) -> bool:
    """Slashes part one actor's characters more often than they part actors."""
    found = items(line, keep_slashes=True)
    return sum(names.likeness(item) >= POSSIBLE / 2 for item in found) > 1


def _fit(actor: Span, character: Span, names: NameReader) -> float:
    """Other things being equal, the actor comes first, and has one surname and no more."""
    *given, surname = actor.text.split()
    second_surnames = sum(
        not names.is_given_name(Span(word)) and word not in words("particles") and "." not in word
        for word in given[1:]
    )
    return (
        names.likeness(actor)
        + 0.5 * (looks_like_character(character) or bool(words("titles").opening(character)))
        + _changes_case(actor, character)
        + 0.1 * (actor.start < character.start)
        - 0.05 * names.is_given_name(Span(surname))
        - 0.4 * second_surnames
        - (surname in words("particles") and len(given) == 1 and not actor.text.isupper())
        - 2.5 * _mixes_capitals(actor)
    )


def _mixes_capitals(actor: Span) -> bool:
    first = actor.text.split()[0]
    return first.isupper() and "." not in first and not actor.text.isupper()


def _changes_case(actor: Span, character: Span) -> bool:
    return actor.text.isupper() and not any(
        len(word) > 1 and word.isupper() for word in character.words[:1] + character.words[-1:]
    )


def _may_be_a_character(side: Span, jobs: JobReader) -> bool:
    if words("auxiliaries").opening(side) and side.text[0].islower() and len(side.words) > _FEW:
        return False
    is_named = side.text[0].isupper() or looks_like_character(side)
    if words("titles", "plural_titles").within(side[-5:]) and len(side.words) > 1:
        return False
    is_a_link = side.text in words("joiners", "articles")
    return is_named and not is_a_link and not jobs.is_listed(side.text)
