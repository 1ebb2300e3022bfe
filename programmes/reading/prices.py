"""The prices of admission: in a line of their own, in a table, or in a sentence."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import replace
from decimal import Decimal
from functools import cache

from django.utils.translation import gettext as _

from programmes.reading.lines import PrintedLine
from programmes.reading.phrases import PhraseList, words
from programmes.reading.proposals import Price
from programmes.reading.spans import NOTHING, Span
from records.parsing.currencies import DECIMAL_DAY_YEAR, SHILLING
from records.parsing.errors import Ambiguous, NotUnderstood
from records.parsing.lexicon import meanings
from records.parsing.money import PriceToken
from records.parsing.prices import PriceReading, parse_prices
from records.parsing.sterling import pieces_of_lines

_CUES = ("seat_words", "price_headings", "price_words")
_LONGEST_LINE = 300
_LONGEST_PARAGRAPH = 1500
_LONGEST_CATEGORY = 10
_SHORT_CATEGORY = 5
_FREE_NOTICE = 4
_LINES_UNDER_CUE = 2
_LINES_OF_DONORS = 12
_DEAREST_UNEXPLAINED = 100
_COLUMN_GAP = re.compile(r"\. +| {2,}|\|")
_BETWEEN_SUMS = re.compile(r"(\w\w)\.(?= )")
_LEADERS = re.compile(r"(?<= )[-–—](?= )")
_SENTENCE_END = re.compile(r"(?<=[^\W\d_]{4})[.!?] +(?=[A-ZÀ-Þ])|\.?—")
_CLAUSE_END = re.compile(r"[,;:—]|\. ")
_BRACKET_END = re.compile(r" ?\(?[^().,;]{0,30}\)")
_NEW_SENTENCE = re.compile(r"[.!;—]+ *[^\W\d]|, ")
_ORDINAL = re.compile(r"\b2?[23]d\.?,? +[A-Z]")
_BARE_ROW = re.compile(r"(\D{3,80}[ .…:])(\d{1,3}(?:[.,]\d\d)?)\.?")
_PLAIN_MONEY = re.compile(r"[€$£¥]|\d ?F\b|\b(?:CHF|DM|FF|(?i:euros?|francs?|frs|shillings?))\b")


def read_prices(lines: Sequence[PrintedLine], year: int | None) -> list[Price]:
    """Sums that nothing explains are doubtful, and give way to any that are plainly prices."""
    reader = _PriceReader(year)
    prices = [price for line in lines for price in reader.read(line)]
    return [price for price in prices if price.doubt != _unexplained()] or prices


def _unexplained() -> str:
    return _("Nothing says that this is a price of admission.")


@cache
def _free_entry() -> PhraseList:
    return PhraseList(phrase for phrase, kind in meanings("prices").items() if kind == "free")


def _is_second_heading(line: Span) -> bool:
    return bool(words("second_prices").opening(line)) and not words("first_prices").within(line)


def _is_dear(price: Price) -> bool:
    return (price.amount or 0) >= _DEAREST_UNEXPLAINED and price.currency in ("EUR", "GBP", "USD")


def _is_in_pence(price: Price) -> bool:
    return price.currency == SHILLING and (price.amount or 0) < 1


def _is_admission(row: list[Price], line: PrintedLine) -> bool:
    """Leave out a talk that is free, a sum in a biography, and the "2d" of "2d. Sailor"."""
    paid = [price for price in row if price.amount != 0]
    if line.is_prose and any(map(_is_dear, row)):
        return False
    if (line.is_aside and len(paid) < 2) or (line.is_prose and not paid):
        return False
    if not (row and all(map(_is_in_pence, row))):
        return True
    # "Price Twopence" is that of the programme.
    is_of_the_bill = len(row) == 1 and row[0].category in words("price_headings")
    return not is_of_the_bill and bool(_seat_of(row[0]) or not _ORDINAL.search(line.span.text))


def _with_doubt(row: list[Price]) -> list[Price]:
    return [
        replace(price, doubt=price.doubt or _unexplained()) if price.amount != 0 else price
        for price in row
        if not _is_dear(price)
    ]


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


def _under_columns(columns: list[Span], row: list[Price]) -> list[Price]:
    if len(columns) != len(row):
        return row
    return [
        replace(price, category=", ".join(filter(None, (row[0].category, str(column)))))
        for price, column in zip(row, columns, strict=True)
    ]


class _PriceReader:
    """Reads one line after another, and remembers what heads those to come."""

    def __init__(self, year: int | None) -> None:
        self.year = year
        self.columns: list[Span] = []
        self.second_price = ""
        self.last_row: list[Price] = []
        self.lines_since_cue = self.lines_since_other_sum = _LINES_OF_DONORS

    def read(self, line: PrintedLine) -> list[Price]:
        span = line.span
        is_plain = not (line.is_aside or line.is_prose or len(span) > _LONGEST_LINE)
        has_cue = len(span) <= _LONGEST_PARAGRAPH and bool(words(*_CUES).within(span))
        is_explained = has_cue or (is_plain and self.lines_since_cue < _LINES_UNDER_CUE)
        row: list[Price] = []
        if is_explained or (is_plain and self._may_stand_alone(span)):
            row = self._row(span) or self._without_unit(span)
            row = row if _is_admission(row, line) else []
            row = row if is_explained else _with_doubt(row)
        self._remember(span if is_plain else NOTHING, row, is_explained=is_explained)
        return _under_columns(self.columns, row)

    def _may_stand_alone(self, line: Span) -> bool:
        """With no word about seats or prices nearby, only plain money or free entry is read."""
        if self.lines_since_other_sum < _LINES_OF_DONORS:
            return False
        return bool(_PLAIN_MONEY.search(line.text) or _free_entry().within(line))

    def _remember(self, line: Span, row: list[Price], *, is_explained: bool) -> None:
        is_a_cue = (row and is_explained) or words("price_headings").within(line)
        self.lines_since_cue = 0 if is_a_cue else self.lines_since_cue + 1
        is_another_sum = words("not_prices").within(line)
        self.lines_since_other_sum = 0 if is_another_sum else self.lines_since_other_sum + 1
        if len(row) > 1 or not (row or _is_second_heading(line)):
            self.second_price = ""
        if not row:
            self.columns = _column_headings(line)
        self.last_row = row

    def _without_unit(self, line: Span) -> list[Price]:
        """A table may print its unit only once: “Orchestra…$1.00”, then “Gallery…25”."""
        last = self.last_row[-1] if self.last_row else None
        found = last and last.amount and _BARE_ROW.fullmatch(line.text)
        if not (last and found and words("seat_words", "price_words").within(line)):
            return []
        amount = Decimal(found[2].replace(",", "."))
        is_in_cents = last.currency == "USD" and amount > 4 * (last.amount or 0) and amount < 100
        return [
            replace(
                last,
                amount=amount / 100 if is_in_cents else amount,
                maximum=None,
                category=found[1].strip(" .…:"),
                printed=str(line),
                start=line.start,
                end=line.end,
                doubt=_("The unit is not printed."),
            )
        ]

    def _row(self, line: Span) -> list[Price]:
        line = _before_other_sums(line)
        cues = [] if self.columns else words("second_prices", "first_prices").within(line)
        ends = [*(cue.start - line.start for cue in cues), len(line)]
        prices = self._headed(list(self._prices_in(line[: ends[0]])))
        for cue, end in zip(cues, ends[1:], strict=True):
            own = list(self._prices_in(line[:end].after(cue)))
            self.second_price = str(cue) if cue.text in words("second_prices") else ""
            if own and prices and self.second_price and not _seat_of(own[0]):
                # "Boxes 4s., second price 2s.; Pit 2s."
                own[0] = replace(own[0], category=f"{prices[-1].category}, {cue}")
                self.second_price = ""
            prices += self._headed(own)
        return prices

    def _headed(self, prices: list[Price]) -> list[Price]:
        return [
            replace(price, category=", ".join(filter(None, (self.second_price, price.category))))
            for price in prices
        ]

    def _prices_in(self, line: Span) -> Iterator[Price]:
        if self.columns:
            line = Span(_LEADERS.sub(" ", _BETWEEN_SUMS.sub(r"\1;", line.text)), line.start)
        try:
            line = self._around_sums(line)
            readings = parse_prices(line.text, year=self.year)
        except Ambiguous:
            if words(*_CUES).within(line) or _PLAIN_MONEY.search(line.text):
                doubt = _("The amount can be read in two ways.")
                yield Price(
                    amount=None, printed=str(line), start=line.start, end=line.end, doubt=doubt
                )
            return
        except NotUnderstood:
            return
        yield from self._placed(readings, line)

    def _placed(self, readings: list[PriceReading], line: Span) -> Iterator[Price]:
        """An amount with no category of its own has that of the one before."""
        position = 0
        category: str | None = ""
        for reading in readings:
            position = max(line.text.find(reading.printed, position), position)
            span = line[position : position + len(reading.printed)]
            position += len(span)
            category = _shortened(reading.category) if reading.category else category
            is_outdated = reading.currency == SHILLING and (self.year or 0) > DECIMAL_DAY_YEAR
            has_unit = reading.currency or reading.amount == 0
            if span and has_unit and not is_outdated and category is not None:
                yield Price(
                    amount=reading.amount,
                    maximum=reading.amount_max,
                    currency=reading.currency or "",
                    category=category,
                    printed=str(span),
                    start=span.start,
                    end=span.end,
                )

    def _around_sums(self, line: Span) -> Span:
        """The words that go with the sums, less the sentences before and after them."""
        [pieces] = pieces_of_lines([line.text], year=self.year, currency=None)
        sums = [piece for piece in pieces if piece.kind in ("sum", "free")]
        if not any(piece.kind == "sum" for piece in sums):
            return line if _is_free_notice(line.text, pieces) else NOTHING
        head, tail = line[: sums[0].start], line[sums[-1].end :]
        breaks = [end for end in head.find_all(_SENTENCE_END) if head.after(end).words]
        if len(tail.words) > _SHORT_CATEGORY or _NEW_SENTENCE.match(tail.text):
            is_category = words("price_recipients").opening(tail.strip()) or not head.words
            stop = _CLAUSE_END.search(tail.text) if is_category else None
            stop = _BRACKET_END.match(tail.text) or stop
            tail = tail[: stop.end()] if stop else tail[: tail.text.startswith(".")]
        return line[breaks[-1].end - line.start if breaks else 0 : tail.end - line.start]


def _before_other_sums(line: Span) -> Span:
    """Cut off the sentence that gives the price of a book, or the sum of a grant."""
    for cue in words("not_prices").within(line)[:1]:
        stops = [stop.end() for stop in re.finditer(r"[.;!—] *", line.before(cue).text)]
        return line[: stops[-1] if stops else 0]
    return line


def _seat_of(price: Price) -> list[Span]:
    return words("seat_words", "price_words").within(Span(price.category))


def _shortened(category: str) -> str | None:
    """Keep the "Boxes" of "at half-past Eight, Boxes". None if it is a sentence about no seat."""
    whole = Span(category)
    whole = whole[: len(whole) - len(words("auxiliaries").closing(whole))].strip()
    cues = words("seat_words", "price_words")
    named = [clause for clause in whole.split(_CLAUSE_END) if cues.within(clause)]
    if named and (len(whole.words) >= _SHORT_CATEGORY or category[:1].islower()):
        fitting = [whole.since(clause) for clause in named]
        fitting = [one for one in fitting if len(one.words) <= _LONGEST_CATEGORY]
        return next((one.text for one in fitting if ":" not in one.text), "")
    return whole.text if len(whole.text.split()) <= _LONGEST_CATEGORY else None


def _is_free_notice(text: str, pieces: list[PriceToken]) -> bool:
    free = [piece for piece in pieces if piece.kind == "free"]
    is_phrase = any(" " in text[piece.start : piece.end] for piece in free)
    return bool(free) and (len(pieces) == 1 or (is_phrase and len(pieces) <= _FREE_NOTICE))
