"""Look inside a zipped workbook, for its extent and for what the workbook reader does not give.

The reader sets memory aside for the whole rectangle that a sheet's cells span. It gives only
values: no hidden rows, failed formulas or date formats, and no merged cells in OpenDocument files.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import PurePosixPath
from typing import IO
from zipfile import ZipFile

from lxml import etree
from openpyxl.styles.numbers import BUILTIN_FORMATS
from openpyxl.utils import column_index_from_string

from exchange.sheets.read.files.limits import check_extent, check_unpacked_size

Merge = tuple[tuple[int, int], tuple[int, int]]

CHUNK = 1 << 22
FILLED_CELL = re.compile(
    rb"""<(?:\w{1,20}:)?c\s(?:[^<>]{0,200}?\s)?r=["']([A-Za-z]{1,3})(\d{1,10})["'][^<>/]{0,200}>"""
    rb"\s*<[^/]"
)
TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
Cell = tuple[int, int]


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


"""A row's number from 1, and a column's index from 0."""

CELL = rb'<c r="([A-Z]{1,3})(\d{1,7})"'
HIDDEN_ROW = re.compile(rb'<row r="(\d{1,7})"[^<>]{0,300}? hidden="(?:1|true)"')
NO_RESULT = re.compile(
    CELL + rb'(?:[^<>]{0,100}? t="e"'
    rb'|(?: s="\d{1,6}")?(?: t="n")?><f\b[^<>]{0,200}>[^<]{0,500}(?:</f>)?(?:<v ?/>|<v></v>|</c>))'
)
LITERAL = re.compile(r'"[^"]*"|\[[^\[\]]*\]|\\.')
MOST_PART_BYTES = 20_000_000


@dataclass
class SheetMetadata:
    hidden_rows: set[int] = field(default_factory=set)
    failed_formulas: set[Cell] = field(default_factory=set)
    """Those whose result is an error, or was never worked out."""
    months: set[Cell] = field(default_factory=set)
    """Dates that are shown without their day."""


def read_metadata(file: IO[bytes]) -> dict[str, SheetMetadata]:
    """By the name of the sheet. Other kinds of workbook have none."""
    with ZipFile(file) as package:
        styles = b"|".join(b"%d" % style for style in _month_styles(package))
        months = re.compile(CELL + rb' s="(?:%b)"' % styles) if styles else None
        return {name: _read(package, part, months) for name, part in _worksheets(package)}


def _read(package: ZipFile, part: str, months: re.Pattern[bytes] | None) -> SheetMetadata:
    found = SheetMetadata()
    with package.open(part) as stream:
        for chunk in chunks(stream):
            if b" hidden=" in chunk:
                found.hidden_rows.update(map(int, HIDDEN_ROW.findall(chunk)))
            if b"<f" in chunk or b' t="e"' in chunk:
                found.failed_formulas.update(_cells(NO_RESULT, chunk))
            if months:
                found.months.update(_cells(months, chunk))
    return found


def _cells(pattern: re.Pattern[bytes], chunk: bytes) -> Iterator[Cell]:
    for letters, number in pattern.findall(chunk):
        yield int(number), column_index_from_string(letters.decode()) - 1


def _elements(package: ZipFile, part: str, path: str) -> list[etree._Element]:
    if part not in package.namelist() or package.getinfo(part).file_size > MOST_PART_BYTES:
        return []
    parser = etree.XMLParser(resolve_entities=False)
    return etree.fromstring(package.read(part), parser).findall(path)


def _worksheets(package: ZipFile) -> Iterator[tuple[str, str]]:
    parts = {
        link.get("Id"): str(PurePosixPath("/xl", link.get("Target", ""))).lstrip("/")
        for link in _elements(package, "xl/_rels/workbook.xml.rels", "{*}Relationship")
    }
    present = set(package.namelist())
    for sheet in _elements(package, "xl/workbook.xml", "{*}sheets/{*}sheet"):
        link = next((str(value) for key, value in sheet.items() if str(key).endswith("}id")), "")
        if parts.get(link, "") in present:
            yield sheet.get("name", ""), parts[link]


def _month_styles(package: ZipFile) -> Iterator[int]:
    codes = {str(number): code for number, code in BUILTIN_FORMATS.items()}
    for own in _elements(package, "xl/styles.xml", "{*}numFmts/{*}numFmt"):
        codes[own.get("numFmtId", "")] = own.get("formatCode", "")
    for number, style in enumerate(_elements(package, "xl/styles.xml", "{*}cellXfs/{*}xf")):
        code = LITERAL.sub("", codes.get(style.get("numFmtId", ""), "")[:255]).lower()
        if "m" in code and "y" in code and "d" not in code:
            yield number
