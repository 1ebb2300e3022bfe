"""Dates of the Julian and the French Republican calendars, turned into tokens of our own.

A day printed in two calendars becomes one day. Up to 1752 an Old Style day stays as it is printed,
as historians keep it, and only its year is counted from January.
"""

import re
from collections.abc import Callable
from datetime import date, timedelta

from django.utils.translation import gettext as _

from records.parsing.errors import Ambiguous, NotUnderstood, quote
from records.parsing.figures import JULIAN_UNTIL, read_figures, real_day
from records.parsing.tokens import Token, token_at

_Replacer = Callable[[re.Match[str], list[Token]], list[Token] | None]

# Each rule is a pattern over one letter a token: a day (d), a year (y), and these.
_LETTERS = {
    "month": "m", "numeric": "f", "republican month": "R", "republican year": "A",
    "old style": "O", "new style": "N", "close": ")", "dash": "-",
    "through": "+", "and": "+", "from": "+", "weekday": "w",
}  # fmt: skip
_MARKS = {"/": "/", "(": "(", "[": "("}
_SIGN_KINDS = {kind for kind, letter in _LETTERS.items() if letter in "RAON-"}
_DUAL_YEAR = re.compile(r"(?:dm|md|m)\(?y[/-][dy](?![dm+])|f[/-]d(?![dm+])")
_ONE_DAY = r"(?:dm?|md)y?"
_DUAL_DAY = re.compile(
    rf"(?<![d/])(?P<one>{_ONE_DAY})[ON]?[/(][ON]?(?P<other>{_ONE_DAY})[ON]?\)?"
    r"(?P<shared>m?y?)(?!/)"
)
_STYLED_DAY = re.compile(r"(?P<day>(?:dm|md)y?|f)\(?[ON]\)?")
_OURS = r"(?P<ours>w?(?:dm|md)y?|f|y)O?"
_REPUBLICAN_FIRST = re.compile(rf"(?P<own>[RA])[(/]{_OURS}(?!R)\)?")
_REPUBLICAN_LAST = re.compile(rf"{_OURS}[(/](?P<own>dRA?)\)?")
_LADY_DAY = (3, 25)
_TWO_CALENDARS = range(1582, 1928)
_YEAR_ONE = date(1792, 9, 22)
# The Commune of 1871 brought the calendar back for its year 79.
_REPUBLICAN_YEARS = (*range(1, 15), 79)


def in_our_calendar(tokens: list[Token], *, text: str, year: int | None) -> list[Token]:
    """Rewrite "24 February 1711/12", "12/24 March 1890" and "12 thermidor an II".

    A Republican month or year becomes a "period", whose text is its first and last day.
    """
    if not any(token.kind in _SIGN_KINDS or token.text in _MARKS for token in tokens):
        return tokens
    if any(token.kind.startswith("republican") for token in tokens):
        return _republican(tokens, text, year)
    tokens = _replace(tokens, _DUAL_YEAR, lambda _match, part: _dual_year(part, text))
    tokens = _replace(tokens, _DUAL_DAY, lambda match, part: _dual_day(match, part, year))
    return _replace(tokens, _STYLED_DAY, lambda _match, part: _styled_day(part, text, year))


def _letter(token: Token) -> str:
    if token.kind == "number":
        return "d" if token.is_day else "y" if token.is_year else "?"
    if token.kind in ("separator", "slash", "filler"):
        return _MARKS.get(token.text, "")
    return _LETTERS.get(token.kind, "?")


def _replace(tokens: list[Token], pattern: re.Pattern[str], replacer: _Replacer) -> list[Token]:
    """The replacer is given the tokens that the letters stand for, and may decline with None."""
    places = [place for place, token in enumerate(tokens) if _letter(token)]
    result: list[Token] = []
    done = 0
    for match in pattern.finditer("".join(map(_letter, tokens))):
        matched = places[match.start() : match.end()]
        if (new := replacer(match, [tokens[place] for place in matched])) is not None:
            result += [*tokens[done : matched[0]], *new]
            done = matched[-1] + 1
    return result + tokens[done:]


def _group(match: re.Match[str], part: list[Token], name: str) -> list[Token]:
    start, end = match.span(name)
    return part[start - match.start() : end - match.start()] if match[name] else []


def _figures(tokens: list[Token]) -> dict[str, int]:
    """The day, month and year among some tokens, by their letters."""
    if tokens and tokens[0].kind == "numeric":
        year, month, day = read_figures(tokens[0].text, year=None, day_first=None)
        return {"m": month, "d": day} | ({"y": year} if year else {})
    return {_letter(token): token.value for token in tokens if _letter(token) in ("d", "m", "y")}


def _as_token(day: date) -> Token:
    return Token("numeric", day.isoformat())


def _dual_year(part: list[Token], text: str) -> list[Token] | None:
    *before, mark, second = part
    printed = re.findall(r"\d{4}", before[-1].text)
    year = int(printed[0]) + 1 if printed else 0
    is_closed_up = f"{year - 1}{mark.text}{second.text}" in text
    if not str(year).endswith(second.text) or (mark.kind == "dash" and not is_closed_up):
        return None
    own = _figures(before)
    if year <= JULIAN_UNTIL and (own["m"], own.get("d", 1)) < _LADY_DAY:
        if part[0].kind == "numeric":
            return [_as_token(real_day(year, own["m"], own["d"]))]
        return [*before[:-1], Token("number", str(year), year)]
    if second.is_year:
        return None
    raise Ambiguous(
        _("“%(text)s” has two years, as only 1 January to 24 March had, up to 1752. Keep one.")
        % {"text": quote(text)}
    )


