"""Judge a run of lines that name no known job: is it credits, and is it a cast?"""

from collections.abc import Sequence
from dataclasses import replace
from statistics import mean
from typing import NamedTuple

from programmes.reading.credits import doubts
from programmes.reading.credits.characters import is_a_crowd, looks_like_character, read_characters
from programmes.reading.credits.entries import Bare, Pair
from programmes.reading.credits.jobs import LONGEST_WORDING, TOKEN, JobReader
from programmes.reading.credits.likeness import LIKELY, POSSIBLE
from programmes.reading.credits.list_items import items
from programmes.reading.credits.names import NameReader
from programmes.reading.phrases import words
from programmes.reading.spans import NOTHING, Span

_CLEAR_LEAD = 3
_LONG_RUN = 4
_CROWD = 12
_LONGEST_LABEL = 12


class LabelledNames(NamedTuple):
    """A pair whose order is known."""

    label: Span
    names: Span
    pair: Pair

    @classmethod
    def of(cls, pair: Pair, *, names_first: bool) -> "LabelledNames":
        return cls(pair.right, pair.left, pair) if names_first else cls(pair.left, pair.right, pair)


def orient(
    pairs: Sequence[Pair], names: NameReader, earlier: bool | None = None
) -> list[LabelledNames]:
    """One order holds for a whole list, so its clear lines settle the others.

    A list that reads as well either way follows the `earlier` one, which may have had its names
    first. With none, it is flagged. So is a line that plainly goes against its list.
    """
    scores = [(names.list_likeness(p.left), names.list_likeness(p.right)) for p in pairs]
    lead = sum(_as_actor(left) - _as_actor(right) for left, right in scores)
    lead += sum(
        is_a_crowd(pair.right) - is_a_crowd(pair.left)
        for pair in pairs
        if len(items(pair.left)) != len(items(pair.right))
    )
    settled = sum(pair.is_settled for pair in pairs)
    is_close = abs(lead) <= max(POSSIBLE, len(pairs) / 8) and not settled
    usual = earlier if is_close and earlier is not None else lead > 0 and settled * 4 < len(pairs)
    rows = []
    for pair, (left, right) in zip(pairs, scores, strict=True):
        actor, low, high = (pair.left, left, right) if usual else (pair.right, right, left)
        goes_against = _is_no_actor(actor, low, high) and not pair.is_settled
        is_unsure = (is_close and earlier is None) or (
            goes_against and not words("articles").opening(actor)
        )
        flagged = replace(pair, doubt=doubts.EITHER_SIDE) if is_unsure else pair
        rows.append(
            LabelledNames.of(flagged, names_first=usual != goes_against and not pair.is_settled)
        )
    return rows


def _is_no_actor(side: Span, likeness: float, other: float) -> bool:
    """“Le Roi” is none, but “Don Roy” may be."""
    if words("articles").opening(side) and likeness < 0:
        return other >= POSSIBLE
    return (
        likeness < 0
        and other - likeness > _CLEAR_LEAD
        and not words("character_words").opening(side)
    )


def _as_actor(likeness: float) -> float:
    """Characters have given names and titles too, so those count for less than a name's shape."""
    return max(likeness, -1) if likeness < POSSIBLE / 2 else 1.25 + likeness / 4


def are_credits(rows: Sequence[LabelledNames], names: NameReader, *, is_expected: bool) -> bool:
    """Away from any credit, a colon alone proves nothing: the names must look like names."""
    if any(row.pair.is_settled for row in rows):
        return True
    if not rows or any(row.label.text[:4].isdigit() for row in rows):
        return False
    scores = [names.list_likeness(row.names) for row in rows]
    if is_expected:
        return max(scores) >= POSSIBLE / 2
    if len(rows) == 1:
        return _is_a_credit_alone(rows[0], scores[0])
    most_are_names = sum(score >= POSSIBLE / 2 for score in scores) * 2 > len(scores)
    return most_are_names and (max(scores) >= LIKELY or len(scores) > 2)


def _is_a_credit_alone(row: LabelledNames, likeness: float) -> bool:
    """A name before a colon may be a speaker in an interview."""
    may_be_an_answer = row.names == row.pair.left and not looks_like_character(row.label)
    is_a_list = likeness >= POSSIBLE and len(items(row.names)) > 2
    return is_a_list or (likeness >= LIKELY and not may_be_an_answer)


