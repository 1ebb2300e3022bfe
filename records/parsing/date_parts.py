"""One date in words, or one end of a range, which may lack its month or year."""

import re
from dataclasses import dataclass

from django.utils.translation import gettext as _

from records.parsing.errors import NotUnderstood, quote
from records.parsing.figures import full_year, read_figures, real_day
from records.parsing.tokens import Token, refuse_words

_IGNORED = {"filler", "separator", "close", "line", "dash", "slash", "from", "between", "stop"}
_MODIFIERS = {"about", "perhaps", "at", "weekday", "theatre season", "decade", "century", "bc"}
_ROMAN = re.compile(r"(X{0,2})(IX|IV|V?I{0,3})(?:e|[eè]me)?", re.IGNORECASE)
_UNITS = ["", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX"]
_QUALIFIERS = {(False, False): "", (True, False): "~", (False, True): "?", (True, True): "%"}


@dataclass
class DateParts:
    text: str
    year: int | None = None
    month: int | None = None
    day: int | None = None
    weekday: int | None = None
    unspecified: int = 0  # Last figures of the year that are not known: 1 for a decade.
    qualifier: str = ""

    def edtf(self) -> str:
        if self.day is not None and self.month is None:
            raise not_a_date(self.text)
        if self.year is None:
            raise NotUnderstood(
                _("“%(text)s” has no year. Add the year.") % {"text": quote(self.text)}
            )
        if self.day is not None and self.month is not None:
            day = real_day(self.year, self.month, self.day, weekday=self.weekday)
            return f"{day}{self.qualifier}"
        year = f"{self.year:0{5 if self.year < 0 else 4}}"
        year = year[: len(year) - self.unspecified] + "X" * self.unspecified
        return year + (f"-{self.month:02}" if self.month else "") + self.qualifier


def read_parts(
    tokens: list[Token], *, text: str, year: int | None, day_first: bool | None
) -> DateParts:
    kinds = {token.kind for token in tokens}
    core = _core_tokens(tokens, kinds)
    # German "um 1931" is "about"; before a time the same word was already taken away.
    is_about = "about" in kinds or any(token.text.lower() == "um" for token in tokens)
    parts = DateParts(text, qualifier=_QUALIFIERS[is_about, "perhaps" in kinds])
    parts.weekday = next((token.value for token in tokens if token.kind == "weekday"), None)
    if kinds & {"decade", "century", "bc"}:
        _read_period(parts, core, kinds, near=year)
    elif len(core) == 1 and core[0].kind in ("numeric", "pair"):
        parts.year, parts.month, parts.day = read_figures(
            core[0].text, year=year, day_first=day_first
        )
    else:
        _read_words(parts, core, near=year, day_first=day_first)
    return parts


def _core_tokens(tokens: list[Token], kinds: set[str]) -> list[Token]:
    """Those that give the day, the month and the year. An unknown word is refused."""
    core = [_roman(token, kinds) for token in tokens if token.kind not in _IGNORED]
    core = [token for token in core if token.kind not in _MODIFIERS]
    if unknown := [token for token in core if token.kind == "word"]:
        raise refuse_words(unknown)
    return core


def not_a_date(text: str) -> NotUnderstood:
    return NotUnderstood(
        _("“%(text)s” is not a date. Write it like 9 July 1988, July 1988, 1988 or about 1988.")
        % {"text": quote(text)}
    )


def _roman(token: Token, kinds: set[str]) -> Token:
    """Read a century ("XIXe siècle") or a month ("9.VII.1988") in Roman figures."""
    match = _ROMAN.fullmatch(token.text) if token.kind == "word" else None
    if not match or not token.text.isascii():
        return token
    value = 10 * len(match[1]) + _UNITS.index(match[2].upper())
    if "century" in kinds:
        return Token("number", token.text, value)
    return Token("month", token.text, value) if 1 <= value <= 12 else token


def _read_period(parts: DateParts, core: list[Token], kinds: set[str], near: int | None) -> None:
    if len(core) != 1 or core[0].kind != "number" or len(kinds & {"decade", "century", "bc"}) > 1:
        raise not_a_date(parts.text)
    number = core[0].value
    if "bc" in kinds and 1 <= number <= 9999:
        parts.year = 1 - number
    elif "century" in kinds and 1 <= number <= 99:
        parts.year, parts.unspecified = (number - 1) * 100, 2
    elif "decade" in kinds and number % 10 == 0 and (core[0].is_year or core[0].is_day):
        parts.year, parts.unspecified = number if core[0].is_year else full_year(number, near), 1
    else:
        raise not_a_date(parts.text)


def _read_words(
    parts: DateParts, core: list[Token], *, near: int | None, day_first: bool | None
) -> None:
    shape = "".join(map(_letter, core))
    values = [token.value for token in core]
    if shape in ("y", "n", "m", "s", "my", "ym", "sy", "ys", "nm", "nmy", "mny", "ymn"):
        named = dict(zip(shape.replace("s", "m"), values, strict=True))
        parts.year, parts.month, parts.day = named.get("y"), named.get("m"), named.get("n")
    elif shape == "mn" and values[1] <= 31:
        parts.month, parts.day = values
    elif shape in ("mn", "sn"):
        parts.month, parts.year = values[0], full_year(values[1], near)
    elif shape in ("nmn", "mnn"):
        parts.month, parts.day = values[shape.index("m")], values[shape.index("n")]
        parts.year = full_year(values[2], near)
    elif shape in ("ny", "yn") and 1 <= min(values) <= 12:
        parts.month, parts.year = sorted(values)
    elif shape in ("nny", "ynn"):
        figures = "/".join(map(str, values))
        parts.year, parts.month, parts.day = read_figures(figures, year=near, day_first=day_first)
    else:
        raise not_a_date(parts.text)


def _letter(token: Token) -> str:
    if token.is_year:
        return "y"
    return "n" if token.is_day else {"month": "m", "season": "s"}.get(token.kind, "?")
