"""Write a recognised page out as its transcription, and note where each word went."""

import re
from collections.abc import Iterator
from itertools import pairwise
from statistics import median

from programmes.layout.blocks import Table, blocks_of
from programmes.layout.cell_edges import with_true_edges
from programmes.layout.cells import Cell, cells_of, runs_vertically, usual_size, without_shadows
from programmes.layout.rows import Line, Row, rows_of
from programmes.layout.tables import is_job, is_running_text
from programmes.layout.word_boxes import PlacedWord
from programmes.layout.words import UNREAD, Box, RecognisedPage, Word
from records.parsing.folding import fold
from records.parsing.lexicon import folded_words
from records.parsing.names import split_names

# In heights of a line. In running text, a narrower gap is only a space that justifies it.
NARROWEST_TAB = 4
# A fuller page than these, far past any programme's, keeps the order in which it was read.
MOST_LINES = 2500
MOST_WORDS = 15_000

Piece = Word | str
"""A word, or what stands between two: a space, a tab or line ends."""

# Stands for a line end within a cell until broken words are mended.
_WRAP = "\r"
_BROKEN_WORD = re.compile(r"[^\W\d_][-‐¬\xad]$")


def transcription_of(page: RecognisedPage) -> tuple[str, list[PlacedWord]]:
    """A gap between columns is a tab, and an empty line parts blocks."""
    lines = [line for line in page.lines if line]
    if sum(map(len, lines)) > MOST_WORDS or len(lines) > MOST_LINES:
        blocks = [_parted([_spaced(line) for line in lines], "\n")]
    else:
        lines = without_shadows(lines)
        fold = page.width / 2 if page.width > page.height else None
        cells = cells_of([line for line in lines if not runs_vertically(line)])
        blocks = list(_blocks(with_true_edges(cells), fold))
        blocks += [_spaced(line) for line in lines if runs_vertically(line)]
    texts, placed, length = [], [], 0
    for piece in _mended(_parted(blocks, "\n\n")):
        text = piece if isinstance(piece, str) else piece.text
        if isinstance(piece, Word):
            placed.append(_placed(piece, length, page))
        texts.append(text)
        length += len(text)
    return "".join(texts), placed


def _placed(word: Word, start: int, page: RecognisedPage) -> PlacedWord:
    sides = (page.width, page.height) * 2
    fractions = Box(*(min(max(n / side, 0), 1) for n, side in zip(word.box, sides, strict=True)))
    box = (round(edge, 4) for edge in fractions.turned(-page.rotation))
    size = round((word.size or word.box.height) / page.height, 4)
    end = start + len(word.text)
    return PlacedWord._make([start, end, *box, round(word.confidence, 2), size, word.is_bold])


def _parted(runs: list[list[Piece]], between: str) -> list[Piece]:
    return [piece for run in runs for piece in (between, *run)][1:]


def _spaced(words: list[Word]) -> list[Piece]:
    return _parted([[word] for word in words], " ")


def _mended(pieces: list[Piece]) -> list[Piece]:
    """Join a word broken over two lines. Before a capital the hyphen stays, as in "Jean-Luc"."""
    for index in range(len(pieces) - 2):
        first, between, second = pieces[index : index + 3]
        if not (isinstance(first, Word) and isinstance(second, Word) and between in ("\n", _WRAP)):
            continue
        if _BROKEN_WORD.search(first.text) and second.text[0].isalpha():
            is_compound = second.text[0].isupper() and not first.text.isupper()
            pieces[index] = first._replace(text=first.text[:-1] + "-" * is_compound)
            pieces[index + 1] = ""
    return [" " if piece == _WRAP else piece for piece in pieces]


def _blocks(cells: list[Cell], fold: float | None) -> Iterator[list[Piece]]:
    for table in blocks_of(cells, fold):
        if len(table) > 1:
            yield from _table_blocks(table)
            continue
        for block in table[0].blocks:
            is_justified = 2 * sum(map(is_running_text, block)) >= len(block)
            yield _parted([_line(line, is_justified) for line in block], "\n")


