"""XLSX, XLS and ODS files."""

import io
import re
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from zipfile import BadZipFile

from lxml import etree
from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from exchange.sheets.read.files.cells import CellTexts, RawSheet, SheetRow
from exchange.sheets.read.files.limits import check_extent, not_a_spreadsheet
from exchange.sheets.read.files.zip_contents import (
    Merge,
    SheetMetadata,
    inspect_package,
    read_metadata,
)

ZIPPED = b"PK\x03\x04"
COMPOUND = b"\xd0\xcf\x11\xe0"
FIRST_OF_A_MONTH = re.compile(r"\d{4}-\d\d-01")
DAMAGE = (
    BadZipFile, CalamineError, EOFError, OSError, OverflowError, RuntimeError, StopIteration,
    ValueError, etree.XMLSyntaxError, zlib.error,
)  # fmt: skip


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIPPED, COMPOUND))


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except BaseException as error:
        # A panic in the reader's Rust code arrives as a class that cannot be imported.
        if isinstance(error, DAMAGE) or type(error).__name__ == "PanicException":
            raise not_a_spreadsheet() from error
        raise


@_refusing_damage()
def check_workbook(data: bytes) -> None:
    if data.startswith(ZIPPED):
        inspect_package(io.BytesIO(data))
    CalamineWorkbook.from_filelike(io.BytesIO(data)).close()


@_refusing_damage()
def read_workbook(data: bytes) -> list[RawSheet]:
    merges = inspect_package(io.BytesIO(data)) if data.startswith(ZIPPED) else {}
    metadata = read_metadata(io.BytesIO(data)) if data.startswith(ZIPPED) else {}
    grids = []
    with CalamineWorkbook.from_filelike(io.BytesIO(data)) as workbook:
        for about in workbook.sheets_metadata:
            if about.typ == SheetTypeEnum.WorkSheet:
                sheet = workbook.get_sheet_by_name(about.name)
                rows = _rows(sheet)
                _spread(rows, sheet.merged_cell_ranges or merges.get(about.name, []))
                grids.append(RawSheet(about.name, rows, about.visible != SheetVisibleEnum.Visible))
                _check_total(grids)
                _apply_metadata(grids[-1], metadata.get(about.name, SheetMetadata()))
    return grids


def _apply_metadata(grid: RawSheet, metadata: SheetMetadata) -> None:
    """A month that is typed into a spreadsheet is stored as its first day: take that day away."""
    if metadata == SheetMetadata():
        return
    rows = {row.number: row for row in grid.rows}
    grid.hidden_rows = [rows[number] for number in sorted(metadata.hidden_rows & rows.keys())]
    grid.failed_formulas = [
        (rows.get(number) or SheetRow(grid.name, number, []), index)
        for number, index in sorted(metadata.failed_formulas)
    ]
    for number, index in metadata.months:
        cells = rows[number].cells if number in rows else []
        if index < len(cells) and FIRST_OF_A_MONTH.fullmatch(cells[index]):
            cells[index] = cells[index][:7]


def _check_total(grids: list[RawSheet]) -> None:
    filled = [grid.rows for grid in grids if grid.rows]
    if height := sum(map(len, filled)):
        cells = sum(len(rows) * len(rows[0].cells) for rows in filled)
        check_extent(rows=height, columns=cells // height)


def _rows(sheet: CalamineSheet) -> list[SheetRow]:
    if sheet.start is None or sheet.end is None:
        return []
    check_extent(rows=sheet.end[0] + 1, columns=sheet.end[1] + 1)
    text_of = CellTexts().__getitem__
    name, margin = sheet.name, [""] * sheet.start[1]
    texts = (margin + list(map(text_of, values)) for values in sheet.iter_rows())
    return [
        SheetRow(name, number, cells) for number, cells in enumerate(texts, start=1) if any(cells)
    ]


def _spread(rows: list[SheetRow], merges: Iterable[Merge]) -> None:
    """Give each row of a merged block its value. A cell merged across stays in its first column."""
    bottoms = {corner: bottom for corner, (bottom, _right) in merges if bottom > corner[0]}
    for column in {column for _top, column in bottoms}:
        value, bottom = "", -1
        for row in rows:
            if column >= len(row.cells):
                break
            if (row.number - 1, column) in bottoms:
                value, bottom = row.cells[column], bottoms[row.number - 1, column]
            elif row.number - 1 <= bottom:
                row.cells[column] = value
