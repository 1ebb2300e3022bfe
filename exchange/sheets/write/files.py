"""Write rows as CSV or XLSX so that every cell stays text, whatever it starts with."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from typing import IO

from openpyxl import Workbook
from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from exchange.sheets.read.files.cells import CONTROLS, FORMULA, LINE_BREAKS, escape_formula
from records.relations import batches

CSV_TYPE = "text/csv; charset=utf-8"
XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
BYTE_ORDER_MARK = "\ufeff"
COLUMN_WIDTH = 22
# XLSX spells a character as _x000D_, so text that looks like that must be escaped in turn.
LIKE_AN_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")


def csv_chunks(rows: Iterable[Sequence[str]], *, mark: bool = False) -> Iterator[str]:
    """Yield the file piece by piece. Excel needs the byte-order `mark` to read it as UTF-8."""
    if mark:
        yield BYTE_ORDER_MARK
    for batch in batches(rows):
        buffer = io.StringIO()
        csv.writer(buffer).writerows(map(escape_formula, row) for row in batch)
        yield buffer.getvalue()


def write_xlsx(rows: Iterable[Sequence[str]], file: IO[bytes], *, title: str = "Sheet") -> None:
    """The first row is the header. Columns are formatted as text, so Excel converts nothing."""
    workbook = Workbook(write_only=True)
    sheet = workbook.create_sheet(title)
    sheet.freeze_panes = "A2"
    rows = iter(rows)
    header = next(rows)
    for number in range(1, len(header) + 1):
        column = sheet.column_dimensions[get_column_letter(number)]
        column.width, column.number_format = COLUMN_WIDTH, "@"

    def text_cell(text: str, font: Font | None = None) -> Cell:
        cell = WriteOnlyCell(sheet, _storable(text))
        cell.data_type, cell.number_format = "s", "@"
        if FORMULA.match(text):
            cell.quotePrefix = True
        if font:
            cell.font = font
        return cell

    sheet.append([text_cell(text, Font(bold=True)) for text in header])
    for row in rows:
        sheet.append([text_cell(text) if text else None for text in row])
    workbook.save(file)


def _storable(text: str) -> str:
    text = LIKE_AN_ESCAPE.sub("_x005F_", CONTROLS.sub(" ", LINE_BREAKS.sub("\n", text)))
    return escape_formula(text) if text.startswith("'") else text
