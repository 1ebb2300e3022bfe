"""A sheet's rows before its header is known, and each cell as text, whatever its type was."""

import re
import unicodedata
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

FORMULA = re.compile(r"'*\s*[=+\-@]|'*[\t\r]")
CONTROLS = re.compile("[\x00-\x08\x0e-\x1f\x7f\ufffe\uffff]")
COLOURS = re.compile(r"\x1b\[[\d;]{0,20}m")
LINE_BREAKS = re.compile("\r\n?|[\x0b\x0c\u2028]")
EDGES = " \t\n\u00a0\u202f\u2009\u3000\u200b\ufeff"
# Excel shows a time without a date as a time on one of these days.
DAYS_ZERO = (date(1899, 12, 30), date(1899, 12, 31))


class SheetRow(NamedTuple):
    sheet: str
    number: int
    """As a spreadsheet program numbers it, from 1."""
    cells: list[str]


@dataclass
class RawSheet:
    name: str
    rows: list[SheetRow]
    """Blank rows are left out."""
    hidden: bool = False
    separator: str = ""
    guessed_encoding: str = ""
    hidden_rows: list[SheetRow] = field(default_factory=list)
    failed_formulas: list[tuple[SheetRow, int]] = field(default_factory=list)
    """Each by its row and the index of its column."""


def escape_formula(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    return f"'{text}" if FORMULA.match(text) else text


def tidy(text: str) -> str:
    """Remove what nobody sees: outer spaces, control characters, a choice of line ending."""
    text = COLOURS.sub("", text) if "\x1b" in text else text
    text = CONTROLS.sub(" ", LINE_BREAKS.sub("\n", text))
    return unicodedata.normalize("NFC", text).strip(EDGES)


def cell_text(value: object) -> str:
    """Dates and times come in ISO form, whole numbers without ".0". Undoes `escape_formula`."""
    match value:
        case str():
            return tidy(value[1:] if value[:1] == "'" and FORMULA.match(value) else value)
        case float():
            return f"{value:.15g}"
        case datetime():
            return _moment(value)
        case time():
            return clock_of((value.hour * 3600 + value.minute * 60 + value.second) / 86400)
        case timedelta():
            return clock_of(value / timedelta(days=1))
    return "" if value is None else str(value)


def _moment(value: datetime) -> str:
    if value.date() in DAYS_ZERO:
        return cell_text(value.time())
    if value.time() == time():
        return value.date().isoformat()
    rounded = value + timedelta(seconds=30) if value.date() < date.max else value
    return rounded.isoformat(" ", "minutes")


def clock_of(share_of_a_day: float) -> str:
    hours, minutes = divmod(round(share_of_a_day * 24 * 60), 60)
    return f"{hours:02}:{minutes:02}"


class CellTexts(dict[object, str]):
    """`cell_text`, worked out and held in memory once for each distinct value."""

    def __missing__(self, value: object) -> str:
        text = self[value] = cell_text(value)
        return text
