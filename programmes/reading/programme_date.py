"""The date of the programme itself."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from django.utils.translation import gettext as _

from programmes.reading.lines import COVER_LINES, FIELDS, PrintedLine
from programmes.reading.phrases import words
from programmes.reading.proposals import ProgrammeDate, Show
from programmes.reading.spans import Span
from records.parsing.dates import parse_date
from records.parsing.edtf import bounds
from records.parsing.errors import NotUnderstood


def read_date(lines: Sequence[PrintedLine], shows: Sequence[Show]) -> ProgrammeDate | None:
    """The days of the shows, or else a month, a season or a year that has a line of the cover."""
    if shows:
        days = sorted({show.date.isoformat() for show in shows})
        edtf = days[0] if len(days) == 1 else f"{days[0]}/{days[-1]}"
        start, end, printed, doubt = shows[0].start, shows[0].end, shows[0].printed, shows[0].doubt
        return ProgrammeDate(edtf=edtf, printed=printed, start=start, end=end, doubt=doubt)
    return max(_cover_dates(lines), key=lambda date: not date.doubt, default=None)


def _cover_dates(lines: Sequence[PrintedLine]) -> Iterator[ProgrammeDate]:
    for line in lines[:COVER_LINES]:
        if line.is_prose or line.is_aside or words("past_events").within(line.span):
            continue
        for field in (*line.span.split(FIELDS), line.span.without_brackets()[1]):
            if (edtf := _date_in(field)) and (
                len(field) > len("1900") or field == line.span.trim()
            ):
                is_plain = not edtf.replace("/", "").isdigit() or not field.text[0].isdigit()
                doubt = "" if is_plain else _("A year alone may date something else.")
                start, end = field.start, field.end
                yield ProgrammeDate(
                    edtf=edtf, printed=str(field), start=start, end=end, doubt=doubt
                )


def _date_in(field: Span) -> str:
    if not re.search(r"\d{4}", field.text):
        return ""
    with suppress(NotUnderstood):
        first, last = bounds(edtf := parse_date(field.text))
        return edtf if first and last and last.year - first.year < 2 else ""
    return ""
