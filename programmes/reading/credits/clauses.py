"""Take a programme's lines through the rules, to one entry for each clause.

Clauses that only their neighbours explain are then read again.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

from programmes.reading.credits.cast_pairs import has_a_character
from programmes.reading.credits.clause_rules import (
    character_and_actor,
    is_no_credit,
    read_clause,
    sides,
)
from programmes.reading.credits.clause_splitting import clauses, sentences
from programmes.reading.credits.crediting import billing_for
from programmes.reading.credits.entries import Bare, Clause, ClauseEntry, Heading, Listing, Pair
from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.likeness import POSSIBLE
from programmes.reading.credits.list_items import items
from programmes.reading.credits.names import NameReader
from programmes.reading.credits.sentence_rules import (
    credit_after_a_title,
    credit_in_a_sentence,
    titled_actors,
)
from programmes.reading.credits.unwrapping import unwrap
from programmes.reading.lines import PrintedLine, reads_as_prose
from programmes.reading.phrases import words
from programmes.reading.spans import Span

_LONGEST_NOTICE = 900
_LONGEST_TITLE = 140
_LONGEST_ROW = 110
_FEWEST_ROWS = 3
_NEAR = 3


def read_clauses(lines: list[PrintedLine], jobs: JobReader, names: NameReader) -> list[Clause]:
    found = [
        Clause(entry, line, line.opens_block and not place)
        for line in unwrap(lines, jobs)
        for place, entry in enumerate(_entries(line, jobs, names))
    ]
    return read_with_neighbours(found, jobs, names)


def _entries(line: PrintedLine, jobs: JobReader, names: NameReader) -> Iterator[ClauseEntry | None]:
    if is_no_credit(line.span, names, jobs) and len(line.span) < _LONGEST_TITLE:
        yield None
    elif actors := titled_actors(line.span, jobs):
        yield from actors
    elif line.is_prose and not _opens_with_credit(line.span, jobs):
        yield from _credits_in_prose(line.span, jobs, names)
    else:
        for sentence in sentences(line.span, jobs):
            yield from _entries_of_sentence(sentence, line, jobs, names)


def _opens_with_credit(span: Span, jobs: JobReader) -> bool:
    """A paragraph of credits may close with a sentence; a paragraph of prose opens with one."""
    if reads_as_prose(span[:300]) and reads_as_prose(sentences(span, jobs)[0][:300]):
        label, colon, _names = span.text.partition(":")
        return bool(colon) and jobs.is_listed(label)
    wording = jobs.opening(span)
    return reads_as_prose(span) and bool(
        words("backing", "thanking").within(wording) or span.after(wording).strip().text[:1] == ":"
    )


def _credits_in_prose(
    span: Span, jobs: JobReader, names: NameReader
) -> Iterator[ClauseEntry | None]:
    """A notice counts if half of its sentences are credits."""
    yield None
    parts = sentences(span, jobs) if len(span) < _LONGEST_NOTICE else []
    found = [entries for part in parts if (entries := _credits_in_sentence(part, jobs, names))]
    if len(found) * 2 >= len(parts):
        yield from chain.from_iterable(found)


def _credits_in_sentence(sentence: Span, jobs: JobReader, names: NameReader) -> list[Listing]:
    if formula := credit_in_a_sentence(sentence, is_prose=True):
        return _with_later_credits(formula, sentence, jobs, names)
    wording = jobs.opening(sentence)
    if not jobs.is_listed(wording.text) or reads_as_prose(sentence):
        return []
    return _listings(clauses(sentence, jobs, names), jobs, names)


def _with_later_credits(
    formula: Listing, sentence: Span, jobs: JobReader, names: NameReader
) -> list[Listing]:
    """“… est produit par A, avec l'aide de B”."""
    lead = sentence.since(formula.wording)
    parts = clauses(words("auxiliaries").dropped_from(lead), jobs, names)
    later = _listings([part for part in parts if part.start > formula.names.start], jobs, names)
    listed = formula.names.before(later[0].wording).trim() if later else formula.names
    return [Listing(formula.wording, listed), *later]


def _listings(parts: list[Span], jobs: JobReader, names: NameReader) -> list[Listing]:
    entries = (read_clause(part, jobs, names) for part in parts)
    return [entry for entry in entries if isinstance(entry, Listing) and not entry.is_weak]


