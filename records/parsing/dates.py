"""Dates as people type them, turned into EDTF.

Every function takes the same hints. `year` serves a date that prints none. `day_first` settles
03/04/1925, and `seasons` settles 1911-12; without them those raise `Ambiguous`.
"""

import re
from contextlib import suppress

from django.utils.translation import gettext as _

from records.parsing.calendars import in_our_calendar
from records.parsing.date_parts import not_a_date
from records.parsing.date_ranges import read_edtf
from records.parsing.date_wording import word_date, word_range
from records.parsing.edtf import ONE_OF, OPEN, WINTER, is_edtf
from records.parsing.errors import Ambiguous, NotUnderstood, check_length, quote
from records.parsing.figures import settle_day_first, settle_seasons
from records.parsing.shows import parse_shows
from records.parsing.times import (
    Clock,
    describe_time,
    join_times,
    one_night,
    parse_time,
    read_clock,
)
from records.parsing.tokens import Token, tidy, token_at, tokenise

__all__ = [
    "Clock",
    "describe_date",
    "describe_range",
    "describe_time",
    "parse_date",
    "parse_moment",
    "parse_range",
    "parse_time",
    "settle_day_first",
    "settle_seasons",
    "write_date",
]

MAX_LENGTH = 200
_TWO_YEARS = re.compile(r"(?:([^\W\d_]+) )?(\d{4}) ?([-/]) ?(\d\d)")
_ONE_FIGURE = re.compile(r"(\d{4})[-/]([1-9])")
_PACKED = re.compile(r"([12]\d{3})([01]\d)([0-3]\d)")
# A cataloguer's ways of leaving out a year's last figures: 192x, 192-, 192?, 19..
_UNSPECIFIED = re.compile(
    r"(?:(1\d\d|20\d)[xu._?-]|([12]\d)(?:(?<=1[5-9])-|[xu._?-] ?[xu._?-])) ?([~?%]?)", re.IGNORECASE
)
_UNSPECIFIED_AMONG_WORDS = re.compile(
    r"(?<![\d-])(?:(1\d\d|20\d)[xu-]|(1\d|20)[xu-]{2})(?![\w-]| ?\d)", re.IGNORECASE
)
_WITH_X = re.compile(r"\d{4}-(?=[\d-]{0,4}x)[\dx]{2}(?:-[\dx]{2})?", re.IGNORECASE)
_BRACKETED_FIGURES = re.compile(r"(?<=\d)\[([\d?-]{1,3})\](?!\d)|\[(\d\d?)\](?=\d)")
_SHORT_CENTURY = re.compile(r"(?<=\d(?:st|nd|rd|th)) c\b|(?<=[\dIVX]e) s\b|\bs\.(?= ?[IVX]+\b)")
_WINTER = re.compile(r"([^\W\d_]+ )(\d{4}) ?[-/] ?(?:\d\d)?(\d\d)")


def parse_date(
    text: str,
    *,
    year: int | None = None,
    day_first: bool | None = None,
    seasons: bool | None = None,
) -> str:
    """Return a date as EDTF. A range gives an interval, and a time of day is left out."""
    return _read(text, year, day_first, seasons)[0]


def parse_moment(
    text: str,
    *,
    year: int | None = None,
    day_first: bool | None = None,
    seasons: bool | None = None,
) -> tuple[str, Clock | None]:
    """Return a date and its time, if it has one. A time zone is ignored: times are local."""
    edtf, times = _read(text, year, day_first, seasons)
    if len(times) > 1:
        raise NotUnderstood(
            _("“%(text)s” gives several times. Keep only one.") % {"text": quote(text)}
        )
    return edtf, read_clock(times[0].text) if times else None


