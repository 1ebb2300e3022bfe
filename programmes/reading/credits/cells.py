"""Read a text that is known to be credits, such as a cell, with the rules that read a programme.

A programme is mostly other matter, so a line there must show that it is a credit. Here every line
is one, the hints stand in for a heading, and words that find no place are reported.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import groupby
from typing import NamedTuple

from programmes.reading.cleaning import CleanedText
from programmes.reading.credits.billing import Billing, billing_for
from programmes.reading.credits.blocks import LabelledNames, orient, share_out
from programmes.reading.credits.characters import looks_like_character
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
from programmes.reading.credits.likeness import LIKELY, POSSIBLE
from programmes.reading.credits.list_items import items
from programmes.reading.credits.names import NameReader
from programmes.reading.credits.playbill_casts import titled_actors
from programmes.reading.credits.sentence_rules import credit_in_a_sentence
from programmes.reading.credits.unwrapping import unwrap
from programmes.reading.credits.walker import CreditWalker
from programmes.reading.lines import PrintedLine, in_blocks, printed_lines
from programmes.reading.phrases import first_words, words
from programmes.reading.proposals import Credit
from programmes.reading.spans import NOTHING, WORD, Span
from records.parsing.folding import fold
from records.parsing.lexicon import any_of, folded_words, word_list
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
        walker = _CellWalker(self._clauses(cleaned.text), self.jobs, self.names, self._own)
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
        by = _first_by(listing.names)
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


class _CellWalker(CreditWalker):
    """Names that come under no wording have the column's own job."""

    def __init__(
        self, clauses: Sequence[Clause], jobs: JobReader, names: NameReader, own: Billing
    ) -> None:
        super().__init__(clauses, jobs, names)
        self.hints, self.own = names.hints or Hints(), own
        self.billing = own
        self.piece = NOTHING
        self.has_plain_list = any(
            isinstance(clause.entry, Bare) and len(items(clause.entry.names)) > 2
            for clause in clauses
        )
        self.is_all_pairs = len(clauses) > 1 and all(
            isinstance(clause.entry, Pair) and not any(map(jobs.may_open, clause.entry.left.words))
            for clause in clauses
        )

    def _is_trusted(self, listing: Listing, place: int) -> bool:
        return True

    def _read_heading(self, heading: Heading) -> None:
        if heading.is_job:
            super()._read_heading(heading)
        else:
            self.piece, self.billing, self.heading = heading.label, self.own, None

    def _read_listing(self, listing: Listing, clause: Clause) -> None:
        has_own_job = self.hints.has_job and not (self.billing and self.billing.wording)
        if has_own_job and self.found and listing.wording.text in words("with"):
            self._credit(listing.names, self.own)
        elif has_own_job and listing.wording.text in words("attributing"):
            self._credit(listing.names, replace(self.own, wording=listing.wording))
        else:
            super()._read_listing(listing, clause)

    def _read_run(self, start: int, end: int) -> None:
        clauses = self.clauses[start:end]
        if clauses[0].opens_block and not self.awaits_names:
            self.billing = self.heading
        pairs = [clause.entry for clause in clauses if isinstance(clause.entry, Pair)]
        rows = iter(orient(pairs, self.names))
        for clause in clauses:
            if isinstance(clause.entry, Bare):
                self._read_bare(clause.entry.names)
            else:
                self._read_pair(next(rows))

    def _read_bare(self, listed: Span) -> None:
        """“Dawn by A B” names a piece in a column with a job of its own, and else a job."""
        billing = self.billing or self.own
        by = _first_by(listed)
        lead, makers = listed.before(by).trim(), listed.after(by).trim()
        is_a_remark = self.names.opening_likeness(lead) >= LIKELY and lead.words[-1].islower()
        if not (by and lead and makers) or billing.backs or is_a_remark:
            self._credit(listed, billing)
        elif self.hints.has_job and not lead.text.endswith(word_list("participle_endings")):
            self._credit(makers, replace(self.own, group=lead))
            self.billing = self.own
        else:
            self._credit_with_doubt(makers, listed.through(by))

    def _read_pair(self, row: LabelledNames) -> None:
        pair = row.pair
        if not pair.is_settled and self._is_a_wording(pair):
            self._credit_with_doubt(pair.right, pair.left)
        elif not pair.has_colon and not pair.is_settled and self.jobs.is_job(pair.right):
            self._credit_with_doubt(pair.left, pair.right)
        else:
            self._read_label_and_names(row)

    def _read_label_and_names(self, row: LabelledNames) -> None:
        """By the column, the label is a character, an unknown job, a group or a note."""
        pair = row.pair
        if self.hints.lists_performers:
            self._read_part(self._in_column_order(row))
        elif pair.is_settled or (not self.hints.has_job and self._is_a_part(row)):
            self._read_row(row, is_cast=True)
        elif not self.hints.has_job:
            label, names = (pair.left, pair.right) if pair.has_colon else (row.label, row.names)
            self._credit_with_doubt(names, label)
        elif pair.has_colon:
            self._credit(pair.right, replace(self.own, group=pair.left))
        else:
            self._credit(row.names, replace(self.own, note=row.label))
            self.billing = self.own

    def _is_a_wording(self, pair: Pair) -> bool:
        """“Led by: A B”, or a job that only the catalogue's roles give."""
        if words("agent_prepositions").closing(pair.left):
            return True
        is_a_job = self.hints.is_a_job
        return bool(is_a_job and not looks_like_character(pair.left) and is_a_job(str(pair.left)))

    def _is_a_part(self, row: LabelledNames) -> bool:
        """Among jobs, a label is a character only under a cast's heading, or if it looks so."""
        if self.is_all_pairs or self.cast_heading:
            return True
        is_named = self.names.is_given_name(row.label) or self.names.likeness(row.label) >= LIKELY
        return is_named or looks_like_character(row.label)

    def _in_column_order(self, row: LabelledNames) -> LabelledNames:
        pair, ask = row.pair, self.hints.actor_is_first
        if pair.is_settled or ask is None:
            return row
        names_first = ask(pair.mark, str(pair.left), str(pair.right))
        return LabelledNames.of(pair, names_first=names_first)

    def _read_part(self, row: LabelledNames) -> None:
        """A label over many names, or after a plain list, heads a team or a piece."""
        is_a_heading = len(items(row.names)) > 2 or (row.pair.has_colon and self.has_plain_list)
        is_a_team = is_a_heading and not looks_like_character(row.label)
        if is_a_team and not row.pair.is_settled and share_out(row) == [row]:
            self._credit(row.names, replace(self.own, group=row.label))
        else:
            self.heading = self.heading or self.own
            self._read_row(row, is_cast=True)

    def _credit(self, listed: Span, billing: Billing) -> list[Credit]:
        credits = super()._credit(listed, billing)
        if credits and self.piece:
            groups = (filter(None, (str(self.piece), credit.group)) for credit in credits)
            self.found[-len(credits) :] = [
                replace(credit, group=" – ".join(group))
                for credit, group in zip(credits, groups, strict=True)
            ]
        return credits


def _first_by(span: Span) -> Span:
    found = words("agent_prepositions").outside_brackets(span)
    return next((by for by in found if by.text.islower()), NOTHING)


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
