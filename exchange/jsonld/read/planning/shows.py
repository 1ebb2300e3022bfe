"""Which stored show a new one is, and what it takes from its production and its set."""

from collections import defaultdict

from django.utils.translation import gettext as _

from catalogue.intake.shows import same_show, statement_of
from catalogue.models import Production, Show, ShowSet, Venue
from exchange.jsonld.read.directory import Directory
from exchange.jsonld.read.drafts import Draft
from exchange.jsonld.read.planning.rows import RowPlanner
from records.relations import rows_in


def stored_shows(new: list[Show], stored: list[Show]) -> dict[int, Show]:
    """By its index, the stored show that each new one is. Those with the very time come first."""
    free = defaultdict(list)
    for show in stored:
        free[show.production_id, show.date or show.printed_date].append(show)
    found: dict[int, Show] = {}
    for exact in (True, False):
        for index, show in enumerate(new):
            that_day = (
                [] if index in found else free[show.production_id, show.date or show.printed_date]
            )
            if same := same_show(statement_of(show), that_day, exact=exact):
                found[index] = same
                that_day.remove(same)
    return found


def give_main_sets(directory: Directory, rows: RowPlanner) -> None:
    """Give a set to each new production, and to each show, that the files leave without one."""
    sets = (draft for draft in reversed(directory.drafts[ShowSet]) if draft.row)
    main = {draft.row.production_id: draft for draft in sets}
    productions = [draft for draft in directory.drafts[Production] if draft.row]
    first = _first_stored_sets(productions)

    def main_set(production: Draft) -> Draft:
        pk = production.row.pk
        if pk not in main:
            row = first.get(pk) or rows.plan.create(ShowSet(production=production.row))
            main[pk] = Draft(ShowSet, production.node, row=rows.one_instance(row))
        return main[pk]

    for draft in productions:
        if draft.row._state.adding and not (draft.exact and draft.defined):
            main_set(draft)
    for show in directory.drafts[Show]:
        if production := _production_to_give_a_set(show, rows):
            show.values["set"] = main_set(production)


def _first_stored_sets(productions: list[Draft]) -> dict[str, ShowSet]:
    stored = [draft.row.pk for draft in productions if not draft.row._state.adding]
    latest_first = rows_in(ShowSet.objects.order_by("-pk"), "production", stored)
    return {show_set.production_id: show_set for show_set in latest_first}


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
    shows = [draft for draft in directory.drafts[Show] if "set" in draft.values]
    shows = [draft for draft in shows if draft.values["set"].row]
    ids = {draft.values["set"].row.production_id for draft in shows}
    planned = (draft.row for draft in directory.drafts[Venue] if draft.row)
    places = defaultdict(set)
    for venue in (*rows_in(Venue.objects.all(), "production", ids), *planned):
        if venue.place_id:
            places[venue.production_id].add(venue.place_id)
    for draft in shows:
        show_set, place = draft.values["set"].row, draft.values.get("place")
        if place and place.row and places[show_set.production_id] == {place.row.pk}:
            del draft.values["place"]
        if draft.values.get("duration_minutes") == show_set.duration_minutes:
            draft.values.pop("duration_minutes", None)
