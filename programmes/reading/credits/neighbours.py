"""Read again the clauses that only their neighbours explain."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from programmes.reading.credits.cast_pairs import has_a_character
from programmes.reading.credits.clause_rules import character_and_actor, is_no_credit, sides
from programmes.reading.credits.crediting import billing_for
from programmes.reading.credits.entries import Bare, Clause, ClauseEntry, Heading, Listing, Pair
from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.names import POSSIBLE, NameReader, items
from programmes.reading.phrases import words

_LONGEST_ROW = 110
_FEWEST_ROWS = 3
_NEAR = 3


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
    if len(span) > _LONGEST_ROW or span.text.count(":") > 1 or is_no_credit(span, names):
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
