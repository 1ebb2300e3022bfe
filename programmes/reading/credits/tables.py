"""Read the tables of a page: rows of a label and names, the cells that carry them on, and grids."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from programmes.reading.credits import doubts
from programmes.reading.credits.blocks import each_has_a_job
from programmes.reading.credits.characters import describes, is_a_crowd, looks_like_character
from programmes.reading.credits.entries import Bare, Clause, ClauseEntry, Heading, Pair
from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.likeness import LIKELY
from programmes.reading.credits.names import NameReader
from programmes.reading.credits.table_pairs import OrderedRow, RowReader
from programmes.reading.credits.table_rows import Row, Table, find_tables, side_by_side
from programmes.reading.lines import PrintedLine, in_blocks
from programmes.reading.phrases import words
from programmes.reading.spans import NOTHING

_NOBODY = (Bare(NOTHING),)
"""The entry of a line that credits no one, and does not end its cast."""


def read_tables(
    lines: Sequence[PrintedLine], jobs: JobReader, names: NameReader
) -> dict[int, list[Clause]]:
    """The clauses of each line that a table explains, by the line's start.

    Where tables stand side by side, the first line has the clauses of all, in reading order.
    """
    found: dict[int, list[Clause]] = {}
    for table in find_tables(lines, jobs, names):
        if clauses := _TableReader(table, jobs, names).in_columns():
            found |= {clause.line.span.start: [] for clause in clauses}
            found[min(clause.line.span.start for clause in clauses)] = clauses
        else:
            for clause in _TableReader(table, jobs, names).in_rows():
                found.setdefault(clause.line.span.start, []).append(clause)
    return found


class _TableReader(RowReader):
    def __init__(self, table: Table, jobs: JobReader, names: NameReader) -> None:
        super().__init__(table.heading, jobs, names)
        self.table = table
        self.whole = [row for row in table.rows if len(row.cells) > 1]

    def in_columns(self) -> list[Clause]:
        """Lists under a row of jobs, as an orchestra's sections are; or two tables side by side."""
        head, *body = self.table.rows
        listed = sum(self.jobs.is_listed(cell.text) for cell in head.cells)
        if listed > 1 and not any(map(self._is_people, head.cells)):
            return list(self._under_each_job(head, body))
        is_double = sum(len(row.cells) == 4 for row in self.whole) * 2 >= len(self.whole)
        if not is_double or self._is_a_grid(self.whole):
            return []
        halves = (_TableReader(half, self.jobs, self.names) for half in side_by_side(self.table, 2))
        return [clause for half in halves for clause in half.in_rows()]

    def _under_each_job(self, head: Row, body: Sequence[Row]) -> Iterator[Clause]:
        columns: list[list[Clause]] = [[] for _cell in head.cells]
        for row in (head, *body):
            for cell in row.cells:
                is_listed = self.jobs.is_listed(cell.text)
                is_a_job = is_listed or (
                    len(cell.words) == 1 and not self.names.is_given_name(cell)
                )
                doubt = "" if is_listed else doubts.UNKNOWN_JOB
                entry = Heading(cell, doubt=doubt) if is_a_job else Bare(cell)
                columns[head.column_of(row, cell)].append(Clause(entry, row.line, row is head))
        return (clause for column in columns for clause in column)

    def in_rows(self) -> Iterator[Clause]:
        found = in_blocks([row.line for row in self.table.rows])
        rows = iter(self.table.rows)
        blocks = [list(islice(rows, len(block))) for block in found]
        grids = [self._is_a_grid(block) for block in blocks]
        paired = (block for block, is_a_grid in zip(blocks, grids, strict=True) if not is_a_grid)
        lines = self.read_rows([row for block in paired for row in block if len(row.cells) > 1])
        for block, is_a_grid in zip(blocks, grids, strict=True):
            explained = (
                ((row, [*map(Bare, row.cells)]) for row in block)
                if is_a_grid
                else self._explained(block, lines)
            )
            for row, entries in explained:
                yield from row.clauses(entries)

    def _explained(
        self, block: list[Row], lines: dict[int, OrderedRow]
    ) -> Iterator[tuple[Row, Sequence[ClauseEntry]]]:
        found = [lines.get(row.line.span.start) for row in block]
        above = None
        for row, line, below in zip(block, found, [*found[1:], None], strict=True):
            if line:
                above = line
                yield row, [self._entry(line)]
            elif len(row.cells) > 1 or row.line.span.text.endswith(":"):
                above = None
            elif near := above or below:
                yield row, self._lone_cell(row, near, above, below)

    def _is_a_grid(self, rows: Sequence[Row]) -> bool:
        """Names in columns. Two columns are more often characters and their actors."""
        cells = [cell for row in rows for cell in row.cells]
        width = max((len(row.cells) for row in rows), default=0)
        if width < 2 or (width == 2 and (self.is_under_cast or not self.table.heading)):
            return False
        people = sum(self._is_people(cell) and not looks_like_character(cell) for cell in cells)
        return people >= (0.9 if width == 2 else 0.8) * len(cells)

    def _lone_cell(
        self, row: Row, near: OrderedRow, above: OrderedRow | None, below: OrderedRow | None
    ) -> Sequence[ClauseEntry]:
        """A cell alone on its line carries on its column. With no entry, other rules read it."""
        (cell,) = row.cells
        is_right = row.line.indent > near.printed.indent
        is_placed = is_right or row.line.ends_with_gap or row.line.span.text.endswith("}")
        if is_right != near.names_first if is_placed else self._is_people(cell):
            return self._more_names(row, above, is_in_column=is_right) if above else []
        if not near.is_cast:
            return []
        is_a_sentence = len(cell.words) > 3 and row.line.span.text.endswith(".")
        if is_a_sentence or is_a_crowd(cell) or (describes(cell) and not near.names_first):
            return _NOBODY
        return self._more_characters(row, above, below) if is_placed else []

    def _more_names(
        self, row: Row, above: OrderedRow, *, is_in_column: bool
    ) -> Sequence[ClauseEntry]:
        """Out of the actors' column, words that may be a name are more likely an unplayed part."""
        (cell,) = row.cells
        is_named = self._is_people(words("joiners").dropped_from(cell))
        if not is_named or each_has_a_job(cell, self.jobs, self.names):
            return []
        if not above.is_cast or is_in_column or is_a_crowd(above.pair.left):
            return [self._entry(replace(above, pair=replace(above.pair, right=cell)))]
        return [] if above.names_first or self.names.list_likeness(cell) >= LIKELY else _NOBODY

    def _more_characters(
        self, row: Row, above: OrderedRow | None, below: OrderedRow | None
    ) -> Sequence[ClauseEntry]:
        """A character belongs to the actor above, unless a comma or a brace leads on."""
        goes_on = row.line.span.text.endswith((",", "/", "&", "}"))
        was_open = above and above.printed.span.after(above.pair.left).strip().text[:1] in ",/&}"
        owner = below if below and goes_on and not was_open else above or below
        if owner is None:
            return []
        is_sure = owner.names_first or goes_on or was_open or not (above and below)
        doubt = owner.pair.doubt or ("" if is_sure else doubts.WHOSE_CHARACTER)
        return [Pair(row.cells[0], owner.pair.right, is_settled=True, doubt=doubt)]
