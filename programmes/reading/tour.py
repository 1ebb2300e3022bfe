"""Tour dates: each run of days under a heading such as "On tour", with its venue and town."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import date
from itertools import accumulate, takewhile

from django.utils.translation import gettext as _

from programmes.reading.curtain import billed_time
from programmes.reading.date_fragments import DateFragment, dated_runs
from programmes.reading.lines import PrintedLine
from programmes.reading.phrases import words
from programmes.reading.proposals import Show, TourStop
from programmes.reading.spans import NOTHING, Span
from programmes.reading.venue import names_a_venue
from records.parsing.errors import NotUnderstood
from records.parsing.folding import fold
from records.parsing.lexicon import countries
from records.parsing.shows import ShowTime, parse_shows

_LONGEST_HEADING = 100
_MOST_LINES = 300
_MOST_UNDATED_LINES = 3
_LONGEST_PLACE = 20
_MOST_DAYS_BACK = 60
_BETWEEN_PLACES = re.compile(r"[,()|•·\n]| [-–—/] | {3,}")
_SEMICOLON = re.compile(";")
_WRAPPED = re.compile(r"(?<=[\d,])\n+(?=[^\W\d]{1,4} \d)|(?<=\b[a-z]{2})\n+(?=\d)")
_SHORT_HEADING = re.compile(r"[\W\d]*(?::|$)")


def find_tours(lines: Sequence[PrintedLine]) -> list[Span]:
    """The text under each heading of a tour, as far as its dates go."""
    tours, end = [], 0
    for place, line in enumerate(lines):
        heading, is_plain = _heading(line) if line.span.start >= end else (NOTHING, False)
        if heading:
            tour = _joined([line.span.after(heading), *_listed(lines, place)])
            if len(dated_runs(tour)) >= (1 if is_plain else 2):
                tours.append(tour)
            end = tour.end
    return tours


def outside_tours(lines: Sequence[PrintedLine], tours: Sequence[Span]) -> list[PrintedLine]:
    """Mark as asides the lines of the tours, whose dates are not the programme's own."""
    starts = [tour.start for tour in tours]

    def is_on_tour(line: Span) -> bool:
        place = bisect_right(starts, line.end)
        return bool(place) and line.start < tours[place - 1].end

    return [replace(line, is_aside=True) if is_on_tour(line.span) else line for line in lines]


def _heading(line: PrintedLine) -> tuple[Span, bool]:
    """A line's words up to the tour's dates, and whether they can mean nothing but a tour."""
    opening = line.span[:_LONGEST_HEADING]
    for found in words("tour_headings", "tour_words").within(opening)[-1:]:
        is_plain = found.text in words("tour_headings") or opening.trim() == found
        rest = _SHORT_HEADING.match(line.span.after(found).text)
        if is_plain and (line.is_aside or not line.is_prose):
            is_dated = any(dated_runs(line.span[:_LONGEST_HEADING].after(found)))
            return line.span.through(found) if is_dated else line.span, True
        if rest and len(opening.before(found).words) < 3:
            return line.span[: found.end - line.span.start + rest.end()], False
    return NOTHING, False


def _listed(lines: Sequence[PrintedLine], heading: int) -> list[Span]:
    """The lines down to the last date, and those that name its place in the same block."""
    listed: list[Span] = []
    undated: list[PrintedLine] = []
    for line in lines[heading + 1 : heading + _MOST_LINES]:
        is_dated = bool(dated_runs(line.span))
        is_elsewhere = line.is_heading or (line.is_prose and not is_dated) or _heading(line)[0]
        if is_elsewhere or words("past_events", "other_events").opening(line.span):
            break
        if is_dated:
            listed += [*(other.span for other in undated), line.span]
            undated = []
        elif len(undated) == _MOST_UNDATED_LINES:
            break
        else:
            undated.append(line)
    rest = takewhile(lambda line: not line.opens_block and ":" not in line.span.text, undated[:2])
    return listed + [line.span for line in rest if not dated_runs(line.span)]


def _joined(parts: list[Span]) -> Span:
    """One span that keeps every offset. A date that the margin has broken is on one line."""
    text = Span.joined(parts, fill="\n").text
    return Span(_WRAPPED.sub(lambda gap: " " * len(gap[0]), text), parts[0].start)


