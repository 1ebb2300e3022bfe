"""Find the numbers, units and sums of money in a text."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache

from babel.numbers import list_currencies
from django.utils.translation import gettext as _

from records.parsing.errors import Ambiguous, NotUnderstood
from records.parsing.folding import fold
from records.parsing.lexicon import longest_phrase, meanings, number_at

FRACTIONS = {"½": Decimal("0.5"), "¼": Decimal("0.25"), "¾": Decimal("0.75")}
_PIECE = re.compile(
    r"""
    (?<=\d)/-
  | (?:\d\d?[ ]?)?[½¼¾]
  | \d{1,5}[.,][-–—]{1,2}(?![^\W_])
  | (?<![\w'’])(?P<misread_one>[lI])(?=s\.)  # How recognition reads "1s.".
  | (?:\d\d?(?:[ ]\d{3})+|\d{1,3}(?:['’\u00a0\u202f]\d{3})+)(?!\d)(?:[.,]\d\d?(?!\d))?
  | \d+(?:[.,]\d+)*(?:(?:st|nd|rd|th|[eè]re|er|re|[eè]me|e)\b)?
  | [^\W\d_]+
  | (?<![^\W\d_])- | -(?![^\W\d_])
  | [^\s-]
    """,
    re.VERBOSE,
)
_ORDINAL_IN_D = re.compile(r"2?[23]d +[A-Z]")
_LAST_WORD = re.compile(r"[^\W\d_],? +$")
_LEADING_LETTERS = {"L": "ITL", "f": "NLG"}
_AND_PENCE = re.compile(r"(?:and|&) \w+pence")
_LABEL_NUMBER = re.compile(r"\d\d?(?=\s)")
_NUMBER = re.compile(r"[\d½¼¾][\d\s.,'’½¼¾–—-]*")
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_DASHES = "-‐‑‒–—−"
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*")
# Words that are a currency only after a number; the others may also come before it.
_LEADING = {"EUR", "GBP", "dollar", "JPY", "CHF", "DEM", "FRF", "NLG", "reichsmark"}
# These come before it too, but only where no number comes before them: "Lire 5", "Fr. 20".
_SOMETIMES_LEADING = {"ITL", "l", "ESP", "ATS", "franc", "gulden", "mark", "hundredth", "centesimo"}
_SOMETIMES_LEADING |= {"paolo", "baiocco", "scudo", "soldo", "ducat", "carlino", "grano"}


@dataclass(frozen=True)
class PriceToken:
    """A number, a unit, a linking word, or any other word (whose kind is "")."""

    kind: str
    start: int
    end: int
    amount: Decimal = Decimal(0)
    unit: str = ""
    text: str = ""


def find_pieces(text: str) -> list[PriceToken]:
    """Return the pieces of a text, with each number joined to its unit as a "sum"."""
    pieces = _without_labels(list(_pieces(text.translate(_FULL_WIDTH))))
    return list(_with_units(_without_ordinals(pieces, text)))


def read_number(printed: str) -> Decimal:
    """Read "12,50", "1 200" or "1.234,50". "1.234" could be either, so it is refused."""
    if printed[-1] in FRACTIONS:
        return Decimal(printed[:-1].strip() or 0) + FRACTIONS[printed[-1]]
    digits = re.sub(r"[\s'’]|[.,][-–—]+$", "", printed)
    whole, mark, decimals = digits.replace(",", ".").rpartition(".")
    if grouped := _GROUPED.fullmatch(digits):
        if digits.count(grouped[1]) == 1 and not digits.endswith("00"):
            raise Ambiguous(
                _("“%(text)s” may have thousands or decimals. Write it like 1234 or 1.23.")
                % {"text": printed}
            )
        digits = digits.replace(grouped[1], "")
    elif mark and ("." not in whole or _GROUPED.fullmatch(whole)):
        digits = f"{whole.replace('.', '')}.{decimals}"
    if not re.fullmatch(r"\d{1,8}(\.\d{1,4})?", digits):
        raise NotUnderstood(
            _("“%(text)s” is not an amount. Write it like 12.50, with a space between two prices.")
            % {"text": printed[:30]}
        )
    return Decimal(digits)


@cache
def _codes() -> frozenset[str]:
    # Codes that are also words, and stand in capitals on bills.
    return frozenset(list_currencies()) - {"ALL", "TOP", "CUP", "TRY", "BOB", "MAD", "PEN", "SOS"}


def _matches(text: str) -> Iterator[re.Match[str]]:
    """Cut the text, keeping the 1 of "Cat 1 300 F" out of the amount."""
    match = _PIECE.search(text)
    while match:
        yield match
        is_label = meanings("prices").get(fold(match[0])) == "label"
        match = _PIECE.search(text, match.end())
        if match and is_label:
            match = _LABEL_NUMBER.match(text, match.start()) or match


def _pieces(text: str) -> Iterator[PriceToken]:
    matches = list(_matches(text))
    spellings = list(map(_spelling, matches))
    words = ["-" if printed in _DASHES else fold(printed) for printed in spellings]
    place = 0
    while place < len(words):
        printed = spellings[place]
        meaning, length = _phrase_at(words, place)
        kind, _colon, unit = meaning.partition(":")
        number, spelt = number_at(words, place)
        amount = Decimal(0)
        if _NUMBER.fullmatch(printed) and not meaning:
            kind = "number"
        elif printed == "/-" or printed in _codes():
            kind, unit = "unit", "shilling" if printed == "/-" else printed
        elif kind == "pence":
            kind, amount, unit = "sum", Decimal(unit), "penny"
        elif kind == "half" and _unit_at(words, place + length):
            kind, amount = "spelt", Decimal("0.5")
        elif number and (role := _spelt_number(words, place + spelt)):
            (kind, unit), amount, length = role, Decimal(number), spelt
        end = matches[place + length - 1].end()
        yield PriceToken(kind, matches[place].start(), end, amount, unit, printed)
        place += length


def _spelling(match: re.Match[str]) -> str:
    return "1" if match.lastgroup == "misread_one" else match[0]


def _spelt_number(words: list[str], after: int) -> tuple[str, str] | None:
    """The kind and unit of a number in words. In "One and Sixpence" it is a sum of shillings."""
    if _AND_PENCE.match(" ".join(words[after : after + 2])):
        return "sum", "shilling"
    return ("spelt", "") if _unit_at(words, after) else None


def _phrase_at(words: list[str], place: int) -> tuple[str, int]:
    """A known phrase, which may have the stops of abbreviations inside it ("p.m.")."""
    if words[place + 1 : place + 2] != ["."]:
        return longest_phrase(words, place, meanings("prices"))
    if meaning := meanings("prices").get(" ".join(words[place : place + 3 : 2])):
        return meaning, min(3, len(words) - place)
    return meanings("prices").get(words[place], ""), 1


def _unit_at(words: list[str], place: int) -> bool:
    """Say whether a unit written in full stands here: "six shillings", but not "a p"."""
    is_unit = longest_phrase(words, place, meanings("prices"))[0].startswith("unit")
    return is_unit and len(words[place]) > 2


def _without_labels(pieces: list[PriceToken]) -> list[PriceToken]:
    """Leave to the category the numbers of "Série 2", "Under 16s" and "12-25 ans"."""
    kinds = ["", *(piece.kind for piece in pieces), "", "", ""]
    units = [*(piece.unit for piece in pieces), ""]

    def is_label(place: int) -> bool:
        before, after = kinds[place], kinds[place + 2 : place + 5]
        if after[0] == "count" or after == ["to", "number", "count"]:
            return before != "unit" or kinds[place - 1] == "number"
        if after[:2] == ["unit", "number"] and units[place + 1] in _LEADING:
            number, unit, amount = pieces[place : place + 3]
            if before != "unit" and number.end < unit.start and unit.end == amount.start:
                return True
        return before == "label" and (after[0] != "unit" or units[place + 1] == "shilling")

    return [
        replace(piece, kind="") if piece.kind == "number" and is_label(place) else piece
        for place, piece in enumerate(pieces)
    ]


def _without_ordinals(pieces: list[PriceToken], text: str) -> list[PriceToken]:
    """The "2d" of "—2d Sailor" is no twopence. Leave out the stop of "L. 5", too."""
    kept: list[PriceToken] = []
    for place, piece in enumerate(pieces):
        before = pieces[max(place - 2, 0) : place]
        if piece.kind == "number" and _ORDINAL_IN_D.match(text, piece.start):
            follows_shillings = any(other.unit == "shilling" for other in before)
            if not follows_shillings and not _LAST_WORD.search(text[: piece.start][-4:]):
                piece = replace(piece, kind="")
        is_leading = before and before[-1].unit in _LEADING | _SOMETIMES_LEADING
        if not (piece.text == "." and is_leading):
            kept.append(piece)
    return kept


def _with_units(pieces: list[PriceToken]) -> Iterator[PriceToken]:
    place = 0
    while place < len(pieces):
        first, second = pieces[place], pieces[min(place + 1, len(pieces) - 1)]
        kinds = first.kind, second.kind
        if kinds in (("number", "unit"), ("spelt", "unit")):
            number, unit = first, second.unit
        elif kinds == ("unit", "number") and _leads(first, pieces[place + 2 : place + 3]):
            number, unit = second, _LEADING_LETTERS.get(first.text, first.unit)
        else:
            yield first
            place += 1
            continue
        amount = number.amount if number.kind == "spelt" else read_number(number.text)
        yield PriceToken("sum", first.start, second.end, amount, unit)
        place += 2


def _leads(unit: PriceToken, following: list[PriceToken]) -> bool:
    if unit.unit in _LEADING or unit.unit in _codes():
        return True
    is_a_row = unit.text in ("C", "F", "c")
    has_own_unit = any(piece.unit in (*_LEADING, "franc") for piece in following)
    return unit.unit in _SOMETIMES_LEADING and not is_a_row and not has_own_unit
