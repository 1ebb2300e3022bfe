"""Match the lines of neighbouring columns into rows, even where the page curls or is tilted."""

from bisect import bisect_left
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import accumulate, pairwise
from statistics import median

from programmes.layout.cells import Cell, printed_lines
from programmes.layout.words import Box

# In heights of a line: how far a line may lie above or below the one that it answers.
MOST_DRIFT = 1.6
LOOK_BACK = 24
# What a match is worth is 1. These are taken off for each height of a line.
COST_OF_DRIFT = 0.3
COST_OF_CHANGING_DRIFT = 2.0


@dataclass(eq=False)
class Line:
    """What one column has on one baseline."""

    cells: list[Cell]

    @cached_property
    def box(self) -> Box:
        return Box.around(cell.box for cell in self.cells)

    @cached_property
    def text(self) -> str:
        return " ".join(cell.text for cell in self.cells)

    @cached_property
    def size(self) -> float:
        return max(self.cells, key=lambda cell: cell.box.width).size

    def is_aligned_with(self, other: "Line", indent: float = 0.7) -> bool:
        one, two = self.box, other.box
        off_centre_or_right = min(abs(one.centre - two.centre), abs(one.right - two.right))
        return (
            abs(one.left - two.left) < indent * self.size or off_centre_or_right < 0.7 * self.size
        )


