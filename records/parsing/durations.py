"""Running times: "5h avec 2 entractes", "2:15", "une heure et demie"."""

import re
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from records.parsing.errors import Ambiguous, NotUnderstood, check_length, quote
from records.parsing.folding import fold
from records.parsing.lexicon import longest_phrase, meanings, number_at
from records.parsing.tokens import tidy

MAX_LENGTH = 200
MAX_MINUTES = 7 * 24 * 60
MAX_INTERVALS = 50
_CLOCK = re.compile(
    r"(?<![\d:])([01]?\d|2[0-4]):([0-5]\d)(?::[0-5]\d)?(?![\d:])(?: ?(?:h|hrs?)\b)?", re.I
)
_PIECE = re.compile(
    r"[13][/⁄][24]|\d+(?:[.,]\d+)?|[^\W\d_]+|(?<=\d) ?['’′]|\+"
    r"|(?<=\d) ?[-/:] ?(?=\d)|^-(?=\d)|[,(;]"
)
_FRACTIONS = {"half": Fraction(1, 2), "quarter": Fraction(1, 4), "three quarters": Fraction(3, 4)}
# The grammar is a pattern over one letter a piece: a count (n), a number too large to count
# intervals (N), a fraction (f), a comma, and these.
_LETTERS = {
    "hours": "h", "minutes": "m", "interval": "i", "intervals": "I", "unbroken": "u", "with": "w",
}  # fmt: skip
_LENGTH = r"[nN]?f?h(?:f|,[nN]m(?![iI])|[nN]m|N|n(?![iI]|[nN]m))?|[nN]m?"
_INTERVALS = r"(?P<count>n)??(?:[nN]m)?(?P<word>[iI])[,w]*(?:[nN]m)?|(?P<unbroken>u)"
_SHAPE = re.compile(rf",*(?P<length>{_LENGTH})[,w]*(?:{_INTERVALS})?[,w]*")


class Duration(NamedTuple):
    minutes: int
    intervals: int | None = None


class _DurationToken(NamedTuple):
    letter: str
    value: Fraction = Fraction(0)


def parse_duration(text: str) -> Duration:
    """Return the minutes as printed, and the number of intervals if the text gives it."""
    check_length(text, MAX_LENGTH)
    pieces = list(_pieces(_CLOCK.sub(r"\1 h \2 min ", tidy(text))))
    shape = _SHAPE.fullmatch("".join(piece.letter for piece in pieces))
    if not shape:
        raise _not_a_duration(text)
    minutes = _minutes(pieces[shape.start("length") : shape.end("length")], text)
    intervals = _intervals(shape, pieces)
    if not 0 < minutes <= MAX_MINUTES or (intervals or 0) > MAX_INTERVALS:
        raise _not_a_duration(text)
    return Duration(minutes, intervals)


def describe_duration(minutes: int, intervals: int | None = None) -> str:
    """Put a running time in words that `parse_duration` reads back the same."""
    hours, rest = divmod(minutes, 60)
    length = f"{hours} h {rest:02}" if hours and rest else f"{hours} h" if hours else f"{rest} min"
    if intervals is None:
        return length
    if not intervals:
        return _("%(length)s with no interval") % {"length": length}
    return ngettext(
        "%(length)s with %(count)s interval", "%(length)s with %(count)s intervals", intervals
    ) % {"length": length, "count": intervals}


def _pieces(text: str) -> Iterator[_DurationToken]:
    printed = [piece.strip() for piece in _PIECE.findall(text)]
    words = ["'" if piece in "’′" else fold(piece) for piece in printed]
    place = 0
    while place < len(words):
        meaning, length = longest_phrase(words, place, meanings("durations"))
        number, spelt = number_at(words, place)
        if meaning in _FRACTIONS:
            yield _DurationToken("f", _FRACTIONS[meaning])
        elif meaning.startswith("count:"):
            yield _DurationToken("n", Fraction(meaning.partition(":")[2]))
        elif meaning:
            yield from [_DurationToken(_LETTERS[meaning])] if meaning in _LETTERS else []
        elif number is not None:
            yield _DurationToken("n" if number < 10 else "N", Fraction(number))
            length = spelt
        else:
            yield _figure(printed[place], text)
        place += length


def _figure(printed: str, text: str) -> _DurationToken:
    if printed in ",(;":
        return _DurationToken(",")
    if not printed[0].isdecimal():
        raise _not_a_duration(text)
    figure = printed.replace(",", ".").replace("⁄", "/")
    if re.fullmatch(r"\d\.[1-5][05]", figure) and not figure.endswith("25"):
        raise Ambiguous(
            _("“%(text)s” may be a decimal, or hours and minutes. Write it like 1 h 30.")
            % {"text": printed}
        )
    letter = "f" if "/" in figure else "n" if len(figure) == 1 else "N"
    return _DurationToken(letter, Fraction(figure))


def _minutes(pieces: list[_DurationToken], text: str) -> int:
    letters = [piece.letter for piece in pieces]
    if "h" not in letters:
        value = pieces[0].value
        if "m" not in letters and (0 < value < 5 or value.denominator > 1):
            raise Ambiguous(
                _("“%(text)s” may be hours or minutes. Add “h” or “min”.") % {"text": quote(text)}
            )
        return round(value)
    place = letters.index("h")
    hours = sum(piece.value for piece in pieces[:place]) if place else 1
    rest = sum(piece.value * (60 if piece.letter == "f" else 1) for piece in pieces[place:])
    if rest >= 60:
        raise _not_a_duration(text)
    return round(hours * 60 + rest)


def _intervals(shape: re.Match[str], pieces: list[_DurationToken]) -> int | None:
    if shape["unbroken"]:
        return 0
    if shape["count"]:
        return int(pieces[shape.start("count")].value)
    return 1 if shape["word"] == "i" else None


def _not_a_duration(text: str) -> NotUnderstood:
    return NotUnderstood(
        _("“%(text)s” is not a duration. Write it like 1 h 30, 90 min or 5 h with 2 intervals.")
        % {"text": quote(text)}
    )
