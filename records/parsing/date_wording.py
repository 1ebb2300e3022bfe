"""Dates and times in words. Translations must use words from the `calendar` word lists."""

import re
from datetime import date

from babel.dates import format_date
from django.utils.translation import pgettext

from records.parsing.edtf import BEFORE_OR_AFTER, ONE_OF, OPEN, SINGLE, bounds, is_edtf
from records.parsing.lexicon import active_locale
from records.parsing.tokens import ROMAN_UNITS

_CLOCK = re.compile(r"(\d\d):(\d\d)")
_LAST_FIGURE_UNKNOWN = re.compile(r"\d{4}(?:-\d\d)?-\dX")
_FRENCH_SEASONS = {"-21": "le ", "-22": "l’", "-23": "l’", "-24": "l’"}


def word_date(edtf: str) -> str:
    if not is_edtf(edtf):
        return edtf
    if limit := BEFORE_OR_AFTER.fullmatch(edtf):
        if limit["before"]:
            # Translators: such as "avant 1931".
            return _fill(pgettext("date", "before %(date)s"), limit["before"])
        # Translators: such as "après 1931".
        return _fill(pgettext("date", "after %(date)s"), limit["after"])
    if choice := ONE_OF.fullmatch(edtf):
        return _one_of(choice["first"], choice["last"], is_range=choice["link"] == "..")
    start, slash, end = edtf.partition("/")
    if slash:
        return word_range(start, end)
    match = SINGLE.fullmatch(edtf)
    if not match or (match["month"] and "X" in edtf):
        return _partly_known(edtf)
    qualifier = match["qualifier"]
    if qualifier == "~":
        # Translators: such as "vers 1931".
        return _fill(pgettext("date", "about %(date)s"), edtf[:-1])
    if qualifier:
        # Translators: such as "peut-être 1931".
        return _fill(pgettext("date", "perhaps %(date)s"), edtf[:-1] + "~" * (qualifier == "%"))
    return _plain(match["year"], int(match["month"] or 0), int(match["day"] or 0))


def word_time(clock: str) -> str:
    """Put "21:30" as the active language writes it. Any other text is left as it is."""
    match = _CLOCK.fullmatch(clock)
    if match and clock > "24:00":
        time = word_time(f"{int(match[1]) - 24:02}:{match[2]}")
        return pgettext("date", "%(time)s (after midnight)") % {"time": time}
    if not (match and _is_french()):
        return clock
    return f"{int(match[1])}\xa0h\xa0{match[2]}".removesuffix("\xa000")


def word_range(start: str, end: str) -> str:
    if end in OPEN:
        # Translators: such as "depuis 1931".
        return _fill(pgettext("date", "from %(date)s"), start)
    if start in OPEN:
        # Translators: such as "jusqu’à 1931".
        return _fill(pgettext("date", "until %(date)s"), end)
    first, last = _as_day(start), _as_day(end)
    if first and last and first.year == last.year and first < last:
        if first.month == last.month:
            return f"{_day_number(first)}–{word_date(end)}"
        return f"{_day_and_month(first)} – {word_date(end)}"
    words = word_date(start), word_date(end)
    return ("–" if "".join(words).isdigit() else " – ").join(words)


def _fill(phrase: str, edtf: str) -> str:
    """After a preposition, French gives a day or a season its article: "jusqu’au 9 juillet"."""
    words = phrase % {"date": _with_article(edtf)}
    return words.replace("à le ", "au ").replace("à les ", "aux ")


def _with_article(edtf: str) -> str:
    if not _is_french():
        return word_date(edtf)
    takes_le = _as_day(edtf) or word_date(edtf).partition(" ")[2].startswith("siècle")
    return ("le " if takes_le else _FRENCH_SEASONS.get(edtf[4:], "")) + word_date(edtf)


def _partly_known(edtf: str) -> str:
    """“1984-1X” is a month from October to December. Rarer forms are left as they are."""
    first, last = bounds(edtf)
    if not (first and last and _LAST_FIGURE_UNKNOWN.fullmatch(edtf)):
        return edtf
    return _one_of(str(first)[: len(edtf)], str(last)[: len(edtf)], is_range=True)


def _one_of(first: str, last: str, *, is_range: bool) -> str:
    if is_range:
        phrase = pgettext("date", "between %(first)s and %(last)s")
        return phrase % {"first": _with_article(first), "last": _with_article(last)}
    phrase = pgettext("date", "%(first)s or %(last)s")
    return phrase % {"first": word_date(first), "last": word_date(last)}


def _is_french() -> bool:
    return active_locale().language == "fr"


def _as_day(edtf: str) -> date | None:
    is_day = len(edtf) == 10 and edtf.replace("-", "").isdigit() and edtf >= "1" and is_edtf(edtf)
    return date.fromisoformat(edtf) if is_day else None


def _plain(year: str, month: int, day: int) -> str:
    if year.endswith("X"):
        return _century(year) if year.endswith("XX") else _decade(year)
    printed = _with_era(str(max(int(year), 1 - int(year))), year)
    if month > 12:
        return _season(month) % {"year": printed}
    if day:
        return f"{_day_and_month(date(2000, month, day))} {printed}"
    if month:
        return f"{format_date(date(2000, month, 1), 'LLLL', locale=active_locale())} {printed}"
    return printed


def _with_era(words: str, year: str) -> str:
    if year <= "0000":
        # Translators: such as "458 av. J.-C.".
        return pgettext("date", "%(year)s BC") % {"year": words}
    if year < "1":
        # Translators: such as "65 apr. J.-C.".
        return pgettext("date", "AD %(year)s") % {"year": words}
    return words


def _century(year: str) -> str:
    number = abs(int(year[:-2])) + 1
    if number >= 30 or year == "-00XX":
        return year
    if _is_french():
        ordinal = "X" * (number // 10) + ROMAN_UNITS[number % 10] + ("e" if number > 1 else "er")
    else:
        ending = {"one": "st", "two": "nd", "few": "rd"}.get(active_locale().ordinal_form(number))
        ordinal = f"{number}{ending or 'th'}"
    # Translators: such as "XIXe siècle".
    words = pgettext("date", "%(ordinal)s century") % {"ordinal": ordinal}
    return _with_era(words, year) if year < "0" else words


def _decade(year: str) -> str:
    if year < "01":
        return year
    first = int(year.replace("X", "0"))
    if first % 100 == 0 and first < 2000:
        # Translators: the first ten years of a century, such as "les années 1900".
        return pgettext("date", "the %(year)s decade") % {"year": first}
    # Translators: a decade, such as "les années 1920".
    return pgettext("date", "the %(year)ss") % {"year": first}


def _season(code: int) -> str:
    return {
        21: pgettext("date", "spring %(year)s"),
        22: pgettext("date", "summer %(year)s"),
        23: pgettext("date", "autumn %(year)s"),
        24: pgettext("date", "winter %(year)s"),
    }[code]


def _day_and_month(day: date) -> str:
    return f"{_day_number(day)} {format_date(day, 'MMMM', locale=active_locale())}"


def _day_number(day: date) -> str:
    return "1er" if day.day == 1 and _is_french() else str(day.day)
