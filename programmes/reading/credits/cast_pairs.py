"""Find the pairs of actor and character that no colon or dots divide.

One such line could be a list of names, so a run of lines is read together.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from statistics import mean
from typing import NamedTuple

from programmes.reading.credits.cast_lines import Run, on_own_lines
from programmes.reading.credits.characters import is_a_crowd, looks_like_character
from programmes.reading.credits.entries import Bare, Pair
from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.likeness import LIKELY, POSSIBLE
from programmes.reading.credits.list_items import items
from programmes.reading.credits.names import NameReader
from programmes.reading.phrases import words
from programmes.reading.spans import Span
from records.parsing.conjunctions import is_given_name

_LONGEST_LINE = 160
_FEW = 3
_GAP = re.compile(" +")
_COMMA = re.compile(",")
_SLASH = re.compile(" / ")

Divide = Callable[[Sequence[Span], JobReader, NameReader], list[Pair | None]]


def pair_up(
    run: Sequence[Pair | Bare], jobs: JobReader, names: NameReader, *, in_cast: bool
) -> Run:
    entries: Run = list(run)
    for divide in (_at_brackets, _at_spaces, _at_commas):
        if in_cast or divide is not _at_spaces or len(run) > 2:
            _divide_all(entries, divide, jobs, names, in_cast=in_cast)
    bare = [entry.names for entry in run if isinstance(entry, Bare)]
    is_divided = sum(isinstance(entry, Pair) for entry in entries) * 2 > len(entries)
    if is_divided and len(bare) > _FEW:
        return [_among_pairs(entry, jobs, names) for entry in entries]
    may_alternate = len(bare) == len(run) and not is_divided
    return (may_alternate and on_own_lines(bare, names, in_cast=in_cast)) or entries


def _among_pairs(
    entry: Pair | Bare | None, jobs: JobReader, names: NameReader
) -> Pair | Bare | None:
    """Where the other lines are pairs, so are “et A B Elmire” and “A B Cassius, Octave César”."""
    if not isinstance(entry, Bare):
        return entry
    line = words("joiners").dropped_from(entry.names)
    first = line.split(_COMMA)[:1]
    if not first or first[0] == entry.names or len(items(first[0])) > 1:
        return entry
    cut = _best(list(_cuts(first[0], jobs, names)), actor_first=True)
    return Pair(cut.pair.left, line.since(cut.pair.right)) if cut else entry


def _at_brackets(lines: Sequence[Span], jobs: JobReader, names: NameReader) -> list[Pair | None]:
    return [_at_bracket(line, jobs, names) for line in lines]


def _at_commas(lines: Sequence[Span], jobs: JobReader, names: NameReader) -> list[Pair | None]:
    return [_at_comma(line, jobs, names) for line in lines]


def _divide_all(
    entries: Run, divide: Divide, jobs: JobReader, names: NameReader, *, in_cast: bool
) -> None:
    """Divide the lines if that is the block's layout; else only the clear ones, under a cast."""
    found = _divided(entries, divide, jobs, names)
    clear = _clear_places(
        found, divide, names, in_cast=in_cast, is_every_line=len(found) == len(entries) > _FEW
    )
    paired = sum(isinstance(entry, Pair) for entry in entries)
    has_proof = paired > 0 or len(clear) > (not in_cast or divide is _at_commas)
    is_the_layout = has_proof and (paired + len(found)) * 2 > len(entries)
    is_unusual = len(clear) * 2 < len(entries) if divide is _at_commas else len(found) < paired
    needs_to_be_clear = is_unusual and divide is not _at_brackets
    for place, pair in found.items():
        fits_layout = is_the_layout and (place in clear or not needs_to_be_clear)
        if fits_layout or (in_cast and place in clear and has_a_character(pair)):
            entries[place] = pair


def _divided(entries: Run, divide: Divide, jobs: JobReader, names: NameReader) -> dict[int, Pair]:
    lines = {
        place: entry.names
        for place, entry in enumerate(entries)
        if isinstance(entry, Bare) and len(entry.names) < _LONGEST_LINE
    }
    pairs = zip(lines, divide(list(lines.values()), jobs, names), strict=True)
    return {place: pair for place, pair in pairs if pair}


def _clear_places(
    found: dict[int, Pair], divide: Divide, names: NameReader, *, in_cast: bool, is_every_line: bool
) -> set[int]:
    """The lines whose division is evidence by itself."""
    if divide is _at_commas and _one_side_is_people(list(found.values()), names):
        return set(found)
    clear = {place for place, pair in found.items() if _is_clear(pair, names, divide)}
    if divide is _at_commas and clear and is_every_line:
        return set(found)
    if divide is _at_spaces and not in_cast:
        clear = {place for place in clear if _names_someone(found[place], names)}
        return clear if len(clear) * 2 > len(found) else set()
    return clear


def has_a_character(pair: Pair) -> bool:
    return looks_like_character(pair.left) or looks_like_character(pair.right)


def _names_someone(pair: Pair, names: NameReader) -> bool:
    return max(names.likeness(pair.left), names.likeness(pair.right)) >= LIKELY


def _one_side_is_people(pairs: list[Pair], names: NameReader) -> bool:
    """In a list with two names a line, neither column looks more like people than the other."""
    leads = [names.list_likeness(pair.left) - names.list_likeness(pair.right) for pair in pairs]
    return len(leads) > 3 and abs(mean(leads)) > POSSIBLE


