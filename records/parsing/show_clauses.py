"""The grammar of a show line: clauses of days, weekdays and times, each with its exceptions."""

from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from records.parsing.calendars import in_our_calendar
from records.parsing.errors import Ambiguous, NotUnderstood
from records.parsing.figures import read_figures
from records.parsing.times import join_times, one_night, with_spelt_hours
from records.parsing.tokens import ALSO_MEAN_OF, Token, refuse_words, tidy, token_at, tokenise

_SILENT = {"filler", "separator", "slash", "at", "dash", "between", "ad"}


@dataclass
class Day:
    number: int
    month: int | None = None
    year: int | None = None
    weekday: int | None = None
    ends_range: bool = False


@dataclass
class Selection:
    days: list[Day] = field(default_factory=list)
    weekdays: set[int] = field(default_factory=set)
    parity: int | None = None
    times: list[str] = field(default_factory=list)
    is_dark: bool = False  # An exception that holds for the whole line: "relâche".

    @property
    def is_filtered(self) -> bool:
        return bool(self.weekdays) or self.parity is not None

    @property
    def names_days(self) -> bool:
        return bool(self.days) or self.is_filtered


@dataclass
class ShowClause(Selection):
    exceptions: list[Selection] = field(default_factory=list)
    adds: bool = False  # Opened by "and": its times never replace earlier ones.


def read_clauses(text: str, *, year: int | None, day_first: bool | None) -> list[ShowClause]:
    tokens = one_night(in_our_calendar(tokenise(text), text=tidy(text), year=year))
    tokens = [token for token in tokens if token.kind != "filler"]
    tokens = join_times(_with_bare_times(with_spelt_hours(tokens)))
    return _ShowClauseReader(_with_ranges(tokens), year, day_first).read()


def _with_bare_times(tokens: list[Token]) -> list[Token]:
    """Mark as times "7.30", where other tokens give the days, and the 2 of "2 and 7pm"."""
    has_days = any(token.is_day or token.kind == "numeric" for token in tokens)

    def is_time(place: int, token: Token) -> bool:
        if token.kind == "pair":
            return has_days and "." in token.text
        before, after = token_at(tokens, place - 1), token_at(tokens, place + 1)
        shares_unit = (
            after.kind in ("and", "dash")
            and token_at(tokens, place + 2).kind == "time"
            and (before.kind != "dash" if after.kind == "and" else _follows_date(tokens, place))
        )
        return token.is_day and (shares_unit or (before.kind == "at" and after.kind != "month"))

    return [t._replace(kind="time") if is_time(at, t) else t for at, t in enumerate(tokens)]


def _follows_date(tokens: list[Token], place: int) -> bool:
    """Say whether a day and then its month come just before: the second 7 of "7 July, 7-9pm"."""
    before = [t for t in tokens[max(place - 3, 0) : place] if t.kind != "separator"]
    return len(before) > 1 and before[-1].kind == "month" and before[-2].is_day


def _with_ranges(tokens: list[Token]) -> list[Token]:
    """Mark each dash or "à" that joins two days. A chain, as in "5-7-9", is a list."""
    dated = ("number", "month", "numeric", "pair", "weekday")

    def joins(place: int, token: Token) -> bool:
        before, after = token_at(tokens, place - 1), token_at(tokens, place + 1)
        if token.kind == "and":
            return any(t.kind == "between" for t in tokens[max(place - 4, 0) : place])
        if token.kind not in ("dash", "at") or before.kind not in dated or after.kind not in dated:
            return False
        if token.kind == "dash" and _parts_two_lists(tokens, place):
            return False
        if after.is_year or (before.kind == "weekday" and after.kind != "weekday"):
            return False
        return not any(
            token_at(tokens, place + 2 * step).kind == "dash"
            and token_at(tokens, place + step).kind == token_at(tokens, place + 3 * step).kind
            and token_at(tokens, place - step).kind == token_at(tokens, place + step).kind
            for step in (-1, 1)
        )

    return [t._replace(kind="through") if joins(at, t) else t for at, t in enumerate(tokens)]