def parse_range(
    text: str,
    *,
    year: int | None = None,
    day_first: bool | None = None,
    seasons: bool | None = None,
) -> tuple[str, str]:
    """Return the first and last date. One date is both; an open end is "".

    A list of days gives its first and last. Over New Year, `year` is that of the start.
    """
    try:
        start, slash, end = _read(text, year, day_first, seasons)[0].partition("/")
    except Ambiguous:
        raise
    except NotUnderstood:
        if run := _listed_run(text, year, day_first):
            return run
        raise
    if not slash:
        return start, start
    return "" if start in OPEN else start, "" if end in OPEN else end


def describe_date(edtf: str) -> str:
    """Put a date in words of the active language, which `parse_date` reads back the same.

    A form that has no such words is given as it is stored.
    """
    words = word_date(edtf)
    with suppress(NotUnderstood):
        if parse_date(words) == edtf:
            return words
    return edtf


def describe_range(start: str, end: str) -> str:
    """Put a run in words ("9–30 November 2024"), which `parse_range` reads back the same."""
    if start == end:
        return describe_date(start)
    return word_range(start, end)


def write_date(edtf: str) -> str:
    """Return a date for a file that will be read again: EDTF, unless it looks like a season."""
    match = _TWO_YEARS.fullmatch(edtf)
    return describe_date(edtf) if match and _follows(match[2], match[4]) else edtf


def is_converted(text: str) -> bool:
    """Whether a date that was understood is of another calendar, or in a cataloguer's brackets."""
    text = tidy(text)
    if _as_edtf(text):
        return False
    tokens = tokenise(_respelt(text))
    with suppress(NotUnderstood):
        return "[" in text or in_our_calendar(tokens, text=text, year=None) != tokens
    return True


def _read(
    text: str, year: int | None, day_first: bool | None, seasons: bool | None
) -> tuple[str, list[Token]]:
    check_length(text, MAX_LENGTH)
    text = tidy(text)
    if edtf := _as_two_years(text, seasons) or _as_edtf(text):
        return edtf, []
    bare = _without_brackets(text)
    if bare != text and (edtf := _as_two_years(bare, seasons) or _as_edtf(bare)):
        return edtf, []
    tokens = in_our_calendar(_corrected(tokenise(_respelt(bare))), text=bare, year=year)
    tokens, times = _without_times(one_night(tokens))
    edtf = read_edtf(tokens, text=text, year=year, day_first=day_first)
    if not is_edtf(edtf):
        if edtf.count("/") != 1 and not ONE_OF.fullmatch(edtf):
            raise not_a_date(text)
        raise NotUnderstood(
            _("“%(text)s” ends before it starts. Check both dates.") % {"text": quote(text)}
        )
    return edtf, times


def _listed_run(text: str, year: int | None, day_first: bool | None) -> tuple[str, str] | None:
    with suppress(NotUnderstood):
        shows = parse_shows(text, year=year, day_first=day_first)
        if shows[0].date < shows[-1].date:
            return str(shows[0].date), str(shows[-1].date)
    return None


def _without_brackets(text: str) -> str:
    """A cataloguer's brackets say only that the source does not print it: "[192-?]", "[19]31"."""
    text = _BRACKETED_FIGURES.sub(r"\1\2", text.replace("(?)", "?"))
    inner = text.removesuffix(".") if text.endswith(("].", ").")) else text
    is_enclosed = inner[:1] + inner[-1:] in ("[]", "()") and not set(inner[1:-1]) & set("[(")
    return inner[1:-1].strip() if is_enclosed else text


def _corrected(tokens: list[Token]) -> list[Token]:
    """Keep the second year of "1931 [i.e. 1932]"."""
    places = [place for place, token in enumerate(tokens) if token.kind == "correction"]
    years = [place for place, token in enumerate(tokens) if token.is_year]
    if len(places) == 1 and len(years) == 2 and years[0] < places[0] == years[1] - 1:
        return tokens[: years[0]] + tokens[years[1] :]
    return tokens


