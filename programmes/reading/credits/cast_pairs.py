"""Find the pairs of actor and character that no colon or dots divide.

One such line could be a list of names, so a run of lines is read together.
"""

import re
from collections.abc import Callable, Sequence
from statistics import mean

from programmes.reading.credits.characters import looks_like_character
from programmes.reading.credits.entries import Bare, Pair
from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.names import LIKELY, POSSIBLE, NameReader, items
from programmes.reading.credits.unmarked_casts import LONGEST_LINE, divide_lines
from programmes.reading.phrases import words
from programmes.reading.spans import Span

_COMMA = re.compile(",")
_SLASH = re.compile(" / ")

Run = list[Pair | Bare | None]
Divide = Callable[[Sequence[Span], JobReader, NameReader], list[Pair | None]]


def pair_up(
    run: Sequence[Pair | Bare], jobs: JobReader, names: NameReader, *, in_cast: bool
) -> Run:
    entries: Run = list(run)
    for divide in (_at_brackets, divide_lines, _at_commas):
        if in_cast or divide is not divide_lines or len(run) > 2:
            _divide_all(entries, divide, jobs, names, in_cast=in_cast)
    bare = [entry.names for entry in run if isinstance(entry, Bare)]
    is_divided = sum(isinstance(entry, Pair) for entry in entries) * 2 > len(entries)
    may_alternate = len(bare) == len(run) and not is_divided and (in_cast or len(run) > 4)
    return (may_alternate and _on_alternate_lines(bare, names)) or entries


def _at_brackets(lines: Sequence[Span], jobs: JobReader, names: NameReader) -> list[Pair | None]:
    return [_at_bracket(line, jobs, names) for line in lines]


def _at_commas(lines: Sequence[Span], jobs: JobReader, names: NameReader) -> list[Pair | None]:
    return [_at_comma(line, jobs, names) for line in lines]


def _divide_all(
    entries: Run, divide: Divide, jobs: JobReader, names: NameReader, *, in_cast: bool
) -> None:
    """Divide the lines if that is the block's layout; else only the clear ones, under a cast."""
    found = _divided(entries, divide, jobs, names)
    clear = _clear_places(found, divide, names, in_cast=in_cast)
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
        if isinstance(entry, Bare) and len(entry.names) < LONGEST_LINE
    }
    pairs = zip(lines, divide(list(lines.values()), jobs, names), strict=True)
    return {place: pair for place, pair in pairs if pair}


def _clear_places(
    found: dict[int, Pair], divide: Divide, names: NameReader, *, in_cast: bool
) -> set[int]:
    """The lines whose division is evidence by itself."""
    if divide is _at_commas and _one_side_is_people(list(found.values()), names):
        return set(found)
    clear = {place for place, pair in found.items() if _is_clear(pair, names, divide)}
    if divide is divide_lines and not in_cast:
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
    if divide is divide_lines:
        is_part = low < 0 or any(map(names.is_given_name, (pair.left, pair.right)))
        is_a_full_name = len(pair.right.words) > 1 and names.likeness(pair.right) >= LIKELY
        return high >= POSSIBLE and (is_part or is_a_full_name or "," in pair.right.text)
    return low < POSSIBLE / 2 and high >= POSSIBLE


def _on_alternate_lines(lines: list[Span], names: NameReader) -> Run:
    if len(lines) < 4 or len(lines) % 2:
        return []
    low, high = sorted(mean(map(names.list_likeness, lines[first::2])) for first in (0, 1))
    if low >= POSSIBLE or high < low + 1.5 * POSSIBLE or high < 2 * POSSIBLE:
        return []
    pairs = map(Pair, lines[::2], lines[1::2])
    return [entry for pair in pairs for entry in (pair, None)]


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
    if words("note_openings").opening(parts[-1]) or sum(score >= LIKELY for score in scores) > 2:
        return None
    if scores[0] > scores[-1]:
        return Pair(parts[0], line.since(parts[1]))
    return Pair(line.through(parts[-2]), parts[-1])
