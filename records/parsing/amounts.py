"""The amounts on one line of prices: sums in several units, ranges, and lists sharing a unit."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal

from records.parsing.currencies import SHILLING, SMALLER
from records.parsing.money import PriceToken, read_number

_INSIDE_A_SUM = ("", "and", "&", "et", "und", "y", "e", "en")
_YEAR = re.compile(r"(?:19|20)\d\d")


@dataclass
class Amount:
    start: int
    end: int
    parts: list[tuple[Decimal, str]]
    upper: list[tuple[Decimal, str]] | None = None
    is_free: bool = False


def find_amounts(line: str, pieces: list[PriceToken]) -> list[Amount]:
    pieces = _without_chains([piece for piece in pieces if piece.text != "."])
    units = _bare_units(pieces)
    amounts: list[Amount] = []
    for place, piece in enumerate(pieces):
        if amounts and _continues(amounts[-1], piece, line):
            continue
        if piece.kind == "sum":
            part = piece.amount, piece.unit
        elif place in units:
            part = read_number(piece.text), units[place]
        else:
            if piece.kind == "free":
                amounts.append(Amount(piece.start, piece.end, [(Decimal(0), "")], is_free=True))
            continue
        _add(amounts, Amount(piece.start, piece.end, [part]), pieces[max(place - 2, 0) : place])
    return amounts


def _without_chains(pieces: list[PriceToken]) -> list[PriceToken]:
    """Read the dashes of "10 - 15 - 20 F" as those of a list, not of a range."""
    chained = {
        link
        for place in range(1, len(pieces) - 3)
        if pieces[place].kind == pieces[place + 2].kind == "to"
        if all(pieces[place + step].kind in ("number", "sum") for step in (-1, 1, 3))
        for link in (place, place + 2)
    }
    return [replace(p, kind="and") if at in chained else p for at, p in enumerate(pieces)]


def _bare_units(pieces: list[PriceToken]) -> dict[int, str]:
    """Find the numbers that are amounts with no unit of their own, and the unit that they share."""
    if not any(piece.kind == "sum" for piece in pieces):
        numbers = [place for place, piece in enumerate(pieces) if piece.kind == "number"]
        amounts = [place for place in numbers if not _YEAR.fullmatch(pieces[place].text)]
        return dict.fromkeys(amounts or numbers, "")
    units = {place: piece.unit for place, piece in enumerate(pieces) if piece.kind == "sum"}
    first = min(units)
    if all(piece.kind == "number" for piece in pieces[:first]):
        units |= dict.fromkeys(range(first), units[first])
    # The dash of "25.-" stands for no cents, so that number is an amount too.
    round_sums = [at for at, p in enumerate(pieces) if p.kind == "number" and p.text[-1] in "-–—"]
    units |= dict.fromkeys(round_sums, units[first])
    _share_along_links(pieces, units)
    return units


def _share_along_links(pieces: list[PriceToken], units: dict[int, str]) -> None:
    """In "5 to 8 €" and "€5 or 8", the bare number takes its neighbour's unit."""
    for step, places in ((1, range(len(pieces) - 3, -1, -1)), (-1, range(2, len(pieces)))):
        for place in places:
            link = pieces[place + step]
            is_linked = link.kind in ("to", "and") or (step == 1 and link.text == ",")
            if pieces[place].kind == "number" and is_linked and place + 2 * step in units:
                units.setdefault(place, units[place + 2 * step])


def _continues(last: Amount, piece: PriceToken, line: str) -> bool:
    """Add to a sum its pence or centimes: "2s. 6d.", "12 € 50"."""
    gap = line[last.end : piece.start]
    if last.is_free or len(gap) > 5 or gap.strip(" .\u00a0").lower() not in _INSIDE_A_SUM:
        return False
    parts = last.upper or last.parts
    amount, unit = parts[-1]
    if piece.kind == "sum" and piece.unit in SMALLER.get(unit, ()):
        parts.append((piece.amount, piece.unit))
    elif (
        _is_cents(piece)
        and unit in ("EUR", "franc", "mark", "ITL", "ESP")
        and not line[last.end - 1].isdigit()
    ):
        parts[-1] = amount + Decimal(piece.text) / 100, unit
    elif unit == SHILLING and piece.text == "6" and line[last.end - 1] == "s":
        parts.append((Decimal(6), "penny"))
    else:
        return False
    last.end = piece.end
    return True


def _is_cents(piece: PriceToken) -> bool:
    return piece.kind == "number" and len(piece.text) == 2 and piece.text.isdecimal()


def _add(amounts: list[Amount], new: Amount, before: list[PriceToken]) -> None:
    """Start a price, or close the range that the last one opened."""
    last = amounts[-1] if amounts else None
    if last and len(before) == 2 and before[0].end == last.end and not last.upper:
        is_rising = new.parts[0][0] > last.parts[0][0] or new.parts[0][1] != last.parts[0][1]
        if before[1].kind == "to" and (is_rising or before[1].text.isalpha()) and not last.is_free:
            last.upper, last.end = new.parts, new.end
            return
    amounts.append(new)
