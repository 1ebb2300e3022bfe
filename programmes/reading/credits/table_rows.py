"""Find the tables of a page, and cut their lines into cells."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from programmes.reading.cleaning import TAB
from programmes.reading.credits.blocks import each_has_a_job
from programmes.reading.credits.clause_rules import job_alone
from programmes.reading.credits.entries import Bare, Clause, ClauseEntry, Heading
from programmes.reading.credits.jobs import JobReader
from programmes.reading.credits.likeness import LIKELY, POSSIBLE
from programmes.reading.credits.list_items import items
from programmes.reading.credits.names import NameReader
from programmes.reading.credits.playbill_casts import titled_actors
from programmes.reading.lines import GAP, PrintedLine, reads_as_prose
from programmes.reading.phrases import words
from programmes.reading.spans import NOTHING, Span

_LONGEST_ROW = 400
_LONGEST_LONE_CELL = 120
_MOST_LONE_CELLS = 25


@dataclass(frozen=True)
class Row:
    line: PrintedLine
    cells: tuple[Span, ...]
    above: PrintedLine | None = None
    """The line on which its first cell begins, if that is another."""

    def column_of(self, row: "Row", cell: Span) -> int:
        """The cell of this row under which another row's cell stands, by tabs or by spaces."""
        if len(row.cells) == len(self.cells):
            return row.cells.index(cell)
        if len(self.line.span.between(*self.cells[:2])) == len(TAB):
            tabs = row.line.indent // len(TAB) + row.line.span.before(cell).text.count(TAB)
            return min(tabs, len(self.cells) - 1)
        distances = [abs(self.offset(own) - row.offset(cell)) for own in self.cells]
        return distances.index(min(distances))

    def clauses(self, entries: Sequence[ClauseEntry]) -> Iterator[Clause]:
        if self.above and entries:
            yield Clause(Bare(NOTHING), self.above, self.above.opens_block)
        for place, entry in enumerate(entries):
            yield Clause(entry, self.line, self.line.opens_block and not place)

    def offset(self, cell: Span) -> int:
        return self.line.indent + cell.start - self.line.span.start


@dataclass(frozen=True)
class Table:
    heading: Span
    """The job or the heading of a cast that stands over it, if any."""
    rows: tuple[Row, ...]
    """Some have one cell: they carry on a row, or head some rows, or are no part of the table."""


def find_tables(
    lines: Sequence[PrintedLine], jobs: JobReader, names: NameReader
) -> Iterator[Table]:
    """A table runs on past blank lines, to a heading, a sentence or the end of the page."""
    for _page, on_page in groupby(lines, lambda line: line.page):
        page = list(on_page)
        if any(line.bold or GAP.search(line.span.text) for line in page):
            yield from _tables_on_page(page, jobs, names)


def _tables_on_page(
    lines: list[PrintedLine], jobs: JobReader, names: NameReader
) -> Iterator[Table]:
    heading, rows, lone = NOTHING, list[Row](), 0
    for line in lines:
        row = Row(line, _cells(line, jobs, names))
        label = _heading(row, jobs, names, is_amid=bool(rows))
        lone = lone + 1 if len(row.cells) == 1 else 0
        if heading and not rows and words("billing_orders").within(line.span[:40]):
            continue
        if label or not row.cells or lone > _MOST_LONE_CELLS or _is_a_title(row):
            yield from _table(heading, rows)
            heading, rows = label, []
        else:
            rows.append(_with_start_of_label(rows.pop(), row) if _is_broken(rows, row) else row)
    yield from _table(heading, rows)


def _is_broken(rows: list[Row], row: Row) -> bool:
    """A long label takes two lines, and the name is on the second."""
    if not rows or len(rows[-1].cells) > 1 or len(row.cells) < 2 or row.line.opens_block:
        return False
    return row.cells[0].text[0].islower() and rows[-1].line.span.text.endswith(",")


def _with_start_of_label(above: Row, row: Row) -> Row:
    first = above.line.span
    label = Span.joined([first, row.cells[0]])
    return replace(row, cells=(label, *row.cells[1:]), above=above.line)


def _table(heading: Span, rows: list[Row]) -> Iterator[Table]:
    """Lone cells belong to it only in the blocks that have a whole row."""
    whole = [place for place, row in enumerate(rows) if len(row.cells) > 1]
    if not whole:
        return
    first, last = whole[0], whole[-1]
    while first and rows[first - 1].line.ends_with_gap:
        first -= 1
    while last + 1 < len(rows) and not rows[last + 1].line.opens_block:
        last += 1
    reach = 3 if words("cast_headings", "crew_headings").opening(heading) else 1
    if last > first:
        yield Table(heading if first < reach else NOTHING, tuple(rows[first : last + 1]))


