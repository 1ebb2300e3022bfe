"""Add to an outline what it is found by in other records. `staleness` follows these links back."""

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from catalogue.models import (
    Festival,
    Name,
    Place,
    Presentation,
    Production,
    Show,
    Text,
    TextUsed,
    Venue,
    Work,
)
from catalogue.search.index.entries import Line, line
from catalogue.search.index.records import Outlines, outline_records
from catalogue.staged_texts import staged_bases
from catalogue.visibility import STAFF, is_public
from records.relations import batches, rows_in

# A hall, its theatre, its city.
PLACE_LEVELS = 3
# Which outline, and the id of what it links to.
Links = list[tuple[str, str]]


def link_productions(outlines: Outlines) -> None:
    keys = list(outlines)
    productions = Production.objects.filter(pk__in=keys)
    rows = list(productions.values_list("pk", "work", "festival", "parent", "parent__festival"))
    bills = {bill for _key, _work, _festival, bill, _its_festival in rows if bill}
    guests = _grouped(_pairs(Presentation.objects.all(), "production", "festival", [*keys, *bills]))
    festivals = [
        (key, festival)
        for key, _work, own, bill, of_bill in rows
        for festival in (own, of_bill, *guests[key], *guests[bill])
        if festival
    ]
    _add_names(outlines, Festival, "festival", festivals)
    for link in ("work", "festival"):
        printed = productions.exclude(**{f"printed_{link}": ""})
        _add_wordings(
            outlines, link, printed.values_list("pk", f"printed_{link}", f"{link}__status")
        )
    link_venues(outlines, "production")
    elsewhere = Show.objects.filter(place__isnull=False).distinct().order_by()
    _add_places(outlines, _pairs(elsewhere, "production", "place", keys))
    _add_works(outlines, [(key, work) for key, work, *_rest in rows])


def link_festivals(outlines: Outlines) -> None:
    link_venues(outlines, "festival")
    for key, outline in outlines.items():
        outline.classify("festival", key)


def link_venues(outlines: Outlines, kind: str) -> None:
    venues = Venue.objects.filter(**{f"{kind}__in": list(outlines)})
    rows = list(venues.values_list(kind, "place", "printed", "place__status"))
    _add_places(outlines, [(key, place) for key, place, *_rest in rows if place])
    _add_wordings(outlines, "venue", [(key, *wording) for key, _place, *wording in rows])


def unlist_plain_works(outlines: Outlines) -> None:
    """Leave out of results the works that say no more than their production does."""
    productions = Production.objects.filter(work__in=list(outlines))
    for key, title, status in productions.values_list("work", "title", "status"):
        work = outlines[key]
        as_public = is_public(status) or not work.is_public
        if title == work.title and as_public and not (work.lines or work.other_names):
            work.is_listed = False


def _add_wordings(outlines: Outlines, what: str, rows: Iterable[Any]) -> None:
    """Given keys, wordings and their records' status. The wording of a draft would name it."""
    for key, printed, status in rows:
        if printed:
            kind = f"printed_{what}" if status else what
            outlines[key].lines.append(line(kind, printed, not status or is_public(status)))


def _add_works(outlines: Outlines, links: Links) -> None:
    works = _outlined(Work, {work for _key, work in links})
    bases = _grouped(_pairs(staged_bases(STAFF), "work", "text", works))
    used = _grouped(_pairs(TextUsed.objects.all(), "production", "text", outlines))
    texts = _outlined(Text, {text for ids in (*bases.values(), *used.values()) for text in ids})
    for key, work_id in links:
        work = works[work_id]
        drawn_on = [(work, True), *((texts[text], True) for text in used[key])]
        drawn_on += [(texts[text], work.is_public) for text in bases[work_id]]
        for other, reachable in drawn_on:
            public = reachable and other.is_public
            outlines[key].lines += [
                line("work" if other is work else "staged", title, public)
                for title in (other.title, *other.other_names)
                if title != outlines[key].title
            ]
            outlines[key].lines += [
                (what, text, public and shown, role, whose)
                for what, text, shown, role, whose in other.lines
                if what in ("credit", "printed_name")
            ]


def _add_places(outlines: Outlines, links: Links) -> None:
    _add_names(outlines, Place, "venue", links)
    hidden: set[tuple[str, str]] = set()
    for _level in range(1, PLACE_LEVELS):
        inner = Place.objects.filter(parent__isnull=False).values_list("pk", "parent", "status")
        found = {row[0]: row for row in rows_in(inner, "pk", {place for _key, place in links})}
        steps = [(key, *found[place]) for key, place in links if place in found]
        hidden = {
            (key, parent)
            for key, place, parent, status in steps
            if not is_public(status) or (key, place) in hidden
        }
        links = [(key, parent) for key, _place, parent, _status in steps]
        names = _names(Place, "locality", {place for _key, place in links})
        for key, place in links:
            outlines[key].lines += [
                line(what, text, public and (key, place) not in hidden)
                for what, text, public, *_rest in names[place]
            ]


def _add_names(outlines: Outlines, model: Any, facet: str, links: Links) -> None:
    names = _names(model, facet, {target for _key, target in links})
    for key, target in links:
        outlines[key].classify(facet, target)
        outlines[key].lines += names[target]


def _names(model: Any, what: str, ids: set[str]) -> dict[str, list[Line]]:
    rows = rows_in(model.objects.values_list("pk", "name", "status"), "pk", ids)
    names = {key: [line(what, name, is_public(status))] for key, name, status in rows}
    for key, other in _pairs(Name.objects.all(), model._meta.model_name, "name", ids):
        _what, name, public, *_rest = names[key][0]
        names[key].append((what, other, public, "", name))
    return names


def _outlined(model: Any, ids: set[str]) -> Outlines:
    return {k: v for batch in batches(ids) for k, v in outline_records(model, batch).items()}


def _pairs(rows: Any, owner: str, target: str, keys: Iterable[str]) -> Links:
    return list(rows_in(rows.values_list(owner, target), owner, keys))


def _grouped(links: Links) -> dict[Any, list[str]]:
    groups = defaultdict(list)
    for key, target in links:
        groups[key].append(target)
    return groups
