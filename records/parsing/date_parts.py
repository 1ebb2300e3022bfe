"""One date in words, or one end of a range, which may lack its month or year."""

from calendar import monthrange
from dataclasses import dataclass

from django.utils.translation import gettext as _

from records.parsing.errors import Ambiguous, NotUnderstood, quote
from records.parsing.figures import full_year, read_figures, real_day
from records.parsing.tokens import Token, refuse_words, roman_value, token_at

_IGNORED = {"filler", "separator", "close", "line", "dash", "slash", "from", "between", "stop"}
ERAS = {"bc", "ad"}
PARTS = {"part", "rough part"}
_MODIFIERS = {"about", "perhaps", "at", "weekday", "theatre season", "decade", "century"}
_MODIFIERS |= ERAS | PARTS
# A smaller number of three figures may be a later year that has lost its last one.
_FIRST_BARE_YEAR = 210
_LAST_AMBIGUOUS_HUNDRED = 1900
_CORE = {"number", "early year", "month", "season", "numeric", "pair", "period"}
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
    ends: tuple[str, str] | None = None  # For what EDTF has no name for, such as half a century.

    def edtf(self) -> str:
        if self.ends:
            first, last = self.ends
            is_of_days = len(first) == len("1794-07-19") and not self.qualifier
            return f"[{first}..{last}]" if is_of_days else f"{self.end(0)}/{self.end(1)}"
        if self.day is not None and self.month is None:
            raise not_a_date(self.text)
        if self.year is None:
            raise NotUnderstood(
                _("“%(text)s” has no year. Add the year.") % {"text": quote(self.text)}
            )
        year = _padded(self.year)
        if self.day is not None and self.month is not None:
            if self.year > 0 or not 1 <= self.day <= monthrange(self.year, self.month)[1]:
                real_day(self.year, self.month, self.day, weekday=self.weekday)
            return f"{year}-{self.month:02}-{self.day:02}{self.qualifier}"
        year = year[: len(year) - self.unspecified] + "X" * self.unspecified
        return year + (f"-{self.month:02}" if self.month else "") + self.qualifier

    def end(self, which: int) -> str:
        """As the start (0) or the end (1) of a range."""
        return self.ends[which] + self.qualifier if self.ends else self.edtf()


def _padded(year: int) -> str:
    return f"{year:0{5 if year < 0 else 4}}"


def read_parts(
    tokens: list[Token], *, text: str, year: int | None, day_first: bool | None
) -> DateParts:
    kinds = {token.kind for token in tokens}
    is_period = bool(kinds & {"decade", "century"})
    tokens = _with_roman_century(tokens) if "century" in kinds else tokens
    core = _core_tokens(tokens if is_period else _with_early_year(tokens, kinds))
    # German "um 1931" is "about"; before a time the same word was already taken away.
    is_about = any(token.kind == "about" or token.text.lower() == "um" for token in tokens)
    is_about = is_about or (is_period and "rough part" in kinds)
    parts = DateParts(text, qualifier=_QUALIFIERS[is_about, "perhaps" in kinds])
    parts.weekday = next((token.value for token in tokens if token.kind == "weekday"), None)
    if is_period:
        _read_period(parts, core, tokens, near=year)
    else:
        _read_date(parts, core, year=year, day_first=day_first)
    if "bc" in kinds and (parts.year is None or parts.year > 0):
        raise not_a_date(text)
    return parts


def _read_date(
    parts: DateParts, core: list[Token], *, year: int | None, day_first: bool | None
) -> None:
    if len(core) == 1 and core[0].kind == "period":
        first, _slash, last = core[0].text.partition("/")
        parts.ends = first, last
    elif len(core) == 1 and core[0].kind in ("numeric", "pair"):
        parts.year, parts.month, parts.day = read_figures(
            core[0].text, year=year, day_first=day_first
        )
    else:
        _read_words(parts, core, near=year, day_first=day_first)