def read_tour(tours: Sequence[Span], year: int | None, shows: Sequence[Show]) -> list[TourStop]:
    """A date with no year comes after the one before it, and the first after the shows."""
    stops: dict[tuple[str, ...], TourStop] = {}
    opening = shows[0].date if shows else date(year, 1, 1) if year else None
    for tour in tours:
        runs, last = dated_runs(tour), opening
        has_years = any(run.has_year for run in runs)
        for run, place in zip(runs, _places(tour, runs), strict=True):
            days = _days(run, last)
            if days and (stop := _stop(run, days, place)):
                if opening and not has_years and days[0].date.year != opening.year:
                    stop = replace(stop, doubt=_("The year is not printed."))
                stops.setdefault((stop.venue, stop.town, stop.first_day, stop.last_day), stop)
            last = days[0].date if days else last
    return list(stops.values())


def _places(tour: Span, runs: list[DateFragment]) -> list[Span]:
    """Each place stands before its dates or after them. Dates with none share a neighbour's."""
    edges = [0, *(at - tour.start for run in runs for at in (run.span.start, run.span.end))]
    gaps = [tour[start:end] for start, end in zip(edges[::2], [*edges[1::2], None], strict=True)]
    places_lead = _has_name(gaps[0])
    places = [_own_part(gap, is_before=places_lead) for gap in gaps[: -1 if places_lead else None]]
    if places_lead:
        return list(accumulate(places, _own_or_shared))
    return list(accumulate(reversed(places[1:]), _own_or_shared))[::-1]


def _own_or_shared(neighbours: Span, own: Span) -> Span:
    return own or neighbours


def _has_name(gap: Span) -> bool:
    return any(word[0].isupper() for word in gap.words)


def _own_part(gap: Span, *, is_before: bool) -> Span:
    """Of the text between two dates, what lies on this side of a semicolon."""
    parts = [part for part in gap.split(_SEMICOLON) if _has_name(part)]
    part = parts[-1 if is_before else 0] if parts else NOTHING
    return part if len(part.words) <= _LONGEST_PLACE else NOTHING


def _days(run: DateFragment, last: date | None) -> list[ShowTime]:
    for year in (last.year, last.year + 1) if last else (None,):
        for evening in (False, True):
            with suppress(NotUnderstood):
                days = parse_shows(run.text, year=year, evening=evening)
                # A list may go back a little, as when it is ordered by venue.
                if run.has_year or not last or (last - days[0].date).days < _MOST_DAYS_BACK:
                    return days
    return []


def _stop(run: DateFragment, days: list[ShowTime], place: Span) -> TourStop | None:
    venue, town = _venue_and_town(place)
    if not (venue or town):
        return None
    start, end, printed = run.span.start, run.span.end, str(run.span)
    is_a_range = len({day.date for day in days}) > run.day_count and not run.has_time
    is_known = names_a_venue(venue) or town.text in words("towns") or len(venue.words) not in (1, 2)
    return TourStop(
        venue=str(venue),
        town=str(town),
        first_day=days[0].date.isoformat(),
        last_day=days[-1].date.isoformat(),
        shows=tuple(
            Show(date=day.date, time=billed_time(day), start=start, end=end, printed=printed)
            for day in days
            if not is_a_range
        ),
        printed=printed,
        start=min(start, place.start),
        end=max(end, place.end),
        doubt="" if is_known else _("This may be a town or a venue."),
    )


def _venue_and_town(place: Span) -> tuple[Span, Span]:
    """Of “Sète, Théâtre du Port (France)”, the part that names a kind of place and the other."""
    names = _names_in(place)
    venues = [name for name in names if names_a_venue(name)]
    others = [name for name in names if name not in venues]
    towns = [name for name in others if _is_a_town(name, place)]
    others = [name for name in others if name not in towns]
    venue = venues[0] if venues else others.pop(0) if others else NOTHING
    return venue, next(iter(towns + others), NOTHING)


def _names_in(place: Span) -> list[Span]:
    cuts = [place[mark.start() : mark.end()] for mark in _BETWEEN_PLACES.finditer(place.text)]
    names = [name for name in map(_without_preposition, place.cut(cuts)) if name.text[:1].isupper()]
    return names[:1] + [name for name in names[1:] if not _is_a_remark(name)]


def _is_a_town(name: Span, place: Span) -> bool:
    """It is a known one, or is all that follows “à” or “in”."""
    is_alone = not place.after(name).words and place.before(name).text in words("town_prepositions")
    return is_alone or name.text in words("towns")


def _is_a_remark(part: Span) -> bool:
    return fold(part.text) in countries() or part.text in words("institution_statuses")


def _without_preposition(part: Span) -> Span:
    """Keep the article of “à La Grange”."""
    preposition = words("venue_prepositions", "town_prepositions").opening(part)
    return part[len(re.split(r"[A-ZÀ-Þ]", preposition.text)[0]) :].trim()