def are_characters(rows: Sequence[LabelledNames], names: NameReader) -> bool:
    """Whether the labels by themselves show a cast, rather than jobs that the table lacks."""
    characters = sum(
        looks_like_character(row.label)
        or names.list_likeness(row.label) >= POSSIBLE / 2
        or names.is_given_name(row.label)
        for row in rows
    )
    is_settled = any(row.pair.is_settled for row in rows)
    return is_settled or characters * 3 >= len(rows) or len(rows) > _LONG_RUN


def is_a_musical_number(row: LabelledNames) -> bool:
    """Several people under a label that is no plural perform a song or a dance of that name."""
    is_plural = any(word[-1] in "sxSX" for word in row.label.words[:1])
    count = len(items(row.names))
    if row.pair.is_settled or count < 2 or "/" in row.names.text or share_out(row) != [row]:
        return False
    return count > _CROWD or not (is_plural or looks_like_character(row.label))


def share_out(row: LabelledNames) -> list[LabelledNames]:
    """“Castor et Pollux : A et B” gives each actor one of the two."""
    actors, characters = items(row.names), read_characters(row.label)
    if len(actors) < 2 or len(actors) != len(characters) or not words("joiners").within(row.label):
        return [row]
    return [
        LabelledNames(character.name, actor, row.pair)
        for character, actor in zip(characters, actors, strict=True)
    ]


def is_an_unknown_job(row: LabelledNames, names: NameReader) -> bool:
    """The longer the label, the more the other side must look like names."""
    length = len(row.label.words)
    if row.pair.has_colon and (length < _LONG_RUN or names.is_group(row.names)):
        return length <= _LONGEST_LABEL
    return length <= _LONGEST_LABEL and names.list_likeness(row.names) >= POSSIBLE / 2


def is_a_column_of_names(run: Sequence[Pair | Bare], names: NameReader) -> bool:
    lines = [entry.names for entry in run[:2] if isinstance(entry, Bare)]
    return len(lines) == 2 and all(names.likeness(line) >= POSSIBLE for line in lines)


def is_a_list_of_people(run: Sequence[Pair | Bare], jobs: JobReader, names: NameReader) -> bool:
    """A block of nothing but people's names is a cast, even with no heading."""
    lines = [entry.names for entry in run if isinstance(entry, Bare)]
    scores = [names.list_likeness(item) for line in lines for item in items(line)]
    are_people = len(scores) >= _LONG_RUN and min(scores) >= 0 and mean(scores) >= 2 * POSSIBLE
    return are_people and not each_has_a_job(lines[0], jobs, names)


def unknown_job(line: Span, names: NameReader) -> Span:
    """The words that come before a name in a column of jobs: “Œil complice A B”."""
    tokens = list(TOKEN.finditer(line.text, 0, LONGEST_WORDING))[1:_LONGEST_LABEL]
    start = next((token.start() for token in tokens if token[0][0].isupper()), 0)
    wording = line[:start].trim()
    if not wording or words("joiners", "titles").opening(wording):
        return NOTHING
    only_rest_is_names = names.list_likeness(line) < LIKELY <= names.list_likeness(line[start:])
    return wording if only_rest_is_names else NOTHING


def each_has_a_job(line: Span, jobs: JobReader, names: NameReader) -> bool:
    """“A B (piano), C D (chant)”, or “A B and C D, violins”."""
    mentions = names.read(line)
    if not mentions or not mentions[-1].aside:
        return False
    asides = [mention.aside for mention in mentions if mention.aside]
    are_jobs = all(
        jobs.is_job(aside) and not words("with", "assisting").opening(aside) for aside in asides
    )
    return are_jobs and all(mention.likeness >= POSSIBLE / 2 for mention in mentions)


def closing_team(line: Span) -> Span:
    """“Et l'équipe technique du théâtre”, after the last of the credits."""
    team = words("articles").dropped_from(words("joiners").dropped_from(line))
    is_a_team = words("joiners").opening(line) and words("team_words").opening(team)
    return team if is_a_team else NOTHING


def is_a_company(row: LabelledNames, names: NameReader) -> bool:
    """“Ensemble Alba : A, B, C”."""
    is_company = bool(words("company_words").within(row.label)) and len(row.label.words) > 1
    return is_company and len(items(row.names)) > 1 and names.list_likeness(row.names) >= POSSIBLE
