"""What the shows panel displays, in the same few queries for any number of shows."""

from collections import defaultdict
from functools import cache
from typing import Any

from django.db.models import QuerySet
from django.urls import reverse

from catalogue import show_labels
from catalogue.models import Credit, Production, Show
from catalogue.staff.deleted_parts import deleted_parts
from catalogue.staff.panels import may_edit, source_url
from catalogue.staff.shows.forms import LineForm
from records.permissions import AnyUser
from records.snapshots import assign


def shows_data(production: Production, user: AnyUser) -> dict[str, Any]:
    editable = may_edit(user, production)
    return {
        "key": f"{user and user.pk}:{production.pk}",
        "url": reverse("shows:panel", args=[production.pk]),
        "editable": editable,
        "listed": listed_shows(production),
        "form": LineForm(production) if editable else None,
    }


def listed_shows(production: Production) -> list[dict[str, Any]]:
    shows = list(production.shows.select_related("place", "set", "source", "source_page"))
    changes = defaultdict(list)
    for credit in with_names(production.credits.cast_changes()) if shows else ():
        changes[credit.show_id].append(show_labels.describe_change(credit))
    has_several_sets = len({show.set_id for show in shows}) > 1
    url = cache(source_url)
    return [
        {
            **when(show),
            "show": show,
            "remarks": [*_remarks(show, has_several_sets), *changes[show.pk]],
            "source_url": show.source_id
            and url(show.source_id, show.source_page_id, production.pk),
        }
        for show in shows
    ]


def when(show: Show) -> dict[str, str]:
    return {
        "weekday": show_labels.weekday_of(show),
        "date": show_labels.date_of(show),
        "time": show_labels.time_of(show),
    }


def with_names(changes: QuerySet[Credit]) -> QuerySet[Credit]:
    return changes.select_related("agent", "role", "replaces__agent")


def deleted_shows(production: Production) -> dict[str, str]:
    found = {}
    for pk, values in deleted_parts(production, Show).items():
        assign(show := Show(), values)
        found[pk] = show_labels.describe_show(show)
    return found


def _remarks(show: Show, has_several_sets: bool) -> list[str]:
    show_set = show.set if has_several_sets and show.set.name else None
    remarks = (show_set, show.place, show_labels.duration_of(show), show.note)
    return [str(remark) for remark in remarks if remark]
