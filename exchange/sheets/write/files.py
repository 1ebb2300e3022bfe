"""Write rows as a CSV or XLSX file or response, so that every cell stays text."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from tempfile import TemporaryFile
from typing import IO

from django.db.models import QuerySet
from django.http import FileResponse, HttpRequest, HttpResponseBase, StreamingHttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.utils.translation import gettext as _
from openpyxl import Workbook
from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from catalogue.models import Production
from catalogue.public.addresses import add_cache_headers
from catalogue.visibility import Visibility
from exchange.sheets.read.files.cells import CONTROLS, FORMULA, LINE_BREAKS, escape_formula
from exchange.sheets.write.cast_sheet import cast_sheet
from records.relations import batches
from records.transactions import consistent_read

CSV_TYPE = "text/csv; charset=utf-8"
XLSX_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
BYTE_ORDER_MARK = "\ufeff"
COLUMN_WIDTH = 22
# XLSX spells a character as _x000D_, so text that looks like that must be escaped in turn.
LIKE_AN_ESCAPE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")
FORMATS = ("xlsx", "csv")
Rows = Iterable[Sequence[str]]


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


def sheet_response(rows: Rows, *, name: str, format: str) -> HttpResponseBase:
    file_name = f"{slugify(name)[:80] or 'sheet'}.{format}"
    if format == "csv":
        disposition = content_disposition_header(True, file_name) or ""
        return StreamingHttpResponse(
            _streamed(rows), content_type=CSV_TYPE, headers={"Content-Disposition": disposition}
        )
    file = TemporaryFile()  # noqa: SIM115 (the response closes it)
    with consistent_read():
        write_xlsx(rows, file)
    file.seek(0)
    return FileResponse(file, as_attachment=True, filename=file_name, content_type=XLSX_TYPE)


def _streamed(rows: Rows) -> Iterator[str]:
    with consistent_read():
        yield from csv_chunks(rows, mark=True)


def productions_response(
    request: HttpRequest, productions: QuerySet[Production], *, format: str
) -> HttpResponseBase:
    """The cast sheet of any productions, without what this user may not see."""
    visibility = Visibility.of(request)
    rows = cast_sheet(productions, public_only=visibility.public)
    return add_cache_headers(sheet_response(rows, name=_("cast sheet"), format=format), visibility)