def _entries_of_sentence(
    sentence: Span, line: PrintedLine, jobs: JobReader, names: NameReader
) -> Iterator[ClauseEntry | None]:
    if not jobs.opening(sentence) and (formula := credit_in_a_sentence(sentence)):
        yield from _with_later_credits(formula, sentence, jobs, names)
        return
    for clause in clauses(sentence, jobs, names):
        entry = read_clause(clause, jobs, names)
        if isinstance(entry, Bare) and len(clause) < _LONGEST_TITLE:
            entry = credit_after_a_title(clause, jobs, names) or entry
        yield entry if isinstance(entry, Listing) or not reads_as_prose(clause) else None


def read_with_neighbours(
    clauses: Sequence[Clause], jobs: JobReader, names: NameReader
) -> list[Clause]:
    found = [clause for block in _blocks(clauses) for clause in _as_cast(block, jobs, names)]
    return [
        replace(clause, entry=_as_heading(found, place, jobs, names) or clause.entry)
        for place, clause in enumerate(found)
    ]


def _blocks(clauses: Sequence[Clause]) -> Iterator[list[Clause]]:
    block: list[Clause] = []
    for clause in clauses:
        if clause.opens_block or isinstance(clause.entry, Heading):
            yield block
            block = []
        block.append(clause)
    yield block


def _as_cast(block: list[Clause], jobs: JobReader, names: NameReader) -> list[Clause]:
    """Amid a cast, “Chef des gardes : A” is no job, and “Celui qui dit oui : A” no prose."""
    rows = [place for place, clause in enumerate(block) if isinstance(clause.entry, Pair)]
    if len(rows) < _FEWEST_ROWS - 1:
        return block
    is_dense = len(rows) >= _FEWEST_ROWS and len(rows) * 2 > rows[-1] - rows[0] + 1
    is_a_cast = is_dense and _lists_characters(block)
    mended = list(block)
    for place, clause in enumerate(block):
        is_amid = is_a_cast and rows[0] < place < rows[-1]
        if clause.entry is None or (is_amid and _may_be_a_part(clause.entry, jobs)):
            mended[place] = replace(clause, entry=_as_pair(clause, jobs, names) or clause.entry)
        elif isinstance(clause.entry, Bare) and len(rows) * 4 >= len(block):
            mended[place] = replace(clause, entry=_at_its_dash(clause.entry))
    return mended


def _at_its_dash(entry: Bare) -> ClauseEntry:
    """Among other rows, “Marie Tudor - A B” is one too, though both sides look like people."""
    left, right = sides(entry.names)
    return Pair(left, right) if right and len(items(entry.names)) == 1 else entry


def _lists_characters(block: list[Clause]) -> bool:
    """Rows may as well be jobs that the table lacks."""
    first = block[0].entry
    if isinstance(first, Heading) and words("cast_headings").opening(first.label):
        return True
    pairs = [clause.entry for clause in block if isinstance(clause.entry, Pair)]
    return sum(map(has_a_character, pairs)) * 4 >= len(pairs)


def _may_be_a_part(entry: ClauseEntry, jobs: JobReader) -> bool:
    if not isinstance(entry, Listing) or len(items(entry.names)) != 1:
        return False
    billing = billing_for(entry.wording, jobs)
    is_unknown = not any(billing.meanings) and not jobs.is_listed(entry.wording.text)
    is_on_stage = billing.performs or any("nrt" in codes for codes in billing.meanings)
    return entry.wording.text[0].isupper() and (is_on_stage or is_unknown)


def _as_pair(clause: Clause, jobs: JobReader, names: NameReader) -> Pair | None:
    span = clause.line.span
    if len(span) > _LONGEST_ROW or span.text.count(":") > 1 or is_no_credit(span, names, jobs):
        return None
    pair = character_and_actor(span, jobs, names)
    if not isinstance(pair, Pair):
        return None
    return pair if max(map(names.list_likeness, (pair.left, pair.right))) >= POSSIBLE else None


def _as_heading(
    clauses: list[Clause], place: int, jobs: JobReader, names: NameReader
) -> Heading | None:
    """“Musique” alone on a line is a rubric, unless jobs stand above names all around it."""
    entry, beneath = clauses[place].entry, clauses[place + 1 : place + 2]
    if not isinstance(entry, Bare) or not beneath or not jobs.is_listed(entry.names.text):
        return None
    listed = beneath[0].entry
    if beneath[0].opens_block or not isinstance(listed, Bare):
        return None
    near = clauses[max(place - _NEAR, 0) : place + _NEAR + 1]
    among_jobs = any(isinstance(other.entry, Heading) and other.entry.is_job for other in near)
    is_named = names.list_likeness(listed.names) >= POSSIBLE / 2
    return Heading(entry.names) if among_jobs and is_named else None