def _with_early_year(tokens: list[Token], kinds: set[str]) -> list[Token]:
    """Mark as a year the number beside "BC" or "AD", or one of three figures that stands alone."""
    numbers = [place for place, token in enumerate(tokens) if token.kind == "number"]
    if not numbers or ("bc" not in kinds and any(token.is_year for token in tokens)):
        return tokens
    if kinds & ERAS:
        after_era = (place for place in numbers if token_at(tokens, place - 1).kind in ERAS)
        place, least = next(after_era, numbers[-1]), 1
    elif len(numbers) == 1 and "month" not in kinds:
        place, least = numbers[0], 100 if "about" in kinds else _FIRST_BARE_YEAR
    else:
        return tokens
    year = _as_year(tokens[place], least, is_bc="bc" in kinds)
    return [*tokens[:place], year, *tokens[place + 1 :]]


def _as_year(number: Token, least: int, *, is_bc: bool) -> Token:
    if not least <= number.value <= 9999:
        return number
    return Token("early year", number.text, 1 - number.value if is_bc else number.value)


def _core_tokens(tokens: list[Token]) -> list[Token]:
    """Those that give the day, the month and the year. An unknown word is refused."""
    core = [_roman_month(token) for token in tokens if token.kind not in _IGNORED]
    core = [token for token in core if token.kind not in _MODIFIERS]
    if unknown := [token for token in core if token.kind not in _CORE]:
        raise refuse_words(unknown)
    return core


def not_a_date(text: str) -> NotUnderstood:
    return NotUnderstood(
        _("“%(text)s” is not a date. Write it like 9 July 1988, July 1988, 1988 or about 1988.")
        % {"text": quote(text)}
    )


def _with_roman_century(tokens: list[Token]) -> list[Token]:
    """Read "XIXe siècle". In "siglo V" the figure is not the word for "about"."""
    places = [place for place, token in enumerate(tokens) if roman_value(token.text)]
    if not places or any(token.kind == "number" for token in tokens):
        return tokens
    place, text = places[-1], tokens[places[-1]].text
    return [*tokens[:place], Token("number", text, roman_value(text)), *tokens[place + 1 :]]


def _roman_month(token: Token) -> Token:
    """Read the month of "9.VII.1988"."""
    value = roman_value(token.text) if token.kind == "word" else 0
    return Token("month", token.text, value) if 1 <= value <= 12 else token


def _read_period(
    parts: DateParts, core: list[Token], tokens: list[Token], near: int | None
) -> None:
    kinds = {token.kind for token in tokens}
    if len(core) != 1 or core[0].kind != "number" or kinds >= {"decade", "century"}:
        raise not_a_date(parts.text)
    number = core[0].value
    if "century" in kinds and 1 <= number <= 99:
        first, length = _read_century(parts, number, is_bc="bc" in kinds), 100
    elif "decade" in kinds and number % 10 == 0 and number <= 9999:
        _check_not_a_century(parts.text, number, tokens)
        first, length = full_year(number, near) if core[0].is_day else number, 10
        parts.year, parts.unspecified = first, 1
    else:
        raise not_a_date(parts.text)
    if part := next((token for token in tokens if token.kind in PARTS), None):
        # The value 34 is the third of four parts.
        which, count = divmod(part.value, 10)
        start, end = (first + round(length * step / count) for step in (which - 1, which))
        parts.ends = _padded(start), _padded(end - 1)


def _read_century(parts: DateParts, number: int, *, is_bc: bool) -> int:
    """Return its first year. EDTF has no "-00XX", so the last century BC is given by its ends."""
    parts.year, parts.unspecified = (number - 1) * (-100 if is_bc else 100), 2
    if is_bc and number == 1:
        parts.ends = "-0099", "0000"
    return 1 - 100 * number if is_bc else 100 * number - 99


def _check_not_a_century(text: str, number: int, tokens: list[Token]) -> None:
    is_plural = any(token.text.lower() == "s" for token in tokens)
    if is_plural and number % 100 == 0 and 0 < number <= _LAST_AMBIGUOUS_HUNDRED:
        raise Ambiguous(
            _("“%(text)s” may be a decade or a century. Write “%(decade)s” or “%(century)s”.")
            % {"text": quote(text), "decade": f"{number // 10}-", "century": f"{number // 100}--"}
        )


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
