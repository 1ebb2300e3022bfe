"""Read a cell that lists names, with any headings, jobs and brackets among them."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from exchange.sheets.read.headings import job_in, plain_job
from exchange.sheets.read.planning.cleaning import spelt_out
from exchange.sheets.read.planning.labels import LONGEST_LABEL, Labels
from exchange.sheets.read.sheet import Sheet
from exchange.sheets.targets import ROLE_PREFIX
from records.parsing.folding import fold
from records.parsing.names import comma_separates, is_placeholder, looks_like_group, split_names
from vocab.wordings import Wordings

INSTITUTION_CODES = frozenset({"prn", "pro", "spn", "fnd", "his", "orm", "pre"})
SAMPLE = 2000
BLANK_LINE = re.compile(r"\n[^\S\n]*+\n\s*+")
LINE_BREAK = re.compile(r"\n\s*+")
LINK_WORD = re.compile(r"(?:\b(?:de|du|des|la|le|les|of|the|pour|au|à|en)|[—–’'-])$")
CONJUNCTION = re.compile(r"(?:et|and|y|und|avec|with|&)\s")
PROSE = re.compile(
    r"(?i)(?:^|(?<=[,;]) ?)[^\W\d]{2,20}ed (?:with|by) (?:the )?(?:cast|company|ensemble)\b"
)
BRACKETED = re.compile(r"([^()]+)\(([^()]+)\)")
SURNAME_AND_GIVEN = re.compile(r"[^\s(),;]+ \([^\W\d]")
PART_OF_A_NAME = re.compile(
    r"(?i)\d{3}|^\d+$|^(?:dite?|née?|aka)\b|"
    r"^(?:père|fils|(?:l.)?aîné|cadet|(?:le )?jeune|[js]r\.?|the elder|the younger)$"
)
WITH = re.compile(r"(?<=[^\W\d]) (?:with|avec) (?=[A-ZÀ-Ý])(?![^()]{0,200}\))")
PIECE_BY = re.compile(r"([A-Z][^()]{0,150}?) by ([A-Z]\S* [A-Z][^()]{0,80})")
ACRONYM = re.compile(r"(?:[A-Z]\.? ?){2,6}")


class Listed(NamedTuple):
    name: str
    label: str = ""
    """The words before a colon that the name comes under."""
    heading: str = ""
    bracket: str = ""
    character: str = ""


def commas_part_people(sheet: Sheet, index: int, wordings: Wordings) -> bool:
    """What a column's own cells say, with those of its numbered sisters."""
    job = fold(plain_job(job_in(sheet.table.headers[index])))
    target = sheet.targets[index]
    codes = wordings.codes(job)[:1] if target == "wording" else [target.removeprefix(ROLE_PREFIX)]
    if target == "credits" or (
        INSTITUTION_CODES.intersection(codes) and _lists_groups(sheet, index)
    ):
        return True
    headers = enumerate(sheet.table.headers)
    sisters = [i for i, header in headers if job and fold(plain_job(job_in(header))) == job]
    cells = (cell for sister in sisters or [index] for cell in sheet.table.distinct(sister))
    return comma_separates(cells)


def _lists_groups(sheet: Sheet, index: int) -> bool:
    cells = sheet.table.distinct(index)[:200]
    return sum(map(looks_like_group, cells)) * 4 >= len(cells)


