"""Spell out what a sheet says by its arrangement, so that each row can be read alone."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import pairwise

from django.utils.dates import MONTHS
from django.utils.translation import gettext as _

from exchange.sheets.read.files.cells import SheetRow
from exchange.sheets.read.headings import name_part
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.planning.dates import SEASON, YEARS
from exchange.sheets.read.sheet import Sheet
from exchange.sheets.targets import DATES, IGNORE, lists_names
from records.parsing.folding import fold
from records.parsing.placeholders import is_blank_value

DITTO_MARKS = frozenset(
    {'"', '""', "''", "”", "„", "»", "〃", '-"-', "idem", "id.", "ditto", "do."}
)
# With a capital, these could also be titles.
DITTO_WORDS = frozenset({"Idem", "Id.", "Ditto", "Do.", "IDEM", "DITTO"})
DITTOS = DITTO_MARKS | DITTO_WORDS
PLAIN_YEAR = re.compile(r"\d{4}")
LONGEST_SECTION = 40


def complete(context: Context) -> None:
    """A sheet with our own ids is an export, and means exactly what its cells say."""
    sheet = context.sheet
    if not sheet.has("production_id", "credit_id"):
        _follow_sections(context)
        _follow_dittos(context)
        _follow_sheet_names(context)
    _join_names(sheet)
    _join_dates(context)
    if (title := sheet.options.title.strip()) and not sheet.has("production"):
        sheet.add_column("production", "production", [title] * len(sheet.rows))


def _follow_dittos(context: Context) -> None:
    sheet = context.sheet
    for above, row in pairwise(sheet.rows):
        if DITTOS.isdisjoint(row.cells) or above.sheet != row.sheet:
            continue
        for index, target in enumerate(sheet.targets):
            cell = row.cells[index]
            is_ditto = cell in (DITTO_MARKS if target == "production" else DITTOS)
            if is_ditto and target != IGNORE and above.cells[index] not in ("", cell):
                row.cells[index] = above.cells[index]
                message = _("“%(text)s” is read as a repeat of the cell above.")
                context.warn(message % {"text": cell}, row, index)


def _period_named(text: str) -> str:
    """The target of words that only name a season or a year; empty for any others."""
    if len(text) > LONGEST_SECTION or not (years := YEARS.search(text)):
        return ""
    rest = fold(text[: years.start()] + text[years.end() :])
    return "festival" if SEASON.fullmatch(rest) else "" if rest else "year"


def _sections(sheet: Sheet) -> Iterator[tuple[SheetRow, str]]:
    width = len(sheet.targets)
    for row in sheet.rows if width > 2 else ():
        if row.cells[0] and not any(row.cells[1:]) and (target := _period_named(row.cells[0])):
            yield row, target


def _follow_sections(context: Context) -> None:
    """A row with only "Season 1971-72" in it heads the rows below. One year may be a title."""
    sheet = context.sheet
    found = list(_sections(sheet))
    target = found[0][1] if found else ""
    if not found or sheet.has(target) or (target == "year" and found[0][0] is not sheet.rows[0]):
        return
    if len(found) < (2 if target == "year" else 1) or len(found) * 2 > len(sheet.rows):
        return
    headings = {row[:2] for row, _target in found}
    rows, cells, heading = [], [], SheetRow("", 0, [""])
    for row in sheet.rows:
        if row[:2] in headings:
            heading = row
            message = _("“%(text)s” is read as the season or year of the rows below it.")
            context.plan.remark(message % {"text": row.cells[0]}, place=sheet.place(row))
        else:
            rows.append(row)
            cells.append(heading.cells[0] if heading.sheet == row.sheet else "")
    sheet.rows[:] = rows
    _add_period(sheet, target, cells)


def _follow_sheet_names(context: Context) -> None:
    """A workbook with a sheet for each year or season need not repeat it in a column."""
    sheet, names = context.sheet, context.sheet.table.sheets_read
    if sheet.has("year", "festival") or sheet.options.year or sheet.options.festival:
        return
    if len(names) == 1 and any(map(YEARS.search, sheet.distinct(*DATES))):
        return
    if names and all(map(_period_named, names)):
        target = _period_named(names[0])
        _add_period(sheet, target, [row.sheet for row in sheet.rows])
        context.plan.remark(_("Each sheet’s name is read as the season or year of its rows."))


def _add_period(sheet: Sheet, target: str, cells: list[str]) -> None:
    """A row without a title is left to take the period of the block that it continues."""
    if sheet.has("production"):
        titles = sheet.table.column(sheet.index("production"))
        cells = [title and cell for title, cell in zip(titles, cells, strict=True)]
    sheet.add_column(target, target, cells)


def _join_names(sheet: Sheet) -> None:
    """Put each job's given names before the surnames in the column beside them."""
    for index in sheet.indexes("given_name"):
        if (partner := _surnames_of(sheet, index)) is not None:
            for cells in (row.cells for row in sheet.rows):
                parts = (cells[index], cells[partner])
                cells[partner] = " ".join(part for part in parts if not is_blank_value(part))
                cells[index] = ""


def _surnames_of(sheet: Sheet, index: int) -> int | None:
    def job(column: int) -> str:
        return fold(name_part(sheet.table.headers[column])[0])

    beside = [i for i in (index - 1, index + 1) if 0 <= i < len(sheet.targets)]
    lists = [i for i in beside if lists_names(sheet.targets[i])]
    if job(index):
        alike = [i for i in lists if job(i) == job(index)]
        return next((i for i in alike if _is_numbered_alike(sheet, i, index)), None)
    return lists[0] if len(lists) == 1 and not sheet.has("name") else None


def _is_numbered_alike(sheet: Sheet, one: int, other: int) -> bool:
    first, second = (re.findall(r"\d+", sheet.table.headers[index]) for index in (one, other))
    return first == second


def _join_dates(context: Context) -> None:
    sheet = context.sheet
    target, day = ("show_date", "show_day") if sheet.has("show_day") else ("start", "day")
    if sheet.has("month") and not sheet.has(target, "show_date"):
        parts, date_of = sheet.getter(day, "month", "year"), cache(_date)
        heading = " + ".join(sheet.heading(i) for t in (day, "month") for i in sheet.indexes(t))
        sheet.add_column(target, heading, [date_of(*parts(row.cells)) for row in sheet.rows])


def _date(day: str, month: str, year: str) -> str:
    """A year that is not plain, such as a season, is left to be read from its own column."""
    day, month = ("" if is_blank_value(part) or part == "00" else part for part in (day, month))
    year = year if PLAIN_YEAR.fullmatch(year) else ""
    if not month:
        return day
    if month.isdecimal() and len(month) < 3 and int(month) in MONTHS:
        if year and (day.isdecimal() or not day):
            return "-".join(part.zfill(2) for part in (year, month, day) if part)
        month = str(MONTHS[int(month)])
    return " ".join(filter(None, (day, month, year)))