def _respelt(text: str) -> str:
    """Rewrite "19880709", "1920er", "19th c." and "hiver 1987-88" as the grammar knows them."""
    if packed := _PACKED.fullmatch(text):
        return "-".join(packed.groups())
    if (short := _ONE_FIGURE.fullmatch(text)) and int(short[2]) == (int(short[1]) + 1) % 10:
        raise _month_or_season(text, int(short[1]), int(short[2]))
    winter = _WINTER.fullmatch(text)
    if winter and _follows(winter[2], winter[3]) and _first(winter[1]).value == WINTER:
        return winter[1] + winter[2]
    text = _UNSPECIFIED_AMONG_WORDS.sub(
        lambda year: f"decade {year[1]}0" if year[1] else f"{int(year[2]) + 1} century", text
    )
    return re.sub(r"(?<=\d\d0)er\b", "s", _SHORT_CENTURY.sub(" century ", text))


def _first(word: str) -> Token:
    return token_at(tokenise(word), 0)


def _follows(year: str, two_figures: str) -> bool:
    return int(two_figures) == (int(year) + 1) % 100


def _as_two_years(text: str, seasons: bool | None) -> str | None:
    """Read "1987-88", and "1914-18", as an interval of years."""
    match = _TWO_YEARS.fullmatch(text)
    if not match or (match[1] and _first(match[1]).kind != "theatre season"):
        return None
    first = int(match[2])
    last = first + (int(match[4]) - first) % 100
    interval = f"{first:04}/{last:04}"
    if not is_edtf(interval):
        return None
    if match[1] or match[3] == "/" or not is_edtf(text):
        return interval if _is_a_span_of_years(match, first, last) else None
    if not _follows(match[2], match[4]) or seasons is False:
        return None
    if seasons or int(match[4]) > 12:
        return interval
    raise _month_or_season(text, first, int(match[4]))


def _is_a_span_of_years(match: re.Match[str], first: int, last: int) -> bool:
    is_month = 1 <= int(match[4]) <= 12 and not _follows(match[2], match[4]) and not match[1]
    is_near = 0 < last - first <= (30 if first // 100 == last // 100 else 5)
    return is_near and not is_month


def _month_or_season(text: str, year: int, month: int) -> Ambiguous:
    as_month = f"{year:04}-{month:02}"
    return Ambiguous(
        _("“%(text)s” may be a month or a season. Write “%(month)s” or “%(season)s”.")
        % {"text": text, "month": word_date(as_month), "season": f"{year}-{year + 1}"},
        [as_month, f"{year:04}/{year + 1:04}"],
    )


def _as_edtf(text: str) -> str | None:
    if vague := _UNSPECIFIED.fullmatch(text):
        text = (vague[1] or vague[2]).ljust(4, "X") + vague[3]
    if _WITH_X.fullmatch(text) and not is_edtf(text := text.upper()):
        raise not_a_date(text)
    if re.fullmatch(r"[~?]\d{4}", text):
        text = text[1:] + text[0]
    # A cataloguer's [1931] is a supplied year, not EDTF's set of one.
    if text.startswith("[") and ".." not in text and "," not in text:
        return None
    # Checking the shape first keeps everyday dates away from the slow library.
    is_candidate = re.match(r"[\[{./~?%Y-]*\d[\dX]{3}(?![\d.]\d)", text) and "T" not in text
    if is_candidate and not re.search(r"\d{4}-\d{4}|/\d\d?(?![\dX])", text) and is_edtf(text):
        return text
    return None


def _without_times(tokens: list[Token]) -> tuple[list[Token], list[Token]]:
    if any(token.kind in ("month", "numeric") for token in tokens) and tokens[-1].kind == "pair":
        tokens[-1] = tokens[-1]._replace(kind="time" if "." in tokens[-1].text else "pair")
    if len(tokens) > 2 and tokens[-3].is_year and tokens[-2].kind == "at" and tokens[-1].is_day:
        tokens[-1] = tokens[-1]._replace(kind="time")
    rest: list[Token] = []
    times = []
    for token in join_times(tokens):
        if token.kind == "time":
            times.append(token)
            while rest and rest[-1].kind in ("at", "dash", "filler", "separator", "and"):
                rest.pop()
        else:
            rest.append(token)
    return rest, times
