"""A cast in which each actor and each character has a line."""

from itertools import pairwise
from statistics import mean

from programmes.reading.credits.entries import Bare, Pair
from programmes.reading.credits.likeness import POSSIBLE
from programmes.reading.credits.names import NameReader
from programmes.reading.phrases import words
from programmes.reading.spans import Span

_FEW = 3
_LONGEST_PART = 12

Run = list[Pair | Bare | None]


def on_own_lines(lines: list[Span], names: NameReader, *, in_cast: bool) -> Run:
    """An entry for each line, or none at all if that is not the layout."""
    if in_cast:
        return _on_alternate_lines(lines, names) or _around_actors(lines, names)
    return _on_alternate_lines(lines, names) if len(lines) > 4 else []


def _on_alternate_lines(lines: list[Span], names: NameReader) -> Run:
    if len(lines) < 4 or len(lines) % 2:
        return []
    low, high = sorted(mean(map(names.list_likeness, lines[first::2])) for first in (0, 1))
    if low >= POSSIBLE or high < low + 1.5 * POSSIBLE or high < 2 * POSSIBLE:
        return []
    pairs = map(Pair, lines[::2], lines[1::2])
    return [entry for pair in pairs for entry in (pair, None)]


def _around_actors(lines: list[Span], names: NameReader) -> Run:
    """Each actor has a line, with one line of characters or more always above it, or beneath."""
    are_people = [names.list_likeness(line) >= POSSIBLE / 2 for line in lines]
    characters = are_people.count(False)
    if characters < _FEW or sum(are_people) < _FEW or are_people[0] == are_people[-1]:
        return []
    order = range(len(lines)) if are_people[0] else range(len(lines) - 1, -1, -1)
    entries: Run = [*map(Bare, lines)]
    actor = order[0]
    for place in order:
        if are_people[place]:
            actor = place
        elif _may_be_a_part(lines[place]):
            entries[place] = Pair(lines[place], lines[actor], is_settled=True)
            entries[actor] = None
    changes = sum(first != second for first, second in pairwise(are_people))
    return entries if changes >= sum(are_people) else []


def _may_be_a_part(line: Span) -> bool:
    return line.text not in words("joiners") and len(line.words) < _LONGEST_PART