@dataclass(eq=False)
class Column:
    cells: list[Cell]

    @cached_property
    def lines(self) -> list[Line]:
        return [Line(cells) for cells in printed_lines(self.cells)]

    @cached_property
    def box(self) -> Box:
        return Box.around(cell.box for cell in self.cells)

    @cached_property
    def is_aligned(self) -> bool:
        """Whether most of its lines begin, end or are centred where the next one is."""
        aligned = sum(one.is_aligned_with(other) for one, other in pairwise(self.lines))
        return aligned >= 0.6 * (len(self.lines) - 1)

    @cached_property
    def blocks(self) -> list[list[Line]]:
        """Its lines, parted wherever there is more room than usual."""
        spacings = [
            2 * (below.box.middle - above.box.middle) / (above.size + below.size)
            for above, below in pairwise(self.lines)
        ]
        closest = min(sorted(spacings)[len(spacings) // 4], 1.9) if len(spacings) > 2 else 1.2
        blocks = [[self.lines[0]]]
        for spacing, below in zip(spacings, self.lines[1:], strict=True):
            if spacing > 1.45 * max(closest, 0.95):
                blocks.append([])
            blocks[-1].append(below)
        return blocks


@dataclass(frozen=True)
class Match:
    left: int
    right: int
    drift: float
    """How far the right line lies below where the left one points, in heights of a line."""


def matches(left: Column, right: Column) -> list[Match]:
    """The most pairs of lines, in order, whose drift is small and changes little between rows.

    The nearest line is not always the right one: on a photograph of an open booklet, the second
    column can slip by a whole line between the top of the page and its foot.
    """
    size = median(line.size for line in [*left.lines, *right.lines])
    best: list[tuple[float, Match, int]] = []
    for match in _candidates(left, right, size):
        worth = 1 - COST_OF_DRIFT * abs(match.drift)
        options = [(worth - COST_OF_DRIFT * abs(match.drift), -1)]
        for index in range(max(len(best) - LOOK_BACK, 0), len(best)):
            total, last, _before = best[index]
            if last.left < match.left and last.right < match.right:
                distance = left.lines[match.left].box.middle - left.lines[last.left].box.middle
                change = max(abs(match.drift - last.drift) - 0.1 - 0.03 * distance / size, 0)
                options.append((total + worth - COST_OF_CHANGING_DRIFT * change, index))
        total, before = max(options)
        best.append((total, match, before))
    found = []
    index = max(range(len(best)), key=lambda index: best[index][0], default=-1)
    while index >= 0:
        _total, match, index = best[index]
        found.append(match)
    return found[::-1]


def _candidates(left: Column, right: Column, size: float) -> list[Match]:
    middles = [line.box.middle for line in right.lines]
    found = []
    for index, line in enumerate(left.lines):
        start = bisect_left(middles, line.box.middle)
        nearby = range(max(start - 3, 0), min(start + 3, len(middles)))
        slopes = [
            _slope(left.lines[max(index - 2, 0) : index + 3]),
            _slope([right.lines[n] for n in nearby]),
        ]
        slope = sum(slopes) / 2
        for other in nearby:
            one, two = line.cells[-1].box, right.lines[other].cells[0].box
            drift = (two.middle - one.middle - slope * (two.centre - one.centre)) / size
            is_on_one_baseline = abs(two.bottom - one.bottom) < 0.15 * size and not slope
            if abs(drift) < MOST_DRIFT:
                found.append(Match(index, other, 0 if is_on_one_baseline else drift))
    return found


def _slope(lines: list[Line]) -> float:
    """A long line tells more of the slope than a short one."""
    cells = [cell for line in lines for cell in line.cells if cell.words[1:]]
    weight = sum(cell.box.width**2 for cell in cells)
    return sum(cell.slope * cell.box.width**2 for cell in cells) / weight if weight else 0.0


Row = list[Line | None]


def rows_of(columns: list[Column]) -> list[Row]:
    """A table's rows, each with a line or None for each column."""
    rows: list[Row] = [[line] for line in columns[0].lines]
    for width, column in enumerate(columns[1:], start=1):
        # Each row is known by its last line so far.
        so_far = Column([])
        so_far.lines = [next(line for line in reversed(row) if line) for row in rows]
        found = _with_leftovers(so_far, column, matches(so_far, column))
        pairs = _centred(so_far, column) or _to_first_of_two(so_far, column, found)
        rows = _merged(rows, so_far.lines, column.lines, pairs, width)
    return rows


def _with_leftovers(left: Column, right: Column, pairs: list[Match]) -> list[Match]:
    """Between two rows, also match the first two lines that are left over, if they nearly meet."""
    found = []
    ends = Match(-1, -1, 0), Match(len(left.lines), len(right.lines), 0)
    for above, below in pairwise([ends[0], *pairs, ends[1]]):
        first = Match(above.left + 1, above.right + 1, above.drift)
        if first.left < below.left and first.right < below.right:
            one, other = left.lines[first.left], right.lines[first.right]
            if abs((other.box.middle - one.box.middle) / one.size - above.drift) < 0.8:
                found.append(first)
        found.append(below)
    return found[:-1]


def _centred(left: Column, right: Column) -> list[Match]:
    """Where each line of one column is centred against a block of the other, it takes the first."""
    for single, grouped in ((left, right), (right, left)):
        blocks = grouped.blocks
        if len(single.lines) == len(blocks) < len(grouped.lines) and all(
            abs(line.box.middle - (block[0].box.middle + block[-1].box.middle) / 2) < line.size / 3
            for line, block in zip(single.lines, blocks, strict=True)
        ):
            firsts = enumerate([0, *accumulate(map(len, blocks[:-1]))])
            return [Match(a, b, 0) if single is left else Match(b, a, 0) for a, b in firsts]
    return []


def _to_first_of_two(left: Column, right: Column, pairs: list[Match]) -> list[Match]:
    """A line that lies halfway between two of the other column goes with the upper one."""
    moved: list[Match] = []
    for index, pair in enumerate(pairs):
        last = moved[-1] if moved else Match(-1, -1, 0)
        offset = pair.drift - median(one.drift for one in pairs[max(index - 3, 0) : index + 4])
        if offset < -0.2 and _is_free_above(left, pair.left, last.left):
            pair = replace(pair, left=pair.left - 1)
        elif offset > 0.2 and _is_free_above(right, pair.right, last.right):
            pair = replace(pair, right=pair.right - 1)
        moved.append(pair)
    return moved


def _is_free_above(column: Column, index: int, last_taken: int) -> bool:
    line, above = column.lines[index], column.lines[index - 1]
    return index - 1 > last_taken and line.box.middle - above.box.middle < 1.6 * line.size


def _merged(
    rows: list[Row], left: list[Line], right: list[Line], pairs: list[Match], width: int
) -> list[Row]:
    merged: list[Row] = []
    next_left = next_right = 0
    for pair in [*pairs, Match(len(left), len(right), 0)]:
        alone = [(left[n], [*rows[n], None]) for n in range(next_left, pair.left)]
        alone += [(line, [*[None] * width, line]) for line in right[next_right : pair.right]]
        merged += [row for _line, row in sorted(alone, key=lambda one: one[0].box.middle)]
        if pair.left < len(left):
            merged.append([*rows[pair.left], right[pair.right]])
        next_left, next_right = pair.left + 1, pair.right + 1
    return merged