def _parts_two_lists(tokens: list[Token], place: int) -> bool:
    """Say whether a dash stands between two months' lists of days: "28, 30 July - 2, 4 August"."""
    before = [t for t in tokens[max(place - 4, 0) : place] if t.kind not in ("separator", "and")]
    after = [t for t in tokens[place + 1 : place + 4] if t.kind not in ("separator", "and")]
    if len(before) < 3 or len(after) < 2 or before[-1].kind != "month":
        return False
    return all(token.is_day for token in (*before[-3:-1], *after[:2]))


class _ShowClauseReader:
    """Walks the tokens once, with a method for each kind."""

    def __init__(self, tokens: list[Token], year: int | None, day_first: bool | None) -> None:
        self.tokens, self.year, self.day_first = tokens, year, day_first
        self.place = 0
        self.clauses = [ShowClause()]
        self.exception: Selection | None = None
        self.weekday: int | None = None
        self.month: int | None = None
        self.in_range = False
        self.adds = False
        self.last_month = max((at for at, t in enumerate(tokens) if t.kind == "month"), default=0)
        self.has_range = any(token.kind == "through" for token in tokens)
        self.months_lead = self._opens_with("month", before=("number",))
        self.times_lead = self._opens_with("time", before=("number", "numeric", "pair", "weekday"))

    def read(self) -> list[ShowClause]:
        unknown = [t for t in self.tokens if t.kind not in _SILENT and t.kind not in self._STEPS]
        if unknown:
            raise refuse_words(unknown)
        while self.place < len(self.tokens):
            token = self.tokens[self.place]
            if token.kind not in _SILENT:
                self._STEPS[token.kind](self, token)
            self.place += 1
        return [c for c in self.clauses if c.names_days or c.times or c.exceptions]

    def _opens_with(self, kind: str, *, before: tuple[str, ...]) -> bool:
        kinds = (t.kind for t in self.tokens if t.kind in (kind, *before) and not t.is_year)
        return next(kinds, None) == kind

    def _near(self, step: int) -> Token:
        return token_at(self.tokens, self.place + step)

    @property
    def _current(self) -> Selection:
        return self.exception or self.clauses[-1]

    def _open_clause(self) -> None:
        self.exception = None
        self.clauses.append(ShowClause(adds=self.adds))

    def _selection_for_days(self) -> Selection:
        clause = self.clauses[-1]
        is_complete = clause.names_days and (
            (clause.times and not self.times_lead) or clause.exceptions
        )
        if self.exception.times if self.exception else is_complete:
            self._open_clause()
        self.adds = False
        return self._current

    def _add(self, day: Day) -> None:
        day.weekday, day.ends_range = self.weekday, self.in_range
        self._selection_for_days().days.append(day)
        self.weekday, self.in_range = None, False

    def _number(self, token: Token) -> None:
        if token.is_day:
            self._check_not_a_year(token)
            self._add(Day(token.value, self.month))
        elif not token.is_year:
            raise refuse_words([token])
        elif self._current.days:
            self._current.days[-1].year = token.value
        else:
            self._add_leading_year(token)

    def _check_not_a_year(self, token: Token) -> None:
        closes_date = self._near(-1).kind == "month" and self.place > self.last_month
        if closes_date and not self.months_lead:
            raise Ambiguous(
                _("“%(text)s” may be a day or a year. Add its month, or write the year in full.")
                % {"text": token.text}
            )

    def _add_leading_year(self, token: Token) -> None:
        """Hand the year of "July 1988: 5, 6" on to the days that follow it."""
        following = self.tokens[self.place + 1 :]
        first = next((at for at, later in enumerate(following) if later.is_day), None)
        if first is None:
            raise refuse_words([token])
        self.tokens.insert(self.place + first + 2, token)

    def _figures(self, token: Token) -> None:
        year, month, day = read_figures(token.text, year=self.year, day_first=self.day_first)
        self._add(Day(day, month, year))

    def _month(self, token: Token) -> None:
        if self.months_lead and self._near(-1).is_day and self._near(1).is_year:
            self._current.days[-1].month = token.value  # "March 2, 1988 and 5 April 1988"
            return
        if self.months_lead and self._near(1).kind != "":
            self.month = token.value
            return
        days = self._current.days
        if not days or days[-1].month is not None:
            raise refuse_words([token])
        for day in reversed(days):
            if day.month is not None:
                break
            day.month = token.value

    def _weekday(self, token: Token) -> None:
        following = self._near(2) if self._near(1).text == "," else self._near(1)
        is_label = following.is_day or following.kind in ("numeric", "pair")
        leads_month = self.months_lead and following.kind == "month"
        if self._near(1).kind == "through" and self._near(2).kind == "weekday":
            length = (self._near(2).value - token.value) % 7 + 1
            self._add_weekdays({(token.value + step) % 7 for step in range(length)})
            self.place += 2
        elif not self._lists_weekdays() and (is_label or leads_month):
            self.weekday = token.value
        else:
            self._add_weekdays({token.value})

    def _lists_weekdays(self) -> bool:
        """The last of "Monday and Tuesday, 6 and 7 October" is not the weekday of the 6th."""
        return bool(self._current.weekdays) and not (self._current.days or self._current.times)

    def _add_weekdays(self, weekdays: set[int]) -> None:
        self.in_range = False
        self._selection_for_days().weekdays |= weekdays

    def _weekend(self, token: Token) -> None:
        self._add_weekdays({5, 6})

    def _parity(self, token: Token) -> None:
        self._selection_for_days().parity = int(token.kind == "odd")

    def _through(self, token: Token) -> None:
        if self._near(-1).kind == "time" and self._near(1).kind == "time":
            return
        if not self._current.days or not self._near(1).kind:
            raise refuse_words([token])
        self.in_range = True

    def _time(self, token: Token) -> None:
        if self.in_range:
            raise refuse_words([token])
        if self._near(-2).kind == "time" and self._near(-1).kind in ("through", "at", "dash"):
            self._closing_time()
            return
        clause = self.clauses[-1]
        if self.times_lead and clause.names_days:
            self._open_clause()
        elif self.exception and not clause.times:
            self.exception = None
        self._current.times.append(token.text)
        self.adds = False

    def _closing_time(self) -> None:
        """Pass over the end of "from 8pm to 10pm"; with a dash it may be a second show."""
        if self._near(-1).kind == "dash":
            raise Ambiguous(
                _("“%(text)s” may be one show or two. Keep only the start, or put “and” between.")
                % {"text": f"{self._near(-2).text} - {self._near(0).text}"}
            )

    def _exception(self, token: Token) -> None:
        self.exception = Selection(is_dark=token.kind == "dark")
        self.clauses[-1].exceptions.append(self.exception)

    def _and(self, token: Token) -> None:
        self.adds = True
        clause = self.clauses[-1]
        if clause.names_days and not clause.times and self._near(1).kind in ("at", "time"):
            clause.adds = True  # "Saturday matinee at 2.30pm"

    def _evenings(self, token: Token) -> None:
        if self.clauses[-1].times and self._near(-1).kind != "time":
            self._open_clause()

    def _from(self, token: Token) -> None:
        if token.text.lower() not in ALSO_MEAN_OF and not self.has_range:
            raise NotUnderstood(_("This run has no last day. Write it like “from 5 to 10 July”."))
        if self.exception and self.exception.names_days and self._near(-1).kind != "and":
            self.exception = None

    def _end_exception(self, token: Token) -> None:
        continues = self._near(-1).kind in ("and", "through") or self._near(-1).text == ","
        if self.exception and self.exception.names_days and not continues:
            self.exception = None

    def _stop(self, token: Token) -> None:
        if self._near(1).kind not in ("except", "dark", "time"):
            self._open_clause()

    _STEPS = {
        "number": _number, "numeric": _figures, "pair": _figures, "month": _month,
        "weekday": _weekday, "weekend": _weekend, "odd": _parity, "even": _parity,
        "through": _through, "time": _time, "except": _exception, "dark": _exception,
        "and": _and, "from": _from, "line": _end_exception, "close": _end_exception,
        "stop": _stop, "evenings": _evenings,
    }  # fmt: skip
