"""Take a programme's lines through the rules, to one entry for each clause."""

from collections.abc import Iterator
from itertools import chain

from programmes.reading.credits.biographies import read_biographies
from programmes.reading.credits.blocks import each_has_a_job
from programmes.reading.credits.clause_rules import (
    is_no_credit,
    read_clause,
)
from programmes.reading.credits.clause_splitting import clauses, sentences
from programmes.reading.credits.entries import Bare, Clause, ClauseEntry, Listing
from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.names import NameReader
from programmes.reading.credits.neighbours import read_with_neighbours
from programmes.reading.credits.playbill_casts import titled_actors
from programmes.reading.credits.sentence_rules import (
    credit_after_a_title,
    credit_in_a_sentence,
)
from programmes.reading.credits.tables import read_tables
from programmes.reading.credits.unwrapping import unwrap
from programmes.reading.lines import GAP, PrintedLine, reads_as_prose
from programmes.reading.phrases import words
from programmes.reading.spans import Span

_LONGEST_NOTICE = 900
_LONGEST_TITLE = 140


def read_clauses(lines: list[PrintedLine], jobs: JobReader, names: NameReader) -> list[Clause]:
    settled = read_tables(lines, jobs, names) | read_biographies(lines, jobs, names)
    found: list[Clause] = []
    for line in unwrap(lines, jobs, apart=settled.keys()):
        if line.span.start in settled:
            found += settled[line.span.start]
        else:
            entries = enumerate(_entries(line, jobs, names))
            found += (Clause(entry, line, line.opens_block and not n) for n, entry in entries)
    return read_with_neighbours(found, jobs, names)


def _entries(line: PrintedLine, jobs: JobReader, names: NameReader) -> Iterator[ClauseEntry | None]:
    before_copyright = line.span[: len(line.span.text.partition(". ©")[0])]
    if len(line.span) < _LONGEST_TITLE and is_no_credit(before_copyright, names, jobs):
        yield None
    elif actors := titled_actors(line.span, jobs):
        yield from actors
    elif line.is_prose and not _opens_with_credit(line.span, jobs):
        yield from _credits_in_prose(line.span, jobs, names)
    else:
        cells = line.span.split(GAP)
        are_players = len(cells) > 1 and all(each_has_a_job(cell, jobs, names) for cell in cells)
        for sentence in cells if are_players else sentences(line.span, jobs):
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
