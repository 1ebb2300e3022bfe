"""Find a table's header, which may take two rows."""

import re
from collections import Counter
from collections.abc import Callable
from itertools import zip_longest

from exchange.sheets.read.files.cells import SheetRow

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
