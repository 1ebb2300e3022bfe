"""Cut a page into its tables and its runs of lines, in reading order."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import pairwise
from statistics import median

from programmes.layout.cells import Cell, printed_lines, usual_size
from programmes.layout.rows import Column
from programmes.layout.tables import (
    LED,
    are_lists,
    face_each_other,
    independence,
    is_prose,
    list_beside_table,
    may_be_two_pages,
)

# In heights of a line.
GUTTER_STEP = 0.3
WIDE_GAP = 1.5
MOST_OVERHANG = 5
DEEPEST = 30
NEAR_THE_FOLD = 0.08
"""As a share of one page's width."""
MOST_GUTTERS = 400

Table = list[Column]
"""A run of lines is a table of one column."""
Lines = list[list[Cell]]


def blocks_of(cells: list[Cell], fold: float | None = None) -> list[Table]:
    """`fold` is the middle of a picture that is wide enough to be of two pages."""
    tables: list[Table] = []
    pages = _pages(cells, fold) if cells and fold else [cells]
    for table in (table for page in pages for table in _blocks(page, 0)):
        if tables and len(tables[-1]) == len(table) == 1 and _is_under(tables[-1][0], table[0]):
            tables[-1] = [_as_one(tables[-1] + table)]
        else:
            tables.append(table)
    return tables


def _pages(cells: list[Cell], fold: float) -> list[list[Cell]]:
    """Cut at a gutter near the fold, unless one table runs across it."""
    size = usual_size(cells)
    columns = _columns(printed_lines(cells), _possible_gutters(cells, size), size)

    def distance(cut: int) -> float:
        return max(columns[cut - 1].box.right - fold, fold - columns[cut].box.left, 0)

    cut = min(range(1, len(columns)), key=distance, default=0)
    if not cut or distance(cut) > NEAR_THE_FOLD * fold:
        return [cells]
    left, right = _as_one(columns[:cut]), _as_one(columns[cut:])
    is_a_spread = may_be_two_pages(left, right) and not face_each_other(*columns[cut - 1 : cut + 1])
    return [left.cells, right.cells] if is_a_spread else [cells]


def _is_under(above: Column, below: Column) -> bool:
    last, first = above.lines[-1], below.lines[0]
    return (
        first.box.middle > last.box.bottom - last.size / 4
        and above.box.horizontal_overlap(below.box) > 0
    )


def _blocks(cells: list[Cell], depth: int) -> Iterator[Table]:
    """Cut from top to foot where that can be done; else above and below the longest gutter."""
    if not cells:
        return
    lines, size = printed_lines(cells), usual_size(cells)
    gutters = _possible_gutters(cells, size) if depth < DEEPEST else []
    columns = _columns(lines, gutters, size)
    if len(columns) == 1 or _are_by_chance(columns):
        start, end = _longest_band(lines, gutters, size)
    elif end := _change_of_layout(lines, gutters, size):
        start = 0
    else:
        yield from _side_by_side(columns, depth)
        return
    if end - start in (0, len(lines)):
        yield [Column(cells)]
        return
    for part in (lines[:start], lines[start:end], lines[end:]):
        yield from _blocks([cell for line in part for cell in line], depth + 1)


def _change_of_layout(lines: Lines, gutters: list[float], size: float) -> int:
    """The line, after a wide gap, where a table gives way to other columns or they to it; or 0."""

    def table_width(part: Lines) -> int | None:
        """0 for columns apart, -1 for prose, and None for a list, which any wide gap ends."""
        columns = _columns(part, gutters, size)
        if are_lists(columns):
            return None
        if all(map(is_prose, columns)):
            return -1
        is_parted = any(_evidence(columns, cut) > 0 for cut in range(1, len(columns)))
        return 0 if is_parted else len(columns)

    gaps = [
        (min(cell.box.top for cell in below) - max(cell.box.bottom for cell in above), index)
        for index, (above, below) in enumerate(pairwise(lines), start=1)
    ]
    for gap, index in sorted(gaps[1:-1], reverse=True)[:3]:
        if gap > WIDE_GAP * size:
            above, below = table_width(lines[:index]), table_width(lines[index:])
            has_changed = above != below and (3 < index < len(lines) - 3 or None in (above, below))
            if (above is None or has_changed) and 1 not in (above, below):
                return index
    return 0


def _are_by_chance(columns: list[Column]) -> bool:
    """On a playbill, gaps in centred lines often happen to lie above one another."""
    are_apart = all(one.box.right < other.box.left for one, other in pairwise(columns))
    lengths = [len(column.lines) for column in columns]
    aligned = sum(column.is_aligned for column in columns)
    if max(lengths) > 7:
        return not are_apart and 2 * aligned <= len(columns)
    is_centred = max(lengths[0], lengths[-1]) < max(lengths)
    return is_centred or aligned < len(columns) - (are_apart and len(columns) < 4)


def _side_by_side(columns: list[Column], depth: int) -> Iterator[Table]:
    """Cut where the columns have least to do with each other, until only tables are left."""
    cuts = range(1, len(columns))
    evidence = {cut: _evidence(columns, cut) for cut in cuts}
    cut = max(cuts, key=lambda cut: (evidence[cut], -abs(2 * cut - len(columns))))
    if evidence[cut] <= 0 and are_lists(columns):
        yield from ([column] for column in columns)
    elif evidence[cut] > 0 or (cut := list_beside_table(columns)):
        for side in (columns[:cut], columns[cut:]):
            yield from _blocks(_as_one(side).cells, depth + 1)
    else:
        yield columns


