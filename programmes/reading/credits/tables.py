"""Read a table as a whole: which column has the names, and which labels are characters."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from programmes.reading.credits import doubts
from programmes.reading.credits.blocks import each_has_a_job, orient
from programmes.reading.credits.characters import describes, is_a_crowd, looks_like_character
from programmes.reading.credits.clause_rules import is_no_credit
from programmes.reading.credits.crediting import billing_for
from programmes.reading.credits.entries import Bare, Clause, ClauseEntry, Heading, Listing, Pair
from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.likeness import LIKELY, POSSIBLE
from programmes.reading.credits.names import NameReader
from programmes.reading.credits.table_rows import Row, Table, find_tables, side_by_side
from programmes.reading.lines import PrintedLine
from programmes.reading.phrases import words
from programmes.reading.spans import NOTHING, Span
from vocab.performers import PERFORMER_CODES
from vocab.wordings import relators_in

_CHANGE, _CHANGE_AT_A_GAP = 1.2, 0.6
"""What it costs to pass from characters to jobs or back, against the costs of `_misfit`."""


@dataclass(frozen=True)
class _Line:
    """A row whose order is known."""

    printed: PrintedLine
    pair: Pair
    """The label on the left, and the names on the right."""
    names_first: bool = False
    is_cast: bool = False


def read_tables(
    lines: Sequence[PrintedLine], jobs: JobReader, names: NameReader
) -> dict[int, list[Clause]]:
    """The clauses of each line that a table explains, by the line's start.

    Where tables stand side by side, the first line has the clauses of all, in reading order.
    """
    found: dict[int, list[Clause]] = {}
    for table in find_tables(lines, jobs, names):
        if clauses := _TableReader(table, jobs, names).in_columns():
            found |= {clause.line.span.start: [] for clause in clauses}
            found[min(clause.line.span.start for clause in clauses)] = clauses
        else:
            for clause in _TableReader(table, jobs, names).in_rows():
                found.setdefault(clause.line.span.start, []).append(clause)
    return found


class _TableReader:
    def __init__(self, table: Table, jobs: JobReader, names: NameReader) -> None:
        self.table, self.jobs, self.names = table, jobs, names
        self.whole = [row for row in table.rows if len(row.cells) > 1]
        self.is_under_cast = bool(words("cast_headings", "cast_columns").opening(table.heading))
        billing = billing_for(table.heading, jobs)
        self.is_under_crew = bool(table.heading) and (billing.plays_music or not billing.performs)
        self.is_under_crew &= not self.is_under_cast

    def in_columns(self) -> list[Clause]:
        """Lists under a row of jobs, as an orchestra's sections are; or two tables side by side."""
        head, *body = self.table.rows
        if len(head.cells) > 1 and all(self.jobs.is_listed(cell.text) for cell in head.cells):
            return list(self._under_each_job(head, body))
        is_double = sum(len(row.cells) == 4 for row in self.whole) * 2 >= len(self.whole)
        if not is_double or self._is_a_grid(self.whole):
            return []
        halves = (_TableReader(half, self.jobs, self.names) for half in side_by_side(self.table, 2))
        return [clause for half in halves for clause in half.in_rows()]

    def _under_each_job(self, head: Row, body: Sequence[Row]) -> Iterator[Clause]:
        columns = [[Clause(Heading(cell), head.line, True)] for cell in head.cells]
        for row in body:
            for cell in row.cells:
                entry = Heading(cell) if self.jobs.is_listed(cell.text) else Bare(cell)
                columns[head.column_of(row, cell)].append(Clause(entry, row.line, False))
        return (clause for column in columns for clause in column)

    def in_rows(self) -> Iterator[Clause]:
        grids = {
            row.line.span.start
            for block in self._blocks()
            if self._is_a_grid(block)
            for row in block
        }
        lines = self._labelled([row for row in self.whole if row.line.span.start not in grids])
        by_start = {line.printed.span.start: line for line in lines}
        above, rows = None, self.table.rows
        for place, row in enumerate(rows):
            start, entries = row.line.span.start, list[ClauseEntry | None]()
            if start in grids:
                above, entries = None, [*map(Bare, row.cells)]
            elif start in by_start:
                above = by_start[start]
                entries = [self._entry(above)]
            elif lines and len(row.cells) == 1:
                following = rows[place + 1].line if place + 1 < len(rows) else None
                below = (
                    following and not following.opens_block and by_start.get(following.span.start)
                )
                above = None if row.line.opens_block or row.line.span.text[-1] == ":" else above
                entries = self._lone_cell(row, above, below or None)
            if row.above and entries:
                yield Clause(Bare(NOTHING), row.above, row.above.opens_block)
            for index, entry in enumerate(entries):
                yield Clause(entry, row.line, row.line.opens_block and not index)

    def _blocks(self) -> Iterator[list[Row]]:
        count = 0
        numbers = [count := count + row.line.opens_block for row in self.table.rows]
        for _number, block in groupby(zip(numbers, self.table.rows, strict=True), lambda p: p[0]):
            yield [row for _number, row in block]

    def _is_a_grid(self, rows: Sequence[Row]) -> bool:
        """Names in columns. Two columns are more often characters and their actors."""
        cells = [cell for row in rows for cell in row.cells]
        width = max((len(row.cells) for row in rows), default=0)
        if width < 2 or (width == 2 and (self.is_under_cast or not self.table.heading)):
            return False
        people = sum(self._is_people(cell) and not looks_like_character(cell) for cell in cells)
        return people >= (0.9 if width == 2 else 0.8) * len(cells)

    def _is_people(self, cell: Span) -> bool:
        return self.names.list_likeness(cell) >= POSSIBLE / 2 and not self._is_job(cell)

    def _is_job(self, cell: Span) -> bool:
        label = cell.strip('"“”«» ').without_brackets()[0]
        is_a_name = self.names.likeness(label) >= LIKELY and not self.jobs.is_listed(label.text)
        return self.jobs.is_job(label) and not is_a_name

    def _labelled(self, rows: Sequence[Row]) -> list[_Line]:
        """Nothing, unless one side of most rows has names."""
        rows = [row for row in rows if not is_no_credit(row.line.span, self.names, self.jobs)]
        pairs = [self._pair(row.cells) for row in rows]
        sides = [(self._is_job(pair.left), self._is_job(pair.right)) for pair in pairs]
        for pair, (is_left, is_right) in zip(pairs, sides, strict=True):
            if is_left != is_right:
                self.names.remember_person((pair.right if is_left else pair.left).text)
        others = [pair for pair, (left, right) in zip(pairs, sides, strict=True) if left == right]
        backstage = [right for left, right in sides if left != right]
        usual = sum(backstage) * 2 > len(backstage) if 0 < len(others) <= len(backstage) else None
        oriented = iter(orient(others, self.names, usual))
        lines = []
        for row, pair, (is_left, is_right) in zip(rows, pairs, sides, strict=True):
            if is_left == is_right:
                label, _names, pair = next(oriented)
                is_right = label != pair.left
            pair = replace(pair, left=pair.right, right=pair.left) if is_right else pair
            lines.append(_Line(row.line, pair, is_right))
        return self._with_kinds(lines) if self._are_credits(lines) else []

    def _pair(self, cells: Sequence[Span]) -> Pair:
        """The two chief cells. Any other is a voice, a description or a second actor."""
        instrument = NOTHING
        if len(cells) > 2:
            instrument = next(filter(self.jobs.instrument_in, cells[1:]), NOTHING)
            cells = [cell for cell in cells if cell != instrument]
        first, *middle, last = cells
        pair = Pair(first, last, instrument=instrument)
        if not middle:
            return pair
        is_a_name = self._is_people(middle[-1]) and not describes(middle[-1])
        if is_a_name and self._is_people(last) and not describes(last):
            return replace(pair, right=_joined([middle[-1], last], ";"))
        if is_a_name and not self._is_people(last):
            return replace(pair, right=middle[-1], note=last)
        if self.names.list_likeness(first) > max(self.names.list_likeness(last), POSSIBLE / 2):
            return replace(pair, right=middle[0], description=last)
        return replace(pair, description=_joined(middle, ","))

    def _are_credits(self, lines: Sequence[_Line]) -> bool:
        named = sum(
            self._is_people(line.pair.right)
            or self.jobs.is_known(line.pair.left)
            or (self.is_under_cast and len(line.pair.right.words) == 1)
            for line in lines
            if not line.pair.left.text[:4].isdigit()
        )
        if self.table.heading or any(self._is_job(line.pair.left) for line in lines):
            is_anyone = self.is_under_cast or any(self._is_people(one.pair.right) for one in lines)
            return named * 2 >= len(lines) and is_anyone
        likely = any(self.names.list_likeness(line.pair.right) >= LIKELY for line in lines)
        return named * 2 > len(lines) and (likely or named > 2)

    def _with_kinds(self, lines: Sequence[_Line]) -> list[_Line]:
        """Choose the runs of characters and of jobs that cost least in all."""
        is_spaced = sum(line.printed.opens_block for line in lines) * 2 > len(lines)
        costs = [_CHANGE * self.is_under_cast, 2 * _CHANGE * self.is_under_crew]
        changes = []
        for line in lines:
            change = _CHANGE_AT_A_GAP if line.printed.opens_block and not is_spaced else _CHANGE
            change = change if changes else 2 * _CHANGE
            changes.append([costs[not kind] + change < costs[kind] for kind in (False, True)])
            misfits = self._misfit(line.pair.left)
            costs = [min(costs[kind], costs[not kind] + change) + misfits[kind] for kind in (0, 1)]
        is_cast, found = costs[True] <= costs[False], []
        for line, has_changed in zip(reversed(lines), reversed(changes), strict=True):
            found.append(replace(line, is_cast=is_cast))
            is_cast ^= has_changed[is_cast]
        return found[::-1]

    def _misfit(self, label: Span) -> tuple[float, float]:
        """How ill a label suits a job, and how ill a character."""
        if not self._is_job(label):
            is_named = self.names.is_given_name(label) or self.names.list_likeness(label) >= LIKELY
            return (
                2 if is_named or looks_like_character(label) else 0.5 * (not self.is_under_crew)
            ), 0
        billing = billing_for(label, self.jobs)
        if self.jobs.instrument_in(label) or "cnd" in billing.roles:
            return 0, 2.2
        if billing.roles & PERFORMER_CODES or not self.jobs.is_known(label):
            return 0, 0.4
        is_a_trade = (
            len(label.words) == 1 and relators_in(billing.meanings[0]) != billing.meanings[0]
        )
        return 0, 1.1 if is_a_trade else 2.2

    def _entry(self, line: _Line) -> ClauseEntry:
        label = line.pair.left
        if not line.is_cast or label.text in words("cast_headings"):
            doubt = "" if self._is_job(label) else doubts.UNKNOWN_JOB
            return Listing(label.strip('"“”«» '), line.pair.right, doubt=doubt, is_a_row=True)
        if (
            self.jobs.is_listed(label.text)
            and is_a_crowd(label)
            and billing_for(label, self.jobs).performs
        ):
            return Listing(label, line.pair.right, is_a_row=True)
        doubt = doubts.JOB_OR_CHARACTER if self._misfit(label)[True] > 1 else ""
        return replace(line.pair, is_settled=True, doubt=line.pair.doubt or doubt)

    def _lone_cell(
        self, row: Row, above: _Line | None, below: _Line | None
    ) -> list[ClauseEntry | None]:
        """A cell alone on its line carries on its column. With no entry, other rules read it."""
        (cell,), near = row.cells, above or below
        if near is None or row.line.span.text.endswith(":"):
            return []
        is_right = row.line.indent > near.printed.indent
        is_placed = is_right or row.line.ends_with_gap or row.line.span.text.endswith("}")
        if is_right != near.names_first if is_placed else self._is_people(cell):
            is_unplayed = (
                near.is_cast and not near.names_first and self.names.list_likeness(cell) < LIKELY
            )
            return self._more_names(cell, above, is_in_column=is_right) or [Bare(NOTHING)] * (
                is_unplayed and not is_placed
            )
        if not near.is_cast:
            return []
        is_a_sentence = len(cell.words) > 3 and row.line.span.text.endswith(".")
        if is_a_sentence or is_a_crowd(cell) or (describes(cell) and not near.names_first):
            return [Bare(NOTHING)]
        return self._more_characters(row, above, below) if is_placed else []

    def _more_names(
        self, cell: Span, above: _Line | None, *, is_in_column: bool
    ) -> list[ClauseEntry | None]:
        is_named = self._is_people(words("joiners").dropped_from(cell))
        if above is None or not is_named or each_has_a_job(cell, self.jobs, self.names):
            return []
        is_shared = not above.is_cast or is_in_column or is_a_crowd(above.pair.left)
        return (
            [self._entry(replace(above, pair=replace(above.pair, right=cell)))] if is_shared else []
        )

    def _more_characters(
        self, row: Row, above: _Line | None, below: _Line | None
    ) -> list[ClauseEntry | None]:
        """A character belongs to the actor above, unless a comma or a brace leads on."""
        goes_on = row.line.span.text.endswith((",", "/", "&", "}"))
        was_open = above and above.printed.span.after(above.pair.left).strip().text[:1] in ",/&}"
        owner = below if below and goes_on and not was_open else above or below
        if owner is None:
            return []
        is_sure = owner.names_first or goes_on or was_open or not (above and below)
        doubt = owner.pair.doubt or ("" if is_sure else doubts.WHOSE_CHARACTER)
        return [Pair(row.cells[0], owner.pair.right, is_settled=True, doubt=doubt)]


def _joined(cells: Sequence[Span], mark: str) -> Span:
    """The cells as one list, each still in its place."""
    text = cells[0].text
    for cell in cells[1:]:
        text = f"{text}{mark}".ljust(cell.start - cells[0].start) + cell.text
    return Span(text, cells[0].start)