def _is_a_title(row: Row) -> bool:
    return len(row.cells) == 1 and row.line.is_heading and not row.line.ends_with_gap


def _heading(row: Row, jobs: JobReader, names: NameReader, *, is_amid: bool) -> Span:
    if len(row.cells) > 1:
        are_titles = all(cell.text in words("cast_columns") for cell in row.cells)
        return row.cells[-1] if are_titles else NOTHING
    if not row.cells:
        return NOTHING
    if row.cells[0].text in words("crew_headings"):
        return row.cells[0]
    is_a_cell = row.line.indent or row.line.ends_with_gap
    if is_amid and is_a_cell and not row.line.opens_block:
        return NOTHING
    entry = job_alone(row.line.span, jobs, names)
    return entry.label if isinstance(entry, Heading) and entry.is_job else NOTHING


def _cells(line: PrintedLine, jobs: JobReader, names: NameReader) -> tuple[Span, ...]:
    """No cells at all for a line that cannot be in a table."""
    span = line.span
    if line.is_aside or len(span) > _LONGEST_ROW:
        return ()
    cells = span.split(GAP)
    if len(cells) == 1:
        cells = _at_bold(line, names) or cells
    if len(cells) == 1 and (len(span) > _LONGEST_LONE_CELL or _is_a_sentence(line)):
        return ()
    if len(titled_actors(span, jobs)) > (len(cells) > 1):
        return ()
    if len(cells) > 1 and not _make_a_row(cells, line, jobs, names):
        return ()
    return tuple(cells)


def _make_a_row(cells: list[Span], line: PrintedLine, jobs: JobReader, names: NameReader) -> bool:
    """Not if they are credits by themselves, nor if the gap is a wide space in a sentence."""
    is_wordy = len(cells) > 2 and sum(cell.text.islower() for cell in cells) > 1
    if (line.is_prose or is_wordy) and max(map(names.list_likeness, cells)) < POSSIBLE / 2:
        return False
    are_players = all(each_has_a_job(cell, jobs, names) for cell in cells)
    return not are_players and not any(_is_a_credit(cell, jobs, names) for cell in cells)


def _is_a_sentence(line: PrintedLine) -> bool:
    return line.is_prose and not (line.ends_with_gap or line.indent) and reads_as_prose(line.span)


def _at_bold(line: PrintedLine, names: NameReader) -> list[Span]:
    """A change of weight parts two cells, if nothing else on the line does."""
    span = line.span
    if not line.bold or line.is_prose or ":" in span.text:
        return []
    bold = span.since(line.bold[0]).through(line.bold[-1])
    rest = span.after(bold) if bold.start == span.start else span.before(bold)
    is_at_an_end = len(bold) + len(rest) == len(span)
    if not (is_at_an_end and rest.trim() == rest.strip(" ,") != rest and bold.trim()):
        return []
    is_one = len(line.bold) == 1 == len(items(bold))
    if is_one or _are_names_after_a_label(line, rest, bold, names):
        return sorted((bold.trim(), rest.trim()), key=lambda cell: cell.start)
    return []


def _are_names_after_a_label(line: PrintedLine, label: Span, bold: Span, names: NameReader) -> bool:
    """“Tide watchers, A B and C D”, where only the names are in bold."""
    is_a_label = label.text.endswith(", ") and names.list_likeness(label) < POSSIBLE / 2
    return is_a_label and all(gap.text in words("joiners") for gap in bold.cut(line.bold))


def _is_a_credit(cell: Span, jobs: JobReader, names: NameReader) -> bool:
    """“Lighting: A B” needs no other cell."""
    if ":" in cell.outside_brackets:
        return True
    wording = jobs.opening(cell)
    is_a_job = wording and jobs.is_listed(wording.text) and wording.text not in words("bylines")
    return bool(is_a_job) and names.list_likeness(cell.after(wording).trim()) >= LIKELY


def side_by_side(table: Table, width: int) -> list[Table]:
    """Two tables that share their lines, each `width` cells wide."""
    halves: list[list[Row]] = [[], []]
    for row in table.rows:
        for half, cells in zip(halves, (row.cells[:width], row.cells[width:]), strict=True):
            half += [replace(row, cells=cells)] if cells else []
    return [replace(table, rows=tuple(half)) for half in halves]
