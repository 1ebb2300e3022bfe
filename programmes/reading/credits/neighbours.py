"""Read again the clauses that only their neighbours explain."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from programmes.reading.credits import doubts
from programmes.reading.credits.billing import billing_for
from programmes.reading.credits.cast_pairs import has_a_character
from programmes.reading.credits.characters import looks_like_character
from programmes.reading.credits.clause_rules import (
    character_and_actor,
    is_no_credit,
    sides,
)
from programmes.reading.credits.entries import Bare, Clause, ClauseEntry, Heading, Listing, Pair
from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.likeness import POSSIBLE, is_an_ensemble
from programmes.reading.credits.list_items import items
from programmes.reading.credits.names import NameReader
from programmes.reading.phrases import words
from programmes.reading.spans import NOTHING, Span

_LONGEST_ROW = 110
_FEWEST_ROWS = 3
_NEAR = 3
_LONGEST_HEADING = 5
_MUSICAL = frozenset({"mus", "itr", "sng", "cnd", "msd"})


def read_with_neighbours(
    clauses: Sequence[Clause], jobs: JobReader, names: NameReader
) -> list[Clause]:
    found = [clause for block in _blocks(clauses) for clause in _as_cast(block, jobs, names)]
    return [
        replace(
            clause,
            entry=_as_ensemble(found, place, jobs, names)
            or _as_heading(found, place, jobs, names)
            or _as_unknown_job(found, place, jobs, names)
            or clause.entry,
        )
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
    is_a_cast = _is_headed_as_cast(block) or (is_dense and _lists_characters(block))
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


def _is_headed_as_cast(block: list[Clause]) -> bool:
    first = block[0].entry
    return isinstance(first, Heading) and bool(words("cast_headings").opening(first.label))


def _lists_characters(block: list[Clause]) -> bool:
    """Rows may as well be jobs that the table lacks."""
    pairs = [clause.entry for clause in block if isinstance(clause.entry, Pair)]
    return sum(map(has_a_character, pairs)) * 4 >= len(pairs)


def _may_be_a_part(entry: ClauseEntry, jobs: JobReader) -> bool:
    if not isinstance(entry, Listing) or entry.is_a_row or len(items(entry.names)) != 1:
        return False
    if words("cast_headings").opening(entry.wording):
        return False
    billing = billing_for(entry.wording, jobs)
    is_unknown = not any(billing.meanings) and not jobs.is_listed(entry.wording.text)
    is_on_stage = billing.performs or any("nrt" in codes for codes in billing.meanings)
    return (
        entry.wording.text[:1].isupper() and (is_on_stage or is_unknown) and not billing.instrument
    )


def _as_pair(clause: Clause, jobs: JobReader, names: NameReader) -> Pair | None:
    span = clause.line.span
    if len(span) > _LONGEST_ROW or span.text.count(":") > 1 or is_no_credit(span, names, jobs):
        return None
    pair = character_and_actor(span, jobs, names)
    if not isinstance(pair, Pair):
        return None
    return pair if max(map(names.list_likeness, (pair.left, pair.right))) >= POSSIBLE else None


def _near(clauses: list[Clause], place: int, reach: int) -> list[ClauseEntry | None]:
    return [clause.entry for clause in clauses[max(place - reach, 0) : place + reach + 1]]


def _as_heading(
    clauses: list[Clause], place: int, jobs: JobReader, names: NameReader
) -> Heading | None:
    """A rubric such as “Musique”, or an unknown word, is a job where jobs stand above names."""
    clause, beneath = clauses[place], clauses[place + 1 : place + 2]
    if not isinstance(clause.entry, Bare) or not beneath or beneath[0].opens_block:
        return None
    label, listed = clause.entry.names, beneath[0].entry
    is_listed = jobs.is_listed(label.text)
    if not isinstance(listed, Bare) or not (is_listed or _stands_out(clause, label, names)):
        return None
    among_jobs = any(
        isinstance(other, Heading)
        and other.is_job
        and (is_listed or not words("cast_headings").opening(other.label))
        for other in (
            _near(clauses, place, _NEAR)
            if is_listed
            else _near(clauses, place, 3 * _NEAR)[: min(place, 3 * _NEAR)]
        )
    )
    if not among_jobs or names.list_likeness(listed.names) < POSSIBLE / 2:
        return None
    return Heading(label, doubt="" if is_listed else doubts.UNKNOWN_JOB)


def _stands_out(clause: Clause, label: Span, names: NameReader) -> bool:
    """A few words that are no name, in lower case, in bold or after a blank line."""
    is_marked = clause.opens_block or label.text.islower() or clause.line.bold == (label,)
    is_short = 0 < len(label.words) <= _LONGEST_HEADING and label == clause.line.span.trim()
    if not (is_marked and is_short) or words("joiners", "prepositions").opening(label):
        return False
    is_a_name = names.list_likeness(label) >= POSSIBLE / 2 or names.is_group(label)
    return not is_a_name and not looks_like_character(label) and not clause.line.is_heading


def _as_unknown_job(
    clauses: list[Clause], place: int, jobs: JobReader, names: NameReader
) -> Listing | None:
    """“A B, lithophone”, among lines of a name and a job."""
    entry = clauses[place].entry
    if not isinstance(entry, Bare) or entry.names.text.count(",") != 1:
        return None
    name, label = (
        entry.names[: entry.names.text.find(",")],
        entry.names[entry.names.text.find(",") + 1 :].trim(),
    )
    is_a_label = (
        label.text.islower()
        and len(label.words) < _NEAR
        and label.text not in words("section_ranks")
    )
    if (
        not is_a_label
        or jobs.is_job(label)
        or looks_like_character(label)
        or names.likeness(name) < POSSIBLE
    ):
        return None
    among_jobs = any(
        isinstance(one, Listing) and one.job_follows for one in _near(clauses, place, 1)
    )
    return Listing(label, name, job_follows=True, doubt=doubts.UNKNOWN_JOB) if among_jobs else None


def _as_ensemble(
    clauses: list[Clause], place: int, jobs: JobReader, names: NameReader
) -> Listing | None:
    """An orchestra, a choir or a quartet with a line to itself, near its players or conductor."""
    name = _words_alone(clauses, place, jobs)
    if clauses[place].line.is_aside or not is_an_ensemble(name):
        return None
    above = clauses[place - 1].entry if place else None
    if isinstance(above, Heading) and above.is_job and not clauses[place].opens_block:
        return None
    if not any(_is_musical(other, jobs, names) for other in _near(clauses, place, _NEAR)):
        return None
    codes = ("sng", "mus") if words("choir_words").within(name) else ("mus", "itr")
    return Listing(NOTHING, name, ensemble=codes)


def _words_alone(clauses: list[Clause], place: int, jobs: JobReader) -> Span:
    """With no names beneath it, “Ensemble instrumental” heads nothing and may be a name."""
    entry = clauses[place].entry
    if not isinstance(entry, Heading):
        return entry.names if isinstance(entry, Bare) else NOTHING
    has_names = any(isinstance(one.entry, Bare | Pair) for one in clauses[place + 1 : place + 2])
    is_a_job = jobs.is_known(entry.label) or clauses[place].line.span.text.endswith(":")
    is_a_name = words("ensemble_words").opening(entry.label) and not (has_names or is_a_job)
    return entry.label if is_a_name else NOTHING


def _is_musical(entry: ClauseEntry | None, jobs: JobReader, names: NameReader) -> bool:
    if isinstance(entry, Bare):
        is_short = len(entry.names) < _LONGEST_ROW
        return is_short and any(jobs.instrument_in(one.aside) for one in names.read(entry.names))
    if not isinstance(entry, Listing | Heading):
        return False
    wording = entry.wording if isinstance(entry, Listing) else entry.label
    meanings = billing_for(wording, jobs).meanings
    return wording.text in words("conducting") or any(map(_MUSICAL.intersection, meanings))
