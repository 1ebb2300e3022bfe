"""What the shows panel displays, at first and in each reply, in a fixed number of queries."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import Any, Self

from django.db.models import QuerySet
from django.http import HttpRequest, JsonResponse
from django.template.loader import render_to_string
from django.urls import reverse

from catalogue import show_labels
from catalogue.models import Credit, Production, Show
from catalogue.producing import RUN_FIELDS, only_shows_changed
from catalogue.show_labels import describe_change, describe_show
from catalogue.staff.deleted_parts import deleted_credits, deleted_parts
from catalogue.staff.panels import desk_url, may_edit
from catalogue.staff.shows.forms import CastChangeForm, LineForm, ShowForm
from catalogue.staff.shows.show_lines import ShowCandidate
from records.parsing.dates import describe_date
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
        changes[credit.show_id].append(describe_change(credit))
    has_several_sets = len({show.set_id for show in shows}) > 1
    url = cache(desk_url)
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
        found[pk] = describe_show(show)
    return found


def _remarks(show: Show, has_several_sets: bool) -> list[str]:
    show_set = show.set if has_several_sets and show.set.name else None
    remarks = (show_set, show.place, show_labels.duration_of(show), show.note)
    return [str(remark) for remark in remarks if remark]


class PanelReply:
    """The regions that one request redraws. `sent` is what that request posted."""

    def __init__(self, request: HttpRequest, production: Production) -> None:
        self.sent, self.user, self.production = request.POST, request.user, production
        self.data: dict[str, Any] = {"regions": {}}

    def with_list(self) -> Self:
        self._render("list", listed=listed_shows(self.production))
        return self._render("deleted", deleted=deleted_shows(self.production))

    def with_line(self, form: LineForm, candidates: Sequence[ShowCandidate] = ()) -> Self:
        listed = [{"candidate": one, **when(one.show)} for one in candidates]
        addable = any(not one.is_double for one in candidates)
        return self._render("line", form=form, candidates=listed, addable=addable)

    def with_show(self, form: ShowForm, *, differences: Any = ()) -> Self:
        title = describe_show(form.show)
        return self._render("show", form=form, show=form.show, title=title, differences=differences)

    def with_changes(self, show: Show, form: CastChangeForm | None = None) -> Self:
        changes = with_names(show.cast_changes.all())
        return self._render(
            "changes",
            show=show,
            form=form or CastChangeForm(show),
            changes=[(credit, describe_change(credit)) for credit in changes],
            removed=deleted_credits(self.production, show_id=show.pk),
        )

    def with_run(self) -> Self:
        """Bring the record's open form up to date, if all that it missed is the run's dates."""
        seen = self.sent.get("record_version", "")
        self.production.refresh_from_db()
        is_version = seen.isdecimal() and len(seen) < 10
        if is_version and only_shows_changed(self.production, since_version=int(seen)):
            dates = {name: getattr(self.production, name) for name in RUN_FIELDS}
            self.data["record"] = {
                "version": self.production.version,
                "fields": {name: describe_date(date) for name, date in dates.items() if date},
            }
        return self

    def send(self, message: str = "", *, status: int = 200, **more: Any) -> JsonResponse:
        return JsonResponse({**self.data, "message": message, **more}, status=status)

    def _render(self, region: str, **context: Any) -> Self:
        editable = may_edit(self.user, self.production)
        context |= {"production": self.production, "editable": editable}
        self.data["regions"][region] = render_to_string(f"shows/{region}.html", context)
        return self