def _evidence(columns: list[Column], cut: int) -> int:
    """Between the two columns that meet there, and between all that lies on either side."""
    near = independence(columns[cut - 1], columns[cut])
    if len(columns) == 2 or near == LED:
        return near
    return max(near, 0) + max(independence(_as_one(columns[:cut]), _as_one(columns[cut:])), 0)


def _as_one(columns: list[Column]) -> Column:
    return columns[0] if len(columns) == 1 else Column([c for one in columns for c in one.cells])


def _possible_gutters(cells: list[Cell], size: float) -> list[float]:
    """The places just before a cell begins, and just after one ends."""
    step = GUTTER_STEP * size
    uses = Counter(round(cell.box.left / step) - 1 for cell in cells)
    uses.update(round(cell.box.right / step) + 1 for cell in cells)
    return sorted(place * step for place, _count in uses.most_common(MOST_GUTTERS))


def _cut(line: list[Cell], gutter: float, size: float) -> int | None:
    """How many of a line's cells lie left of a gutter; None if the line crosses it.

    A cell may overhang the gutter a little if it has a neighbour on the other side.
    """
    for index, cell in enumerate(line):
        before, after = gutter - cell.box.left, cell.box.right - gutter
        if before <= 0:
            return index
        if after > 0:
            cut = index + (after < before)
            return (
                cut if 0 < cut < len(line) and min(before, after) < MOST_OVERHANG * size else None
            )
    return len(line)


def _overhangs(lines: Lines, gutter: float) -> int:
    return sum(cell.box.left < gutter < cell.box.right for line in lines for cell in line)


def _columns(lines: Lines, gutters: list[float], size: float) -> list[Column]:
    """The columns that run from the top of these lines to their foot."""
    clear = _clear_gutters(lines, gutters, size)
    chosen: list[tuple[int, ...]] = []
    columns = [Column([cell for line in lines for cell in line])]
    for cuts in clear:
        tried = sorted([*chosen, cuts], key=clear.__getitem__)
        if all(_is_a_column(lines, one, other) for one, other in _edges(lines, tried)):
            parts = (zip(lines, *edges, strict=True) for edges in _edges(lines, tried))
            found = [Column([cell for line, a, b in part for cell in line[a:b]]) for part in parts]
            if all(map(_lies_left_of, found, found[1:])):
                chosen, columns = tried, found
    return columns


def _clear_gutters(lines: Lines, gutters: list[float], size: float) -> dict[tuple[int, ...], float]:
    """One for each way of cutting the lines, those with the fewest overhangs first."""
    clear: dict[tuple[int, ...], float] = {}
    for overhangs, gutter in sorted((_overhangs(lines, gutter), gutter) for gutter in gutters):
        if 4 * overhangs <= len(lines):
            found = [cut for line in lines if (cut := _cut(line, gutter, size)) is not None]
            if len(found) == len(lines):
                clear.setdefault(tuple(found), gutter)
    return clear


def _lies_left_of(left: Column, right: Column) -> bool:
    """The longest labels of a column that is set flush right are no column of their own."""
    return median(c.box.right for c in left.cells) < median(c.box.left for c in right.cells)


def _edges(lines: Lines, cuts: list[tuple[int, ...]]) -> Iterable[tuple[tuple[int, ...], ...]]:
    return pairwise([(0,) * len(lines), *cuts, tuple(map(len, lines))])


def _is_a_column(lines: Lines, starts: tuple[int, ...], ends: tuple[int, ...]) -> bool:
    """Headings and other lines that are centred between two columns are no third."""
    parts = [line[a:b] for line, a, b in zip(lines, starts, ends, strict=True)]
    filled = [n for n, part in enumerate(parts) if part]
    if len(filled) < 2 or any(a > b for a, b in zip(starts, ends, strict=True)):
        return False
    is_between = any(starts) and any(end < len(line) for line, end in zip(lines, ends, strict=True))
    are_headings = len(filled) < min(8, len(lines) / 3) and _are_scattered(parts, filled)
    return not (is_between and (are_headings or all(parts[n] == lines[n] for n in filled)))


def _are_scattered(parts: Lines, filled: list[int]) -> bool:
    """Whether few of these lines follow each other, and none from the same edge."""
    firsts = pairwise(parts[index][0] for index in filled)
    pairs = [(a, b) for a, b in firsts if b.box.middle - a.box.middle < 2 * a.size]
    offsets = ((a.box.left - b.box.left, a.box.right - b.box.right, a.size) for a, b in pairs)
    return len(pairs) < 3 and all(
        min(abs(left), abs(right)) > size / 4 for left, right, size in offsets
    )


def _longest_band(lines: Lines, gutters: list[float], size: float) -> tuple[int, int]:
    """The run of lines that has most text on both sides of one gutter."""
    best = (1, 0, 0, 0)
    for gutter in gutters:
        cuts = [_cut(line, gutter, size) for line in lines]
        crossings = [-1, *(index for index, cut in enumerate(cuts) if cut is None), len(lines)]
        for above, end in pairwise(crossings):
            band, sides = lines[above + 1 : end], cuts[above + 1 : end]
            left = sum(map(bool, sides))
            right = sum(cut != len(line) for cut, line in zip(sides, band, strict=True))
            if min(left, right) > 1 and 4 * _overhangs(band, gutter) <= len(band):
                best = max(best, (min(left, right), len(band), above + 1, end))
    return best[2:]
