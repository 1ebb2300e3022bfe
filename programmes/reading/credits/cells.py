"""Read a text that is known to be credits, such as a cell, with the rules that read a programme.

A programme is mostly other matter, so a line there must show that it is a credit. Here every line
is one, the hints stand in for a heading, and words that find no place are reported.
"""

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from itertools import groupby
from typing import NamedTuple

from programmes.reading.cleaning import CleanedText
from programmes.reading.credits.billing import Billing, billing_for
from programmes.reading.credits.cell_walker import CellWalker, first_by
from programmes.reading.credits.clause_rules import read_clause, sides
from programmes.reading.credits.clause_splitting import clauses, sentences
from programmes.reading.credits.crediting import suited_to_genre, without_withheld_names
from programmes.reading.credits.entries import (
    Bare,
    Clause,
    ClauseEntry,
    Heading,
    Hints,
    Listing,
    Pair,
)
from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.likeness import POSSIBLE
from programmes.reading.credits.list_items import items
from programmes.reading.credits.names import NameReader
from programmes.reading.credits.playbill_casts import titled_actors
from programmes.reading.credits.sentence_rules import credit_in_a_sentence
from programmes.reading.credits.unwrapping import unwrap
from programmes.reading.lines import PrintedLine, in_blocks, printed_lines
from programmes.reading.phrases import first_words, words
from programmes.reading.proposals import Credit
from programmes.reading.spans import WORD, Span
from records.parsing.folding import fold
from records.parsing.lexicon import any_of, folded_words
from records.parsing.placeholders import is_blank_value, is_placeholder
from vocab.wordings import Wordings

_ITEM_MARK = re.compile(r"[,;\n]")
_NUMBERING = re.compile(r"^\d{1,2}[.)] +(?=\w)", re.MULTILINE)
_SEMICOLON = re.compile(";")
_PLAIN_SEPARATOR = re.compile("[,;] ")
_PLAIN_WORD = r"[^\W\d_]{2,30}(?:['’-][^\W\d_]{1,30})?"
_PLAIN_NAME = re.compile(rf"{_PLAIN_WORD}(?: {_PLAIN_WORD}){{1,3}}")
_LIST_ENDING = re.compile(rf"(?<![\w.]){any_of('list_endings')}\b")
_CONNECTING_LISTS = (
    "articles", "prepositions", "joiners", "conjunctions", "conjunctions_in_names", "disjunctions",
    "conjunctions_also_prepositions", "alternatives", "with", "as_character", "plural_titles",
)  # fmt: skip
_SPECIAL_LISTS = (*_CONNECTING_LISTS, "titles", "name_suffixes", "towns", "list_endings")


class CellReading(NamedTuple):
    credits: list[Credit]
    """One under the column's own job has no wording. A withheld name is empty, with a note.

    Their places in the text are not given.
    """
    unplaced: list[str]
    """The runs of words that are in no credit."""


