"""Pounds, shillings and pence written with strokes or stops: "7/6", "£2.3.6", "1l. 1s."."""

import re
from decimal import Decimal
from itertools import chain

from django.utils.translation import gettext as _

from records.parsing.currencies import DECIMAL_DAY_YEAR, SHILLING
from records.parsing.errors import Ambiguous
from records.parsing.lexicon import languages
from records.parsing.money import FRACTIONS, PriceToken, find_pieces

_NIL = "[-–—=]"
_PENCE = rf"(?:1[01]|0?\d)[{''.join(FRACTIONS)}]?"
_SUM = re.compile(
    rf"""(?<![\w/.,£])(?!(?<=/\ )\d\ |(?<=\d\ )[13]/[24]\ o)(?:
        (?:£\ ?(?P<pounds>\d{{1,4}})(?P<mark>[/.:-]|\.?\ )
          | (?P<l>\d{{1,4}})l\.?\ ?(?=\d\d?\ ?s\b))
        (?P<odd>[01]?\d|{_NIL})(?:\ ?s\b\.?)?
        (?:(?:(?P=mark)|(?<=[s.])\ ?(?={_PENCE}\ ?d\b)|/)(?P<odd_pence>{_PENCE}|{_NIL})(?:\ ?d\b)?)?
      | (?P<shillings>\d{{1,3}}|{_NIL})(?:(?:s\.?)?/|\ /\ (?=\d(?!\ /)))
        (?P<pence>{_PENCE}|{_NIL})(?:d\b)?
    )(?![\w/]|[.,]\d)""",
    re.VERBOSE,
)
_AFTER_LEADERS = re.compile(r"\.(?=[\d£])(?<=[^\d]\.)")
_OLD_UNITS = {SHILLING, "penny", "guinea", "crown"}
_USUAL_PENCE = {"3", "6", "9"}


def pieces_of_lines(
    lines: list[str], *, year: int | None, currency: str | None
) -> list[list[PriceToken]]:
    """As `find_pieces` for each line of one text, with these sums too."""
    found = [
        [m for m in _SUM.finditer(_AFTER_LEADERS.sub(" ", line)) if not _is_decimal(m)]
        for line in lines
    ]
    others = [find_pieces(_without(line, own)) for line, own in zip(lines, found, strict=True)]
    if not any(found):
        return others
    if not _are_shillings([*chain(*found)], [*chain(*others)], year, currency):
        return list(map(find_pieces, lines))
    for pieces, matches in zip(others, found, strict=True):
        pieces += (PriceToken("sum", *m.span(), _shillings(m), SHILLING) for m in matches)
        pieces.sort(key=lambda piece: piece.start)
    return others


def _are_shillings(
    matches: list[re.Match[str]], others: list[PriceToken], year: int | None, currency: str | None
) -> bool:
    """Other money, or a later year, makes "7/6" a list. Otherwise two signs must agree."""
    units = {piece.unit for piece in others if piece.kind == "sum" or len(piece.text) == 1}
    if units & _OLD_UNITS or currency == SHILLING or any(map(_is_plain, matches)):
        return True
    is_foreign = bool(units - {"GBP", ""}) or currency not in (None, "GBP")
    if is_foreign or (year or 0) >= DECIMAL_DAY_YEAR:
        return False
    is_british = bool(currency) or any(map(_is_an_english_seat, others))
    if bool(year) + is_british + any(map(_is_usual, matches)) < 2:
        raise Ambiguous(
            _("“%(text)s” may be shillings and pence, or several prices. Add the units.")
            % {"text": matches[0][0]}
        )
    return True


def _is_an_english_seat(piece: PriceToken) -> bool:
    return piece.text.lower() in languages()["en"]["seat_words"]


def _is_decimal(match: re.Match[str]) -> bool:
    """“£2.10”, or the range “£2-10”."""
    has_two_parts = bool(match["pounds"]) and not match["odd_pence"]
    return has_two_parts and match["mark"] != "/" and "s" not in match[0]


def _is_usual(match: re.Match[str]) -> bool:
    return match["pence"] in _USUAL_PENCE or bool(match["pounds"])


def _without(line: str, matches: list[re.Match[str]]) -> str:
    characters = list(line)
    for match in matches:
        characters[match.start() : match.end()] = " " * len(match[0])
    return "".join(characters)


def _is_plain(match: re.Match[str]) -> bool:
    """Whether it can be nothing else: "5/-", "2/6d", "£2.3.6"."""
    has_unit = "s" in match[0] or "d" in match[0]
    has_nil = bool(re.search(rf"/{_NIL}|^{_NIL}/", match[0]))
    return has_unit or has_nil or bool(match["odd_pence"] and match["mark"] in (".", ":"))


def _shillings(match: re.Match[str]) -> Decimal:
    def value(*names: str) -> Decimal:
        printed = "".join(match[name] or "" for name in names)
        fraction = sum(FRACTIONS.get(character, 0) for character in printed)
        return Decimal(re.sub(r"\D", "", printed) or 0) + fraction

    return 20 * value("pounds", "l") + value("odd", "shillings") + value("odd_pence", "pence") / 12
