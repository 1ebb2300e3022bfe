"""Read the dates of a sheet: each column in its own order, each row with its own year."""

import re
from contextlib import suppress
from datetime import date, timedelta
from typing import NamedTuple

from django.utils import timezone
from django.utils.translation import gettext as _

from catalogue.intake.statements import ShowStatement
from catalogue.models import Festival
from exchange.sheets.read.files.cells import SheetRow, clock_of
from exchange.sheets.read.planning.context import Context
from exchange.sheets.read.sheet import Sheet
from exchange.sheets.targets import DATES
from records.parsing import dates
from records.parsing.edtf import bounds
from records.parsing.errors import Ambiguous, NotUnderstood
from records.parsing.shows import parse_shows

YEARS = re.compile(r"(?<!\d)(1[4-9]\d\d|20\d\d)(?: ?[-–—/] ?(\d{4}|\d\d)(?![-/]?\d))?(?!\d)")
DAY_NUMBER = re.compile(r"([1-7]\d{4})(\.\d+)?")
DAY_ZERO = date(1899, 12, 30)
DAY_AND_MONTH = re.compile(r"(?<![\d/.-])\d\d?[-/.] ?\d\d?(?:[-/.] ?\d{2,4}|$)")
TYPED_DAY = re.compile(r"^(\d{4})-(\d\d)-(\d\d)(?=$| \d)")
WRITTEN_DAY = re.compile(r"(\d\d?)[-/](\d\d?)[-/]\d{2,4}$")
SHORT_YEAR = re.compile(r"^(\d\d?([-/.])\d\d?\2|\d\d?-[^\W\d]{3,9}\.?-)(\d\d)$")
LEAST_EVIDENCE = 10
SEASON = re.compile(r"\b(?:season|saison|temporada|spielzeit|stagione)\b")
SEASON_OPENS = 8
LEAP_YEAR = 2000


class Period(NamedTuple):
    """The year of dates that print none or, for a season, the year and month when it opens."""

    year: int
    opens: int = 1


class CellDates(NamedTuple):
    start: str = ""
    end: str = ""
    shows: tuple[ShowStatement, ...] = ()
    """The days that the cell names one by one, with their times."""


def period_in(text: str) -> Period | None:
    if not (found := YEARS.search(text)):
        return None
    year = int(found[1])
    is_season = bool(found[2]) and int(found[2]) % 100 == (year + 1) % 100
    return Period(year, SEASON_OPENS if is_season else 1)


def period_of(festival: Festival) -> Period | None:
    first, last = festival.earliest, festival.latest
    if first and last and last.year - first.year < 2:
        in_whole_years = first.year < last.year and first.month == 1
        opens = first.month if first.year < last.year else 1
        return Period(first.year, SEASON_OPENS if in_whole_years else opens)
    return period_in(festival.name)


def day_first_in(sheet: Sheet, index: int) -> bool | None:
    """What a column's own dates say of day and month, or else the sheet's other dates."""
    own = dates.settle_day_first(sheet.table.distinct(index))
    return dates.settle_day_first(sheet.distinct(*DATES)) if own is None else own


def has_day_and_month(sheet: Sheet, index: int) -> bool:
    return any(map(DAY_AND_MONTH.search, sheet.table.distinct(index)))


def _lacks_only_a_year(text: str) -> bool:
    with suppress(NotUnderstood):
        return not YEARS.search(text) and bool(_parse(text, LEAP_YEAR, True, None).start)
    return False


def _looks_swapped(cells: list[str]) -> bool:
    """Whether the dates are typed cells exactly where their day and month could be swapped."""
    typed = [int(found[3]) for found in map(TYPED_DAY.match, cells) if found]
    written = [max(map(int, found.groups())) for found in map(WRITTEN_DAY.match, cells) if found]
    if min(len(typed), len(written)) < 2 or len(typed) + len(written) < LEAST_EVIDENCE:
        return False
    return 1 < max(typed) <= 12 < min(written)


