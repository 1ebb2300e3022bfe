"""The prices of seats, in a line or in a table."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace

from programmes.reading.lines import PrintedLine
from programmes.reading.phrases import words
from programmes.reading.proposals import Price
from programmes.reading.spans import Span
from records.parsing.errors import Ambiguous, NotUnderstood
from records.parsing.money import find_pieces
from records.parsing.prices import parse_prices

_LONGEST_LINE = 300
_LONGEST_CATEGORY = 10
_FREE_NOTICE = 4
_COLUMN_GAP = re.compile(r"\. +| {2,}|\|")
_BETWEEN_SUMS = re.compile(r"(\w\w)\.(?= )")
_LEADERS = re.compile(r"(?<= )[-–—](?= )")


def read_prices(lines: Sequence[PrintedLine], year: int | None) -> list[Price]:
    prices: list[Price] = []
    columns: list[Span] = []
    for line in lines:
        if line.is_aside or line.is_prose or len(line.span) > _LONGEST_LINE:
            columns = []
        elif row := list(_row(line.span, year, in_table=bool(columns))):
            prices += _under(columns, row)
        else:
            columns = _column_headings(line.span)
    return prices


def without_prices(lines: Sequence[PrintedLine], prices: Sequence[Price]) -> list[PrintedLine]:
    """Empty the lines that give prices, where “Pit, Two Shillings” would pass for a credit."""
    starts = [line.span.start for line in lines]
    priced = {bisect_right(starts, price.start) - 1 for price in prices}
    return [
        replace(line, span=line.span[:0], is_prose=True) if place in priced else line
        for place, line in enumerate(lines)
    ]


def _column_headings(line: Span) -> list[Span]:
    """“FIRST PRICE. SECOND PRICE.”"""
    if len(words("price_headings").within(line)) < 2:
        return []
    columns = line.split(_COLUMN_GAP)
    return columns if all(words("price_headings").within(column) for column in columns) else []


def _under(columns: list[Span], row: list[Price]) -> list[Price]:
    if len(columns) != len(row):
        return row
    return [
        replace(price, category=", ".join(filter(None, (row[0].category, str(column)))))
        for price, column in zip(row, columns, strict=True)
    ]


def _row(line: Span, year: int | None, *, in_table: bool) -> Iterator[Price]:
    if words("not_prices").within(line):
        return
    text = _LEADERS.sub(" ", _BETWEEN_SUMS.sub(r"\1;", line.text)) if in_table else line.text
    try:
        if not _names_a_sum(text):
            return
        readings = parse_prices(text, year=year)
    except Ambiguous:
        yield Price(amount=None, printed=str(line), start=line.start, end=line.end, doubtful=True)
        return
    except NotUnderstood:
        return
    position = 0
    for reading in readings:
        position = max(text.find(reading.printed, position), position)
        span = line[position : position + len(reading.printed)]
        position += len(span)
        if span and len(reading.category.split()) <= _LONGEST_CATEGORY:
            yield Price(
                amount=reading.amount,
                maximum=reading.amount_max,
                currency=reading.currency or "",
                category=reading.category,
                printed=str(span),
                start=span.start,
                end=span.end,
            )


def _names_a_sum(text: str) -> bool:
    pieces = find_pieces(text)
    if any(piece.kind == "sum" for piece in pieces):
        return True
    free = [piece for piece in pieces if piece.kind == "free"]
    is_phrase = any(" " in text[piece.start : piece.end] for piece in free)
    return bool(free) and (len(pieces) == 1 or (is_phrase and len(pieces) <= _FREE_NOTICE))
