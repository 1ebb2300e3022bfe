"""Which entries a change set has put out of date."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

from catalogue import models
from catalogue.models import Agent, Basis, Credit, Festival, Name, Place, Production, Text, Work
from catalogue.search.index.links import PLACE_LEVELS
from catalogue.search.index.records import CREDITED
from programmes.models import Page, Passage, Programme
from records.relations import owner_fields, rows_in
from records.writing import Written

INDEXED: tuple[Any, ...] = (
    *(Agent, Place, Festival, Text, Work, Production),
    *(Programme, models.Document, Page, Passage),
)
# The parts that are written in their owner's entry, and the columns that matter there.
PARTS: dict[Any, set[str]] = {
    Credit: {"agent_id", "role_id", "printed_name", "character", "instrument", "group"},
    Name: {"name", "printed"},
    models.Identifier: {"kind", "value"},
    models.Classification: {"facet", "term_id", "printed"},
    models.Character: {"name"},
    models.Venue: {"place_id", "printed"},
    models.Show: {"place_id"},
    models.Presentation: {"festival_id"},
    models.TextUsed: {"text_id"},
    Basis: {"text_id", "kind"},
}
# The parts and the columns of a record that other entries repeat.
SHARED_PARTS = (Name, Credit, Basis, models.Presentation)
SHARED_COLUMNS = {
    *("name", "title", "status", "access", "date"),
    *("parent_id", "festival_id", "work_id"),
}

IdsByModel = dict[Any, set[str]]


def stale_entries(written: Written) -> IdsByModel:
    """By model, the ids to index again. Those of deleted rows are among them."""
    stale: IdsByModel = defaultdict(set)
    shared: IdsByModel = defaultdict(set)
    for model in INDEXED:
        saved = written.saved.get(model, {})
        stale[model].update(saved, written.deleted.get(model, ()))
        shared[model].update(
            key for key in saved if not SHARED_COLUMNS.isdisjoint(written.previous.get(key, ()))
        )
    for part, columns in PARTS.items():
        for model, key in _owners(part, _changed(written, part, columns), written):
            stale[model].add(key)
            # Whatever refers to a new record has itself just been written.
            if part in SHARED_PARTS and key not in written.created:
                shared[model].add(key)
    _follow(shared, stale)
    stale[Work].update(_works_staged(written))
    return {model: stale[model] for model in INDEXED if stale[model]}


def _changed(written: Written, part: Any, columns: set[str]) -> list[Any]:
    rows = [
        row
        for key, row in written.saved.get(part, {}).items()
        if key in written.created or _differs(written.previous[key], part, columns)
    ]
    rows += written.deleted.get(part, {}).values()
    if part is models.Show:
        return [row for row in rows if row.place_id or row.pk in written.previous]
    return rows


def _differs(previous: dict[str, Any], part: Any, columns: set[str]) -> bool:
    owners = {field.attname for field in owner_fields(part)}
    return not (columns | owners).isdisjoint(previous)


def _owners(part: Any, rows: list[Any], written: Written) -> Iterator[tuple[Any, str]]:
    """Those that the rows have now, and those that they had."""
    values = [row.__dict__ for row in rows]
    values += [written.previous[row.pk] for row in rows if row.pk in written.previous]
    for field in owner_fields(part):
        if field.related_model in INDEXED:
            name = field.attname
            for key in {each.get(name) for each in values} - {None}:
                yield field.related_model, key


def _works_staged(written: Written) -> Iterator[str]:
    """Whether a work is listed depends on its productions."""
    for rows in (written.saved.get(Production, {}), written.deleted.get(Production, {})):
        for key, production in rows.items():
            previous = written.previous.get(key)
            if previous is None or not SHARED_COLUMNS.isdisjoint(previous):
                yield production.work_id
                yield (previous or {}).get("work_id", production.work_id)


def _follow(shared: IdsByModel, stale: IdsByModel) -> None:
    credited = rows_in(
        Credit.objects.order_by().values_list(*CREDITED).distinct(), "agent", shared[Agent]
    )
    owners = [Credit._meta.get_field(name).related_model for name in CREDITED]
    for keys in credited:
        for model, key in zip(owners, keys, strict=True):
            if key:
                stale[model].add(key)
                if model in (Work, Text):
                    shared[model].add(key)
    places = shared[Place]
    for _level in range(1, PLACE_LEVELS):
        places |= _linked(Place, "parent", places, "pk")
    stale[Festival] |= _linked(models.Venue, "place", places, "festival")
    works = shared[Work] | _linked(Basis, "text", shared[Text], "work")
    presented = _linked(Production, "festival", shared[Festival], "pk")
    presented |= _linked(models.Presentation, "festival", shared[Festival], "production")
    stale[Production].update(
        presented,
        _linked(Production, "parent", presented | shared[Production], "pk"),
        _linked(Production, "work", works, "pk"),
        _linked(models.TextUsed, "text", shared[Text], "production"),
        _linked(models.Venue, "place", places, "production"),
        _linked(models.Show, "place", places, "production"),
    )
    for part in (Page, Passage):
        stale[part] |= _linked(part, "programme", shared[Programme], "pk")


def _linked(model: Any, link: str, targets: Iterable[str], column: str) -> set[str]:
    if not targets:
        return set()
    rows = model._default_manager.order_by().values_list(column, flat=True)
    return set(filter(None, rows_in(rows, link, targets)))
