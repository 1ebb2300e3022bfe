"""Find the sums of money in a text, and what each is worth in the currency in which it is kept."""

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

OLD_FRANC, SHILLING, LIVRE = "old-franc", "shilling", "livre"
_NEW_FRANC_YEAR, _EURO_YEAR = 1960, 2002
_FRANCS = {OLD_FRANC, "FRF", "CHF", "BEF", "LUF", "XOF", "XAF", "XPF"}
_DOLLARS = {"USD", "CAD", "AUD", "NZD", "SGD", "HKD", "MXN", "ARS", "CLP", "COP"}
# Unit: its currency, and its worth there as a fraction.
_PARTS = {
    "guinea": (SHILLING, 21, 1), "crown": (SHILLING, 5, 1), "penny": (SHILLING, 1, 12),
    "sol": (LIVRE, 1, 20), "denier": (LIVRE, 1, 240),
    "centime": ("franc", 1, 100), "new penny": ("GBP", 1, 100),
}  # fmt: skip
# The smaller units that may follow a unit in one sum, as in "£1 2s. 6d.".
SMALLER = {
    "GBP": {SHILLING}, "guinea": {SHILLING}, SHILLING: {"penny"},
    LIVRE: {"sol", SHILLING}, "sol": {"denier", "penny"}, "franc": {"centime"},
}  # fmt: skip
_PIECE = re.compile(
    r"""
    (?<=\d)/-
  | (?:\d\d?(?:[ ]\d{3})+|\d{1,3}(?:['’\u00a0\u202f]\d{3})+)(?!\d)(?:[.,]\d\d?(?!\d))?
  | \d+(?:[.,]\d+)*(?:(?:st|nd|rd|th|[eè]re|er|re|[eè]me|e)\b)?
  | [^\W\d_]+
  | (?<![^\W\d_])- | -(?![^\W\d_])
  | [^\s-]
    """,
    re.VERBOSE,
)
_LABEL_NUMBER = re.compile(r"\d\d?(?=\s)")
_NUMBER = re.compile(r"\d[\d\s.,'’]*")
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_DASHES = "-‐‑‒–—−"
_GROUPED = re.compile(r"[1-9]\d{0,2}([.,])\d{3}(?:\1\d{3})*")
# Words that are a currency only after a number; the others may also come before it.
_LEADING = {"EUR", "GBP", "dollar", "JPY", "CHF", "DEM", "FRF"}


def total(
    sums: list[tuple[Decimal, str]], *, year: int | None, currency: str | None
) -> tuple[Decimal, str | None]:
    """Add up the parts of one sum, largest unit first, and name its currency."""
    units = [unit for _amount, unit in sums]
    if units[0] in (LIVRE, "sol"):
        units = [{SHILLING: "sol", "penny": "denier"}.get(unit, unit) for unit in units]
    parts = [_PARTS.get(unit, (unit, 1, 1)) for unit in units]
    if units[:2] == ["GBP", SHILLING]:
        parts[0] = (SHILLING, 20, 1)
    amount = Decimal(0)
    for (count, _unit), (_kept_in, times, over) in zip(sums, parts, strict=True):
        amount += count * times / over
    if amount != round(amount, 4):
        amount = round(amount, 4)
    return amount, _currency(parts[0][0], year, currency)


def _currency(unit: str, year: int | None, default: str | None) -> str | None:
    if unit == "dollar":
        return default if default in _DOLLARS else "USD"
    if unit != "franc":
        return unit or default
    is_french = default in (OLD_FRANC, "FRF")
    if default in _FRANCS and not (is_french and year):
        return default
    if year is None or year > _EURO_YEAR:
        raise Ambiguous(
            _("These francs may be old, new or Swiss. Write “old francs”, “FRF” or “CHF”.")
        )
    return OLD_FRANC if year < _NEW_FRANC_YEAR else "FRF"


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
    return list(_with_units(_without_labels(list(_pieces(text.translate(_FULL_WIDTH))))))


def read_number(printed: str) -> Decimal:
    """Read "12,50", "1 200" or "1.234,50". "1.234" could be either, so it is refused."""
    digits = re.sub(r"[\s'’]", "", printed)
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
    words = ["-" if match[0] in _DASHES else fold(match[0]) for match in matches]
    place = 0
    while place < len(words):
        printed = matches[place][0]
        meaning, length = longest_phrase(words, place, meanings("prices"))
        kind, _colon, unit = meaning.partition(":")
        number, spelt = number_at(words, place)
        amount = Decimal(0)
        if _NUMBER.fullmatch(printed) and not meaning:
            kind = "number"
        elif printed == "/-" or printed in _codes():
            kind, unit = "unit", "shilling" if printed == "/-" else printed
        elif kind == "pence":
            kind, amount, unit = "sum", Decimal(unit), "penny"
        elif kind == "half":
            kind, amount = "spelt", Decimal("0.5")
        elif number and _unit_at(words, place + spelt):
            kind, amount, length = "spelt", Decimal(number), spelt
        end = matches[place + length - 1].end()
        yield PriceToken(kind, matches[place].start(), end, amount, unit, printed)
        place += length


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


def _with_units(pieces: list[PriceToken]) -> Iterator[PriceToken]:
    place = 0
    while place < len(pieces):
        first, second = pieces[place], pieces[min(place + 1, len(pieces) - 1)]
        kinds = first.kind, second.kind
        if kinds in (("number", "unit"), ("spelt", "unit")):
            number, unit = first, second.unit
        elif kinds == ("unit", "number") and (first.unit in _LEADING or first.unit in _codes()):
            number, unit = second, first.unit
        else:
            yield first
            place += 1
            continue
        amount = number.amount if number.kind == "spelt" else read_number(number.text)
        yield PriceToken("sum", first.start, second.end, amount, unit)
        place += 2
