"""Add to an entry its words from other records. `staleness` follows these links back."""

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
from catalogue.search.index.entries import IndexLine, line
from catalogue.search.index.records import EntriesByKey, record_entries
from catalogue.staged_texts import staged_bases
from catalogue.visibility import STAFF, is_public
from records.relations import batches, rows_in

# A hall, its theatre, its city.
PLACE_LEVELS = 3
# An entry's key, and the id of what it links to.
Links = list[tuple[str, str]]


def link_productions(entries: EntriesByKey) -> None:
    keys = list(entries)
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
    _add_names(entries, Festival, "festival", festivals)
    for link in ("work", "festival"):
        printed = productions.exclude(**{f"printed_{link}": ""})
        _add_wordings(
            entries, link, printed.values_list("pk", f"printed_{link}", f"{link}__status")
        )
    link_venues(entries, "production")
    elsewhere = Show.objects.filter(place__isnull=False).distinct().order_by()
    _add_places(entries, _pairs(elsewhere, "production", "place", keys))
    _add_works(entries, [(key, work) for key, work, *_rest in rows])


def link_festivals(entries: EntriesByKey) -> None:
    link_venues(entries, "festival")
    for key, entry in entries.items():
        entry.classify("festival", key)


def link_venues(entries: EntriesByKey, kind: str) -> None:
    venues = Venue.objects.filter(**{f"{kind}__in": list(entries)})
    rows = list(venues.values_list(kind, "place", "printed", "place__status"))
    _add_places(entries, [(key, place) for key, place, *_rest in rows if place])
    _add_wordings(entries, "venue", [(key, *wording) for key, _place, *wording in rows])


def unlist_plain_works(entries: EntriesByKey) -> None:
    """Leave out of results the works that say no more than their production does."""
    productions = Production.objects.filter(work__in=list(entries))
    for key, title, status in productions.values_list("work", "title", "status"):
        work = entries[key]
        as_public = is_public(status) or not work.is_public
        if title == work.title and as_public and not (work.lines or work.other_names):
            work.is_listed = False


def _add_wordings(entries: EntriesByKey, what: str, rows: Iterable[Any]) -> None:
    """Given keys, wordings and their records' status. The wording of a draft would name it."""
    for key, printed, status in rows:
        if printed:
            kind = f"printed_{what}" if status else what
            entries[key].lines.append(line(kind, printed, not status or is_public(status)))


def _add_works(entries: EntriesByKey, links: Links) -> None:
    works = _entries_of(Work, {work for _key, work in links})
    bases = _grouped(_pairs(staged_bases(STAFF), "work", "text", works))
    used = _grouped(_pairs(TextUsed.objects.all(), "production", "text", entries))
    texts = _entries_of(Text, {text for ids in (*bases.values(), *used.values()) for text in ids})
    for key, work_id in links:
        work = works[work_id]
        drawn_on = [(work, True), *((texts[text], True) for text in used[key])]
        drawn_on += [(texts[text], work.is_public) for text in bases[work_id]]
        for other, reachable in drawn_on:
            public = reachable and other.is_public
            entries[key].lines += [
                line("work" if other is work else "staged", title, public)
                for title in (other.title, *other.other_names)
                if title != entries[key].title
            ]
            entries[key].lines += [
                (what, text, public and shown, role, whose)
                for what, text, shown, role, whose in other.lines
                if what in ("credit", "printed_name")
            ]


def _add_places(entries: EntriesByKey, links: Links) -> None:
    _add_names(entries, Place, "venue", links)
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
            entries[key].lines += [
                line(what, text, public and (key, place) not in hidden)
                for what, text, public, *_rest in names[place]
            ]


def _add_names(entries: EntriesByKey, model: Any, facet: str, links: Links) -> None:
    names = _names(model, facet, {target for _key, target in links})
    for key, target in links:
        entries[key].classify(facet, target)
        entries[key].lines += names[target]


def _names(model: Any, what: str, ids: set[str]) -> dict[str, list[IndexLine]]:
    rows = rows_in(model.objects.values_list("pk", "name", "status"), "pk", ids)
    names = {key: [line(what, name, is_public(status))] for key, name, status in rows}
    for key, other in _pairs(Name.objects.all(), model._meta.model_name, "name", ids):
        _what, name, public, *_rest = names[key][0]
        names[key].append((what, other, public, "", name))
    return names


def _entries_of(model: Any, ids: set[str]) -> EntriesByKey:
    return {k: v for batch in batches(ids) for k, v in record_entries(model, batch).items()}


def _pairs(rows: Any, owner: str, target: str, keys: Iterable[str]) -> Links:
    return list(rows_in(rows.values_list(owner, target), owner, keys))


def _grouped(links: Links) -> dict[Any, list[str]]:
    groups = defaultdict(list)
    for key, target in links:
        groups[key].append(target)
    return groups
