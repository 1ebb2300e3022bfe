"""Judge a run of lines that name no known job: is it credits, and is it a cast?"""

import re
from collections.abc import Sequence
from dataclasses import replace
from statistics import mean
from typing import NamedTuple

from programmes.reading.credits import doubts
from programmes.reading.credits.characters import is_a_crowd, looks_like_character, read_characters
from programmes.reading.credits.entries import Bare, Clause, Pair
from programmes.reading.credits.jobs import LONGEST_WORDING, TOKEN, JobReader
from programmes.reading.credits.likeness import LIKELY, POSSIBLE
from programmes.reading.credits.list_items import items
from programmes.reading.credits.names import NameReader
from programmes.reading.phrases import words
from programmes.reading.spans import NOTHING, Span

_FIGURE = re.compile(r"(?<!['’‘\d])\d")
"""Not that of a student's year, as in “A B '12”."""
_NUMBERED = re.compile(r"\d{1,2}[.)] ")
_CLEAR_LEAD = 3
_TITLE = 1.5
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


def end_of_run(clauses: Sequence[Clause], place: int) -> int:
    """Where the lines with no job end. A list may have blank lines between all its rows."""
    for end in range(place + 1, len(clauses)):
        last, clause = clauses[end - 1], clauses[end]
        if clause.line.is_heading or not isinstance(clause.entry, Pair | Bare):
            return end
        are_rows = isinstance(last.entry, Pair) and isinstance(clause.entry, Pair)
        are_couplets = _is_a_couplet(clauses, end - 2) and _is_a_couplet(clauses, end)
        if clause.opens_block and not (are_couplets or (are_rows and last.opens_block)):
            return end
    return len(clauses)


def _is_a_couplet(clauses: Sequence[Clause], start: int) -> bool:
    """A block of two lines, as an actor and a character may be."""

    def goes_on(place: int) -> bool:
        both = clauses[place - 1 : place + 1] if place > 0 else []
        are_bare = len(both) == 2 and all(isinstance(one.entry, Bare) for one in both)
        return are_bare and not both[1].opens_block

    return goes_on(start + 1) and not (goes_on(start) or goes_on(start + 2))


def is_a_notice(line: Span) -> bool:
    """A line with figures, or a dedication."""
    is_a_dedication = (
        words("dedicating").opening(line).text.istitle() and line.text[1:2] not in ".-"
    )
    is_a_dedication = is_a_dedication and line.text[0] != "A"
    return is_a_dedication or bool(_FIGURE.search(line.outside_brackets))


def orient(
    pairs: Sequence[Pair], names: NameReader, earlier: bool | None = None
) -> list[LabelledNames]:
    """One order holds for a whole list, so its clear lines settle the others.

    A list that reads as well either way follows the `earlier` one, which may have had its names
    first. With none, it is flagged. So is a line that plainly goes against its list.
    """
    lead = sum(_lead_of_left(pair, names) for pair in pairs)
    lead += _few_titles([p.right for p in pairs]) - _few_titles([p.left for p in pairs])
    settled = sum(pair.is_settled for pair in pairs)
    is_close = abs(lead) <= max(POSSIBLE, len(pairs) / 8) and not settled
    usual = earlier if is_close and earlier is not None else lead > 0 and settled * 4 < len(pairs)
    rows = [LabelledNames.of(pair, names_first=usual and not pair.is_settled) for pair in pairs]
    surnames = sum(names.list_likeness(row.names) == 0 for row in rows)
    are_full = surnames * 5 <= len(rows)
    doubt = doubts.EITHER_SIDE if is_close and earlier is None else ""
    return [_checked(row, names, doubt, are_full=are_full) for row in rows]


def _lead_of_left(pair: Pair, names: NameReader) -> float:
    """How much better the left side suits an actor. Several names share one plural character."""
    lead = _as_actor(names.list_likeness(pair.left)) - _as_actor(names.list_likeness(pair.right))
    if len(items(pair.left)) == len(items(pair.right)):
        return lead
    return lead + is_a_crowd(pair.right) - is_a_crowd(pair.left)


def _few_titles(column: Sequence[Span]) -> float:
    """Among full names, a title here and there marks characters. Actors all have one, or none."""
    titled = sum(bool(words("titles").opening(side)) for side in column)
    full = sum(len(side.words) > 1 for side in column)
    return _TITLE * titled if titled * 2 < len(column) == full else 0


def _checked(row: LabelledNames, names: NameReader, doubt: str, *, are_full: bool) -> LabelledNames:
    """Turn round a row whose actor is none. “Le Roi” is none, but “Don Roy” may be one."""
    if row.pair.is_settled:
        return row
    own, other = names.list_likeness(row.names), names.list_likeness(row.label)
    if words("articles").opening(row.names) and own < 0 < other:
        return LabelledNames(row.names, row.label, replace(row.pair, doubt=doubt))
    is_no_name = own < 0 and not words("character_words").opening(row.names)
    if (is_no_name and other - own > _CLEAR_LEAD) or (are_full and own == 0 and other >= LIKELY):
        return LabelledNames(row.names, row.label, replace(row.pair, doubt=doubts.EITHER_SIDE))
    doubt = doubts.UNLIKELY_NAME if are_full and own == 0 else doubt
    return row._replace(pair=replace(row.pair, doubt=doubt))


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


def are_scenes(rows: Sequence[LabelledNames], names: NameReader) -> bool:
    """Numbered rows with hardly a likely name: “2. The quay: Monday Morning”."""
    if not all(_NUMBERED.match(row.pair.left.text) for row in rows):
        return False
    return sum(names.list_likeness(row.names) >= LIKELY for row in rows) * 3 < len(rows)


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
    if (
        not wording
        or words("joiners", "titles").opening(wording)
        or wording.text in words("dedicating")
    ):
        return NOTHING
    only_rest_is_names = names.list_likeness(line) < LIKELY <= names.list_likeness(line[start:])
    return wording if only_rest_is_names else NOTHING


def each_has_a_job(line: Span, jobs: JobReader, names: NameReader) -> bool:
    """“A B (piano), C D (chant)”, or “A B and C D, violins”."""
    may_end_on_a_job = "(" in line.text or any(map(jobs.may_open, line.words[2:]))
    mentions = names.read(line) if may_end_on_a_job else []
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
    name = words("articles").dropped_from(row.label)
    is_company = bool(words("company_words").within(name)) and len(name.words) > 1
    return is_company and len(items(row.names)) > 1 and names.list_likeness(row.names) >= POSSIBLE
