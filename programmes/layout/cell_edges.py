"""Correct where cells begin and end, from the cells above and below them."""

from bisect import bisect_left
from itertools import pairwise, takewhile
from statistics import median

from programmes.layout.cells import WIDEST_SPACE, Cell, share_a_baseline

# In heights of a line of type.
ALIGNED_WITHIN = 0.35
NARROWEST_GUTTER = 0.42
FEWEST_LINES_OF_A_GUTTER = 6


def with_true_edges(cells: list[Cell]) -> list[Cell]:
    page = _ByHeight(_joined(cells))
    parts = []
    for cell in page.cells:
        near = page.near(cell, 8) if cell.words[1:] else []
        cuts = [n for n in range(1, len(cell.words)) if _opens_a_column(cell, n, near)]
        parts += [cell.part(start, end) for start, end in pairwise([0, *cuts, len(cell.words)])]
    return parts


class _ByHeight:
    """Finds the cells near a cell without going through the whole page."""

    def __init__(self, cells: list[Cell]) -> None:
        self.cells = sorted(cells, key=lambda cell: cell.box.middle)
        self.middles = [cell.box.middle for cell in self.cells]

    def near(self, cell: Cell, lines: float) -> list[Cell]:
        reach = (cell.box.middle + sign * lines * cell.size for sign in (-1, 1))
        first, last = (bisect_left(self.middles, height) for height in reach)
        return [other for other in self.cells[first:last] if other is not cell]


def _joined(cells: list[Cell]) -> list[Cell]:
    """Join the pieces of a line that its source gave apart, unless a column begins between them."""
    page, chains = _ByHeight(cells), {cell: [cell] for cell in cells}
    for cell in sorted(cells, key=lambda cell: cell.box.left):
        before = [other for other in page.near(cell, 1) if _leads_to(other, cell)]
        if before and len(_starting_at(cell.box.left, page.near(cell, 5))) < 2:
            chain = chains[max(before, key=lambda other: other.box.right)]
            if _leads_to(chain[-1], cell):
                chain.append(cell)
                chains[cell] = chain
    distinct = (chain for cell, chain in chains.items() if chain[0] is cell)
    return [
        Cell(
            [word for one in chain for word in one.words],
            chain[0].tilt,
            chain[0].after_leader,
            chain[-1].before_leader,
        )
        for chain in distinct
    ]


def _leads_to(one: Cell, other: Cell) -> bool:
    size, gap = min(one.size, other.size), other.box.left - one.box.right
    is_close = one.box.left < other.box.left and -size < gap < 0.7 * WIDEST_SPACE * size
    return is_close and not one.is_led_to(other) and share_a_baseline(one, other)


def _starting_at(edge: float, cells: list[Cell]) -> list[Cell]:
    return [cell for cell in cells if abs(cell.box.left - edge) < ALIGNED_WITHIN * cell.size]


def _opens_a_column(cell: Cell, index: int, near: list[Cell]) -> bool:
    """Whether this word does: after a label that touches it, or across a very narrow gutter."""
    edge = cell.word_boxes[index].left
    is_wide = cell.gaps[index - 1] > 0.7 * NARROWEST_GUTTER and 1 < index < len(cell.words) - 1
    if is_wide and _is_gutter(cell, edge, near):
        return True
    column = [] if cell.words[index].text[0].islower() else _starting_at(edge, near)
    return len(column) > 2 and _is_beside(cell, column, near)


def _is_gutter(cell: Cell, edge: float, near: list[Cell]) -> bool:
    """Whether a word begins at this edge, after a wide space, in many lines together."""
    place = edge - ALIGNED_WITHIN * cell.size / 2
    across = [one for one in near if one.box.left < edge + cell.size and one.box.right > place]
    above = [one for one in reversed(across) if one.box.middle < cell.box.middle]
    gaps: list[float] = []
    for side in ([cell, *above], across[len(above) :]):
        gaps += takewhile(lambda gap: gap > 0, (_gap_before(edge, one) for one in side))
    if len(gaps) < FEWEST_LINES_OF_A_GUTTER:
        return False
    usual = median(gap for one in [cell, *across] for gap in one.gaps)
    return median(gaps) > max(NARROWEST_GUTTER, 1.3 * usual)


def _gap_before(edge: float, cell: Cell) -> float:
    """That before the cell's word that begins at the edge; 0 if none does."""
    for gap, word in zip([WIDEST_SPACE, *cell.gaps], cell.word_boxes, strict=True):
        if abs(word.left - edge) < ALIGNED_WITHIN * cell.size:
            return gap
    return 0


def _is_beside(cell: Cell, column: list[Cell], near: list[Cell]) -> bool:
    """Whether the cell is one of the rows of a table that has this second column."""
    edge = max(other.box.left for other in column) - ALIGNED_WITHIN * cell.size
    top, bottom = (pick(other.box.middle for other in [cell, *column]) for pick in (min, max))
    labels = [
        one
        for one in near
        if one.box.horizontal_overlap(cell.box._replace(right=edge - cell.size)) > 0
    ]
    around = [
        one for one in labels if top - 2 * cell.size < one.box.middle < bottom + 2 * cell.size
    ]
    crossing = [one for one in around if one.box.right > edge + cell.size]
    is_next = any(abs(other.box.middle - cell.box.middle) < 2.2 * cell.size for other in column)
    aligned = _starting_at(cell.box.left, [one for one in around if one not in crossing])
    return is_next and len(aligned) > 1 and len(around) > 3 * len(crossing)
