"""Plan a production's shows, from rows that are shows or that change one night's cast."""

import datetime
import re
from collections import defaultdict
from typing import NamedTuple

from django.utils.translation import gettext as _

from catalogue.models import Production, Show, ShowSet
from exchange.sheets.read.files.cells import tidy
from exchange.sheets.read.files.grids import Row
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.planning.dates import DateColumn, Period, clock_of, warn_kept
from exchange.sheets.write.cast_sheet import show_cell
from records.fields import WORDING_LENGTH
from records.parsing.dates import Clock, parse_time
from records.parsing.errors import NotUnderstood

SHARE_OF_A_DAY = re.compile(r"0[.,](?:\d{3,}|5|75)")
BETWEEN_TIMES = re.compile(r"[,;&+/\n]|\b(?:et|and)\b")
TIME_OF_DAY = re.compile(r"(?<![\d+:-])(\d\d?)[:h](\d\d)")
ISO_MOMENT = re.compile(r"[\dX~?-]+(?:[T ][\d:.]+Z?)?")


class Moment(NamedTuple):
    date: str
    time: datetime.time | None = None
    after_midnight: bool = False
    printed_date: str = ""

    @property
    def key(self) -> tuple[object, ...]:
        return self.date or self.printed_date, self.time, self.after_midnight


class Moments:
    """Reads a column of shows' dates, with the column of their times if there is one."""

    def __init__(self, context: Context, target: str) -> None:
        self.context = context
        self.column = DateColumn(context, target)
        self.has_times = target == "show_date" and context.sheet.has("show_time")
        self._clocks: dict[str, list[Clock] | None] = {}
        self._dates_only = _all_midnight(context.sheet.distinct(target))
        self._no_times = _all_midnight(context.sheet.distinct("show_time"))

    def read(self, row: Row, period: Period | None) -> list[Moment]:
        text = self.context.value(row, self.column.index)
        if not text:
            return []
        reading = self.column.read(row, period)
        # Beside a column of times, a stamp in universal time is only the local day's start.
        is_day = self._dates_only or (self.has_times and text.endswith("Z") and not self._no_times)
        moments = [
            Moment(show.date, None if is_day else show.time, show.after_midnight)
            for show in reading.shows
        ]
        if not moments:
            span = f"{reading.start}/{reading.end}" if reading.start or reading.end else ""
            moments = [Moment(span)]
        printed = "" if moments[0].date and ISO_MOMENT.fullmatch(text) else text
        if self.has_times and not self._no_times and (cell := self.context.value(row, "show_time")):
            clocks = self._times(cell, row)
            if clocks is None:
                printed = f"{text} {cell}"[:WORDING_LENGTH]
            else:
                moments = [Moment(moment.date, *clock) for moment in moments for clock in clocks]
        return [moment._replace(printed_date=printed) for moment in moments] if printed else moments

    def _times(self, cell: str, row: Row) -> list[Clock] | None:
        if cell not in self._clocks:
            is_share = SHARE_OF_A_DAY.fullmatch(cell)
            text = clock_of(float(cell.replace(",", "."))) if is_share else cell
            try:
                self._clocks[cell] = _clocks(text)
            except NotUnderstood as error:
                self._clocks[cell] = None
                warn_kept(self.context, row, self.context.sheet.index("show_time"), error)
        return self._clocks[cell]


def _clocks(text: str) -> list[Clock]:
    try:
        return [parse_time(text)]
    except NotUnderstood:
        if not BETWEEN_TIMES.search(text):
            raise
        return [parse_time(piece) for piece in BETWEEN_TIMES.split(text)]


def _all_midnight(cells: list[str]) -> bool:
    """Whether a column has times, and they are all 00:00 or 12:00 AM."""
    times = [(found, cell) for cell in cells if (found := TIME_OF_DAY.search(cell))]
    return bool(times) and all(
        found[2] == "00" and int(found[1]) == (12 if cell.upper().endswith("AM") else 0)
        for found, cell in times
    )


class Calendar:
    """One production's shows, stored and planned."""

    def __init__(
        self, context: Context, production: Production, main_set: ShowSet, stored: list[Show]
    ) -> None:
        self.context, self.production, self.main_set = context, production, main_set
        self._by_cell = {tidy(show_cell(show)): show for show in reversed(stored)}
        self._by_moment: dict[tuple[object, ...], Show] = {}
        self._by_day: dict[str, list[Show]] = defaultdict(list)
        for show in stored:
            self._file(show)

    def exported_as(self, cell: str) -> Show | None:
        return self._by_cell.get(cell)

    def stored_at(self, moment: Moment) -> Show | None:
        day = self._by_day.get(moment.date, [])
        return self._by_moment.get(moment.key) or (day[0] if day and not moment.time else None)

    def show(self, moment: Moment, *, keep_untimed: bool = False) -> Show:
        """The show at that moment. One that is stored without a time gains it, unless kept."""
        plan = self.context.plan
        if show := self._by_moment.get(moment.key):
            return plan.match(show)
        stored = [show for show in self._by_day.get(moment.date, []) if not show._state.adding]
        if stored and moment.time is None and not keep_untimed:
            return plan.match(stored[0])
        if len(stored) == 1 and stored[0].time is None and not keep_untimed:
            show = plan.change(stored[0], time=moment.time, after_midnight=moment.after_midnight)
        else:
            show = plan.create(
                Show(production=self.production, set=self.main_set, **moment._asdict())
            )
        self._file(show)
        plan.on_rollback(lambda: self._unfile(moment, show))
        return show

    def only_show(self, moments: list[Moment], row: Row, *, exact: bool) -> Show:
        """The one show that a cast change is for."""
        day = self._by_day.get(moments[0].date, []) if moments else []
        is_vague = len(day) > 1 and not exact and moments[0].key not in self._by_moment
        if len(moments) != 1 or (is_vague and moments[0].time is None):
            message = _("This could be any of several shows. Give one date, with its time.")
            raise self.context.sheet.fault(message, row, "show")
        return self.show(moments[0], keep_untimed=exact)

    def _unfile(self, moment: Moment, show: Show) -> None:
        del self._by_moment[moment.key]
        if show._state.adding and show.date:
            self._by_day[show.date].remove(show)

    def _file(self, show: Show) -> None:
        moment = Moment(show.date, show.time, show.after_midnight, show.printed_date)
        self._by_moment.setdefault(moment.key, show)
        if show.date and show not in self._by_day[show.date]:
            self._by_day[show.date].append(show)