def _line(line: Line, is_justified: bool = False) -> list[Piece]:
    pieces = _spaced(line.cells[0].words)
    for left, right in pairwise(line.cells):
        gap = (right.box.left - left.box.right) / min(left.size, right.size)
        is_a_space = gap < NARROWEST_TAB and is_justified and not left.is_led_to(right)
        pieces += [" " if is_a_space else "\t", *_spaced(right.words)]
    return pieces


def _table_blocks(table: Table) -> Iterator[list[Piece]]:
    rows = rows_of(table)
    size = usual_size(cell for column in table for cell in column.cells)
    block: list[list[list[Piece]]] = []
    for index, (row, is_after_gap) in enumerate(zip(rows, _gaps_before(rows), strict=True)):
        is_heading = not all(row) and _is_heading(rows, index, size)
        if block and (is_after_gap or (is_heading and len(block[-1]) > 1)):
            yield _rows(block)
            block = []
        if is_heading:
            block.append([_line(line) for line in row if line])
        else:
            _add_row(block, row)
    yield _rows(block)


def _gaps_before(rows: list[Row]) -> list[bool]:
    heights = [median(line.box.middle for line in row if line) for row in rows]
    drops = [below - above for above, below in pairwise(heights)]
    usual = sorted(drops)[2 * len(drops) // 3] if drops else 0
    return [False, *(drop > 1.6 * usual for drop in drops)]


def _add_row(block: list[list[list[Piece]]], row: Row) -> None:
    cells = [_line(line) if line else [] for line in row]
    if block and len(block[-1]) == len(cells) and _is_wrapped(block[-1], row):
        halves = zip(block.pop(), cells, strict=True)
        cells = [_parted([*filter(None, two)], _WRAP) for two in halves]
    block.append(cells)


def _rows(block: list[list[list[Piece]]]) -> list[Piece]:
    return _parted([_parted(row, "\t") for row in block], "\n")


def _is_heading(rows: list[Row], index: int, size: float) -> bool:
    """A line alone in its row, that opens the table, is large, or stands out of its column."""
    (column, line), *others = [(n, line) for n, line in enumerate(rows[index]) if line]
    if others or line.cells[0].after_leader or line.cells[-1].before_leader:
        return False
    near = [row[column] for row in rows[max(index - 8, 0) : index + 9] if sum(map(bool, row)) > 1]
    is_in_column = any(line.is_aligned_with(other, indent=2.5) for other in near if other)
    return not index or line.size > 1.3 * size or (any(near) and not is_in_column)


def _is_wrapped(above: list[list[Piece]], row: Row) -> bool:
    """Whether a row only carries on the cells of the one above, which the margin broke."""
    texts = ["".join(p if isinstance(p, str) else p.text for p in cell) for cell in above]
    both = [(text, line.text) for text, line in zip(texts, row, strict=True) if text and line]
    is_plain = all(len(line.cells) == 1 for line in row if line)
    return len(both) == 1 and is_plain and _carries_on(*both[0])


def _carries_on(above: str, below: str) -> bool:
    if UNREAD in (above, below):
        return False
    links = folded_words("joiners", "prepositions", "articles")
    last, first = above.split()[-1], below.split()[0]
    if last[-1] in ",&/-+" or first in "&/" or (last.islower() and fold(last) in links):
        return True
    if first.islower() and (len(above.split()) > 4 or (fold(first) in links and not is_job(below))):
        return True
    is_one_job = is_job(f"{above} {below}") and not (is_job(above) and is_job(below))
    return is_one_job or _cuts_a_name(above, below)


def _cuts_a_name(above: str, below: str) -> bool:
    """Whether a list of full names ends in a lone word, and the next line begins with one."""
    before, after = split_names(above), split_names(below)
    is_list = len(before) > 1 and " " in before[-2]
    return is_list and bool(after) and " " not in before[-1] + after[0]
