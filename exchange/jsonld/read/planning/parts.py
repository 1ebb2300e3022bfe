"""Which stored part each draft of one kind is. A part that the files lack is never deleted.

A show is also given its set, and is rid of what it only repeats from its run.
"""

from collections import defaultdict, deque
from collections.abc import Sequence
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from catalogue import models as m
from catalogue.intake.credits import repeated_credits
from catalogue.intake.shows import same_show, statement_of
from exchange.jsonld.read.directory import Directory
from exchange.jsonld.read.drafts import Draft, Values
from exchange.jsonld.read.planning.credits import name_as_printed
from exchange.jsonld.read.planning.rows import RowPlanner, own_rows
from programmes.models import Page, Passage
from records.fields import WORDING_LENGTH
from records.relations import Kind, owner_field, owner_fields, rows_in

# What tells a part from its owner's others: the surest fields first, then looser ones. Intake
# tells credits apart, and the shows that are left.
KEYS: dict[Kind, tuple[str, ...]] = {
    Page: ("position number",),
    m.Character: ("name position", "name"),
    Passage: ("text",),
    m.ShowSet: ("name",),
    m.Price: ("category amount printed currency_id", "category"),
    m.Venue: ("place_id printed", "place_id"),
    m.Show: ("date printed_date time after_midnight set_id",),
    m.Name: ("name kind_id language_id", "name"),
    m.Identifier: ("kind value",),
    m.Classification: ("facet term_id printed", "facet term_id"),
    m.Citation: ("source_id source_page_id fact rank vouched_by_id", "source_id fact"),
    m.Basis: ("text_id other_work_id kind", "text_id other_work_id"),
    m.TextLink: ("other_id kind",),
    m.TextUsed: ("text_id",),
    m.Presentation: ("festival_id",),
    m.Holding: ("holder_id",),
    m.Subject: (" ".join(f"{name}_id" for name in m.Subject.TARGETS),),
}
# These have addresses, so a file may give them apart from their owners.
STAND_ALONE = (Page, m.Character, Passage, m.ShowSet, m.Show)


class PartCandidate(NamedTuple):
    draft: Draft
    values: Values
    row: Any


def plan_parts(model: Kind, drafts: Sequence[Draft], rows: RowPlanner) -> None:
    own = own_rows(model, drafts) if model in STAND_ALONE else {}
    candidates = []
    for draft in drafts:
        if stored := next(filter(None, map(own.get, draft.uris)), None):
            draft.row = rows.plan.match(rows.matcher.one_instance(stored))
        if candidate := _candidate(draft, rows):
            candidates.append(candidate)
    siblings = _stored_siblings(model, candidates)
    if siblings:
        _match(model, candidates, siblings, rows)
    if siblings and model in (m.Credit, m.Show):
        _match_in_intake(model, candidates, siblings, rows)
    last: dict[str, int] = defaultdict(int)
    for row in siblings if model in (m.Credit, m.Venue) else ():
        last[_owner_id(row)] = max(last[_owner_id(row)], row.position + 1)
    for draft, values, row in candidates:
        if draft.row:
            values.pop("position", None)
            rows.update(draft, values)
        else:
            if last:
                row.position += last[_owner_id(row)]
            if model is m.Credit:
                row.printed_name = row.printed_name or name_as_printed(draft)[:WORDING_LENGTH]
            draft.row = rows.plan.create(row)


def _candidate(draft: Draft, rows: RowPlanner) -> PartCandidate | None:
    owners = [draft.values[f.name] for f in owner_fields(draft.model) if f.name in draft.values]
    if draft.row and not draft.defined:
        return None
    if not owners:
        message = _("The %(kind)s “%(name)s” is left out: import it with the record it belongs to.")
        name = draft.name or draft.node.excerpt()
        rows.warn(draft, message, kind=draft.model._meta.verbose_name, name=name)
        return None
    if any(owner.row is None for owner in owners):
        return None
    if draft.model not in STAND_ALONE and owners[0] in rows.untouched:
        return None
    values = rows.values(draft, without=["translates"])
    row = rows.build(draft, values)
    return PartCandidate(draft, values, row) if row else None


def _stored_siblings(model: Kind, candidates: list[PartCandidate]) -> list[Any]:
    owners = defaultdict(set)
    for _draft, values, row in candidates:
        field = owner_field(row)
        if not values[field.name]._state.adding:
            owners[field.attname].add(getattr(row, field.attname))
    stored = model._default_manager.all()
    return [row for name, ids in owners.items() for row in rows_in(stored, name, sorted(ids))]