class DateColumn:
    def __init__(self, context: Context, target: str) -> None:
        self.context = context
        self.index = index = context.sheet.index(target)
        self._readings: dict[tuple[str, Period | None], CellDates] = {}
        self._told_of_year = self._swaps = False
        sheet = context.sheet
        self.day_first = self.seasons = None
        if sheet.has(target):
            order = sheet.choice(sheet.options.date_orders, index)
            self.day_first = order == "dmy" if order else day_first_in(sheet, index)
            self.seasons = dates.settle_seasons(sheet.table.distinct(index))
            self._tell_order()
            self._swaps = _looks_swapped(sheet.table.distinct(index)) and self._ask_swap()

    def _ask_swap(self) -> bool:
        text = _(
            "%(place)s: only the dates whose day could be a month are stored as dates. "
            "A spreadsheet set to another country does that, and swaps their day and month."
        )
        answer = self.context.plan.ask(
            f"swapped-dates:{self.index + 1}",
            topic=_("Dates"),
            text=text % {"place": self.context.sheet.column_place(self.index)},
            options=[("keep", _("They are right as they are")), ("swap", _("Swap them back"))],
        )
        return answer == "swap"

    def _tell_order(self) -> None:
        if self.day_first is not None and has_day_and_month(self.context.sheet, self.index):
            day, month = _("Dates are read day first."), _("Dates are read month first.")
            place = self.context.sheet.column_place(self.index)
            self.context.plan.remark(day if self.day_first else month, place=place)

    def read(self, row: SheetRow, period: Period | None) -> CellDates:
        """What a row's cell says. If it is not understood, nothing, and there is a warning."""
        text = self.context.value(row, self.index)
        if (text, period) not in self._readings:
            try:
                reading = self._in_period(self._as_date(text, row), period) if text else CellDates()
            except NotUnderstood as error:
                reading = CellDates()
                if period is None and _lacks_only_a_year(text):
                    self._tell_of_missing_year(text, row)
                else:
                    warn_kept(self.context, row, self.index, error)
            self._readings[text, period] = reading
        return self._readings[text, period]

    def _tell_of_missing_year(self, text: str, row: SheetRow) -> None:
        if not self._told_of_year:
            self._told_of_year = True
            message = _(
                "Dates with no year, such as “%(text)s”, are kept as printed. Give their year, or "
                "a festival or season whose name has one, under “Change how it is read” "
                "(on the command line, --year or --festival)."
            )
            self.context.warn(message % {"text": " ".join(text.split())[:120]}, row, self.index)

    def _as_date(self, text: str, row: SheetRow) -> str:
        """A date cell that has lost its format is a number of days."""
        if self._swaps:
            text = TYPED_DAY.sub(r"\1-\3-\2", text)
        text = SHORT_YEAR.sub(self._with_century, text)
        if not (found := DAY_NUMBER.fullmatch(text)):
            return text
        day = (DAY_ZERO + timedelta(days=int(found[1]))).isoformat()
        message = _("“%(text)s” is read as a spreadsheet’s number for %(date)s. Check it.")
        self.context.warn(message % {"text": text, "date": day}, row, self.index)
        return f"{day} {clock_of(float(found[2]))}" if found[2] else day

    def _with_century(self, found: re.Match[str]) -> str:
        answer = self.context.plan.ask(
            "century",
            topic=_("Dates"),
            text=_("Some years have two figures, as in “%(text)s”. When are they?")
            % {"text": found[0]},
            options=[
                ("printed", _("Keep such dates only as they are printed")),
                ("recent", _("In the last hundred years")),
                *((str(hundreds), f"{hundreds}00–{hundreds}99") for hundreds in range(20, 16, -1)),
            ],
            default="printed",
        )
        if answer == "recent":
            # Next year's season may already be in the sheet.
            hundreds, last = divmod(timezone.localdate().year + 1, 100)
            answer = str(hundreds - (int(found[3]) > last))
        return found[0] if answer == "printed" else f"{found[1]}{answer}{found[3]}"

    def _in_period(self, text: str, period: Period | None) -> CellDates:
        if period is None or period.opens == 1:
            return self._settled(text, period.year if period else None)
        with suppress(NotUnderstood):
            reading = self._settled(text, period.year)
            first = bounds(reading.start)[0]
            if first is None or first.month >= period.opens:
                return reading
        return self._settled(text, period.year + 1)

    def _settled(self, text: str, year: int | None) -> CellDates:
        try:
            return _parse(text, year, self.day_first, self.seasons)
        except Ambiguous as doubt:
            if not doubt.readings:
                raise
            if doubt.readings[0] == text:
                return _parse(text, year, self.day_first, self._ask_season(text))
            order = self._ask_order(text)
            if order not in ("dmy", "mdy"):
                raise
            return _parse(text, year, order == "dmy", self.seasons)

    def _ask_order(self, text: str) -> str | None:
        question = _(
            "No date in the sheet shows whether “%(text)s” gives the day or the month first."
        )
        return self.context.plan.ask(
            "date-order",
            topic=_("Dates"),
            text=question % {"text": text},
            options=[
                ("dmy", _("The day comes first")),
                ("mdy", _("The month comes first")),
                ("printed", _("Keep such dates only as they are printed")),
            ],
        )

    def _ask_season(self, text: str) -> bool:
        answer = self.context.plan.ask(
            "year-and-two-figures",
            topic=_("Dates"),
            text=_("Is “%(text)s” a month or a season?") % {"text": text},
            options=[
                ("month", dates.describe_date(text)),
                ("season", _("A season that runs into the next year")),
            ],
            default="month",
        )
        return answer == "season"


def _parse(text: str, year: int | None, day_first: bool | None, seasons: bool | None) -> CellDates:
    try:
        start, end = dates.parse_range(text, year=year, day_first=day_first, seasons=seasons)
        if start != end:
            return CellDates(start, end, _listed(text, year, day_first))
        day, clock = dates.parse_moment(text, year=year, day_first=day_first, seasons=seasons)
        return CellDates(start, end, (ShowStatement(day, *(clock or ())),))
    except NotUnderstood as error:
        shows = () if isinstance(error, Ambiguous) else _listed(text, year, day_first)
        if len(shows) < 2:
            raise
        return CellDates(shows[0].date, shows[-1].date, shows)


def _listed(text: str, year: int | None, day_first: bool | None) -> tuple[ShowStatement, ...]:
    with suppress(NotUnderstood):
        shows = parse_shows(text, year=year, day_first=day_first)
        return tuple(
            ShowStatement(one.date.isoformat(), one.time, one.after_midnight) for one in shows
        )
    return ()


def warn_kept(context: Context, row: SheetRow, index: int, cause: object) -> None:
    message = _("“%(text)s” is kept as printed. %(cause)s")
    text = " ".join(row.cells[index].split())[:120]
    context.warn(message % {"text": text, "cause": cause}, row, index)
