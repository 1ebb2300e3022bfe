"""Prices as printed: "Tarif plein 30 €", "de 10 à 30 €", "Boxes, Six Shillings".

A currency is an ISO 4217 code or, for old money without one, a word such as "shilling" or "thaler".
`year` tells old francs from new; `currency` serves an amount that prints none.
"""

import re
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple

from babel.numbers import format_decimal
from django.utils.translation import gettext as _
from django.utils.translation import ngettext, pgettext

from records.parsing.amounts import Amount, find_amounts
from records.parsing.currencies import LIVRE, OLD_FRANC, SHILLING, main_unit, total
from records.parsing.errors import NotUnderstood, check_length, quote
from records.parsing.lexicon import active_locale, any_of, languages
from records.parsing.money import FRACTIONS, find_pieces
from records.parsing.sterling import pieces_of_lines

MAX_LENGTH = 5000
_EDGES = " \t\r\n\u00a0\u202f.,:;|/•·…*#=_-–—"
# Other symbols ("$", "F") stand for several currencies, so those are shown by their code.
_SYMBOLS = {"EUR": "€", "GBP": "£"}
_FARTHINGS = {str(value)[1:]: sign for sign, value in FRACTIONS.items()}
_PART_OF_A_PENNY = re.compile(r"(?:\b0)?(\.(?:5|25|75))(?=d)")
_BREAK = re.compile(r"[\n;|•]")
_LIST_MARK = re.compile(r"[,/]|\s[-–—]\s")
# In "$20 for adults and $8 for students" each category follows its amount.
_FOR = re.compile(rf"^ +{any_of('price_recipients')} +", re.IGNORECASE)
_BEFORE_NEXT = re.compile(rf"[,.]| {any_of('conjunctions', 'conjunctions_in_names')} ")


class PriceReading(NamedTuple):
    category: str
    amount: Decimal | None
    amount_max: Decimal | None
    currency: str | None
    printed: str


def parse_price(text: str, *, year: int | None = None, currency: str | None = None) -> PriceReading:
    """Read one price. Words alone ("prix libre") are a price whose amount is not known."""
    readings = parse_prices(text, year=year, currency=currency)
    if len(readings) > 1:
        raise NotUnderstood(
            _("“%(text)s” gives several prices. Enter them one at a time.") % {"text": quote(text)}
        )
    if readings:
        return readings[0]._replace(printed=text.strip())
    if not any(character.isalpha() for character in text):
        raise NotUnderstood(
            _("“%(text)s” is not a price. Write it like “Full price €30”.") % {"text": quote(text)}
        )
    return PriceReading(text.strip(), None, None, None, text.strip())


def parse_prices(
    text: str, *, year: int | None = None, currency: str | None = None
) -> list[PriceReading]:
    """Read every amount in a text, each with its category. `printed` is a slice of the text."""
    check_length(text, MAX_LENGTH)
    readings = []
    lines = _BREAK.split(text)
    pieces = pieces_of_lines(lines, year=year, currency=currency)
    main = currency or main_unit({p.unit for own in pieces for p in own if p.kind == "sum"})
    for line, own in zip(lines, pieces, strict=True):
        amounts = find_amounts(line, own)
        for amount, (start, end) in zip(amounts, _extents(line, amounts), strict=True):
            before = line[start : amount.start]
            if not start and before.lstrip() in ("-", "−"):
                raise NotUnderstood(_("A price cannot be below zero. Leave out the minus sign."))
            after = line[amount.end : end]
            category = after if _FOR.match(after) else f"{_stripped(before)} {after}"
            printed = _printed(line[start:end])
            low, high, code = _values(amount, year, main if amount.parts[0][1] else currency)
            category = _tidy_category(_FOR.sub("", category), is_range=high is not None)
            readings.append(PriceReading(category, low, high, code, printed))
    return readings


def describe_price(amount: Decimal | None, amount_max: Decimal | None, currency: str | None) -> str:
    if amount is None:
        return ""
    if amount_max is not None and amount_max != amount:
        ends = {"low": _money(amount, currency), "high": _money(amount_max, currency)}
        return pgettext("price", "%(low)s to %(high)s") % ends
    return _money(amount, currency) if amount else pgettext("price", "free")