def _is_clear(pair: Pair, names: NameReader, divide: Divide) -> bool:
    low, high = sorted(map(names.list_likeness, (pair.left, pair.right)))
    if divide is _at_spaces:
        is_part = low < 0 or any(map(names.is_given_name, (pair.left, pair.right)))
        is_a_full_name = len(pair.right.words) > 1 and names.likeness(pair.right) >= LIKELY
        return high >= POSSIBLE and (is_part or is_a_full_name or "," in pair.right.text)
    return low < POSSIBLE / 2 and high >= POSSIBLE


def _at_bracket(line: Span, jobs: JobReader, names: NameReader) -> Pair | None:
    """“Tartuffe (A B)” or “A B (Tartuffe)”."""
    head, aside = line.without_brackets()
    is_one_pair = line.text.endswith(")") and line.text.count("(") == 1 and len(items(head)) == 1
    if not is_one_pair or not aside or jobs.is_job(aside) or names.is_group(aside):
        return None
    is_a_part = looks_like_character(aside) and not aside.words[-1].isdigit()
    is_named = aside.text[0].isupper() or is_a_part
    return Pair(head, aside) if is_named and not aside.text[0].isdigit() else None


def _at_comma(line: Span, jobs: JobReader, names: NameReader) -> Pair | None:
    """“Tartuffe, A B” or “A B, Tartuffe”."""
    parts = line.split(_COMMA if "," in line.text else _SLASH)
    if len(parts) < 2 or any(names.is_group(part) or jobs.is_job(part) for part in parts):
        return None
    scores = [names.list_likeness(part) for part in parts]
    if parts[0].text in words("joiners") or words("note_openings").opening(parts[0]):
        return None
    if crowd := _crowd_and_actors(line, parts, scores):
        return crowd
    if words("note_openings").opening(parts[-1]) or sum(score >= LIKELY for score in scores) > 2:
        return None
    if scores[0] > scores[-1]:
        return Pair(parts[0], line.since(parts[1]))
    return Pair(line.through(parts[-2]), parts[-1])


def _crowd_and_actors(line: Span, parts: list[Span], scores: list[float]) -> Pair | None:
    """“Gardes, soldats, A B, C D”."""
    first = next((place for place, score in enumerate(scores) if score >= POSSIBLE), 0)
    if not first or not is_a_crowd(parts[0]) or min(scores[first:]) < POSSIBLE / 2:
        return None
    return Pair(line.through(parts[first - 1]), line.since(parts[first]))


class _Cut(NamedTuple):
    fit: float
    actor_first: bool
    pair: Pair


def _at_spaces(lines: Sequence[Span], jobs: JobReader, names: NameReader) -> list[Pair | None]:
    """“A B Tartuffe” or “Tartuffe A B”: the order that suits most lines holds for all."""
    cuts = [list(_cuts(line, jobs, names)) for line in lines]
    best = {order: [_best(found, actor_first=order) for found in cuts] for order in (True, False)}
    chosen = max(best.values(), key=lambda column: sum(cut.fit for cut in column if cut))
    return [cut.pair if cut else None for cut in chosen]


def divide_list(listed: Span, jobs: JobReader, names: NameReader) -> list[Span]:
    """Cut “A B Tartuffe, C D Le Roi, un garde” before each actor.

    People have three names too, so one character must plainly be one, or two be given names.
    """
    parts = listed.split(_COMMA)
    if len(parts) < 2 or sum(len(part.words) == 2 for part in parts) * 2 > len(parts):
        return []
    cuts = [_best(list(_cuts(part, jobs, names)), actor_first=True) for part in parts]
    pairs = [cut.pair for cut in cuts if cut]
    uncut = (part for part, cut in zip(parts, cuts, strict=True) if not cut)
    people = sum(names.likeness(part) >= POSSIBLE for part in uncut)
    if len(pairs) < max(2, 3 * people) or not _are_plain(pairs, names, of=len(parts)):
        return []
    return listed.cut(pair.left[:0] for pair in pairs)


def _are_plain(pairs: list[Pair], names: NameReader, *, of: int) -> bool:
    given = sum(names.is_given_name(pair.right) for pair in pairs)
    return (given > 1 and len(pairs) == of) or any(_is_plain(pair, names) for pair in pairs)


def _is_plain(pair: Pair, names: NameReader) -> bool:
    """Two full names in one item are not one person's."""
    are_two = min(map(names.likeness, (pair.left, pair.right))) >= LIKELY
    are_two = are_two and not names.is_given_name(Span(pair.left.words[-1]))
    return are_two or looks_like_character(pair.right) or _changes_case(pair.left, pair.right)


def _best(cuts: list[_Cut], *, actor_first: bool) -> _Cut | None:
    fitting = (cut for cut in cuts if cut.actor_first == actor_first and cut.fit > POSSIBLE / 2)
    return max(fitting, key=lambda cut: cut.fit, default=None)


def _cuts(line: Span, jobs: JobReader, names: NameReader) -> Iterator[_Cut]:
    if len(line) >= _LONGEST_LINE or "(" in line.text or names.known_kind(line):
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
    return (
        is_named and not is_a_link and (is_given_name(side.text) or not jobs.is_listed(side.text))
    )
