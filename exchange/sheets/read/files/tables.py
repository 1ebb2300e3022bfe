"""Choose the sheets to read and find where their table begins."""

from dataclasses import dataclass, field
from functools import cache

from django.utils.translation import gettext as _

from exchange.sheets.read.files.delimited import decode_sheet, read_delimited
from exchange.sheets.read.files.grids import Grid, Row
from exchange.sheets.read.files.headers import (
    HEADER_DEPTH,
    HeaderWeight,
    find_header,
    first_full_row,
    headings,
)
from exchange.sheets.read.files.limits import UnreadableSheet, check_size
from exchange.sheets.read.files.workbooks import check_workbook, is_workbook, read_workbook
from records.decoding import is_double_encoded, repair_double_encoding
from records.parsing.folding import fold


@dataclass
class Table:
    headers: list[str]
    """One for each column; empty where the sheet gives none."""
    rows: list[Row]
    """Each has at least one cell for each column."""
    header_row: int = 0
    """0 if the sheet has no header."""
    sheets_read: list[str] = field(default_factory=list)
    sheets_left: list[str] = field(default_factory=list)
    rows_above: list[Row] = field(default_factory=list)
    short_rows: list[Row] = field(default_factory=list)
    hidden_rows: list[Row] = field(default_factory=list)
    failed_formulas: list[tuple[Row, int]] = field(default_factory=list)
    separator: str = ""
    guessed_encoding: str = ""

    def column(self, index: int) -> list[str]:
        return [row.cells[index] for row in self.rows]

    def distinct(self, index: int) -> list[str]:
        """The column's values, each once, in order and without blanks."""
        return [value for value in dict.fromkeys(self.column(index)) if value]

    def double_encoded_example(self) -> str:
        cells = dict.fromkeys(c for row in self.rows for c in row.cells if not c.isascii())
        return next(filter(is_double_encoded, [*cells, *self.headers]), "")

    def repair_double_encoding(self) -> None:
        repair = cache(repair_double_encoding)
        self.headers = list(map(repair, self.headers))
        for row in self.rows:
            row.cells[:] = map(repair, row.cells)


def check_kind(data: bytes) -> None:
    """Refuse, without reading it through, a file that is no spreadsheet or is far too large."""
    if is_workbook(data):
        check_workbook(data)
    elif not decode_sheet(data).text.strip():
        raise _empty()


def _empty() -> UnreadableSheet:
    return UnreadableSheet(_("This file is empty. Choose a sheet with rows in it."))


def read_table(
    data: bytes,
    *,
    weigh: HeaderWeight,
    sheet: str = "",
    header_row: int | None = None,
    encoding: str = "",
    separator: str = "",
) -> Table:
    """Read the sheet asked for, or else the likeliest one and all others with the same header.

    `header_row` is 0 for none; by default it is found. Raises `UnreadableSheet`.
    """
    check_size(len(data))
    if is_workbook(data):
        grids = read_workbook(data)
    else:
        grids = [read_delimited(data, encoding=encoding, separator=separator)]
    grids = [grid for grid in grids if grid.rows]
    if not grids:
        raise _empty()
    tables = [_table(grid, weigh, header_row) for grid in _candidates(grids, sheet)]
    best = max(tables, key=lambda one: (bool(one.rows), min(sum(map(weigh, one.headers)), 6)))
    table = _joined(best, tables)
    table.sheets_left = [grid.name for grid in grids if grid.name not in table.sheets_read]
    return table


def _candidates(grids: list[Grid], sheet: str) -> list[Grid]:
    if not sheet or not grids[0].name:
        return [grid for grid in grids if not grid.hidden] or grids
    for same in (str, fold):
        if found := [grid for grid in grids if same(grid.name) == same(sheet)]:
            return found[:1]
    message = _("No sheet with rows in it is called “%(sheet)s”. Choose one of: %(sheets)s.")
    raise UnreadableSheet(message % {"sheet": sheet, "sheets": ", ".join(g.name for g in grids)})


def _joined(best: Table, tables: list[Table]) -> Table:
    def heading(table: Table) -> list[str]:
        return [fold(header) for header in table.headers]

    if best.header_row:
        alike = [table for table in tables if heading(table) == heading(best)]
        best.rows = [row for table in alike for row in table.rows]
        best.hidden_rows = [row for table in alike for row in table.hidden_rows]
        best.failed_formulas = [cell for table in alike for cell in table.failed_formulas]
        best.sheets_read = [name for table in alike for name in table.sheets_read]
    return best


def _table(grid: Grid, weigh: HeaderWeight, header_row: int | None) -> Table:
    if header_row is None:
        header_row = find_header(grid.rows, weigh)
    header = next((row for row in grid.rows if row.number == header_row), None)
    if header_row and header is None:
        raise UnreadableSheet(
            _("Row %(row)d is empty: it is not the header.") % {"row": header_row}
        )
    first = header_row + 1 if header else first_full_row(grid.rows).number
    above = [row for row in grid.rows[:HEADER_DEPTH] if row.number < (header_row or first)]
    headers = headings(header, grid.rows, weigh) if header else []
    repeats = [header.cells] if header else []
    if header and headers != header.cells:
        repeats.append(above.pop().cells)
    rows = [row for row in grid.rows if row.number >= first and row.cells not in repeats]
    headers = headers or [""] * max(len(row.cells) for row in rows)
    short = [row for row in rows if len(row.cells) < len(headers)]
    for row in short:
        row.cells.extend([""] * (len(headers) - len(row.cells)))
    return Table(
        headers=headers,
        rows=rows,
        header_row=header_row,
        sheets_read=[grid.name],
        rows_above=above,
        hidden_rows=[row for row in grid.hidden_rows if row.number >= first],
        failed_formulas=[cell for cell in grid.failed_formulas if cell[0].number >= first],
        short_rows=short if len(short) * 4 <= len(rows) else [],
        separator=grid.separator,
        guessed_encoding=grid.guessed_encoding,
    )
