"""Look inside a zipped workbook before it is opened.

The workbook reader sets memory aside for the whole rectangle that a sheet's cells span, and
knows nothing of merged cells in OpenDocument files.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import IO
from zipfile import ZipFile

from lxml import etree
from openpyxl.utils import column_index_from_string

from exchange.sheets.read.files.limits import check_extent, check_unpacked_size

Merge = tuple[tuple[int, int], tuple[int, int]]

CHUNK = 1 << 22
FILLED_CELL = re.compile(
    rb"""<(?:\w{1,20}:)?c\s(?:[^<>]{0,200}?\s)?r=["']([A-Za-z]{1,3})(\d{1,10})["'][^<>/]{0,200}>"""
    rb"\s*<[^/]"
)
TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"


def inspect_package(file: IO[bytes]) -> dict[str, list[Merge]]:
    """Refuse a workbook past the limits; return an OpenDocument file's merged cells by sheet."""
    with ZipFile(file) as package:
        check_unpacked_size(sum(member.file_size for member in package.infolist()))
        if "content.xml" in package.namelist():
            with package.open("content.xml") as content:
                return _inspect_opendocument(content)
        for member in package.infolist():
            if member.filename.lower().endswith(".xml"):
                with package.open(member) as part:
                    _inspect_worksheet(part)
    return {}


def chunks(part: IO[bytes]) -> Iterator[bytes]:
    overlap = b""
    while chunk := part.read(CHUNK):
        yield overlap + chunk
        overlap = chunk[-600:]


def _inspect_worksheet(part: IO[bytes]) -> None:
    rows = columns = 0
    for chunk in chunks(part):
        if found := FILLED_CELL.findall(chunk):
            letters, numbers = (set(values) for values in zip(*found, strict=True))
            columns = max(columns, *(column_index_from_string(one.decode()) for one in letters))
            rows = max(rows, *map(int, numbers))
            check_extent(rows=rows, columns=columns)


def _inspect_opendocument(content: IO[bytes]) -> dict[str, list[Merge]]:
    merges: dict[str, list[Merge]] = defaultdict(list)
    heights: dict[str, int] = defaultdict(int)
    widest = 0
    for _event, row in etree.iterparse(content, tag=f"{TABLE}table-row", resolve_entities=False):
        sheet = next(row.iterancestors(f"{TABLE}table")).get(f"{TABLE}name", "")
        top, column, filled = heights[sheet], 0, 0
        heights[sheet] += _count(row, "rows-repeated")
        for cell in row:
            if (span := _count(cell, "rows-spanned")) > 1:
                merges[sheet].append(((top, column), (top + span - 1, column)))
            column += _count(cell, "columns-repeated")
            if len(cell) or any(name.endswith("}value-type") for name in cell.attrib):
                filled = column
        if filled:
            widest = max(widest, filled)
            check_extent(rows=heights[sheet], columns=widest)
        row.clear()
    return merges


def _count(element: etree._Element, what: str) -> int:
    return int(element.get(f"{TABLE}number-{what}", "1"))