def _match(
    model: Kind, candidates: list[PartCandidate], siblings: list[Any], rows: RowPlanner
) -> None:
    claimed = {draft.row.pk for draft, _values, _row in candidates if draft.row}
    for number, names in enumerate(map(str.split, KEYS.get(model, ()))):
        free: dict[tuple[Any, ...], deque[Any]] = defaultdict(deque)
        for row in siblings:
            if row.pk not in claimed:
                free[_key(row, names)].append(row)
        for draft, _values, row in candidates:
            key = () if draft.row else _key(row, names)
            if free.get(key) and (number == 0 or _is_telling(row, names)):
                draft.row = rows.plan.match(rows.matcher.one_instance(free[key].popleft()))
                claimed.add(draft.row.pk)


def _match_in_intake(
    model: Kind, candidates: list[PartCandidate], siblings: list[Any], rows: RowPlanner
) -> None:
    claimed = {candidate.draft.row for candidate in candidates}
    free = [row for row in siblings if row not in claimed]
    waiting = [candidate for candidate in candidates if not candidate.draft.row]
    new = [candidate.row for candidate in waiting]
    if model is m.Credit:
        found: dict[int, Any] = repeated_credits(new, free, by_owner=True)
    else:
        found = _stored_shows(new, free)
    for index, row in found.items():
        waiting[index].draft.row = rows.plan.match(rows.matcher.one_instance(row))


def _is_telling(row: Any, names: list[str]) -> bool:
    return any(getattr(row, name) for name in names if name != "facet")


def _key(row: Any, names: list[str]) -> tuple[Any, ...]:
    return (_owner_id(row), *(getattr(row, name) for name in names))


def _owner_id(row: Any) -> str:
    return getattr(row, owner_field(row).attname)


def _stored_shows(new: list[m.Show], stored: list[m.Show]) -> dict[int, m.Show]:
    """By its index, the stored show that each new one is. Those with the very time come first."""
    free = defaultdict(list)
    for show in stored:
        free[show.production_id, show.date or show.printed_date].append(show)
    found: dict[int, m.Show] = {}
    for exact in (True, False):
        for index, show in enumerate(new):
            that_day = free[show.production_id, show.date or show.printed_date]
            if index not in found and (row := same_show(statement_of(show), that_day, exact=exact)):
                found[index] = row
                that_day.remove(row)
    return found


def give_main_sets(directory: Directory, rows: RowPlanner) -> None:
    """Give a set to each new production, and to each show, that the files leave without one."""
    sets = (draft for draft in reversed(directory.drafts[m.ShowSet]) if draft.row)
    main = {draft.row.production_id: draft for draft in sets}
    productions = [draft for draft in directory.drafts[m.Production] if draft.row]
    stored = [draft.row.pk for draft in productions if not draft.row._state.adding]
    latest_first = rows_in(m.ShowSet.objects.order_by("-pk"), "production", stored)
    first = {show_set.production_id: show_set for show_set in latest_first}

    def main_set(production: Draft) -> Draft:
        pk = production.row.pk
        if pk not in main:
            row = first.get(pk) or rows.plan.create(m.ShowSet(production=production.row))
            main[pk] = Draft(m.ShowSet, production.node, row=rows.matcher.one_instance(row))
        return main[pk]

    for draft in productions:
        if draft.row._state.adding and not (draft.exact and draft.defined):
            main_set(draft)
    for show in directory.drafts[m.Show]:
        if production := _production_to_give_a_set(show, rows):
            show.values["set"] = main_set(production)


def _production_to_give_a_set(show: Draft, rows: RowPlanner) -> Draft | None:
    production, named = show.values.get("production"), show.values.get("set")
    if not (production and production.row):
        return None
    if named and named.row:
        if named.row.production_id == production.row.pk:
            return None
        rows.warn(show, _("Its set is another production’s, so it joins its own production’s."))
    return production


def drop_inherited(directory: Directory) -> None:
    """A venue or a duration that only repeats the run's is no override."""
    shows = [draft for draft in directory.drafts[m.Show] if "set" in draft.values]
    shows = [draft for draft in shows if draft.values["set"].row]
    ids = {draft.values["set"].row.production_id for draft in shows}
    planned = (draft.row for draft in directory.drafts[m.Venue] if draft.row)
    places = defaultdict(set)
    for venue in (*rows_in(m.Venue.objects.all(), "production", ids), *planned):
        if venue.place_id:
            places[venue.production_id].add(venue.place_id)
    for draft in shows:
        show_set, place = draft.values["set"].row, draft.values.get("place")
        if place and place.row and places[show_set.production_id] == {place.row.pk}:
            del draft.values["place"]
        if draft.values.get("duration_minutes") == show_set.duration_minutes:
            draft.values.pop("duration_minutes", None)
