"""Stored dates: check their EDTF form and derive the days that bound them."""

import re
from calendar import monthrange
from datetime import date
from functools import lru_cache

Bounds = tuple[date | None, date | None]
_Day = tuple[int, int, int]
_Span = tuple[_Day | None, _Day | None]

MAX_LENGTH = 100
OPEN = ("", "..")
WINTER = 24
SINGLE = re.compile(
    r"(?P<year>-?\d\d(?:\d\d|\dX|XX))(?:-(?P<month>\d[\dX]|XX)(?:-(?P<day>\d[\dX]|XX))?)?"
    r"(?P<qualifier>[~?%]?)",
    re.ASCII,
)
BEFORE_OR_AFTER = re.compile(r"\[(?:\.\.(?P<before>[\dX-]+)|(?P<after>[\dX-]+)\.\.)\]")
# One unknown date of a range, [1931..1935], or of two, [1931,1932].
ONE_OF = re.compile(r"\[(?P<first>[\d-]+)(?P<link>\.\.|,)(?P<last>[\d-]+)\]")
_YEAR_AND_MONTH = re.compile(r"(-?[\dX]{4})-[\dX]")
_ALPHABET = re.compile(r"(?=.*\d)[\dXYESTZ~?%.,:+/\[\]{}-]+", re.ASCII)
# First and last month of each northern season; winter runs into the next year.
_SEASONS = {21: (3, 5), 22: (6, 8), 23: (9, 11), WINTER: (12, 14)}


def is_edtf(text: str) -> bool:
    try:
        bounds(text)
    except ValueError:
        return False
    return True


@lru_cache(maxsize=16384)
def bounds(text: str) -> Bounds:
    """Return the first and last day that a date may mean; None where it is open, or before AD 1.

    Raises ValueError if the text is not EDTF, names no real day, or ends before it starts.
    """
    if not text:
        return None, None
    if len(text) > MAX_LENGTH or not _ALPHABET.fullmatch(text):
        raise ValueError(text)
    first, last = _span(text)
    if first and last and first > last:
        raise ValueError(text)
    return _as_date(first), _as_date(last)


def year_of(text: str) -> str:
    """A date cut to its year. One that has no month stays whole: "1931~", "[1931..1935]"."""
    dated = _YEAR_AND_MONTH.search(text)
    return dated[1] if dated else text.partition("/")[0].removesuffix("..")


def are_in_order(start: str, end: str) -> bool:
    """Whether one date may follow the other. Unlike `bounds`, this knows the years BC."""
    first, last = _span(start)[0], _span(end)[1]
    return not (first and last) or first <= last


def _span(text: str) -> _Span:
    if choice := ONE_OF.fullmatch(text):
        ends = [choice["first"], choice["last"]]
        text = "/".join(sorted(ends, key=_single) if choice["link"] == "," else ends)
    if limit := BEFORE_OR_AFTER.fullmatch(text):
        text = f"../{limit['before']}" if limit["before"] else f"{limit['after']}/.."
    start, slash, end = text.partition("/")
    if not slash:
        return _single(text)
    return (
        None if start in OPEN else _single(start)[0],
        None if end in OPEN else _single(end)[1],
    )


def _single(text: str) -> _Span:
    match = SINGLE.fullmatch(text)
    if not match:
        return _by_library(text)
    first_year, last_year = sorted(int(match["year"].replace("X", digit)) for digit in "09")
    first_month, last_month = _months(match["month"], has_day=bool(match["day"]))
    if last_month > 12:
        last_year, last_month = last_year + 1, last_month - 12
    month_end = monthrange(last_year, last_month)[1]
    if match["day"] in (None, "XX"):
        return (first_year, first_month, 1), (last_year, last_month, month_end)
    first_day, last_day = _filled_in(match["day"], month_end)
    first_day = min(first_day, monthrange(first_year, first_month)[1])
    return (first_year, first_month, first_day), (last_year, last_month, last_day)


def _months(digits: str | None, *, has_day: bool) -> tuple[int, int]:
    if digits is None or digits == "XX":
        return 1, 12
    if digits.isdigit() and int(digits) in _SEASONS and not has_day:
        return _SEASONS[int(digits)]
    return _filled_in(digits, 12)


def _filled_in(digits: str, most: int) -> tuple[int, int]:
    """The first and last month or day that "07" or "1X" may be."""
    first, last = max(int(digits.replace("X", "0")), 1), min(int(digits.replace("X", "9")), most)
    if first > last:
        raise ValueError(digits)
    return first, last


def _by_library(text: str) -> _Span:
    """Read the rarer forms of EDTF. The library is slow to import and to run."""
    from edtf.parser.grammar import edtfParser

    if "/" in text:
        raise ValueError(text)
    try:
        # Not parse_edtf(), which prints when it fails.
        parsed = edtfParser.parse_string(text, parse_all=True)[0]
        ends = parsed.lower_strict(), parsed.upper_strict()
    except Exception as error:  # Malformed input raises errors of many unrelated types.
        raise ValueError(text) from error
    first, last = (None if isinstance(end, float) else (end[0], end[1], end[2]) for end in ends)
    return first, last


def _as_date(day: _Day | None) -> date | None:
    return date(*day) if day and date.min.year <= day[0] <= date.max.year else None
