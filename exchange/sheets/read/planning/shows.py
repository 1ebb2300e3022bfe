"""Plan a production's shows, from rows that are shows or that change one show's cast."""

import re
from collections import defaultdict

from django.utils.translation import gettext as _

from catalogue.intake.shows import ShowList
from catalogue.intake.statements import ShowStatement
from catalogue.models import Show, ShowSet
from catalogue.producing import span_of
from exchange.sheets.read.files.cells import SheetRow, clock_of, tidy
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.planning.dates import DateColumn, Period, warn_kept
from exchange.sheets.read.planning.details import Sources
from exchange.sheets.read.planning.grouping import Dates
from exchange.sheets.write.cast_sheet import show_cell
from records.fields import WORDING_LENGTH
from records.parsing.errors import NotUnderstood
from records.parsing.times import Clock, parse_times

SHARE_OF_A_DAY = re.compile(r"0[.,](?:\d{3,}|5|75)")
EARLIER_TIME = re.compile(r"\d ?(?:h|pm)\b", re.IGNORECASE)
TIME_OF_DAY = re.compile(r"(?<![\d+:-])(\d\d?)[:h](\d\d)")
ISO_MOMENT = re.compile(r"[\dX~?-]+(?:[T ][\d:.]+Z?)?")

DatedRow = tuple[SheetRow, list[ShowStatement]]


class ShowColumn:
    """Reads a column of shows' dates, with the column of their times if there is one."""

    def __init__(self, context: Context, target: str) -> None:
        self.context = context
        self.column = DateColumn(context, target)
        self.has_times = target == "show_date" and context.sheet.has("show_time")
        self._clocks: dict[str, list[Clock] | None] = {}
        self._dates_only = _all_midnight(context.sheet.distinct(target))
        self._no_times = _all_midnight(context.sheet.distinct("show_time"))

    def read(self, row: SheetRow, period: Period | None) -> list[ShowStatement]:
        text = self.context.value(row, self.column.index)
        if not text:
            return []
        shows = self._dates(text, row, period)
        printed = "" if shows[0].date and ISO_MOMENT.fullmatch(text) else text
        if self.has_times and not self._no_times and (cell := self.context.value(row, "show_time")):
            clocks = self._times(cell, row)
            if clocks is None:
                printed = f"{text} {cell}"[:WORDING_LENGTH]
            else:
                shows = [ShowStatement(show.date, *clock) for show in shows for clock in clocks]
        return [show._replace(printed_date=printed) for show in shows] if printed else shows

    def _dates(self, text: str, row: SheetRow, period: Period | None) -> list[ShowStatement]:
        reading = self.column.read(row, period)
        if not reading.shows:
            has_span = reading.start or reading.end
            return [ShowStatement(f"{reading.start}/{reading.end}" if has_span else "")]
        # Beside a column of times, a moment in universal time is only the local day's start.
        is_day = self._dates_only or (self.has_times and text.endswith("Z") and not self._no_times)
        return [show._replace(time=None) if is_day else show for show in reading.shows]

    def _times(self, cell: str, row: SheetRow) -> list[Clock] | None:
        if cell not in self._clocks:
            is_share = SHARE_OF_A_DAY.fullmatch(cell)
            text = clock_of(float(cell.replace(",", "."))) if is_share else cell
            try:
                self._clocks[cell] = parse_times(text)
            except NotUnderstood as error:
                self._clocks[cell] = None
                warn_kept(self.context, row, self.context.sheet.index("show_time"), error)
        return self._clocks[cell]


def _all_midnight(cells: list[str]) -> bool:
    """Whether a column has times, and they are all 00:00 or 12:00 AM."""
    times = [(found, cell) for cell in cells if (found := TIME_OF_DAY.search(cell))]
    return bool(times) and all(
        found[2] == "00"
        and int(found[1]) == (12 if cell.upper().endswith("AM") else 0)
        and not EARLIER_TIME.search(cell, 0, found.start())
        for found, cell in times
    )


class SheetShows(ShowList):
    """One production's shows, as the cells of its cast changes name them."""

    def __init__(
        self, column: ShowColumn, period: Period | None, main_set: ShowSet, stored: list[Show]
    ) -> None:
        super().__init__(column.context.plan, main_set, stored)
        self.sheet, self.column, self.period = column.context.sheet, column, period
        self._as_exported = {tidy(show_cell(show)): show for show in reversed(stored)}

    def stored_show(self, cell: str, row: SheetRow) -> Show | None:
        if cell in self._as_exported:
            return self._as_exported[cell]
        stated = self.column.read(row, self.period)
        return self.find(stated[0]) if len(stated) == 1 else None

    def only_show(self, cell: str, row: SheetRow, *, exact: bool) -> Show:
        """The one show that a cast change is for."""
        if cell in self._as_exported:
            return self._as_exported[cell]
        stated = self.column.read(row, self.period)
        if len(stated) != 1 or (not exact and self._is_vague(stated[0])):
            message = _("This could be any of several shows. Give one date, with its time.")
            raise self.sheet.fault(message, row, "show")
        return self.add(stated[0], exact=exact)

    def _is_vague(self, show: ShowStatement) -> bool:
        return show.time is None and len(self.on_day(show)) > 1 and not self.find(show, exact=True)


def run_of(rows: list[DatedRow]) -> Dates:
    """From the first show to the last."""
    return Dates(**span_of(sorted({show.date for _row, shows in rows for show in shows})))


def plan_shows(
    context: Context, show_list: ShowList, sources: Sources, rows: list[DatedRow]
) -> list[tuple[SheetRow, list[Show]]]:
    times: dict[str, set[bool]] = defaultdict(set)
    for statement in (one for _row, stated in rows for one in stated):
        times[statement.date].add(statement.time is not None)
    first_rows: dict[str, SheetRow] = {}
    planned = []
    for row, stated in rows:
        with context.attempt(row):
            if not stated:
                context.warn(_("A row without a date makes no show."), row, "show_date")
            shows = [show_list.add(show, exact=len(times[show.date]) > 1) for show in stated]
            for show in shows:
                if first_rows.setdefault(show.pk, row) is row:
                    _describe(context, show, sources, row)
                elif not context.sheet.has("name", "character"):
                    message = _("This is the same show as in row %(row)d, and counts once.")
                    context.warn(message % {"row": first_rows[show.pk].number}, row)
            planned.append((row, shows))
    return planned


def _describe(context: Context, show: Show, sources: Sources, row: SheetRow) -> None:
    values: dict[str, object] = dict(sources.of_row(row))
    if notes := context.values([row], "note"):
        values["note"] = "\n".join(notes)
    if values:
        context.plan.change(show, **values)
