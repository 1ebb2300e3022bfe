"""A cell as text, whatever type the spreadsheet gave it."""

import re
import unicodedata
from datetime import date, datetime, time, timedelta

FORMULA = re.compile(r"'*\s*[=+\-@]|'*[\t\r]")
CONTROLS = re.compile("[\x00-\x08\x0e-\x1f\x7f\ufffe\uffff]")
COLOURS = re.compile(r"\x1b\[[\d;]{0,20}m")
LINE_BREAKS = re.compile("\r\n?|[\x0b\x0c\u2028]")
EDGES = " \t\n\u00a0\u202f\u2009\u3000\u200b\ufeff"
# Excel shows a time without a date as a time on one of these days.
DAYS_ZERO = (date(1899, 12, 30), date(1899, 12, 31))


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
            return _clock(timedelta(hours=value.hour, minutes=value.minute, seconds=value.second))
        case timedelta():
            return _clock(value)
    return "" if value is None else str(value)


def _moment(value: datetime) -> str:
    if value.date() in DAYS_ZERO:
        return cell_text(value.time())
    if value.time() == time():
        return value.date().isoformat()
    rounded = value + timedelta(seconds=30) if value.date() < date.max else value
    return rounded.isoformat(" ", "minutes")


def _clock(value: timedelta) -> str:
    hours, minutes = divmod(round(value.total_seconds() / 60), 60)
    return f"{hours:02}:{minutes:02}"


class CellTexts(dict[object, str]):
    """`cell_text`, worked out and held in memory once for each distinct value."""

    def __missing__(self, value: object) -> str:
        text = self[value] = cell_text(value)
        return text
