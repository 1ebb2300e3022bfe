"""Dates that a file gives in attributes or in prose."""

import re
from contextlib import suppress
from typing import NamedTuple

from catalogue.tei.parsing import Element
from catalogue.tei.words import words_of
from records.parsing.dates import parse_date
from records.parsing.edtf import is_edtf
from records.parsing.errors import NotUnderstood

_YEAR = re.compile(
    r"\b(?:1[0-7]\d\d/\d{1,4}|(?:1\d|20)\d\d|an [IVX]{1,4}|\d{1,3} (?:BC|av\. J\.-C))\b"
)
"""Also "1711/12", the Republican "an II" and "458 BC"."""
_MOST_WORDS = 7
_MOST_YEARS = 20


class FoundDate(NamedTuple):
    edtf: str
    start: int
    end: int


def date_of(element: Element | None) -> str:
    """An element's date as EDTF, or nothing."""
    if element is None:
        return ""
    for name in ("when", "when-iso", "when-custom", "from", "from-custom", "date", "value"):
        if is_date(value := element.get(name, "").strip().partition("T")[0]):
            return value
    between = f"{element.get('notBefore', '..')}/{element.get('notAfter', '..')}"
    if between != "../.." and is_date(between):
        return between
    found = find_date(words_of(element))
    return found.edtf if found else ""


def end_of(element: Element) -> str:
    value = element.get("to") or element.get("to-custom") or ""
    return value if is_date(value) else ""


def is_date(value: str) -> bool:
    return 0 < len(value) < 40 and is_edtf(value)


def find_date(prose: str) -> FoundDate | None:
    """The first date that ends with a year, with as many words before it as belong to it."""
    for _count, year in zip(range(_MOST_YEARS), _YEAR.finditer(prose), strict=False):
        window = max(0, year.start() - 80)
        starts = [window + word.start() for word in re.finditer(r"\S+", prose[window : year.end()])]
        for start in starts[-_MOST_WORDS:]:
            with suppress(NotUnderstood):
                edtf = parse_date(prose[start : year.end()].lstrip("(["))
                if not edtf.endswith(".."):
                    return FoundDate(edtf, start, year.end())
    return None


def event_of(root: Element, kinds: list[str]) -> Element | None:
    """The first event of the best of these kinds, in the header or beside it."""
    events = [*root.iterfind("teiHeader//event"), *root.iterfind("standOff//event")]
    of_kinds = (one for kind in kinds for one in events if one.get("type", "").lower() == kind)
    return next(of_kinds, None)
