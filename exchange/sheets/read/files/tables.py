"""Choose the sheets to read, and find their header, which may take two rows."""

import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from itertools import zip_longest

from django.utils.translation import gettext as _

from exchange.sheets.read.files.cells import RawSheet, SheetRow
from exchange.sheets.read.files.delimited import decode_sheet, read_delimited
from exchange.sheets.read.files.limits import MAX_BYTES, UnreadableSheet
from exchange.sheets.read.files.workbooks import check_workbook, is_workbook, read_workbook
from records.decoding import is_double_encoded, repair_double_encoding
from records.errors import check_size
from records.parsing.folding import fold

HEADER_DEPTH = 30
LIKE_A_VALUE = re.compile(r"\d{1,4}[-./]\d{1,2}[-./]\d|\d+$|\d{1,2}[:h]\d\d$")

HeaderWeight = Callable[[str], int]


"""How much a cell looks like a column's heading: 2 if surely, 1 if it might be a value, else 0."""


def _filled(row: SheetRow) -> int:
    return sum(map(bool, row.cells))


def first_full_row(rows: list[SheetRow]) -> SheetRow:
    """The first row that is not a title: a lone cell above a table of several columns."""
    usual, _count = Counter(map(_filled, rows[:200])).most_common(1)[0]
    return next((row for row in rows[:HEADER_DEPTH] if _filled(row) >= min(usual, 2)), rows[0])


def find_header(rows: list[SheetRow], weigh: HeaderWeight) -> int:
    def weight(row: SheetRow) -> int:
        values = sum(bool(LIKE_A_VALUE.match(cell)) for cell in row.cells)
        return sum(map(weigh, set(row.cells))) - 2 * values

    first = first_full_row(rows)
    top = [row for row in rows[:HEADER_DEPTH] if row.number >= first.number]
    best = max(top, key=weight)
    if weight(best) >= (2 if best is first else max(weight(first), 1) + 2):
        return _lower_half(best, rows, weigh).number
    if weight(first) < 2 and _looks_like_data(first, rows):
        above = [row for row in rows[:HEADER_DEPTH] if row.number < first.number]
        return above[-1].number if above and weight(above[-1]) >= 2 else 0
    return first.number


def _looks_like_data(first: SheetRow, rows: list[SheetRow]) -> bool:
    """A header holds no dates or numbers, and its cells do not come again lower in their column."""
    if any(LIKE_A_VALUE.match(cell) for cell in first.cells):
        return True
    below = (row for row in rows[:2000] if row.number > first.number and row.cells != first.cells)
    return any(a and a == b for row in below for a, b in zip(first.cells, row.cells, strict=False))


def _lower_half(header: SheetRow, rows: list[SheetRow], weigh: HeaderWeight) -> SheetRow:
    """The row below, if it gives headings to columns that share one; else the header itself."""
    below = _numbered(rows, header.number + 1)
    if below is None or _has_values(below):
        return header
    pairs = list(zip_longest(header.cells, below.cells, fillvalue=""))
    fills_a_gap = any(weigh(lower) for upper, lower in pairs if not upper)
    own = [lower for upper, lower in pairs if lower and lower != upper]
    return below if fills_a_gap and sum(map(weigh, own)) >= max(2, len(own)) else header


def headings(header: SheetRow, rows: list[SheetRow], weigh: HeaderWeight) -> list[str]:
    """The header's cells, completed by those of the row above where that has headings too."""
    above = _numbered(rows, header.number - 1)
    if above is None or _filled(above) < 2 or _has_values(above):
        return header.cells
    joined, group = [], ""
    for upper, lower in zip_longest(above.cells, header.cells, fillvalue=""):
        group = upper or group
        if not lower:
            joined.append(upper)
        elif group not in ("", lower) and weigh(f"{group} {lower}") > 1:
            joined.append(f"{group} {lower}")
        else:
            joined.append(lower)
    return joined if sum(map(weigh, joined)) >= sum(map(weigh, header.cells)) else header.cells


def _numbered(rows: list[SheetRow], number: int) -> SheetRow | None:
    return next((row for row in rows[: HEADER_DEPTH + 1] if row.number == number), None)


def _has_values(row: SheetRow) -> bool:
    return any(map(LIKE_A_VALUE.match, row.cells))


@dataclass
class Table:
    headers: list[str]
    """One for each column; empty where the sheet gives none."""
    rows: list[SheetRow]
    """Each has at least one cell for each column."""
    header_row: int = 0
    """0 if the sheet has no header."""
    sheets_read: list[str] = field(default_factory=list)
    sheets_left: list[str] = field(default_factory=list)
    rows_above: list[SheetRow] = field(default_factory=list)
    short_rows: list[SheetRow] = field(default_factory=list)
    hidden_rows: list[SheetRow] = field(default_factory=list)
    failed_formulas: list[tuple[SheetRow, int]] = field(default_factory=list)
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
    check_size(len(data), MAX_BYTES, UnreadableSheet)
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


def _candidates(grids: list[RawSheet], sheet: str) -> list[RawSheet]:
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


def _table(grid: RawSheet, weigh: HeaderWeight, header_row: int | None) -> Table:
    if header_row is None:
        header_row = find_header(grid.rows, weigh)
    if header_row:
        first = header_row + 1
        table = _under_header(grid, header_row, weigh)
    else:
        first = first_full_row(grid.rows).number
        rows = [row for row in grid.rows if row.number >= first]
        headers = [""] * max(len(row.cells) for row in rows)
        table = Table(headers, rows, rows_above=_rows_above(grid, first))
    table.short_rows = _pad_short_rows(table)
    table.hidden_rows = [row for row in grid.hidden_rows if row.number >= first]
    table.failed_formulas = [cell for cell in grid.failed_formulas if cell[0].number >= first]
    table.sheets_read = [grid.name]
    table.separator, table.guessed_encoding = grid.separator, grid.guessed_encoding
    return table


def _under_header(grid: RawSheet, number: int, weigh: HeaderWeight) -> Table:
    """The rows below a header of one or two rows, less those that repeat it."""
    header = next((row for row in grid.rows if row.number == number), None)
    if header is None:
        raise UnreadableSheet(_("Row %(row)d is empty: it is not the header.") % {"row": number})
    above = _rows_above(grid, number)
    headers = headings(header, grid.rows, weigh)
    repeats = [header.cells]
    if headers != header.cells:
        repeats.append(above.pop().cells)
    rows = [row for row in grid.rows if row.number > number and row.cells not in repeats]
    return Table(headers, rows, header_row=number, rows_above=above)


def _rows_above(grid: RawSheet, number: int) -> list[SheetRow]:
    return [row for row in grid.rows[:HEADER_DEPTH] if row.number < number]


def _pad_short_rows(table: Table) -> list[SheetRow]:
    """Give each row a cell for each column. Return those that lacked some, if they are few."""
    width = len(table.headers)
    short = [row for row in table.rows if len(row.cells) < width]
    for row in short:
        row.cells.extend([""] * (width - len(row.cells)))
    return short if len(short) * 4 <= len(table.rows) else []