class CellReader:
    def __init__(
        self, wordings: Wordings, hints: Hints, known_names: Mapping[str, str] | None = None
    ) -> None:
        self.hints, self.jobs = hints, JobReader(wordings)
        self.names = NameReader(known_names or {}, hints)
        self._is_plain_word = cache(self._check_plain_word)
        self._own = Billing(meanings=(hints.codes or (),), of_groups=hints.lists_institutions)

    def read(self, text: str) -> CellReading:
        """A plain list of full names, which most cells are, needs no rule."""
        if not (names := self._plain_names(text)):
            return self.read_in_full(text)
        roles = self.hints.codes or ()
        return CellReading([Credit(name=name, roles=roles, start=0, end=0) for name in names], [])

    def read_in_full(self, text: str) -> CellReading:
        is_quoted = text.count('"') == 2 and text[0] == text[-1] == '"' and "," in text
        text = text[1:-1] if is_quoted else text
        cleaned = CleanedText(text)
        walker = CellWalker(self._clauses(cleaned.text), self.jobs, self.names, self._own)
        return _with_unplaced(suited_to_genre(walker.credits()), cleaned, text)

    def _plain_names(self, text: str) -> list[str]:
        names = _PLAIN_SEPARATOR.split(text) if self.hints.commas_part_names else [text]
        are_plain = not self.hints.lists_institutions and all(map(self._is_plain_name, names))
        return names if are_plain else []

    def _is_plain_name(self, name: str) -> bool:
        if not _PLAIN_NAME.fullmatch(name) or not all(map(self._is_plain_word, name.split())):
            return False
        return not (is_placeholder(name) or self.names.is_group(Span(name)))

    def _check_plain_word(self, word: str) -> bool:
        is_special = self.jobs.may_open(word) or fold(word) in first_words(*_SPECIAL_LISTS)
        return word[0].isupper() and not is_special

    def title_lines(self, text: str) -> list[str]:
        return [str(line.span) for line in self._lines(text) if line.is_heading]

    def pairs(self, text: str) -> Iterator[tuple[str, float]]:
        """The mark of each pair in a text, and how much more its first side is like a person."""
        for clause in [] if self._plain_names(text) else self._clauses(CleanedText(text).text):
            if isinstance(pair := clause.entry, Pair) and not pair.is_settled:
                left, right = map(self.names.list_likeness, (pair.left, pair.right))
                yield pair.mark, left - right

    def _lines(self, text: str) -> list[PrintedLine]:
        """The title of a piece is marked as a heading."""
        lines = [_without_number(line) for line in printed_lines(text)]
        blocks = list(map(list, in_blocks(lines)))
        titled = sum(len(block) > 1 and _may_be_a_title(block[0].span) for block in blocks)
        are_titled = self.hints.blocks_have_titles and 1 < len(blocks) <= titled * 2
        for block in blocks:
            if len(block) > 1 and self._is_title(block[0].span, is_expected=are_titled):
                block[0] = replace(block[0], is_heading=True)
        return [line for block in blocks for line in block]

    def _is_title(self, line: Span, *, is_expected: bool) -> bool:
        label, colon, _rest = line.text.partition(":")
        opens_with_job = colon and self.jobs.is_job(line[: len(label)].trim())
        if opens_with_job or self.jobs.is_listed(line.text):
            return False
        return is_expected or self.hints.piece_titles.issuperset(map(fold, line.text.split("/")))

    def _clauses(self, text: str) -> list[Clause]:
        return [
            Clause(entry, line, line.opens_block and not place)
            for line in unwrap(self._lines(text), self.jobs, self.hints)
            for place, entry in enumerate(self._entries(line))
        ]

    def _entries(self, line: PrintedLine) -> Iterator[ClauseEntry | None]:
        if line.is_heading:
            yield Heading(line.span.strip(" :"), is_job=False)
        elif actors := self._playbill_cast(line.span):
            yield from actors
        else:
            for part in line.span.split(_SEMICOLON) if ";" in line.span.text else [line.span]:
                for sentence in sentences(part, self.jobs, in_cell=True):
                    if formula := credit_in_a_sentence(sentence):
                        yield formula
                    else:
                        yield from map(self._entry, clauses(sentence, self.jobs, self.names))

    def _playbill_cast(self, line: Span) -> list[ClauseEntry]:
        """“Rover, Mr. Ash” is a part and its actor; “Ana Roy, Mr. Ash” is two people."""
        may_be_a_cast = self.hints.lists_performers or not self.hints.has_job
        entries = titled_actors(line, self.jobs) if may_be_a_cast else []
        parts = [entry.left for entry in entries if isinstance(entry, Pair)]
        is_a_list = any(self.names.list_likeness(part) >= POSSIBLE / 2 for part in parts)
        return [] if is_a_list or not self.hints.commas_part_names else entries

    def _entry(self, clause: Span) -> ClauseEntry | None:
        entry = read_clause(clause, self.jobs, self.names)
        if isinstance(entry, Pair) and not self._is_a_pair(entry, clause):
            return Bare(clause.trim())
        if isinstance(entry, Listing) and self._stops_short_of_by(entry, clause):
            return Bare(clause.trim())
        if isinstance(entry, Bare) and self.hints.lists_performers:
            pair = Pair(*sides(clause))
            return pair if pair.right and self._is_a_pair(pair, clause) else entry
        return entry

    def _stops_short_of_by(self, listing: Listing, clause: Span) -> bool:
        """“Sound and Kites by A B” is one wording, though only its first word is known."""
        by = first_by(listing.names)
        is_short = by and len(listing.names.before(by).words) < 3 and ":" not in clause.text
        if not is_short or words("prepositions", "with").closing(listing.wording):
            return False
        return not billing_for(listing.wording, self.jobs).writes

    def _is_a_pair(self, pair: Pair, clause: Span) -> bool:
        """Spaces, a bar, a dash or dots may as well part two names, or stand inside a group's."""
        if self.hints.lists_institutions:
            return False
        if pair.has_colon or pair.is_settled:
            return True
        gap = clause.after(pair.left).before(pair.right).text.strip()
        low, high = sorted(map(self.names.list_likeness, (pair.left, pair.right)))
        if "," in gap or (self.names.is_group(pair.left) and high < POSSIBLE):
            return False
        if min(len(items(pair.left)), len(items(pair.right))) > 1 and low >= POSSIBLE / 2:
            return False
        if gap in ("", "|") or not self.hints.lists_performers:
            return low < POSSIBLE / 2 <= high or (bool(gap) and not self.hints.has_job)
        return True


def _without_number(line: PrintedLine) -> PrintedLine:
    number = _NUMBERING.match(line.span.text)
    return replace(line, span=line.span[number.end() :] if number else line.span, is_heading=False)


def _may_be_a_title(line: Span) -> bool:
    return not line.text.endswith(":") and "," not in line.text


def _with_unplaced(credits: list[Credit], cleaned: CleanedText, text: str) -> CellReading:
    kept = " ".join(
        f"{c.name} {c.printed} {c.character} {c.character_description} {c.group} {c.note}"
        for c in credits
    )
    placed = set(WORD.findall(kept))
    unplaced: list[str] = []
    if not placed.issuperset(WORD.findall(cleaned.text)):
        placed = set(fold(kept).split())
        for item in _ITEM_MARK.split(_LIST_ENDING.sub("", _NUMBERING.sub("", cleaned.text))):
            unplaced += _unplaced_in(item.split(), placed)
    named, withheld = without_withheld_names(credits, cleaned, text)
    return CellReading(named + withheld, unplaced)


def _unplaced_in(tokens: list[str], placed: set[str]) -> Iterator[str]:
    """Small words that only join the others, and "unknown" or "and others", are no loss."""
    connecting = set(" ".join(folded_words(*_CONNECTING_LISTS)).split())
    for is_placed, run in groupby(tokens, lambda token: placed.issuperset(fold(token).split())):
        phrase = " ".join(run)
        left = set(fold(phrase).split()) - connecting - placed
        if not (is_placed or is_blank_value(phrase) or is_blank_value(" ".join(sorted(left)))):
            yield phrase.strip(" :")