class ListReader:
    """Reads the cells of one column, in the light of them all."""

    def __init__(
        self, cells: list[str], wordings: Wordings, *, commas: bool, jobs: bool, groups: bool
    ) -> None:
        """`jobs`: every label is a job. `groups`: the names are mostly those of institutions."""
        sample = cells[:SAMPLE]
        self.wordings, self.commas, self.jobs, self.groups = wordings, commas, jobs, groups
        self.labels = Labels(wordings, known_only=groups, dashes=jobs)
        inverted = sum(bool(SURNAME_AND_GIVEN.match(cell)) for cell in sample)
        self.brackets_are_names = groups or inverted * 3 > len(sample)
        one_a_line = sum("\n" in c and "," not in c and not BLANK_LINE.search(c) for c in sample)
        self.has_headings = jobs or one_a_line * 4 < sum("," in cell for cell in sample)
        # The folded titles of pieces, as the sheet's other cells give them.
        self.pieces: frozenset[str] = frozenset()

    def headings(self, cells: list[str]) -> set[str]:
        blocks = (self._blocks(cell) for cell in cells[:SAMPLE] if BLANK_LINE.search(cell))
        return {fold(heading) for own in blocks for heading, _rest in own if heading}

    def read(self, cell: str) -> list[Listed]:
        return [
            self._entry(name, label, heading)
            for heading, block in self._blocks(spelt_out(cell))
            for opening, text in self.labels.split(_unwrapped(PROSE.sub("", block)))
            for label, name in self._labelled(opening, self._names(text))
        ]

    def _labelled(self, label: str, names: list[str]) -> Iterator[tuple[str, str]]:
        """Among jobs and names, a job that lacks its colon still heads the names after it."""
        for name in names:
            if self.jobs and " " in name and name in self.wordings:
                label = name
            else:
                yield label, name

    def _blocks(self, cell: str) -> list[tuple[str, str]]:
        """Blocks a blank line apart may each open with the title of a piece."""
        blocks = BLANK_LINE.split(cell)
        split = [block.partition("\n") for block in blocks]
        headed = [
            bool(rest) and ":" not in head[-1:] and "," not in head for head, _, rest in split
        ]
        if not self.has_headings or len(blocks) < 2 or sum(headed) * 2 < len(blocks):
            return [self._under_a_piece(block) for block in blocks]
        return [
            (head.strip(" :"), rest)
            if rest and not (":" in head and self.labels.opens(head))
            else ("", block)
            for block, (head, _, rest) in zip(blocks, split, strict=True)
        ]

    def _under_a_piece(self, block: str) -> tuple[str, str]:
        head, _break, rest = block.partition("\n")
        is_piece = rest and self.pieces and self.pieces.issuperset(map(fold, head.split("/")))
        return (head.strip(), rest) if is_piece else ("", block)

    def _names(self, text: str) -> list[str]:
        names: list[str] = []
        text = text if self.groups else WITH.sub(";", text)
        for name in split_names(text, comma_separates=self.commas):
            if self.groups and names and ACRONYM.fullmatch(name) and _abbreviates(name, names[-1]):
                names[-1] = f"{names[-1]}, {name}"
            else:
                names.append(name.strip('"') if name.count('"') == 1 else name)
        return [name for name in names if name and not (name.islower() and name in self.wordings)]

    def _entry(self, name: str, label: str, heading: str) -> Listed:
        if not self.groups and (piece := PIECE_BY.fullmatch(name)):
            heading, name = piece.groups()
        found = None if self.brackets_are_names else BRACKETED.fullmatch(name)
        if not found or PART_OF_A_NAME.search(found[2]):
            return Listed(name, label, heading)
        if not self.commas and "," not in found[1]:
            return Listed(name, label, heading)
        if looks_like_group(found[1]) or is_placeholder(found[1]):
            return Listed(name, label, heading)
        return Listed(found[1].strip(), label, heading, found[2].strip())


def _abbreviates(acronym: str, name: str) -> bool:
    letters = iter(fold(name))
    return all(letter in letters for letter in fold(acronym).replace(" ", ""))


def _unwrapped(block: str) -> str:
    """Join the lines that were only wrapped to fit a page."""
    lines = [line.strip() for line in LINE_BREAK.split(block.strip())]
    if len(lines) < 2 or (block.islower() and "," not in block):
        return block
    wraps = [_wraps(line, following) for line, following in pairwise(lines)]
    if sum(wraps) * 5 >= len(wraps) and "," in block:
        wraps = [not _has_label(line) for line in lines[1:]]
    pairs = zip(lines, [*wraps, False], strict=True)
    return "".join(
        line + ("\n" if not wrap else "" if line[-1] == "-" else " ") for line, wrap in pairs
    )


def _has_label(line: str) -> bool:
    label, colon, _rest = line[:LONGEST_LABEL].partition(":")
    return bool(colon) and "," not in label


def _wraps(line: str, following: str) -> bool:
    if not any(map(str.isalpha, line)) or line.endswith((",", ";", ":")):
        return False
    if CONJUNCTION.match(following) or _has_label(following):
        return False
    return following[:1].islower() or bool(LINK_WORD.search(line[-8:]))