def _julian_lag(day: date) -> timedelta:
    century = (day.year - (day.month < 3)) // 100
    return timedelta(century - century // 4 - 2)


def _dual_day(match: re.Match[str], part: list[Token], year: int | None) -> list[Token] | None:
    """Two days as far apart as the calendars then were are one day; any others are a list."""
    one, other, shared = (_figures(_group(match, part, name)) for name in match.groupdict())
    known = {"y": year or 0} | one | other | shared
    if "m" not in known or known["y"] not in _TWO_CALENDARS:
        return None
    first, second = known | one, known | other
    if {first["m"], second["m"]} == {1, 12} and first["y"] == second["y"]:
        borrower, lender = (second, first) if "y" in one else (first, second)
        borrower["y"] = lender["y"] + (1 if borrower["m"] == 1 else -1)
    try:
        old, new = sorted(date(day["y"], day["m"], day["d"]) for day in (first, second))
    except ValueError:
        return None
    return [_as_token(new)] if new - old == _julian_lag(old) else None


def _styled_day(part: list[Token], text: str, year: int | None) -> list[Token] | None:
    own = {"y": year or 0} | _figures(part)
    if not own["y"]:
        return None
    day = real_day(own["y"], own["m"], own["d"])
    if any(token.kind == "new style" for token in part):
        return [_as_token(day)]
    if day.year > JULIAN_UNTIL and day.year in _TWO_CALENDARS:
        return [_as_token(day + _julian_lag(day))]
    is_dual = f"{day.year - 1}/" in text or f"{day.year - 1}-" in text
    if day.year < JULIAN_UNTIL and (day.month, day.day) < _LADY_DAY and not is_dual:
        raise Ambiguous(
            _("In Old Style the year may have begun on 25 March. Write “%(one)s” or “%(other)s”.")
            % {"one": f"{day.year - 1}/{day.year}", "other": f"{day.year}/{day.year + 1}"}
        )
    return [_as_token(day)] if day.year <= JULIAN_UNTIL else None


def _republican(tokens: list[Token], text: str, year: int | None) -> list[Token]:
    """Read from the end, since a day takes the month after it, and a month the year after it."""
    equivalents: list[dict[str, int]] = []

    def set_aside_equivalent(match: re.Match[str], part: list[Token]) -> list[Token]:
        equivalents.append(_figures(_group(match, part, "ours")))
        return _group(match, part, "own")

    for pattern in (_REPUBLICAN_FIRST, _REPUBLICAN_LAST):
        tokens = _replace(tokens, pattern, set_aside_equivalent)
    year = next((ours["y"] for ours in equivalents if "y" in ours), year)
    days = _RepublicanDays(text, year)
    tokens = [token for token in tokens if _letter(token) not in ("", "(")]
    read = [days.read(tokens[at], token_at(tokens, at - 1)) for at in reversed(range(len(tokens)))]
    if not all(any(_agrees(day, ours) for day in days.found) for ours in equivalents if days.found):
        raise NotUnderstood(
            _("The two calendars in “%(text)s” give different days. Keep the one that is right.")
            % {"text": quote(text)}
        )
    return [token for token in reversed(read) if token]


def _agrees(day: date, figures: dict[str, int]) -> bool:
    return figures.items() <= {"y": day.year, "m": day.month, "d": day.day}.items()


class _RepublicanDays:
    """Is given the tokens from last to first, and remembers the month and the year."""

    def __init__(self, text: str, our_year: int | None) -> None:
        self.text, self.our_year = text, our_year
        self.year = self.month = 0
        self.found: list[date] = []

    def read(self, token: Token, before: Token) -> Token | None:
        if token.kind == "republican year":
            self.year, self.month = token.value, 0
            return None if before.kind == "republican month" else self._period(1, 13)
        if token.is_year and before.kind == "republican month":
            self.our_year, self.year = token.value, 0
            return None
        if token.kind == "republican month":
            self.year -= bool(self.year and 0 < self.month < token.value)
            self.month = token.value
            return None if before.is_day else self._period(self.month, self.month)
        if token.kind == "month":
            self.month = 0
        if token.is_day and self.month:
            self.found.append(self._day(self.month, token.value))
            return _as_token(self.found[-1])
        return token

    def _period(self, first_month: int, last_month: int) -> Token:
        first = self._day(first_month, 1)
        last = self._day(last_month, _month_length(self.year, last_month))
        return Token("period", f"{first}/{last}")

    def _day(self, month: int, day: int) -> date:
        for year in _REPUBLICAN_YEARS:
            found = _YEAR_ONE + timedelta(365 * (year - 1) + year // 4 + 30 * (month - 1) + day - 1)
            is_meant = year == self.year if self.year else found.year == self.our_year
            if is_meant and 1 <= day <= _month_length(year, month):
                return found
        raise NotUnderstood(
            _("“%(text)s” is no day of the Republican calendar. Write it like 9 thermidor an II.")
            % {"text": quote(self.text)}
        )


def _month_length(year: int, month: int) -> int:
    """The thirteenth is the five or six days that complete the year."""
    return 30 if month < 13 else 5 + (year % 4 == 3)
