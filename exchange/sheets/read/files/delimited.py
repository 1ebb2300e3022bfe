"""CSV, TSV and cells pasted from a spreadsheet."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from django.utils.translation import gettext as _

from exchange.sheets.read.files.cells import CellTexts, RawSheet, SheetRow
from exchange.sheets.read.files.limits import (
    MAX_ROWS,
    UnreadableSheet,
    check_extent,
    not_a_spreadsheet,
)
from records.decoding import Decoded, UnreadableText, decode

SEPARATORS = "\t|;,"
CODE_FENCE = "```"
SAMPLE_ROWS = 200
SPREADSHEET_ROWS = 1 << 20
DECLARED_SEPARATOR = re.compile(r'"?sep=([^\r\n"])"?[,;\t]*(?:\r\n?|\n)', re.IGNORECASE)
OTHER_FORMAT = re.compile(r"""\s*+(?:<[?!a-zA-Z]|\{\s*+["}]|\{\\rtf|\[\s*+[\[{"\]])""")


def decode_sheet(data: bytes, encoding: str = "") -> Decoded:
    try:
        decoded = decode(data, encoding=encoding or None)
    except UnreadableText as error:
        raise (UnreadableSheet(str(error)) if encoding else not_a_spreadsheet()) from None
    if OTHER_FORMAT.match(decoded.text):
        raise not_a_spreadsheet()
    return decoded


def read_delimited(data: bytes, *, encoding: str = "", separator: str = "") -> RawSheet:
    decoded = decode_sheet(data, encoding)
    text = decoded.text
    if declared := DECLARED_SEPARATOR.match(text):
        text, separator = text[declared.end() :], separator or declared[1]
    lines = _lines(text)
    separator = separator or max(SEPARATORS, key=lambda one: _regularity(lines, one))
    return RawSheet(
        name="",
        rows=_rows(lines, separator),
        separator=separator,
        guessed_encoding=decoded.encoding if decoded.guessed else "",
    )


def _lines(text: str) -> list[str]:
    # A faulty Windows export ends each line with two carriage returns.
    text = text.replace("\r\r\n", "\n")
    lines = list(islice(io.StringIO(text, newline=""), 4 * SPREADSHEET_ROWS + 1))
    if len(lines) > 4 * SPREADSHEET_ROWS:
        check_extent(rows=len(lines), columns=1)
    return lines


def _regularity(lines: list[str], separator: str) -> tuple[int, int]:
    """How well a separator cuts the first rows into cells of one number, with quotes in place."""
    sample = (line[:20_000] for line in islice(lines, 5_000) if line.strip())
    reader = csv.reader(sample, delimiter=separator, skipinitialspace=True)
    try:
        records = list(islice(reader, SAMPLE_ROWS))
    except csv.Error:
        return 0, 0
    widths = Counter(len(record) for record in records if len(record) > 1)
    if not widths:
        return 0, 0
    width, regular = widths.most_common(1)[0]
    broken = sum(any(cell.count('"') % 2 for cell in record) for record in records)
    return widths.total() + regular - broken, min(width, 3)


def _rows(lines: list[str], separator: str) -> list[SheetRow]:
    text_of = CellTexts().__getitem__
    rows: list[SheetRow] = []
    widest = 0
    for number, record in enumerate(_records(lines, separator), start=1):
        if not any(record):
            continue
        cells = list(map(text_of, record))
        if len(cells) > widest or not number % 1000 or len(rows) >= MAX_ROWS:
            widest = max(widest, len(cells))
            check_extent(rows=len(rows) + 1, columns=widest)
        if any(cells) and not (len(cells) == 1 and cells[0].startswith(CODE_FENCE)):
            rows.append(SheetRow("", number, cells))
    return rows


def _records(lines: list[str], separator: str) -> Iterator[list[str]]:
    """Read strictly, so that a quote left open cannot swallow the rows after it."""
    start = 0
    while start < len(lines):
        rest = map(lines.__getitem__, range(start, len(lines)))
        reader = csv.reader(rest, delimiter=separator, skipinitialspace=True, strict=True)
        read = 0
        try:
            for record in reader:
                read = reader.line_num
                yield record
        except csv.Error:
            start += read + 1
            yield _loosely_quoted(lines[start - 1], separator, number=start)
        else:
            return


def _loosely_quoted(line: str, separator: str, *, number: int) -> list[str]:
    """Read one line where quotes are part of a cell, as in: "Hamlet" revisited."""
    if len(line) > csv.field_size_limit():
        message = _("Line %(line)d has a cell of more than %(limit)d characters. Shorten it.")
        raise UnreadableSheet(message % {"line": number, "limit": csv.field_size_limit()})
    if line.count('"') % 2:
        message = _("Line %(line)d opens a quotation mark that is not closed. Close or remove it.")
        raise UnreadableSheet(message % {"line": number})
    cells: list[list[str]] = []
    quote_is_open = False
    for piece in line.split(separator):
        if not quote_is_open:
            cells.append([])
        cells[-1].append(piece)
        quote_is_open ^= bool(piece.count('"') % 2)
    return [_unquoted(separator.join(pieces).strip()) for pieces in cells]


def _unquoted(cell: str) -> str:
    return cell[1:-1].replace('""', '"') if cell[:1] == cell[-1:] == '"' else cell