def _extents(line: str, amounts: list[Amount]) -> list[tuple[int, int]]:
    """Share the words between amounts: to the next one, or to the last if amounts come first."""
    if not amounts:
        return []
    opening, closing = line[: amounts[0].start], line[amounts[-1].end :]
    amounts_lead = not opening.strip(_EDGES) and bool(closing.strip(_EDGES + ")"))
    cuts = [0]
    for amount, following in pairwise(amounts):
        gap = line[amount.end : following.start]
        if _FOR.match(gap):
            marks = list(_BEFORE_NEXT.finditer(gap))
            cuts.append(amount.end + marks[-1].start() if marks else following.start)
        elif amounts_lead and not gap.strip().startswith("("):
            cuts.append(following.start)
        elif gap.strip().startswith("(") and ")" in gap:
            cuts.append(amount.end + gap.index(")") + 1)
        else:
            mark = _LIST_MARK.search(gap)
            is_suffix = mark and gap[:1].isspace() and gap[mark.end() :].strip(_EDGES)
            cuts.append(amount.end + (mark.start() if mark and is_suffix else gap.startswith(".")))
    return list(zip(cuts, [*cuts[1:], len(line)], strict=True))


def _tidy_category(text: str, *, is_range: bool) -> str:
    """Drop the punctuation and the linking words that stood between a category and its amount."""
    text = _stripped(" ".join(text.split()))
    pieces = find_pieces(text)
    linking = ("from", "and", "to") if is_range else ("and", "to")
    if pieces and pieces[-1].kind in linking and pieces[-1].text not in ("A", "E"):
        text = text[: pieces[-1].start]
    if pieces and pieces[0].kind in ("and", "to") and pieces[0].text.islower():
        text = text[pieces[0].end :]
    text = _stripped(text)
    if text.count("(") != text.count(")") or (text[:1], text[-1:]) == ("(", ")"):
        text = text.strip("() ")
    return text


def _printed(text: str) -> str:
    """Strip what parts one price from the next, but not the end of "2s." or "5/-"."""
    start = text.find(_stripped(text))
    end = len(text.rstrip(_EDGES))
    ending = next((mark for mark in ("/-", ".") if text.startswith(mark, end)), "")
    return text[start:end] + ending


def _stripped(text: str) -> str:
    """Strip punctuation, but not the minus of "-26 ans"."""
    inner = text.strip(_EDGES)
    return f"-{inner}" if inner[:1].isdigit() and f" -{inner}" in f" {text}" else inner


def _values(
    amount: Amount, year: int | None, default: str | None
) -> tuple[Decimal, Decimal | None, str | None]:
    low, currency = total(amount.parts, year=year, currency=default)
    if not amount.upper:
        return low, None, currency
    high, upper_currency = total(amount.upper, year=year, currency=default)
    if high < low or upper_currency != currency:
        raise NotUnderstood(
            _("A range of prices must go up, in one currency. Write it like “€10 to €30”.")
        )
    return low, high, currency


def _coin_name(currency: str, count: int) -> str:
    """An old coin keeps its own name in every language; any other currency, its code."""
    names = languages()["common"]["coin_names"].get(currency, [currency])
    return str(names[0] if count == 1 else names[-1])


def _money(amount: Decimal, currency: str | None) -> str:
    locale = active_locale()
    number = format_decimal(amount, "0.####", locale=locale)
    count = int(amount) if amount == int(amount) else 2
    if currency == SHILLING:
        shillings, pence = divmod(round(amount * 12, 2), 12)
        parts = (shillings, "s."), (pence, "d.")
        words = " ".join(f"{n.normalize():f}{unit}" for n, unit in parts if n) or "0s."
        return _PART_OF_A_PENNY.sub(lambda part: _FARTHINGS[part[1]], words)
    if currency == OLD_FRANC:
        return ngettext("%(amount)s old franc", "%(amount)s old francs", count) % {"amount": number}
    if currency == LIVRE:
        return ngettext("%(amount)s livre", "%(amount)s livres", count) % {"amount": number}
    if amount != int(amount):
        number = format_decimal(amount, "0.00##", locale=locale)
    if currency in _SYMBOLS:
        layout = locale.currency_formats["standard"].pattern.partition(";")[0]
        return re.sub(r"[#,.0]+", number, layout).replace("¤", _SYMBOLS[currency])
    return f"{number}\u00a0{_coin_name(currency, count)}" if currency else number
