"""Time spans: their outer bounds as instants, and what was entered as their names."""

from datetime import date, datetime, time, timedelta
from functools import lru_cache
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from exchange.jsonld.write.facts.labels import billed_time, date_label
from exchange.jsonld.write.facts.rows import Row
from exchange.jsonld.write.shapes.nodes import Node, Nodes, filled
from records.parsing.edtf import bounds

END_OF_DAY = time(23, 59, 59)


@lru_cache(maxsize=4096)
def instant(day: date | None, clock: time, zone: str) -> str:
    """An xsd:dateTime, which allows no seconds in an offset such as Paris had before 1911."""
    if day is None:
        return ""
    local = datetime.combine(day, clock.replace(microsecond=0))
    try:
        offset = ZoneInfo(zone).utcoffset(local) if zone else None
    except ZoneInfoNotFoundError:
        offset = None
    if offset is None:
        return f"{local.isoformat()}Z"
    minutes = round(offset.total_seconds() / 60)
    hours, rest = divmod(abs(minutes), 60)
    return f"{local.isoformat()}{'-' if minutes < 0 else '+'}{hours:02}:{rest:02}"


def outer_bounds(first: str, last: str, zone: str = "") -> tuple[str, str]:
    return instant(bounds(first)[0], time.min, zone), instant(bounds(last)[1], END_OF_DAY, zone)


def show_bounds(show: Row, zone: str) -> tuple[str, str]:
    """A show with a day and a time has a beginning and no known end; any other fills its days."""
    first, last = bounds(show["date"])
    if show["time"] is None or first is None or first != last or first == date.max:
        return outer_bounds(show["date"], show["date"], zone)
    return instant(first + timedelta(days=show["after_midnight"]), show["time"], zone), ""


def date_span(nodes: Nodes, edtf: str, printed: str = "") -> Node | None:
    names = (("edtf", edtf), ("literal", printed))
    return _span(nodes, outer_bounds(edtf, edtf), names, _label=date_label(edtf) or printed)


def run_span(nodes: Nodes, event: Row) -> Node | None:
    start, end = event["start"], event["end"]
    names = (("edtf-start", start), ("edtf-end", end), ("literal", event["printed_dates"]))
    return _span(nodes, outer_bounds(start, end, nodes.facts.zones[event["id"]]), names)


def show_span(nodes: Nodes, show: Row, zone: str, minutes: int | None) -> Node | None:
    names = (
        ("edtf", show["date"]),
        ("billed-time", billed_time(show)),
        ("literal", show["printed_date"]),
        ("printed-duration", show["printed_duration"]),
    )
    duration = None if minutes is None else nodes.minutes(minutes)
    return _span(nodes, show_bounds(show, zone), names, duration=duration)


def _span(
    nodes: Nodes, limits: tuple[str, str], names: tuple[tuple[str, str], ...], **more: object
) -> Node | None:
    named = [nodes.name(slug, content) for slug, content in names if content]
    if not named:
        return None
    return filled(
        type="TimeSpan",
        begin_of_the_begin=limits[0],
        end_of_the_end=limits[1],
        **more,
        identified_by=named,
    )
